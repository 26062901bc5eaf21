paths:
  forks:
    get:
      operationId: listForks
      tags: [Notary]
      summary: List the forks that were seen in providers' gazettes
      description: Oldest first. They are kept for good.
      security: &reading
        - token: [management]
        - token: ['management:read']
      parameters:
        - $ref: '../components/shared.yaml#/parameters/cursor'
        - $ref: '../components/shared.yaml#/parameters/limit'
      responses:
        '200':
          description: One page.
          content:
            application/json:
              schema: { $ref: '#/schemas/ForkPage' }
        <<: &refusals
          '400': { $ref: '../components/shared.yaml#/responses/BadRequest' }
          '401': { $ref: '../components/shared.yaml#/responses/Unauthorized' }
          '403': { $ref: '../components/shared.yaml#/responses/Forbidden' }
          '429': { $ref: '../components/shared.yaml#/responses/TooManyRequests' }
          '503': { $ref: '../components/shared.yaml#/responses/Unavailable' }

  bundle:
    parameters:
      - $ref: 'deliveries.yaml#/parameters/deliveredTransferId'
    get:
      operationId: downloadEvidence
      tags: [Deliveries]
      summary: Download all of a transfer's evidence
      security: *reading
      description: |
        One file for `waybill verify --evidence`, in either role. The node first has the newest deliveries put into a receipt
        and a gazette, which takes up to 15 seconds. The reply is 409 with `Retry-After` while no receipt is gazetted, and for a
        transfer that has ended, until its final receipt is.
      responses: &bundle
        '200':
          description: An `EvidenceBundle`, as JSON.
          headers:
            Waybill-Incomplete:
              description: Why the bundle may lack the newest deliveries, or the answer to them. Absent when it is up to date.
              schema: { type: string }
          content:
            application/octet-stream:
              schema: { $ref: '../components/shared.yaml#/schemas/Bytes' }
        '404': { $ref: '../components/shared.yaml#/responses/NotFound' }
        '409': { $ref: '../components/shared.yaml#/responses/Conflict' }
        '502': { $ref: '../components/shared.yaml#/responses/BadGateway' }
        <<: *refusals

  period:
    get:
      operationId: downloadPeriodEvidence
      tags: [Deliveries]
      summary: Download an agreement's evidence for a period
      security: *reading
      description: |
        One bundle for all transfers that ran under the agreement in the period, in either role. It has each one's receipts from
        the last before the period to the first after it, which shows that none in between is left out. It is brought up to date
        as a transfer's bundle is. The reply is 404 if there is no such receipt.
      parameters:
        - name: agreementId
          in: query
          description: The agreement, which may have ended or been removed. Either this or `datasetId` is required.
          schema: { $ref: '../components/shared.yaml#/schemas/Name' }
        - name: datasetId
          in: query
          description: All agreements that were negotiated for this dataset, such as those which a subscription has had.
          schema: { $ref: '../components/shared.yaml#/schemas/Name' }
        - name: from
          in: query
          description: Only what was delivered at or after this ISO 8601 date or time.
          schema: { type: string, maxLength: 64 }
        - name: to
          in: query
          description: Only what was delivered before this ISO 8601 date or time.
          schema: { type: string, maxLength: 64 }
        - name: counterpartyId
          in: query
          description: The other party, if there are several.
          schema: { $ref: '../components/shared.yaml#/schemas/Name' }
        - name: role
          in: query
          description: This node's role, if it has both under that id.
          schema: { $ref: '../components/dsp.yaml#/schemas/Role' }
      responses: *bundle

  verdicts:
    post:
      operationId: verifyDelivery
      tags: [Deliveries]
      summary: Verify a file that this node received
      description: |
        Runs the checks of `waybill verify` on a bundle, for a program that has no verifier of its own. The caller computes the
        file's address, so the file need not be sent. The consumer's keys are this node's own. Nothing is stored.

        The reply is 409 with the code `no-key` if no `key` is given and none came with a join.
      x-max-body-bytes: 16777216
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/schemas/DeliveryQuestion' }
            example:
              docId: QmT78zSuBmuS4z925WZfrqQ1qHaJ56DQaTfyMUF7F8ff5o
              providerId: did:web:supplier.example
              evidence: The text of report.pdf.evidence.json
              key: The text of provider.asc
      responses:
        '200':
          description: The verdict, whether or not it holds.
          content:
            application/json:
              schema: { $ref: '#/schemas/DeliveryVerdict' }
        '408': { $ref: '../components/shared.yaml#/responses/Timeout' }
        '409': { $ref: '../components/shared.yaml#/responses/Conflict' }
        '413': { $ref: '../components/shared.yaml#/responses/TooLarge' }
        '415': { $ref: '../components/shared.yaml#/responses/UnsupportedMediaType' }
        <<: *refusals

  disputes:
    get:
      operationId: listDisputes
      tags: [Deliveries]
      summary: List disputed receipts
      description: In either role, and those of the newest transfers first. Up to 100.
      security: *reading
      responses:
        '200':
          description: As it stands.
          content:
            application/json:
              schema: { $ref: '#/schemas/Disputes' }
        <<: *refusals

schemas:
  DeliveryQuestion:
    type: object
    additionalProperties: false
    required: [docId, providerId, evidence]
    properties:
      docId: { $ref: '../components/shared.yaml#/schemas/DocId' }
      providerId: { $ref: '../components/shared.yaml#/schemas/Name' }
      evidence: { type: string, description: The text of the bundle. }
      key:
        type: string
        maxLength: 65536
        description: The armoured key of the provider's notary. The default is the newest one that the node keeps of this partner.
  DeliveryVerdict:
    type: object
    required: [holds, summary, facts, unproven]
    properties:
      holds: { type: boolean }
      summary: { type: string }
      brokenLink: { type: string, description: The first part of the chain that does not hold. }
      facts:
        type: array
        description: They hold text from the evidence, so show them as text.
        items: { $ref: '#/schemas/VerdictFact' }
      unproven:
        type: array
        description: What a reader might take the evidence to show, and it does not.
        items: { type: string }
  VerdictFact:
    type: object
    required: [heading, text]
    properties:
      heading: { type: string }
      text: { type: string }
  Dispute:
    type: object
    required: [transferId, counterpartyId, receipt, mismatches]
    properties:
      transferId: { type: string }
      counterpartyId: { type: string }
      receipt: { $ref: '../components/shared.yaml#/schemas/DocId' }
      mismatches:
        type: array
        items: { $ref: '../components/confirmations.yaml#/schemas/Mismatch' }
  Disputes:
    type: object
    required: [items]
    properties:
      items:
        type: array
        items: { $ref: '#/schemas/Dispute' }
  Fork:
    type: object
    description: Two gazettes that one provider has signed, and that are not of one chain.
    required: [id, notaryId, noticedAt, reason, gazettes]
    properties:
      id: { type: string }
      notaryId: { type: string }
      noticedAt: { type: string, format: date-time }
      reason: { type: string }
      gazettes:
        type: array
        items: { $ref: '#/schemas/SignedGazette' }
  SignedGazette:
    type: object
    required: [number, proof, signature]
    properties:
      number: { type: integer }
      proof: { type: string, description: The exact text of `proof.json`. }
      signature: { type: string, description: The text of `proof.sig`. }
  ForkPage:
    type: object
    required: [items, next]
    properties:
      items:
        type: array
        items: { $ref: '#/schemas/Fork' }
      next: { $ref: '../components/shared.yaml#/schemas/Next' }

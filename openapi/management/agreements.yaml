paths:
  all:
    get:
      operationId: listAgreements
      x-columns: [id, providerId, consumerId, datasetId, validUntil, inForce]
      tags: [Agreements]
      summary: List agreements
      security: &reading
        - token: [management]
        - token: ['management:read']
      description: By id, whether registered or negotiated in either role.
      parameters:
        - name: datasetId
          in: query
          description: Only the negotiated ones about this dataset.
          schema: { $ref: '../components/shared.yaml#/schemas/Name' }
        - name: providerId
          in: query
          description: Only the negotiated ones with this provider.
          schema: { $ref: '../components/shared.yaml#/schemas/Name' }
        - $ref: '../components/shared.yaml#/parameters/cursor'
        - $ref: '../components/shared.yaml#/parameters/limit'
      responses:
        '200':
          description: One page.
          content:
            application/json:
              schema: { $ref: '#/schemas/AgreementPage' }
        <<: &refusals
          '400': { $ref: '../components/shared.yaml#/responses/BadRequest' }
          '401': { $ref: '../components/shared.yaml#/responses/Unauthorized' }
          '403': { $ref: '../components/shared.yaml#/responses/Forbidden' }
          '429': { $ref: '../components/shared.yaml#/responses/TooManyRequests' }
          '503': { $ref: '../components/shared.yaml#/responses/Unavailable' }
    post:
      operationId: createAgreement
      tags: [Agreements]
      summary: Register an agreement
      description: Lets one consumer request transfers. Without a `dataset`, the data moves outside Waybill.
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/schemas/NewAgreement' }
            example:
              id: first-agreement
              consumerId: 'urn:unregistered:example::partner'
              formats: [HttpData-PULL]
      responses:
        '201':
          description: Stored.
          content:
            application/json:
              schema: { $ref: '#/schemas/Agreement' }
        '409': { $ref: '../components/shared.yaml#/responses/Conflict' }
        <<: &bodyRefusals
          <<: *refusals
          '408': { $ref: '../components/shared.yaml#/responses/Timeout' }
          '413': { $ref: '../components/shared.yaml#/responses/TooLarge' }
          '415': { $ref: '../components/shared.yaml#/responses/UnsupportedMediaType' }

  one:
    parameters:
      - $ref: '#/parameters/agreementId'
    get:
      operationId: getAgreement
      tags: [Agreements]
      summary: Read an agreement
      security: *reading
      description: Without its secrets.
      responses:
        '200':
          description: The agreement.
          content:
            application/json:
              schema: { $ref: '#/schemas/Agreement' }
        '404': { $ref: '../components/shared.yaml#/responses/NotFound' }
        <<: *refusals
    patch:
      operationId: changeAgreement
      tags: [Agreements]
      summary: Change an agreement
      description: |
        A new `validUntil` applies to running transfers too. The other fields apply to new ones. Of a negotiated
        agreement, only `validUntil` can be changed, and only to an earlier time. A `dataset` on the same origin keeps the
        credentials that a read hides, unless it gives others.
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/schemas/AgreementChange' }
            example: { validUntil: '2040-01-01T00:00:00Z' }
      responses:
        '200':
          description: The agreement as it is now.
          content:
            application/json:
              schema: { $ref: '#/schemas/Agreement' }
        '404': { $ref: '../components/shared.yaml#/responses/NotFound' }
        <<: *bodyRefusals
    delete:
      operationId: removeAgreement
      tags: [Agreements]
      summary: Remove an agreement
      description: |
        Its running transfers are terminated. Either party to a negotiated one can end it so, and the negotiation keeps its
        text. If the other party runs Waybill, the agreement ends there too.
      responses:
        '204':
          description: Removed.
        '404': { $ref: '../components/shared.yaml#/responses/NotFound' }
        <<: *refusals

parameters:
  agreementId:
    name: id
    in: path
    required: true
    description: The agreement's id.
    schema: { type: string }

schemas:
  Formats:
    type: array
    description: The formats that may be requested. One that ends in `PUSH` needs a `dataAddress`.
    minItems: 1
    maxItems: 100
    items: { $ref: '../components/shared.yaml#/schemas/Name' }
  Start:
    type: string
    description: Whether a requested transfer starts by itself. The default is `auto` with a dataset, `manual` without.
    enum: [auto, manual]
  NewAgreement:
    type: object
    additionalProperties: false
    required: [id, consumerId, formats]
    properties:
      id: { $ref: '../components/shared.yaml#/schemas/Name' }
      consumerId: { $ref: '../components/shared.yaml#/schemas/Name' }
      formats: { $ref: '#/schemas/Formats' }
      start: { $ref: '#/schemas/Start' }
      dataset: { $ref: '#/schemas/Dataset' }
      validUntil: { $ref: '../components/shared.yaml#/schemas/Instant' }
  AgreementChange:
    type: object
    additionalProperties: false
    properties:
      formats: { $ref: '#/schemas/Formats' }
      start: { $ref: '#/schemas/Start' }
      dataset: { $ref: '#/schemas/Dataset' }
      keepCredentials: { type: boolean, description: 'With `false`, `dataset` has only the credentials that it gives.' }
      validUntil: { type: [string, 'null'], maxLength: 64 }
  Agreement:
    type: object
    description: |
      `policy` is a negotiated agreement as it was exchanged, and `docId` the address of its JSON with sorted keys and no
      white space. On the consumer's side `formats` is `*`, since the provider decides.
    required: [id, consumerId, formats, start]
    properties:
      id: { type: string }
      consumerId: { type: string }
      formats: { $ref: '#/schemas/Formats' }
      start: { $ref: '#/schemas/Start' }
      dataset: { $ref: '#/schemas/Dataset' }
      validUntil: { type: string, format: date-time }
      partnerRemoved:
        type: boolean
        description: Present while it serves no transfer because the other party has been removed as a partner.
      providerId: { type: string, description: This and the fields below are present if it was negotiated. }
      datasetId: { type: string }
      datasetTitle: { type: string, description: As in the negotiation. }
      negotiationId: { type: string }
      docId: { $ref: '../components/shared.yaml#/schemas/DocId' }
      policy: { $ref: '../components/policies.yaml#/schemas/PeerPolicy' }
      terms: { $ref: '../components/policies.yaml#/schemas/PolicyTerms' }
      inForce: { type: boolean, description: Whether it allows a transfer now. }
      unevaluated:
        type: array
        description: The conditions that keep a transfer from starting by itself, because the node cannot evaluate them.
        items: { type: string }
  AgreementPage:
    type: object
    required: [items, next]
    properties:
      items:
        type: array
        items: { $ref: '#/schemas/Agreement' }
      next: { $ref: '../components/shared.yaml#/schemas/Next' }
  Dataset:
    # Ajv skips a `oneOf` that has a discriminator when the value is not an object.
    type: object
    oneOf:
      - $ref: '#/schemas/MeasurementsDataset'
      - $ref: '#/schemas/ObjectDataset'
      - $ref: '#/schemas/HttpDataset'
      - $ref: 'sources.yaml#/schemas/FolderDataset'
      - $ref: 'sources.yaml#/schemas/S3Dataset'
    discriminator:
      propertyName: kind
      mapping:
        measurements: '#/schemas/MeasurementsDataset'
        object: '#/schemas/ObjectDataset'
        http: '#/schemas/HttpDataset'
        folder: 'sources.yaml#/schemas/FolderDataset'
        s3: 'sources.yaml#/schemas/S3Dataset'
  MeasurementsDataset:
    type: object
    description: Measurements taken from `from` up to, but not at, `to`. Without `to`, the dataset is endless.
    additionalProperties: false
    required: [kind]
    properties:
      kind: { type: string, enum: [measurements] }
      system:
        type: string
        description: Only this system's. What a subscription has received is shared only by naming its provider here.
        minLength: 1
        maxLength: 255
      sensorId: { $ref: '../components/shared.yaml#/schemas/Name' }
      measurementType: { $ref: '../components/shared.yaml#/schemas/Name' }
      from: { $ref: '../components/shared.yaml#/schemas/Instant' }
      to: { $ref: '../components/shared.yaml#/schemas/Instant' }
  ObjectDataset:
    type: object
    description: An object in this node's notary.
    additionalProperties: false
    required: [kind, docId]
    properties:
      kind: { type: string, enum: [object] }
      docId: { $ref: '../components/shared.yaml#/schemas/DocId' }
      fileName:
        type: string
        description: The name under which it is sent. The default is the one under which it was first notarised.
        pattern: '^[^/\\\x00-\x1f]+$'
        maxLength: 255
      mediaType:
        type: string
        description: Its type, with the same default.
        pattern: '^[A-Za-z0-9_.+-]+/[A-Za-z0-9_.+-]+(;[ -~]*)?$'
        maxLength: 255
  HttpDataset:
    type: object
    description: What a backend of the operator's answers to `GET`, streamed through. With `pass`, it is an API.
    additionalProperties: false
    required: [kind, url]
    properties:
      kind: { type: string, enum: [http] }
      url: { $ref: '../components/shared.yaml#/schemas/Url' }
      headers: { $ref: '../components/shared.yaml#/schemas/SecretHeaders' }
      oauth2: { $ref: '#/schemas/OAuthClient' }
      pass: { $ref: '../components/api-calls.yaml#/schemas/Pass' }
  OAuthClient:
    type: object
    description: For a token from the OAuth 2 client credentials grant. It is stored encrypted, and never shown again.
    additionalProperties: false
    required: [tokenUrl, clientId, clientSecret]
    properties:
      tokenUrl: { $ref: '../components/shared.yaml#/schemas/Url' }
      clientId: { $ref: '../components/shared.yaml#/schemas/Name' }
      clientSecret: { type: string, minLength: 1, maxLength: 8192 }
      basic: { type: boolean, description: 'Sends the id and the secret by HTTP Basic, and not in the form.' }
      scope: { type: string, maxLength: 2048 }
      audience: { type: string, maxLength: 2048 }

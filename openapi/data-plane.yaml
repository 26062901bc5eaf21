openapi: 3.1.0
info:
  title: Waybill data plane
  version: '1'
  license: { name: Apache-2.0, identifier: Apache-2.0 }
  description: |
    Where a consumer pulls the data of a transfer, and finds its receipts.

    **To try it:** request a transfer in the format `HttpData-PULL`, under an agreement with a `dataset`. The start
    message holds the address and its `authorization`. Once the transfer is STARTED, press *Authorize* and paste that value
    as `transferToken`.

    The operator finds it in `GET /management/transfers/{id}` too.
servers:
  - url: /
tags:
  - name: Data plane
    description: Data under an agreement, and the evidence of it.

paths:
  /data/{providerPid}:
    get:
      operationId: pullData
      tags: [Data plane]
      summary: Pull a transfer's data
      description: |
        Works while the transfer is STARTED. Measurements come in the order in which the node accepted them, and the
        cursor never skips or repeats one. The filters narrow a dataset of measurements, and the other kinds take none.
        A dataset of files gives its list, which is read by the same cursor and is not recorded as a delivery.
        For an API, every request to this path or below it is a call of `/data/{providerPid}/{path}`.
      security:
        - transferToken: []
      parameters:
        - $ref: '#/components/parameters/providerPid'
        - $ref: 'components/measurements.yaml#/parameters/sensorId'
        - $ref: 'components/measurements.yaml#/parameters/measurementType'
        - $ref: 'components/measurements.yaml#/parameters/from'
        - $ref: 'components/measurements.yaml#/parameters/to'
        - $ref: 'components/shared.yaml#/parameters/cursor'
        - $ref: 'components/shared.yaml#/parameters/limit'
        - $ref: 'components/receipts.yaml#/parameters/all'
        - $ref: 'components/receipts.yaml#/parameters/wait'
        - name: Range
          in: header
          description: |
            `bytes=N-` resumes a notarised object of which this transfer has sent at least N bytes. Any other range gets
            the whole body.
          schema: { type: string }
        - name: If-Range
          in: header
          description: The `ETag` that `Range` refers to.
          schema: { type: string }
      responses:
        '200': { $ref: 'components/receipts.yaml#/responses/Data' }
        '204': { $ref: 'components/receipts.yaml#/responses/NothingNew' }
        '206': &rest
          description: The rest of the object.
          headers:
            Content-Range:
              description: Where it begins, and the size of the whole.
              schema: { type: string }
          content:
            application/octet-stream:
              schema: { $ref: 'components/shared.yaml#/schemas/Bytes' }
            '*/*':
              schema: { $ref: 'components/shared.yaml#/schemas/Bytes' }
        <<: &refusals
          '400': { $ref: 'components/shared.yaml#/responses/BadRequest' }
          '401': { $ref: 'components/shared.yaml#/responses/Unauthorized' }
          '404': { $ref: 'components/shared.yaml#/responses/NotFound' }
          '429': { $ref: 'components/shared.yaml#/responses/TooManyRequests' }
          '503': { $ref: 'components/shared.yaml#/responses/Unavailable' }
        '403': &stopped
          description: The transfer is not STARTED, or is about to stop.
          content:
            application/problem+json:
              schema: { $ref: 'components/shared.yaml#/schemas/Problem' }
        '502': { $ref: 'components/shared.yaml#/responses/BadGateway' }

  /data/{providerPid}/files/{version}:
    get:
      operationId: pullFile
      tags: [Data plane]
      summary: Pull one file
      description: |
        One version from the list of a dataset of files, with its name and type. Its `ETag` is its address in quotes. If the
        file changes while it is sent, the reply breaks off before its last bytes.
      security:
        - transferToken: []
      parameters:
        - $ref: '#/components/parameters/providerPid'
        - name: version
          in: path
          required: true
          description: From the list.
          schema: { type: integer, format: int64, minimum: 1, maximum: 9007199254740991 }
        - name: Range
          in: header
          description: |
            `bytes=N-` resumes a file of which at least N bytes are on record as sent under this agreement. Any other range
            gets the whole file, with the status 200.
          schema: { type: string }
        - name: If-Range
          in: header
          description: The `ETag` that `Range` refers to.
          schema: { type: string }
      responses:
        '200':
          description: The file.
          content:
            application/octet-stream:
              schema: { $ref: 'components/shared.yaml#/schemas/Bytes' }
            '*/*':
              schema: { $ref: 'components/shared.yaml#/schemas/Bytes' }
        '206': *rest
        '403': *stopped
        '410':
          description: That version is gone or has changed. If the file is still there, the list will give its next version.
          content:
            application/problem+json:
              schema: { $ref: 'components/shared.yaml#/schemas/Problem' }
        '502': { $ref: 'components/shared.yaml#/responses/BadGateway' }
        <<: *refusals

  /data/{providerPid}/files:
    post:
      operationId: pullFiles
      tags: [Data plane]
      summary: Pull many small files
      description: |
        A tar archive with an entry for each file, named by its version, in the order of the request. A file that is gone,
        has changed or cannot be read is left out, and asking for it alone gives the reason. Each file is one delivery. Use an
        archive only if its reply came whole: its files are on record as complete only just before its last bytes go.
      security:
        - transferToken: []
      parameters:
        - $ref: '#/components/parameters/providerPid'
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: 'components/files.yaml#/schemas/FileRequest' }
            example: { versions: [1, 2] }
      responses:
        '200':
          description: The archive.
          content:
            application/x-tar:
              schema: { $ref: 'components/shared.yaml#/schemas/Bytes' }
        '403': *stopped
        '408': { $ref: 'components/shared.yaml#/responses/Timeout' }
        '413': { $ref: 'components/shared.yaml#/responses/TooLarge' }
        '415': { $ref: 'components/shared.yaml#/responses/UnsupportedMediaType' }
        '502': { $ref: 'components/shared.yaml#/responses/BadGateway' }
        <<: *refusals

  /data/{providerPid}/{path}:
    parameters:
      - $ref: '#/components/parameters/providerPid'
      - $ref: 'components/api-calls.yaml#/parameters/apiPath'
    get: &call
      operationId: serveApiGet
      tags: [Data plane]
      summary: Call a transfer's API with GET
      description: |
        Passes on to the backend what the dataset's `pass` allows. Another path gets 404, another query 400 and another method 405.
        Each call is one delivery, which has the request as well as the reply.
      security:
        - transferToken: []
      responses:
        '200': { $ref: 'components/api-calls.yaml#/responses/Answer' }
        default: { $ref: 'components/api-calls.yaml#/responses/Answer' }
    head: { <<: *call, operationId: serveApiHead, summary: Call a transfer's API with HEAD }
    post: &callWithBody
      <<: *call
      operationId: serveApiPost
      summary: Call a transfer's API with POST
      x-raw-body: true
      x-max-body-bytes: 8388608
      requestBody:
        content:
          application/octet-stream: &bytes
            schema: { $ref: 'components/shared.yaml#/schemas/Bytes' }
          '*/*': *bytes
    put: { <<: *callWithBody, operationId: serveApiPut, summary: Call a transfer's API with PUT }
    patch: { <<: *callWithBody, operationId: serveApiPatch, summary: Call a transfer's API with PATCH }
    delete: { <<: *callWithBody, operationId: serveApiDelete, summary: Call a transfer's API with DELETE }

  /refresh/{providerPid}/token:
    post:
      operationId: refreshToken
      tags: [Data plane]
      summary: Refresh a transfer's token
      description: |
        For the consumer, as Catena-X does it. `grant_type=refresh_token` and `refresh_token` are in the form, the query or both.
        A refresh token stays good until a later one is used, so a request whose reply was lost can be repeated.
      security:
        - didToken: []
        - token: []
      x-raw-body: true
      x-max-body-bytes: 8192
      parameters:
        - $ref: '#/components/parameters/providerPid'
        - { name: grant_type, in: query, description: As in the form., schema: { type: string } }
        - { name: refresh_token, in: query, description: As in the form., schema: { type: string } }
      requestBody:
        content:
          application/x-www-form-urlencoded:
            schema:
              type: object
              properties:
                grant_type: { type: string, enum: [refresh_token] }
                refresh_token: { type: string }
      responses:
        '200':
          description: The new tokens.
          headers:
            Cache-Control: { description: '`no-store`', schema: { type: string } }
          content:
            application/json:
              schema: { $ref: '#/components/schemas/RefreshedTokens' }
        '403': *stopped
        '408': { $ref: 'components/shared.yaml#/responses/Timeout' }
        '413': { $ref: 'components/shared.yaml#/responses/TooLarge' }
        '415': { $ref: 'components/shared.yaml#/responses/UnsupportedMediaType' }
        <<: *refusals

  /inbox/{consumerPid}:
    post:
      operationId: pushData
      tags: [Data plane]
      summary: Push a body to the consumer's node
      description: |
        For a push transfer that the consumer requested without a `dataAddress` of its own. The address and its token are in
        the request message. The reply comes once the body is on disk. While the transfer waits or is suspended, it is 503.

        A batch of measurements can have `Waybill-Batch: PREVIOUS-LAST`: the last ids of the previous batch and of this one. If
        the node lacks that batch, as after a restore, the reply is 409, and its `Waybill-Resume-After` has the id to go back to.
      security:
        - transferToken: []
      parameters:
        - name: consumerPid
          in: path
          required: true
          description: The consumer's id of the transfer.
          schema: { type: string }
      requestBody:
        required: true
        content:
          application/octet-stream:
            schema: { $ref: 'components/shared.yaml#/schemas/Bytes' }
          '*/*':
            schema: { $ref: 'components/shared.yaml#/schemas/Bytes' }
      responses:
        '204': { description: Stored. }
        '403': { $ref: 'components/shared.yaml#/responses/Forbidden' }
        '409': { $ref: 'components/shared.yaml#/responses/Conflict' }
        '413': { $ref: 'components/shared.yaml#/responses/TooLarge' }
        '415': { $ref: 'components/shared.yaml#/responses/UnsupportedMediaType' }
        '507':
          description: The disk is full.
          content:
            application/problem+json:
              schema: { $ref: 'components/shared.yaml#/schemas/Problem' }
        <<: *refusals

  /receipts/{providerPid}:
    get:
      operationId: listProviderReceipts
      tags: [Data plane]
      summary: List a transfer's receipts
      description: |
        For the consumer, with its own token. Each address is a `Receipt` at `/private/{DOC_ID}/`, with its proof at
        `/private/{DOC_ID}/proof`.
      security:
        - memberToken: []
        - token: []
      parameters:
        - $ref: '#/components/parameters/providerPid'
        - name: after
          in: query
          description: How many receipts to pass over. After a restart, one that this route has never listed is not passed over.
          schema: { type: integer, minimum: 0, maximum: 1000000000 }
      responses:
        '200':
          description: Up to 10,000 of the receipts so far.
          headers:
            Waybill-First-Sequence:
              description: The number of the first in this list.
              schema: { type: integer }
            Waybill-Next-Receipt:
              description: The seconds before which the schedule writes no further receipt.
              schema: { type: number }
          content:
            application/json:
              schema: { $ref: 'components/receipts.yaml#/schemas/ReceiptList' }
        <<: *refusals

  /receipts/{providerPid}/confirmations:
    post:
      operationId: confirmReceipt
      tags: [Data plane]
      summary: Confirm or dispute a receipt
      description: |
        For the consumer, with its own token. The JWS is signed with a key from its key set or its DID document. A consumer
        that has neither puts the public key in the header, as `jwk`. The first answer to a receipt stands.
      security:
        - memberToken: []
        - token: []
      x-max-body-bytes: 8388608
      x-raw-body: true
      parameters:
        - $ref: '#/components/parameters/providerPid'
      requestBody:
        required: true
        content:
          application/jose: &jws
            schema: { type: string, format: binary, description: A compact JWS whose payload is a `Confirmation`. }
          application/octet-stream: *jws
      responses:
        '200':
          description: The answer that stands. `record` is an `OutcomeRecord` at `/private/{DOC_ID}/`.
          content:
            application/json:
              schema: { $ref: 'components/confirmations.yaml#/schemas/RecordedAnswer' }
        '408': { $ref: 'components/shared.yaml#/responses/Timeout' }
        '413': { $ref: 'components/shared.yaml#/responses/TooLarge' }
        '415': { $ref: 'components/shared.yaml#/responses/UnsupportedMediaType' }
        <<: *refusals

  /receipts/{providerPid}/confirmations/{docId}:
    get:
      operationId: getConfirmation
      tags: [Data plane]
      summary: Read the answer that stands
      description: For a consumer that has been restored from a backup, and has forgotten what it signed.
      security: &consumer
        - memberToken: []
        - token: []
      parameters:
        - $ref: '#/components/parameters/providerPid'
        - name: docId
          in: path
          required: true
          description: The receipt's address.
          schema: { type: string }
      responses:
        '200':
          description: The consumer has answered. Otherwise the reply is 404.
          content:
            application/json:
              schema: { $ref: 'components/confirmations.yaml#/schemas/RecordedAnswer' }
        <<: *refusals

  /receipts/{providerPid}/issue:
    post:
      operationId: requestReceipt
      tags: [Data plane]
      summary: Ask for a receipt now
      description: |
        For the consumer. The reply comes once each delivery that has ended is in a receipt, which can take some seconds.
        Each receipt that this causes counts against a daily quota.
      security: *consumer
      parameters:
        - $ref: '#/components/parameters/providerPid'
        - name: closing
          in: query
          description: The end of a period. If it has passed and no receipt is as late, one is written even without deliveries.
          schema: { type: string, maxLength: 64 }
      responses:
        '204': { description: 'Written, or not needed.' }
        <<: *refusals

  /receipts/{providerPid}/gazette:
    post:
      operationId: requestGazette
      tags: [Data plane]
      summary: Ask for a gazette now
      description: |
        For the consumer. The reply comes once the transfer's latest receipts and answers are in a gazette, which can take
        some seconds. Each request that has to wait for one counts against a daily quota.
      security: *consumer
      parameters:
        - $ref: '#/components/parameters/providerPid'
      responses:
        '204': { description: 'Published, or not needed.' }
        '409': { $ref: 'components/shared.yaml#/responses/Conflict' }
        <<: *refusals

  /callback/receipts/{consumerPid}/notice:
    post:
      operationId: noteReceipts
      tags: [Data plane]
      summary: Tell the consumer of receipts that lack an answer
      description: |
        For the provider, with its own token. The consumer asks for the receipts at once, and hands in again any answer that the
        provider has lost. Waybill sends this only to another Waybill.
      security: *consumer
      parameters:
        - name: consumerPid
          in: path
          required: true
          description: The consumer's id of the transfer.
          schema: { type: string }
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: 'components/confirmations.yaml#/schemas/ReceiptNotice' }
            example: { unanswered: [] }
      responses:
        '204': { description: Noted. }
        '408': { $ref: 'components/shared.yaml#/responses/Timeout' }
        '413': { $ref: 'components/shared.yaml#/responses/TooLarge' }
        '415': { $ref: 'components/shared.yaml#/responses/UnsupportedMediaType' }
        <<: *refusals

components:
  securitySchemes:
    token: { $ref: 'components/shared.yaml#/securitySchemes/token' }
    memberToken: { $ref: 'components/shared.yaml#/securitySchemes/memberToken' }
    transferToken:
      type: http
      scheme: bearer
      description: The `authorization` of the transfer's data address. It opens that transfer's data, and nothing else.
    didToken:
      type: http
      scheme: bearer
      description: |
        A member's JWT, signed with its DID's key. `iss` and `sub` are that DID, `aud` is the address's `refreshAudience`, and
        `token` is the transfer's present token.

  parameters:
    providerPid:
      name: providerPid
      in: path
      required: true
      description: The provider's id of the transfer, from the reply to the request.
      schema: { type: string }

  schemas:
    RefreshedTokens:
      type: object
      required: [access_token, refresh_token, token_type]
      properties:
        access_token: { type: string }
        refresh_token: { type: string }
        token_type: { type: string }
        expires_in: { type: integer, description: In seconds. }
        expires: { type: integer, description: 'The same, for Tractus-X before 0.12.' }
    Receipt: { $ref: 'components/receipts.yaml#/schemas/Receipt' }
    Confirmation: { $ref: 'components/confirmations.yaml#/schemas/Confirmation' }
    OutcomeRecord: { $ref: 'components/confirmations.yaml#/schemas/OutcomeRecord' }
    EvidenceBundle: { $ref: 'components/confirmations.yaml#/schemas/EvidenceBundle' }
    BundleScope: { $ref: 'components/confirmations.yaml#/schemas/BundleScope' }
    InboxGap: { $ref: 'components/receipts.yaml#/schemas/InboxGap' }
    PartyCredentials: { $ref: 'components/confirmations.yaml#/schemas/PartyCredentials' }
    FilePage: { $ref: 'components/files.yaml#/schemas/FilePage' }
    TransferRecordPage: { $ref: 'components/measurements.yaml#/schemas/TransferRecordPage' }

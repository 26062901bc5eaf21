paths:
  all:
    get:
      operationId: listTransfers
      x-columns: [id, role, state, counterpartyId, agreementId, format, createdAt]
      tags: [Transfers]
      summary: List transfers
      security: &reading
        - token: [management]
        - token: ['management:read']
      description: |
        Oldest first. A listed `dataAddress` has its type only, since the rest can hold secrets. A page is shorter than `limit`
        where its transfers have more than 10,000 receipts or moves, so follow `next`, or give `recent`.
      parameters:
        - name: agreementId
          in: query
          description: Only those under this agreement.
          schema: { $ref: '../components/shared.yaml#/schemas/Name' }
        - name: state
          in: query
          description: Only those in this state.
          schema: { $ref: '../components/dsp.yaml#/schemas/TransferState' }
        - name: role
          in: query
          description: Only those in which this node has this role.
          schema: { $ref: '../components/dsp.yaml#/schemas/Role' }
        - name: consumerPid
          in: query
          description: Only those with this id on the consumer's side.
          schema: { $ref: '../components/shared.yaml#/schemas/Name' }
        - name: providerPid
          in: query
          description: Only the one with this id on the provider's side.
          schema: { $ref: '../components/shared.yaml#/schemas/Name' }
        - name: order
          in: query
          x-in-sdks: false
          description: With `newest`, the list runs backwards.
          schema: { type: string, enum: [oldest, newest] }
        - &recent
          name: recent
          in: query
          x-in-sdks: false
          description: Only the last so many of a transfer's `receipts` and `confirmations`.
          schema: { type: integer, minimum: 0, maximum: 10000 }
        - $ref: '../components/shared.yaml#/parameters/cursor'
        - $ref: '../components/shared.yaml#/parameters/limit'
      responses:
        '200':
          description: One page.
          content:
            application/json:
              schema: { $ref: '#/schemas/TransferPage' }
        <<: &refusals
          '400': { $ref: '../components/shared.yaml#/responses/BadRequest' }
          '401': { $ref: '../components/shared.yaml#/responses/Unauthorized' }
          '403': { $ref: '../components/shared.yaml#/responses/Forbidden' }
          '429': { $ref: '../components/shared.yaml#/responses/TooManyRequests' }
          '503': { $ref: '../components/shared.yaml#/responses/Unavailable' }
    post:
      operationId: createTransfer
      tags: [Transfers]
      summary: Request a transfer as consumer
      description: The request is stored, then sent. `providerPid` is null until the provider has answered.
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/schemas/NewTransfer' }
            example:
              agreementId: first-agreement
              format: HttpData-PULL
              providerId: 'urn:unregistered:example::partner'
              connectorAddress: https://partner.example
      responses:
        '201':
          description: Stored.
          content:
            application/json:
              schema: { $ref: '#/schemas/Transfer' }
        <<: &bodyRefusals
          <<: *refusals
          '408': { $ref: '../components/shared.yaml#/responses/Timeout' }
          '413': { $ref: '../components/shared.yaml#/responses/TooLarge' }
          '415': { $ref: '../components/shared.yaml#/responses/UnsupportedMediaType' }

  one:
    parameters:
      - $ref: '#/parameters/transferId'
    get:
      operationId: getTransfer
      tags: [Transfers]
      summary: Read a transfer
      security: *reading
      description: With its whole `dataAddress`, for a data plane outside Waybill.
      parameters:
        - *recent
      responses:
        '200':
          description: The transfer.
          content:
            application/json:
              schema: { $ref: '#/schemas/Transfer' }
        '404': { $ref: '../components/shared.yaml#/responses/NotFound' }
        <<: *refusals

  start:
    parameters:
      - $ref: '#/parameters/transferId'
    post:
      operationId: startTransfer
      tags: [Transfers]
      summary: Start or resume a transfer
      description: |
        A `dataAddress` is the provider's for a pull, or the consumer's for a push. Without one, the last one stands.
        It lifts this side's `hold`, and gets 400 while the other party's credentials do not hold.
        The move is `pending` until the other side acknowledges it. One that the state does not allow gets 400.
      requestBody:
        required: false
        content:
          application/json:
            schema: { $ref: '#/schemas/Move' }
            example: {}
      responses:
        '200':
          description: The move is stored.
          content:
            application/json:
              schema: { $ref: '#/schemas/Transfer' }
        '404': { $ref: '../components/shared.yaml#/responses/NotFound' }
        <<: *bodyRefusals

  suspension:
    parameters:
      - $ref: '#/parameters/transferId'
    post:
      operationId: suspendTransfer
      tags: [Transfers]
      summary: Suspend a transfer
      description: |
        Data stops at once. The other side may resume the transfer, unless `hold` is true.
        The move is `pending` until the other side acknowledges it. One that the state does not allow gets 400.
      requestBody:
        required: false
        content:
          application/json:
            schema: { $ref: '#/schemas/Move' }
            example: { reason: [Maintenance], hold: true }
      responses:
        '200':
          description: The move is stored.
          content:
            application/json:
              schema: { $ref: '#/schemas/Transfer' }
        '404': { $ref: '../components/shared.yaml#/responses/NotFound' }
        <<: *bodyRefusals

  completion:
    parameters:
      - $ref: '#/parameters/transferId'
    post:
      operationId: completeTransfer
      tags: [Transfers]
      summary: Complete a transfer
      description: |
        The message carries no `code` or `reason`, so those stay in this side's history.
        The move is `pending` until the other side acknowledges it. One that the state does not allow gets 400.
      requestBody:
        required: false
        content:
          application/json:
            schema: { $ref: '#/schemas/Move' }
            example: {}
      responses:
        '200':
          description: The move is stored.
          content:
            application/json:
              schema: { $ref: '#/schemas/Transfer' }
        '404': { $ref: '../components/shared.yaml#/responses/NotFound' }
        <<: *bodyRefusals

  termination:
    parameters:
      - $ref: '#/parameters/transferId'
    post:
      operationId: terminateTransfer
      tags: [Transfers]
      summary: Terminate a transfer
      description: |
        Data stops at once.
        The move is `pending` until the other side acknowledges it. One that the state does not allow gets 400.
      requestBody:
        required: false
        content:
          application/json:
            schema: { $ref: '#/schemas/Move' }
            example: { code: ended, reason: [No longer needed] }
      responses:
        '200':
          description: The move is stored.
          content:
            application/json:
              schema: { $ref: '#/schemas/Transfer' }
        '404': { $ref: '../components/shared.yaml#/responses/NotFound' }
        <<: *bodyRefusals

  retry:
    parameters:
      - $ref: '#/parameters/transferId'
    post:
      operationId: retryTransfer
      tags: [Transfers]
      summary: Retry what failed
      description: Tries the undelivered messages now, also those that the node has given up on.
      responses:
        '200':
          description: Queued.
          content:
            application/json:
              schema: { $ref: '../components/shared.yaml#/schemas/Retried' }
        '404': { $ref: '../components/shared.yaml#/responses/NotFound' }
        <<: *refusals

parameters:
  transferId:
    name: id
    in: path
    required: true
    description: This side's pid.
    schema: { type: string }

schemas:
  NewTransfer:
    type: object
    additionalProperties: false
    description: |
      `providerId` and `connectorAddress` are required, unless the agreement was negotiated. A push without `dataAddress`
      goes to this node. For `AmazonS3-PUSH`, `into` can take the place of `dataAddress`. Its keys go to the provider.
    required: [agreementId, format]
    properties:
      agreementId: { $ref: '../components/shared.yaml#/schemas/Name' }
      format: { $ref: '../components/shared.yaml#/schemas/Name' }
      providerId: { $ref: '../components/shared.yaml#/schemas/Name' }
      connectorAddress: { $ref: '../components/shared.yaml#/schemas/Url' }
      dataAddress: { $ref: '../components/dsp.yaml#/schemas/DataAddress' }
      into: { $ref: '../components/places.yaml#/schemas/S3Place' }
  Move:
    type: object
    additionalProperties: false
    properties:
      dataAddress: { $ref: '../components/dsp.yaml#/schemas/DataAddress' }
      code: { $ref: '../components/dsp.yaml#/schemas/Code' }
      reason: { $ref: '#/schemas/MoveReason' }
      hold:
        type: boolean
        description: |
          For a suspension. With `true`, only this side can resume the transfer. On one that is suspended already, it
          sets or lifts the hold and moves nothing.
  MoveReason:
    description: A list of strings or objects. One string is taken as a list of one.
    oneOf:
      - $ref: '../components/dsp.yaml#/schemas/Reason'
      - { type: string, maxLength: 16384 }
  Transfer:
    type: object
    required:
      - id
      - role
      - state
      - pending
      - consumerPid
      - providerPid
      - counterpartyId
      - agreementId
      - format
      - createdAt
      - history
      - receipts
    properties:
      id: { type: string, description: This side's pid. }
      role: { $ref: '../components/dsp.yaml#/schemas/Role' }
      state: { $ref: '../components/dsp.yaml#/schemas/TransferState' }
      pending:
        type: array
        description: The states of this side's moves that the other has yet to acknowledge, in order.
        items: { $ref: '../components/dsp.yaml#/schemas/TransferState' }
      hold: { type: boolean, description: Present while this side holds the suspension. }
      consumerPid: { type: string }
      providerPid: { type: [string, 'null'] }
      counterpartyId: { type: string, description: The other side's participant id. }
      agreementId: { type: string }
      negotiationId: { type: string, description: This and `datasetId` are present if the agreement was negotiated. }
      datasetId: { type: string }
      datasetTitle: { type: string, description: As in the negotiation. }
      format: { type: string }
      dataAddress: { $ref: '../components/dsp.yaml#/schemas/DataAddress' }
      createdAt: { type: string, format: date-time }
      endedAt: { type: string, format: date-time }
      history:
        type: array
        items: { $ref: '../components/dsp.yaml#/schemas/HistoryEntry' }
      receipts: { $ref: '../components/receipts.yaml#/schemas/ReceiptList' }
      confirmations:
        type: array
        description: One for each receipt, in their order.
        items: { $ref: '../components/confirmations.yaml#/schemas/ReceiptOutcome' }
  TransferPage:
    type: object
    required: [items, next]
    properties:
      items:
        type: array
        items: { $ref: '#/schemas/Transfer' }
      next: { $ref: '../components/shared.yaml#/schemas/Next' }

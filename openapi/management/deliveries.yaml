paths:
  data:
    parameters:
      - $ref: '#/parameters/deliveredTransferId'
    get:
      operationId: fetchData
      tags: [Deliveries]
      summary: Fetch a transfer's data as consumer
      description: |
        For a pull, this node calls the provider with the transfer's token, streams the reply through and records its address.
        The query and `Accept` are passed on. A dataset of files gives its list, which is not recorded as a delivery.

        For a push to this node, it gives one body that has arrived, oldest first, and `Link` leads to the next. Where there
        is none yet, the reply is 409 with `Retry-After`.

        A query that does not fit these parameters is taken for an API's, and goes to the provider as it is.
      x-open-query: true
      parameters:
        - $ref: '../components/measurements.yaml#/parameters/sensorId'
        - $ref: '../components/measurements.yaml#/parameters/measurementType'
        - $ref: '../components/measurements.yaml#/parameters/from'
        - $ref: '../components/measurements.yaml#/parameters/to'
        - $ref: '../components/shared.yaml#/parameters/cursor'
        - $ref: '../components/shared.yaml#/parameters/limit'
        - $ref: '../components/receipts.yaml#/parameters/all'
        - $ref: '../components/receipts.yaml#/parameters/wait'
      responses:
        '200': { $ref: '../components/receipts.yaml#/responses/Data' }
        '204': { $ref: '../components/receipts.yaml#/responses/NothingNew' }
        '404': { $ref: '../components/shared.yaml#/responses/NotFound' }
        '409': { $ref: '../components/shared.yaml#/responses/Conflict' }
        '502': { $ref: '../components/shared.yaml#/responses/BadGateway' }
        <<: &refusals
          '400': { $ref: '../components/shared.yaml#/responses/BadRequest' }
          '401': { $ref: '../components/shared.yaml#/responses/Unauthorized' }
          '403': { $ref: '../components/shared.yaml#/responses/Forbidden' }
          '429': { $ref: '../components/shared.yaml#/responses/TooManyRequests' }
          '503': { $ref: '../components/shared.yaml#/responses/Unavailable' }

  call:
    parameters:
      - $ref: '#/parameters/deliveredTransferId'
      - $ref: '../components/api-calls.yaml#/parameters/apiPath'
    get: &call
      operationId: callApiGet
      tags: [Deliveries]
      summary: Call a partner's API with GET
      description: |
        This node calls the provider with the transfer's token, records the request and the reply, and passes on the reply with
        its status. If the provider refuses the token, the reply is 502.
      responses:
        '200': { $ref: '../components/api-calls.yaml#/responses/Answer' }
        default: { $ref: '../components/api-calls.yaml#/responses/Answer' }
    head: { <<: *call, operationId: callApiHead, summary: Call a partner's API with HEAD }
    post: &callWithBody
      <<: *call
      operationId: callApiPost
      summary: Call a partner's API with POST
      x-raw-body: true
      x-max-body-bytes: 8388608
      requestBody:
        content:
          application/octet-stream: &bytes
            schema: { $ref: '../components/shared.yaml#/schemas/Bytes' }
          '*/*': *bytes
    put: { <<: *callWithBody, operationId: callApiPut, summary: Call a partner's API with PUT }
    patch: { <<: *callWithBody, operationId: callApiPatch, summary: Call a partner's API with PATCH }
    delete: { <<: *callWithBody, operationId: callApiDelete, summary: Call a partner's API with DELETE }

  file:
    parameters:
      - $ref: '#/parameters/deliveredTransferId'
      - name: version
        in: path
        required: true
        description: From the transfer's list of files.
        schema: { type: integer, format: int64, minimum: 1, maximum: 9007199254740991 }
    get:
      operationId: fetchFile
      tags: [Deliveries]
      summary: Fetch one file as consumer
      description: This node pulls one version from a dataset of files, streams it through, and checks and records its address.
      responses:
        '200':
          description: The file, with its name and type.
          content:
            application/octet-stream:
              schema: { $ref: '../components/shared.yaml#/schemas/Bytes' }
            '*/*':
              schema: { $ref: '../components/shared.yaml#/schemas/Bytes' }
        '404': { $ref: '../components/shared.yaml#/responses/NotFound' }
        '409': { $ref: '../components/shared.yaml#/responses/Conflict' }
        '410':
          description: That version is gone or has changed.
          content:
            application/problem+json:
              schema: { $ref: '../components/shared.yaml#/schemas/Problem' }
        '502': { $ref: '../components/shared.yaml#/responses/BadGateway' }
        <<: *refusals

  deliveries:
    parameters:
      - $ref: '#/parameters/deliveredTransferId'
    get:
      operationId: listDeliveries
      tags: [Deliveries]
      summary: List deliveries
      security: &reading
        - token: [management]
        - token: ['management:read']
      description: What this node sent as provider, or received as consumer. Oldest first.
      parameters:
        - name: order
          in: query
          x-in-sdks: false
          description: With `newest`, the list runs backwards.
          schema: { type: string, enum: [oldest, newest] }
        - $ref: '../components/shared.yaml#/parameters/cursor'
        - $ref: '../components/shared.yaml#/parameters/limit'
      responses:
        '200':
          description: One page.
          content:
            application/json:
              schema: { $ref: '#/schemas/DeliveryPage' }
        '404': { $ref: '../components/shared.yaml#/responses/NotFound' }
        <<: *refusals

  receipts:
    parameters:
      - $ref: '#/parameters/deliveredTransferId'
    get:
      operationId: listReceipts
      tags: [Deliveries]
      summary: List receipts
      security: *reading
      description: As consumer, the node asks the provider, and keeps the answer as the transfer's `receipts`.
      responses:
        '200':
          description: The receipts so far.
          content:
            application/json:
              schema: { $ref: '../components/receipts.yaml#/schemas/ReceiptList' }
        '404': { $ref: '../components/shared.yaml#/responses/NotFound' }
        '502': { $ref: '../components/shared.yaml#/responses/BadGateway' }
        <<: *refusals

  receipt:
    parameters:
      - $ref: '#/parameters/deliveredTransferId'
      - &docId
        name: docId
        in: path
        required: true
        description: The receipt's address.
        schema: { type: string }
    get:
      operationId: downloadReceipt
      tags: [Deliveries]
      summary: Download a receipt
      security: *reading
      description: Its exact bytes, from this node's notary or from the provider's.
      responses:
        '200':
          description: A `Receipt`, as JSON.
          content:
            application/octet-stream:
              schema: { $ref: '../components/shared.yaml#/schemas/Bytes' }
        '404': { $ref: '../components/shared.yaml#/responses/NotFound' }
        '502': { $ref: '../components/shared.yaml#/responses/BadGateway' }
        <<: *refusals

  proof:
    parameters:
      - $ref: '#/parameters/deliveredTransferId'
      - *docId
    get:
      operationId: downloadReceiptProof
      tags: [Deliveries]
      summary: Download a receipt's proof
      security: *reading
      description: Until the provider's next gazette, the reply is 409 with `Retry-After`.
      responses:
        '200':
          description: A CAR file, for `waybill verify`.
          content:
            application/vnd.ipld.car:
              schema: { $ref: '../components/shared.yaml#/schemas/Bytes' }
        '404': { $ref: '../components/shared.yaml#/responses/NotFound' }
        '409': { $ref: '../components/shared.yaml#/responses/Conflict' }
        '502': { $ref: '../components/shared.yaml#/responses/BadGateway' }
        <<: *refusals

parameters:
  deliveredTransferId:
    name: id
    in: path
    required: true
    description: This side's pid.
    schema: { type: string }

schemas:
  DeliveryPage:
    type: object
    required: [items, next]
    properties:
      items:
        type: array
        items: { $ref: '../components/receipts.yaml#/schemas/Delivery' }
      next: { $ref: '../components/shared.yaml#/schemas/Next' }

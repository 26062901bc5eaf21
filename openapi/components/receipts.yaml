parameters:
  all:
    name: all
    in: query
    x-in-sdks: false
    description: With `true`, all measurements from the cursor up to now come as one body, and are one delivery. `limit` does not apply.
    schema: { type: boolean }
  wait:
    name: wait
    in: query
    x-in-sdks: false
    description: The seconds to wait if there is nothing new. If nothing comes, measurements give 204, and no delivery is recorded. Files give an empty page.
    schema: { type: integer, minimum: 0, maximum: 20 }

responses:
  NothingNew:
    description: No measurement came within `wait`.
    headers:
      Link: { $ref: 'shared.yaml#/headers/Link' }
  Data:
    description: |
      A page of measurements, as JSON, SenML or CSV by `Accept`, of which JSON covers numeric records only; or the bytes of an object or a backend, in their own
      media type. For an endless dataset `next` is never null: an empty page means that there is nothing new yet.
      A dataset of files gives a `FilePage`.
    headers:
      Link: { $ref: 'shared.yaml#/headers/Link' }
      Waybill-Gaps:
        description: The page's `gaps` as JSON, if it has any. SenML and CSV have them here only. An inbox adds each `InboxGap`.
        schema: { type: string }
      Waybill-Shape:
        description: '`feed` for measurements, `files` for a `FilePage`, and `api` for the reply of an API, which can have any status.'
        schema: { type: string }
    content:
      application/octet-stream:
        schema: { $ref: 'shared.yaml#/schemas/Bytes' }
      application/json:
        schema:
          description: For measurements, a `TransferRecordPage`, and for files a `FilePage`. Otherwise any JSON of an object or a backend.
      '*/*':
        schema: { $ref: 'shared.yaml#/schemas/Bytes' }

schemas:
  Delivery:
    type: object
    description: One body that was sent or, on the consumer's side, received.
    required: [at, complete]
    properties:
      at: { type: string, format: date-time }
      complete: { type: boolean, description: 'False when it broke off, was refused or is still under way.' }
      docId: { $ref: 'shared.yaml#/schemas/DocId' }
      size:
        type: integer
        format: int64
        description: The bytes that `docId` covers. Both are absent when the node died during the delivery.
      resumedFrom:
        type: integer
        format: int64
        description: So many bytes at the start went in earlier deliveries of this transfer or, for a file of a folder or prefix, under this agreement, and were not sent again. `docId` and `size` include them.
      mediaType: { type: string, description: The form in which it was sent. }
      path: { type: string, description: "The file's name or, in a dataset of files, its path." }
      lastId:
        {
          type: integer,
          format: int64,
          description: "For a batch in this node's inbox, the id of its last measurement.",
        }
      lost:
        type: boolean
        description: The consumer has signed that it arrived, and has since been restored from an earlier backup.
      clockDoubt: { $ref: 'shared.yaml#/schemas/ClockDoubt' }
      request: { $ref: 'api-calls.yaml#/schemas/ApiRequest' }
      status: { type: integer, description: The HTTP status with which an API answered `request`. }
      query: { $ref: '#/schemas/DeliveryQuery' }
      page: { $ref: '#/schemas/DeliveredPage' }
      gaps: { $ref: 'measurements.yaml#/schemas/Gaps' }
  DeliveryQuery:
    type: object
    description: What was asked for. Empty for the dataset as agreed, and absent from what Waybill 0.1.0 recorded.
    properties:
      sensorId: { type: string }
      measurementType: { type: string }
      values:
        {
          type: string,
          description: '`numeric` when records of text or data were left out, since JSON cannot hold them.',
        }
      from: { type: string }
      to: { type: string }
      limit: { type: integer }
      cursor: { type: string }
  DeliveredPage:
    type: object
    description: Where a body of measurements lies in what was asked for. Only the provider records it.
    required: [count, first, last]
    properties:
      count: { type: integer, description: The measurements in it. }
      first: { type: boolean, description: It begins at the beginning. }
      last: { type: boolean, description: 'Nothing followed it, and its period was over.' }
      drained: { type: boolean, description: Nothing followed it at the time. }
      next:
        { type: string, description: 'For an empty page from the beginning, the cursor that is still the beginning.' }
  InboxGap:
    type: object
    description: Bodies that arrived before this one, and that the consumer's node no longer has.
    required: [cause, count, from, to]
    properties:
      cause:
        type: string
        description: '`expired`: their months in the inbox are over. `lost`: the node was restored from an earlier backup.'
        enum: [expired, lost]
      count: { type: integer }
      from: { type: string, format: date-time, description: When the first of them arrived. }
      to: { type: string, format: date-time, description: When the last of them arrived. }
      pushedAgain:
        { type: boolean, description: The provider has since gone back to push their measurements in new batches. }
  ReceiptList:
    type: array
    description: The addresses of a transfer's receipts, oldest first.
    items: { $ref: 'shared.yaml#/schemas/DocId' }
  Receipt:
    type: object
    description: The provider's statement of what it sent under one transfer. It is notarised for both parties.
    additionalProperties: false
    required:
      - type
      - issuedAt
      - sequence
      - previous
      - final
      - providerId
      - consumerId
      - providerPid
      - consumerPid
      - agreement
      - format
      - state
      - history
      - deliveries
    properties:
      type: { type: string, enum: [waybill-receipt/1] }
      issuedAt: { type: string, format: date-time }
      clockDoubt: { $ref: 'shared.yaml#/schemas/ClockDoubt' }
      sequence: { type: integer, description: 1 for a transfer's first receipt. }
      previous: { type: [string, 'null'], description: The address of the receipt before this one. }
      final: { type: boolean, description: Whether this is the transfer's last receipt. }
      providerId: { type: string }
      consumerId: { type: string }
      providerPid: { type: string }
      consumerPid: { type: string }
      agreement: { $ref: '#/schemas/ReceiptAgreement' }
      format: { type: string }
      state: { $ref: 'dsp.yaml#/schemas/TransferState' }
      history:
        type: array
        items: { $ref: 'dsp.yaml#/schemas/HistoryEntry' }
      deliveries:
        type: array
        description: The deliveries since the previous receipt.
        items: { $ref: '#/schemas/Delivery' }
  ReceiptAgreement:
    type: object
    description: The terms at the time of the request, and the end as it stands now. A negotiated one has its address and its dataset's id.
    additionalProperties: false
    required: [id, formats]
    properties:
      id: { type: string }
      docId: { $ref: 'shared.yaml#/schemas/DocId' }
      datasetId: { type: string }
      formats: { type: array, items: { type: string } }
      validUntil: { type: string, format: date-time }
      dataset:
        type: object
        description: The agreement's dataset. Of a backend, only the kind is given.
        additionalProperties: { type: string }

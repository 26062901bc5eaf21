parameters:
  sensorId:
    name: sensorId
    in: query
    description: Only this sensor's measurements.
    schema: { $ref: 'shared.yaml#/schemas/Name' }
  measurementType:
    name: measurementType
    in: query
    description: Only measurements of this type.
    schema: { $ref: 'shared.yaml#/schemas/Name' }
  status:
    name: status
    in: query
    description: Only records with this status.
    schema: { $ref: '#/schemas/TransferStatus' }
  from:
    name: from
    in: query
    description: Only measurements taken at or after this ISO 8601 date or time.
    schema: { type: string, maxLength: 64 }
  to:
    name: to
    in: query
    description: Only measurements taken before this ISO 8601 date or time.
    schema: { type: string, maxLength: 64 }

responses:
  History:
    description: One page, by the time of measurement. `Accept` chooses the form. Records of text or data are in SenML and CSV only.
    headers:
      Link: { $ref: 'shared.yaml#/headers/Link' }
    content:
      application/json:
        schema: { $ref: '#/schemas/TransferRecordPage' }
      application/senml+json:
        schema: { $ref: '#/schemas/ResolvedPack' }
      text/csv:
        schema: { type: string }

schemas:
  TransferId:
    type: integer
    format: int64
    description: Never given out twice. Ids rise, and leap ahead each time that the node starts.
    minimum: 1
    maximum: 9007199254740991
    examples: [1]
  TransferStatus:
    type: string
    description: |
      - `accepted`: the reply to a POST. The measurement is on disk.
      - `pending`: a destination has yet to acknowledge it.
      - `completed`: every destination has it. With none, the node's own store is the destination.
      - `failed`: a destination refused it, or its retries ran out.
      - `cancelled`: DELETE came first.
    enum: [accepted, pending, completed, failed, cancelled]
  UtcTimestamp:
    type: string
    description: '`YYYY-MM-DD HH:mm:ss` in UTC.'
    pattern: '^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d$'
    examples: ['2025-10-20 14:23:45']
  Metadata:
    type: object
    description: Up to 16,384 characters in all, as JSON.
    maxProperties: 256
    propertyNames: { maxLength: 255 }
    additionalProperties: { type: string, maxLength: 4096 }
    examples: [{ location: room-301, accuracy: '+-0.1' }]
  TransferRecord:
    type: object
    required: [transferId, sensorId, timestamp, measurementType, value, unit, status]
    properties:
      transferId: { $ref: '#/schemas/TransferId' }
      sensorId: { type: string, examples: [temp-sensor-01] }
      timestamp: { $ref: '#/schemas/UtcTimestamp' }
      preciseTimestamp:
        type: string
        description: ISO 8601, present when the time has a fraction of a second. `timestamp` is cut to the second.
        examples: ['2025-10-20T14:23:45.25Z']
      measurementType: { type: string, examples: [temperature] }
      value:
        type: number
        format: double
        description: An integer has all its digits, also beyond 2^53. A SenML boolean is 1 or 0, and a record with only a sum has the sum.
        examples: [23.5]
      unit: { type: string, examples: [celsius] }
      status: { $ref: '#/schemas/TransferStatus' }
      metadata: { $ref: '#/schemas/Metadata' }
      system: { type: string, description: Who submitted it. Only in the operator's list. }
  TransferRecordPage:
    type: object
    required: [items, next]
    properties:
      items:
        type: array
        items: { $ref: '#/schemas/TransferRecord' }
      next: { $ref: 'shared.yaml#/schemas/Next' }
      gaps: { $ref: '#/schemas/Gaps' }
  Gaps:
    type: array
    description: What belongs in this part of a pull or a push, and is not there. Absent when nothing is known to be missing.
    maxItems: 10
    items: { $ref: '#/schemas/Gap' }
  Gap:
    type: object
    required: [cause]
    properties:
      cause:
        type: string
        description: |
          - `retention`: measurements were removed before they were read.
          - `restore`: the cursor is from after the backup that the node was restored from. What it accepted in between is lost.
        enum: [retention, restore]
      count: { type: integer, format: int64, description: How many are missing. Unknown after a restore. }
      exact: { type: boolean, description: False when `count` is only the most that can be missing. }
      from: { type: string, format: date-time, description: None of them was taken before this. }
      to: { type: string, format: date-time, description: None of them was taken after this. }
  ResolvedRecord:
    type: object
    description: A resolved SenML record. It has one value or a sum. The long labels are Waybill's, and other readers ignore them.
    required: ['n', t, transferId, measurementType, status]
    properties:
      'n': { type: string }
      u: { type: string }
      v: { type: number, format: double }
      vb: { type: boolean }
      vs: { type: string }
      vd: { type: string }
      vlo: { type: string }
      ct: { type: string }
      t: { type: number, format: double }
      s: { type: number, format: double }
      ut: { type: number, format: double }
      transferId: { $ref: '#/schemas/TransferId' }
      measurementType: { type: string }
      status: { $ref: '#/schemas/TransferStatus' }
      sensorId: { type: string, description: Present when `n` had to be escaped to be a SenML name. }
      metadata: { $ref: '#/schemas/Metadata' }
      system: { type: string, description: Who submitted it. Only in the operator's list. }
  ResolvedPack:
    type: array
    items: { $ref: '#/schemas/ResolvedRecord' }

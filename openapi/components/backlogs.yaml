parameters:
  state:
    name: state
    in: query
    description: Which to list. The default is `failed`.
    schema: { $ref: '#/schemas/BacklogState' }

responses:
  BacklogItems:
    description: One page.
    content:
      application/json:
        schema: { $ref: '#/schemas/BacklogPage' }
  DiscardCount:
    description: Discarded.
    content:
      application/json:
        schema: { $ref: '#/schemas/Discarded' }

schemas:
  BacklogState:
    type: string
    enum: [failed, pending]
  BacklogItem:
    type: object
    required: [id, state, attempts, since]
    properties:
      id: { type: string, description: "A measurement's `transferId`, or an event's `webhook-id`." }
      state: { $ref: '#/schemas/BacklogState' }
      attempts: { type: integer }
      since: { type: string, format: date-time, description: When it was queued. }
      lastError: { type: string }
      sensorId: { type: string, description: For a measurement. }
      reading: { $ref: '../management/sensors.yaml#/schemas/LastValue' }
  BacklogPage:
    type: object
    required: [items, next]
    properties:
      items:
        type: array
        items: { $ref: '#/schemas/BacklogItem' }
      next: { $ref: 'shared.yaml#/schemas/Next' }
  Discarded:
    type: object
    required: [discarded]
    properties:
      discarded: { type: integer, description: How many failed messages were discarded. }

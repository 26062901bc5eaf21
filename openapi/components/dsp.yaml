schemas:
  TransferState:
    type: string
    enum: [REQUESTED, STARTED, SUSPENDED, COMPLETED, TERMINATED]
  Role:
    type: string
    enum: [provider, consumer]
  Code:
    type: string
    description: A short, machine-readable cause.
    maxLength: 255
  Reason:
    type: array
    description: The cause in words. Items are strings or objects. Past 8,192 characters it is stored as text, cut short.
    maxItems: 100
    items: {}
    examples: [[Policy violation]]
  DataAddress:
    type: object
    description: Where data is pulled from or pushed to, with the credentials for it.
    required: ['@type', endpointType]
    properties:
      '@type': { type: string, enum: [DataAddress], default: DataAddress }
      endpointType: { type: string, maxLength: 2048, examples: ['https://w3id.org/idsa/v4.1/HTTP'] }
      endpoint: { type: string, maxLength: 8192 }
      endpointProperties:
        type: array
        maxItems: 100
        items: { $ref: '#/schemas/EndpointProperty' }
  EndpointProperty:
    type: object
    required: ['@type', name, value]
    properties:
      '@type': { type: string, enum: [EndpointProperty], default: EndpointProperty }
      name: { type: string, maxLength: 2048 }
      value: { type: string, maxLength: 16384 }
  HistoryEntry:
    type: object
    description: One move of a transfer, by either side.
    required: [state, by, at, outcome]
    properties:
      state: { $ref: '#/schemas/TransferState' }
      by: { $ref: '#/schemas/Role' }
      actor: { type: string, description: The subject of the token that made the move. Absent when the node made it. }
      at: { type: string, format: date-time }
      outcome:
        type: string
        description: |
          - `pending`: this side's move, which the other has yet to acknowledge.
          - `applied`: it changed the state.
          - `concurred`: it named the state that the other side's move had just brought about. With the code `gap`,
            `unevaluated`, `held` or `hold-lifted`, or that of an identity rule, it is no move but a note.
          - `superseded`: another move came first or outranked it.
          - `failed`: the other side refused it, or never answered.
        enum: [pending, applied, concurred, superseded, failed]
      messageId: { type: string }
      code: { $ref: '#/schemas/Code' }
      reason: { $ref: '#/schemas/Reason' }
      undelivered: { $ref: '#/schemas/Undelivered' }
  Undelivered:
    type: object
    description: Present while the move's message has not reached the other side.
    required: [attempts, failed]
    properties:
      attempts: { type: integer }
      failed: { type: boolean, description: Whether the node has given up. }
      lastError: { type: string }
  Context:
    type: array
    description: Holds the protocol's context. Further entries are accepted, and none is fetched.
    maxItems: 100
    items: { type: string, maxLength: 2048 }
    contains: { const: 'https://w3id.org/dspace/2025/1/context.jsonld' }
    default: ['https://w3id.org/dspace/2025/1/context.jsonld']
  MessageId:
    type: string
    description: Stays the same when the message is sent again, so that a repeat changes nothing.
    maxLength: 255
  NegotiationState:
    type: string
    enum: [REQUESTED, OFFERED, ACCEPTED, AGREED, VERIFIED, FINALIZED, TERMINATED]

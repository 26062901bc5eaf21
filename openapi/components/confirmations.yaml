schemas:
  Outcome:
    type: string
    description: |
      `confirmed`: the consumer has signed that it received all that the receipt lists as sent whole. `disputed`: it has
      signed that its own record differs. `unanswered`: the provider has had no answer.
    enum: [confirmed, disputed, unanswered]
  ReceiptOutcome:
    type: object
    required: [receipt, outcome]
    properties:
      receipt: { $ref: 'shared.yaml#/schemas/DocId' }
      outcome: { $ref: '#/schemas/Outcome' }
      mismatches:
        type: array
        description: Of a dispute, the first 100.
        items: { $ref: '#/schemas/Mismatch' }
  Mismatch:
    type: object
    additionalProperties: false
    required: [problem]
    properties:
      problem:
        type: string
        description: |
          `not-received`: the receipt lists a whole delivery of which the consumer has no record. `not-listed`: the consumer
          received a body that no receipt lists. `other-terms`: the receipt names other parties, pids or another agreement.
        enum: [not-received, not-listed, other-terms]
      delivery:
        {
          type: integer,
          minimum: 1,
          maximum: 1000000,
          description: "Its place among the receipt's deliveries, from 1.",
        }
      docId: { $ref: 'shared.yaml#/schemas/DocId' }
      field: { type: string, maxLength: 64, description: The receipt's field that differs. }
  Confirmation:
    type: object
    description: The payload of the consumer's JWS. It compares one receipt with the consumer's own record.
    additionalProperties: false
    required:
      - type
      - meaning
      - issuedAt
      - outcome
      - receipt
      - agreement
      - providerId
      - consumerId
      - providerPid
      - consumerPid
      - deliveries
    properties:
      type: { type: string, enum: [waybill-confirmation/1] }
      meaning: { type: string, enum: ['received, not accepted'] }
      issuedAt: { type: string, format: date-time }
      clockDoubt: { $ref: 'shared.yaml#/schemas/ClockDoubt' }
      outcome: { type: string, enum: [confirmed, disputed] }
      receipt: { $ref: 'shared.yaml#/schemas/DocId' }
      agreement: { $ref: '#/schemas/ConfirmedAgreement' }
      providerId: { type: string }
      consumerId: { type: string }
      providerPid: { type: string }
      consumerPid: { type: string }
      deliveries:
        type: array
        description: What arrived, by the consumer's own measure and clock.
        items: { $ref: '#/schemas/Arrival' }
      mismatches:
        type: array
        description: A dispute has at least one, and a confirmation none.
        items: { $ref: '#/schemas/Mismatch' }
  ConfirmedAgreement:
    type: object
    additionalProperties: false
    description: A negotiated one has its address too.
    required: [id]
    properties:
      id: { type: string }
      docId: { $ref: 'shared.yaml#/schemas/DocId' }
  Arrival:
    type: object
    additionalProperties: false
    required: [at, complete]
    properties:
      at: { type: string, format: date-time }
      complete: { type: boolean }
      docId: { $ref: 'shared.yaml#/schemas/DocId' }
      size: { type: integer, format: int64 }
  OutcomeRecord:
    type: object
    description: The provider's notarised statement of the answer to one receipt, or that none came in time.
    additionalProperties: false
    required: [type, issuedAt, providerId, consumerId, providerPid, receipt, outcome]
    properties:
      type: { type: string, enum: [waybill-outcome/1] }
      issuedAt: { type: string, format: date-time }
      clockDoubt: { $ref: 'shared.yaml#/schemas/ClockDoubt' }
      providerId: { type: string }
      consumerId: { type: string }
      providerPid: { type: string }
      receipt: { $ref: 'shared.yaml#/schemas/DocId' }
      outcome: { $ref: '#/schemas/Outcome' }
      confirmation: { type: string, description: The consumer's JWS. }
      key:
        type: object
        description: The public JWK that the provider checked it with.
        additionalProperties: { type: string }
      keySource:
        type: string
        description: Where the provider found that key. `message` is the JWS's own header, sent with the consumer's credential.
        enum: [key-set, did, message]
  RecordedAnswer:
    type: object
    required: [outcome, record]
    properties:
      outcome: { $ref: '#/schemas/Outcome' }
      record: { $ref: 'shared.yaml#/schemas/DocId' }
  EvidenceBundle:
    type: object
    description: The evidence of one transfer (`/1`) or of an agreement's period (`/2`), as one party held it.
    additionalProperties: false
    required: [type, parts]
    properties:
      type: { type: string, enum: [waybill-evidence/1, waybill-evidence/2] }
      parts:
        type: object
        description: Files by name. Those that end in `.car` or `.tsr` are in Base64, and the others are text.
        additionalProperties: { type: string }
  BundleScope:
    type: object
    description: What a bundle covers, by the word of the party that sealed it.
    required: [madeAt, agreementId, receipts, omitted]
    properties:
      madeAt: { type: string, format: date-time }
      agreementId: { type: string }
      earlierAgreements:
        type: array
        description: The ids of the other agreements in a dataset's bundle.
        items: { type: string }
      period: { $ref: '#/schemas/BundlePeriod' }
      receipts: { type: integer, description: How many the bundle holds. }
      omitted:
        type: array
        description: The receipts that others name as `previous`, and that the bundle does not hold.
        items: { $ref: 'shared.yaml#/schemas/DocId' }
  BundlePeriod:
    type: object
    description: By the time of delivery. `to` is exclusive, and either end can be open.
    properties:
      from: { type: string, format: date-time }
      to: { type: string, format: date-time }
  ReceiptNotice:
    type: object
    required: [unanswered]
    properties:
      unanswered:
        type: array
        description: The recent receipts to which the provider has no answer.
        maxItems: 1000
        items: { $ref: 'shared.yaml#/schemas/DocId' }
  PartyCredentials:
    type: object
    description: The verifiable credentials of a transfer's parties, as JWTs.
    additionalProperties: false
    required: [provider, consumer]
    properties:
      provider: { type: array, items: { type: string } }
      consumer: { type: array, items: { type: string } }

paths:
  gazette:
    post:
      operationId: publishGazette
      tags: [Notary]
      summary: Publish a gazette now
      description: It holds everything notarised since the last one. While the clock is behind a date that it must follow, the reply is 409.
      responses:
        '201': &published
          description: Published.
          content:
            application/json:
              schema: { $ref: '#/schemas/Gazette' }
        '409': { $ref: '../components/shared.yaml#/responses/Conflict' }
        <<: &refusals
          '400': { $ref: '../components/shared.yaml#/responses/BadRequest' }
          '401': { $ref: '../components/shared.yaml#/responses/Unauthorized' }
          '403': { $ref: '../components/shared.yaml#/responses/Forbidden' }
          '429': { $ref: '../components/shared.yaml#/responses/TooManyRequests' }
          '503': { $ref: '../components/shared.yaml#/responses/Unavailable' }

  override:
    post:
      operationId: overrideGazetteDate
      tags: [Notary]
      summary: Publish a gazette although its date goes backwards
      description: For when the clock is right now, and was wrong before. It confirms the clock, and `reason` is signed and public.
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/schemas/DateOverride' }
            example: { reason: The clock was a year ahead until today. }
      responses:
        '201': *published
        '408': { $ref: '../components/shared.yaml#/responses/Timeout' }
        '413': { $ref: '../components/shared.yaml#/responses/TooLarge' }
        '415': { $ref: '../components/shared.yaml#/responses/UnsupportedMediaType' }
        <<: *refusals

schemas:
  Gazette:
    type: object
    required: [id, number, signedAt, stamp]
    properties:
      id: { $ref: '../components/shared.yaml#/schemas/DocId' }
      number: { type: integer, description: 1 for the first. }
      signedAt: { type: string, format: date-time }
      stamp:
        type: string
        description: Its OpenTimestamps stamp. `confirmed` means that a calendar has named a Bitcoin block.
        enum: [none, pending, confirmed]
      timeStampedAt: { type: string, format: date-time, description: The time in its stamp from an RFC 3161 authority. }
      clockDoubt: { $ref: '../components/shared.yaml#/schemas/ClockDoubt' }
      clockOverride: { type: string, description: The operator's reason for signing it whatever the dates before it. }
  DateOverride:
    type: object
    additionalProperties: false
    required: [reason]
    properties:
      reason: { type: string, minLength: 1, maxLength: 1000 }

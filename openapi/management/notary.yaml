paths:
  gazette:
    post:
      operationId: publishGazette
      tags: [Notary]
      summary: Publish a gazette now
      description: It holds everything notarised since the last one.
      responses:
        '201':
          description: Published.
          content:
            application/json:
              schema: { $ref: '#/schemas/Gazette' }
        '400': { $ref: '../components/shared.yaml#/responses/BadRequest' }
        '401': { $ref: '../components/shared.yaml#/responses/Unauthorized' }
        '403': { $ref: '../components/shared.yaml#/responses/Forbidden' }
        '429': { $ref: '../components/shared.yaml#/responses/TooManyRequests' }
        '503': { $ref: '../components/shared.yaml#/responses/Unavailable' }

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

paths:
  all:
    get:
      operationId: listNotarisations
      tags: [Notary]
      summary: Search the notarisations
      description: Newest first, whoever they list.
      security: &reading
        - token: [management]
        - token: ['management:read']
      parameters:
        - name: search
          in: query
          description: A part of an address, or of a file name in any case.
          schema: { $ref: '../components/shared.yaml#/schemas/Name' }
        - $ref: '../components/shared.yaml#/parameters/cursor'
        - $ref: '../components/shared.yaml#/parameters/limit'
      responses:
        '200':
          description: One page.
          content:
            application/json:
              schema: { $ref: '#/schemas/NotarisationPage' }
        <<: &refusals
          '400': { $ref: '../components/shared.yaml#/responses/BadRequest' }
          '401': { $ref: '../components/shared.yaml#/responses/Unauthorized' }
          '403': { $ref: '../components/shared.yaml#/responses/Forbidden' }
          '429': { $ref: '../components/shared.yaml#/responses/TooManyRequests' }
          '503': { $ref: '../components/shared.yaml#/responses/Unavailable' }

  proof:
    get:
      operationId: downloadNotarisationProof
      tags: [Notary]
      summary: Download a notarisation's proof
      description: Until the next gazette, the reply is 409 with `Retry-After`.
      security: *reading
      parameters:
        - &id
          name: id
          in: path
          required: true
          description: The notarisation's id.
          schema: { type: integer, format: int64, minimum: 1, maximum: 9007199254740991 }
      responses:
        '200':
          description: As it stands.
          content:
            application/vnd.ipld.car:
              schema: { $ref: '../components/shared.yaml#/schemas/Bytes' }
        '404': { $ref: '../components/shared.yaml#/responses/NotFound' }
        '409': { $ref: '../components/shared.yaml#/responses/Conflict' }
        <<: *refusals

  object:
    get:
      operationId: downloadNotarisedObject
      tags: [Notary]
      summary: Download a notarised object
      description: Whoever it lists. The reading is entered in the audit trail. After its `durability`, the reply is 404.
      parameters:
        - *id
      responses:
        '200':
          description: The object, with the name and type under which it was notarised.
          content:
            application/octet-stream:
              schema: { $ref: '../components/shared.yaml#/schemas/Bytes' }
            application/json:
              schema: { description: 'An object that is JSON, such as a receipt.' }
            '*/*':
              schema: { $ref: '../components/shared.yaml#/schemas/Bytes' }
        '404': { $ref: '../components/shared.yaml#/responses/NotFound' }
        <<: *refusals

schemas:
  Notarisation:
    type: object
    required: [id, docId, size, submitter, submittedAt, durability, isPublic, gazetted]
    properties:
      id: { type: integer, format: int64 }
      docId: { $ref: '../components/shared.yaml#/schemas/DocId' }
      fileName: { type: string }
      size: { type: integer, format: int64 }
      submitter: { type: string }
      submittedAt: { type: string, format: date-time }
      durability: { type: string, format: date-time }
      isPublic: { type: boolean }
      restrictList: { type: array, items: { type: string }, description: Those whom it lists. }
      gazetted: { type: boolean }
      gazetteId: { type: string, description: The gazette that lists it. }
      stamps:
        type: array
        description: 'The time stamps that its gazette has by now, as names for `/gazette/{id}/{file}`.'
        items: { type: string }
  NotarisationPage:
    type: object
    required: [items, next]
    properties:
      items:
        type: array
        items: { $ref: '#/schemas/Notarisation' }
      next: { $ref: '../components/shared.yaml#/schemas/Next' }

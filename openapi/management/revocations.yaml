paths:
  all:
    get:
      operationId: listRevocations
      tags: [Node]
      summary: List what has been revoked
      description: By id.
      security:
        - token: [management]
        - token: ['management:read']
      parameters:
        - $ref: '../components/shared.yaml#/parameters/cursor'
        - $ref: '../components/shared.yaml#/parameters/limit'
      responses:
        '200':
          description: One page.
          content:
            application/json:
              schema: { $ref: '#/schemas/RevocationPage' }
        <<: &refusals
          '400': { $ref: '../components/shared.yaml#/responses/BadRequest' }
          '401': { $ref: '../components/shared.yaml#/responses/Unauthorized' }
          '403': { $ref: '../components/shared.yaml#/responses/Forbidden' }
          '429': { $ref: '../components/shared.yaml#/responses/TooManyRequests' }
          '503': { $ref: '../components/shared.yaml#/responses/Unavailable' }
    post:
      operationId: createRevocation
      tags: [Node]
      summary: Revoke a token or a client certificate
      description: Every replica refuses it within two seconds. A certificate is revoked by its key, so a new one needs a new key.
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/schemas/NewRevocation' }
            example: { id: AAAAAAAAAAAAAAAAAAAAAA, note: stolen from the north gate }
      responses:
        '201':
          description: Revoked, now or earlier.
          content:
            application/json:
              schema: { $ref: '#/schemas/Revocation' }
        <<: &bodyRefusals
          <<: *refusals
          '408': { $ref: '../components/shared.yaml#/responses/Timeout' }
          '413': { $ref: '../components/shared.yaml#/responses/TooLarge' }
          '415': { $ref: '../components/shared.yaml#/responses/UnsupportedMediaType' }

  one:
    parameters:
      - $ref: '#/parameters/revocationId'
    delete:
      operationId: removeRevocation
      tags: [Node]
      summary: Undo a revocation
      description: The token or certificate works again, unless it has expired.
      responses:
        '204':
          description: Undone.
        '404': { $ref: '../components/shared.yaml#/responses/NotFound' }
        <<: *refusals

parameters:
  revocationId:
    name: id
    in: path
    required: true
    description: The revocation's `id`.
    schema: { type: string }

schemas:
  NewRevocation:
    type: object
    description: One of `token`, `certificate` and `id`.
    additionalProperties: false
    properties:
      token: { type: string, maxLength: 32768, description: A JWT of any issuer. It is not stored. }
      certificate: { type: string, maxLength: 65536, description: A client certificate in PEM. }
      id:
        { type: string, pattern: '^[A-Za-z0-9_-]{22}$', description: The `credentialId` of a line in the request log. }
      note: { type: string, maxLength: 255 }
  Revocation:
    type: object
    required: [id, revokedAt]
    properties:
      id: { type: string }
      note: { type: string }
      revokedAt: { type: string, format: date-time }
  RevocationPage:
    type: object
    required: [items, next]
    properties:
      items:
        type: array
        items: { $ref: '#/schemas/Revocation' }
      next: { $ref: '../components/shared.yaml#/schemas/Next' }

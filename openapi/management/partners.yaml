paths:
  all:
    get:
      operationId: listPartners
      tags: [Partners]
      summary: List partners
      security: &reading
        - token: [management]
        - token: ['management:read']
      description: By id.
      parameters:
        - $ref: '../components/shared.yaml#/parameters/cursor'
        - $ref: '../components/shared.yaml#/parameters/limit'
      responses:
        '200':
          description: One page.
          content:
            application/json:
              schema: { $ref: '#/schemas/PartnerPage' }
        <<: &refusals
          '400': { $ref: '../components/shared.yaml#/responses/BadRequest' }
          '401': { $ref: '../components/shared.yaml#/responses/Unauthorized' }
          '403': { $ref: '../components/shared.yaml#/responses/Forbidden' }
          '429': { $ref: '../components/shared.yaml#/responses/TooManyRequests' }
          '503': { $ref: '../components/shared.yaml#/responses/Unavailable' }
    post:
      operationId: createPartner
      tags: [Partners]
      summary: Register a partner
      description: With `jwksUri`, the node accepts the partner's own tokens. They speak for its id alone, and carry no scope.
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/schemas/NewPartner' }
            example:
              id: 'urn:unregistered:example::partner'
              jwksUri: https://partner.example/.well-known/jwks.json
      responses:
        '201':
          description: Stored.
          content:
            application/json:
              schema: { $ref: '#/schemas/Partner' }
        '409': { $ref: '../components/shared.yaml#/responses/Conflict' }
        <<: &bodyRefusals
          <<: *refusals
          '408': { $ref: '../components/shared.yaml#/responses/Timeout' }
          '413': { $ref: '../components/shared.yaml#/responses/TooLarge' }
          '415': { $ref: '../components/shared.yaml#/responses/UnsupportedMediaType' }

  one:
    parameters:
      - $ref: '#/parameters/partnerId'
    get:
      operationId: getPartner
      tags: [Partners]
      summary: Read a partner
      security: *reading
      description: Without its secrets.
      responses:
        '200':
          description: The partner.
          content:
            application/json:
              schema: { $ref: '#/schemas/Partner' }
        '404': { $ref: '../components/shared.yaml#/responses/NotFound' }
        <<: *refusals
    patch:
      operationId: changePartner
      tags: [Partners]
      summary: Change a partner
      description: Applies from the next message on.
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/schemas/PartnerChange' }
            example: { authentication: { kind: header, value: Bearer the-partners-token } }
      responses:
        '200':
          description: The partner as it is now.
          content:
            application/json:
              schema: { $ref: '#/schemas/Partner' }
        '404': { $ref: '../components/shared.yaml#/responses/NotFound' }
        <<: *bodyRefusals
    delete:
      operationId: removePartner
      tags: [Partners]
      summary: Remove a partner
      description: |
        Its transfers and negotiations are terminated, and its own tokens are no longer accepted. Its agreements serve no
        transfer until it is registered again.
      responses:
        '204':
          description: Removed.
        '404': { $ref: '../components/shared.yaml#/responses/NotFound' }
        <<: *refusals

parameters:
  partnerId:
    name: id
    in: path
    required: true
    description: The partner's participant id.
    schema: { type: string }

schemas:
  NewPartner:
    type: object
    additionalProperties: false
    required: [id]
    properties:
      id: { $ref: '../components/shared.yaml#/schemas/Name' }
      jwksUri: { $ref: '../components/shared.yaml#/schemas/Url' }
      authentication: { $ref: '#/schemas/Authentication' }
  PartnerChange:
    type: object
    additionalProperties: false
    properties:
      jwksUri: { type: [string, 'null'], maxLength: 2048 }
      authentication: { $ref: '#/schemas/Authentication' }
  Partner:
    type: object
    required: [id, authentication]
    properties:
      id: { type: string }
      jwksUri: { type: string }
      authentication: { $ref: '#/schemas/AuthenticationSummary' }
  PartnerPage:
    type: object
    required: [items, next]
    properties:
      items:
        type: array
        items: { $ref: '#/schemas/Partner' }
      next: { $ref: '../components/shared.yaml#/schemas/Next' }
  Authentication:
    description: How this node proves itself to the partner. The default is `jwt`.
    # Ajv skips a `oneOf` that has a discriminator when the value is not an object.
    type: object
    oneOf:
      - $ref: '#/schemas/JwtAuthentication'
      - $ref: '#/schemas/HeaderAuthentication'
      - $ref: '#/schemas/OAuthAuthentication'
    discriminator:
      propertyName: kind
      mapping:
        jwt: '#/schemas/JwtAuthentication'
        header: '#/schemas/HeaderAuthentication'
        oauth2: '#/schemas/OAuthAuthentication'
  JwtAuthentication:
    type: object
    description: A token that this node signs and addresses to the partner.
    additionalProperties: false
    required: [kind]
    properties:
      kind: { type: string, enum: [jwt] }
  HeaderAuthentication:
    type: object
    description: A fixed value, sent as it is.
    additionalProperties: false
    required: [kind, value]
    properties:
      kind: { type: string, enum: [header] }
      name:
        { type: string, pattern: '^[A-Za-z0-9_-]{1,128}$', description: The header. The default is `Authorization`. }
      value: { type: string, minLength: 1, maxLength: 8192, pattern: '^[ -~]*$' }
  OAuthAuthentication:
    type: object
    description: A token from the OAuth 2 client credentials grant.
    additionalProperties: false
    required: [kind, tokenUrl, clientId, clientSecret]
    properties:
      kind: { type: string, enum: [oauth2] }
      tokenUrl: { $ref: '../components/shared.yaml#/schemas/Url' }
      clientId: { $ref: '../components/shared.yaml#/schemas/Name' }
      clientSecret: { type: string, minLength: 1, maxLength: 8192 }
      basic: { type: boolean, description: 'Sends the id and the secret by HTTP Basic, and not in the form.' }
      scope: { type: string, maxLength: 2048 }
      audience: { type: string, maxLength: 2048 }
  AuthenticationSummary:
    type: object
    additionalProperties: false
    required: [kind]
    properties:
      kind: { type: string, enum: [jwt, header, oauth2] }
      name: { type: string }
      tokenUrl: { type: string }
      clientId: { type: string }
      basic: { type: boolean }
      scope: { type: string }
      audience: { type: string }

paths:
  all:
    get:
      operationId: listPartners
      x-columns: [id, address, jwksUri, authentication.kind, fingerprint]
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

  keys:
    parameters:
      - $ref: '#/parameters/partnerId'
    get:
      operationId: getPartnerKeys
      tags: [Partners]
      summary: Read the keys of a partner that joined by a code
      security: *reading
      description: All that it has had, for verifying evidence. They outlast the partner's removal.
      responses:
        '200':
          description: The keys. The reply also serves as a key set for `waybill verify --consumer-key`.
          content:
            application/json:
              schema: { $ref: '#/schemas/PartnerKeys' }
        '404': { $ref: '../components/shared.yaml#/responses/NotFound' }
        <<: *refusals

  check:
    parameters:
      - $ref: '#/parameters/partnerId'
    post:
      operationId: checkPartner
      tags: [Partners]
      summary: Check a partner
      description: Calls the partner, and names what is wrong. It changes nothing.
      responses:
        '200':
          description: What was found.
          content:
            application/json:
              schema: { $ref: '#/schemas/PartnerCheck' }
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
      address:
        type: string
        description: Its connector. For this partner, the node may call this scheme, host and port even if they are private.
        maxLength: 2048
      ca:
        {
          type: string,
          maxLength: 65536,
          description: 'A TLS authority in PEM, trusted in calls to this partner alone.',
        }
      authentication: { $ref: '#/schemas/Authentication' }
  PartnerChange:
    type: object
    additionalProperties: false
    properties:
      jwksUri: { type: [string, 'null'], maxLength: 2048 }
      address: { type: [string, 'null'], maxLength: 2048, description: Setting it also accepts it. }
      ca: { type: [string, 'null'], maxLength: 65536 }
      authentication: { $ref: '#/schemas/Authentication' }
  Partner:
    type: object
    required: [id, authentication]
    properties:
      id: { type: string }
      jwksUri: { type: string }
      address: { type: string }
      addressTrust:
        type: string
        description: |
          `accepted` is the operator's own. The others came from the joiner, and stay under the outbound policy. The node found
          the joiner at a `reached` address, and not at a `claimed` one.
        enum: [accepted, reached, claimed]
      authorities: { type: array, items: { type: string }, description: The subjects of its own TLS authorities. }
      fingerprint: { $ref: '#/schemas/Fingerprint' }
      authentication: { $ref: '#/schemas/AuthenticationSummary' }
  Fingerprint:
    type: string
    description: Of two nodes that joined by a code. Both show the same one.
    examples: [04821 77310 52968 13405 90277]
  PartnerKeys:
    type: object
    required: [keys, notaryKeys]
    properties:
      keys:
        type: array
        description: JWKs of its tokens and confirmations, with those that it has revoked.
        items: { type: object, additionalProperties: true }
      notaryKeys: { type: array, items: { type: string }, description: 'Armoured OpenPGP keys, oldest first.' }
  PartnerCheck:
    type: object
    required: [ok, findings]
    properties:
      ok: { type: boolean, description: Nothing was found wrong. }
      findings:
        type: array
        items: { $ref: '#/schemas/PartnerFinding' }
  PartnerFinding:
    type: object
    required: [about, outcome, detail]
    properties:
      about: { type: string, enum: [address, certificate, id, keys, recognition] }
      outcome: { type: string, enum: [right, wrong, unchecked] }
      detail: { type: string }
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

paths:
  held:
    post:
      operationId: importCredential
      tags: [Credentials]
      summary: Import a credential
      description: |
        It must be about this node, and not expired. Its signature is checked if the issuer's DID document can be had.
        Importing it again changes nothing. A node that is not its own wallet answers 409.
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/schemas/CredentialImport' }
            example: { credential: PASTE.THE.JWT }
      responses:
        '201':
          description: The credential is stored.
          content:
            application/json:
              schema: { $ref: '#/schemas/HeldCredential' }
        '409': { $ref: '../components/shared.yaml#/responses/Conflict' }
        <<: &bodyRefusals
          <<: &refusals
            '400': { $ref: '../components/shared.yaml#/responses/BadRequest' }
            '401': { $ref: '../components/shared.yaml#/responses/Unauthorized' }
            '403': { $ref: '../components/shared.yaml#/responses/Forbidden' }
            '429': { $ref: '../components/shared.yaml#/responses/TooManyRequests' }
            '503': { $ref: '../components/shared.yaml#/responses/Unavailable' }
          '408': { $ref: '../components/shared.yaml#/responses/Timeout' }
          '413': { $ref: '../components/shared.yaml#/responses/TooLarge' }
          '415': { $ref: '../components/shared.yaml#/responses/UnsupportedMediaType' }
    get:
      operationId: listCredentials
      tags: [Credentials]
      summary: List the credentials that the node holds
      security: &reading
        - token: [management]
        - token: ['management:read']
      description: Without the credentials themselves.
      parameters:
        - $ref: '../components/shared.yaml#/parameters/cursor'
        - $ref: '../components/shared.yaml#/parameters/limit'
      responses:
        '200':
          description: One page.
          content:
            application/json:
              schema: { $ref: '#/schemas/HeldCredentialPage' }
        <<: *refusals

  oneHeld:
    parameters:
      - $ref: '#/parameters/credentialId'
    get:
      operationId: getCredential
      tags: [Credentials]
      summary: Read a held credential
      security: *reading
      description: With its present status.
      responses:
        '200':
          description: The credential.
          content:
            application/json:
              schema: { $ref: '#/schemas/HeldCredential' }
        '404': { $ref: '../components/shared.yaml#/responses/NotFound' }
        <<: *refusals
    delete:
      operationId: removeCredential
      tags: [Credentials]
      summary: Remove a held credential
      description: It is no longer presented.
      responses:
        '204':
          description: Removed.
        '404': { $ref: '../components/shared.yaml#/responses/NotFound' }
        <<: *refusals

  requests:
    post:
      operationId: requestCredentials
      tags: [Credentials]
      summary: Ask an issuer for credentials
      description: The issuer must be in `WAYBILL_DCP_ISSUERS`. The node retries until the issuer answers, and the issuer delivers later.
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/schemas/NewCredentialRequest' }
            example: { issuer: 'did:web:issuer.example', credentials: [MembershipCredential] }
      responses:
        '201':
          description: The request is stored. Its `id` is the `holderPid`.
          content:
            application/json:
              schema: { $ref: '#/schemas/CredentialRequest' }
        '409': { $ref: '../components/shared.yaml#/responses/Conflict' }
        <<: *bodyRefusals
    get:
      operationId: listCredentialRequests
      tags: [Credentials]
      summary: List the requests to issuers
      security: *reading
      description: Oldest first.
      parameters:
        - $ref: '../components/shared.yaml#/parameters/cursor'
        - $ref: '../components/shared.yaml#/parameters/limit'
      responses:
        '200':
          description: One page.
          content:
            application/json:
              schema: { $ref: '#/schemas/CredentialRequestPage' }
        <<: *refusals

  oneRequest:
    parameters:
      - $ref: '#/parameters/requestId'
    get:
      operationId: getCredentialRequest
      tags: [Credentials]
      summary: Read a request to an issuer
      security: *reading
      description: With the last error, while it has not arrived.
      responses:
        '200':
          description: The request.
          content:
            application/json:
              schema: { $ref: '#/schemas/CredentialRequest' }
        '404': { $ref: '../components/shared.yaml#/responses/NotFound' }
        <<: *refusals

  offers:
    get:
      operationId: listCredentialOffers
      tags: [Credentials]
      summary: List what issuers have offered
      security: *reading
      description: To take an offer, request its `credential` from its `issuer`.
      parameters:
        - $ref: '../components/shared.yaml#/parameters/cursor'
        - $ref: '../components/shared.yaml#/parameters/limit'
      responses:
        '200':
          description: One page.
          content:
            application/json:
              schema: { $ref: '#/schemas/CredentialOfferPage' }
        <<: *refusals

  issued:
    post:
      operationId: issueCredential
      tags: [Credentials]
      summary: Issue a credential
      description: Signs it as this node's DID, with a place in the node's status list. The node keeps no copy of the JWT.
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/schemas/NewIssuedCredential' }
            example: { subject: 'did:web:member.example' }
      responses:
        '201':
          description: The credential.
          content:
            application/json:
              schema: { $ref: '#/schemas/IssuedCredential' }
        '409': { $ref: '../components/shared.yaml#/responses/Conflict' }
        <<: *bodyRefusals
    get:
      operationId: listIssuedCredentials
      tags: [Credentials]
      summary: List the credentials that the node has issued
      security: *reading
      description: Oldest first.
      parameters:
        - name: subject
          in: query
          description: Only those of this DID.
          schema: { type: string }
        - $ref: '../components/shared.yaml#/parameters/cursor'
        - $ref: '../components/shared.yaml#/parameters/limit'
      responses:
        '200':
          description: One page.
          content:
            application/json:
              schema: { $ref: '#/schemas/IssuedCredentialPage' }
        <<: *refusals

  revocation:
    parameters:
      - $ref: '#/parameters/issuedId'
    post:
      operationId: revokeCredential
      tags: [Credentials]
      summary: Revoke an issued credential
      description: It cannot be undone. Verifiers notice when they next read the status list.
      responses:
        '200':
          description: The credential, revoked.
          content:
            application/json:
              schema: { $ref: '#/schemas/IssuedCredential' }
        '404': { $ref: '../components/shared.yaml#/responses/NotFound' }
        <<: *refusals

parameters:
  credentialId:
    name: id
    in: path
    required: true
    description: The `id` from the list.
    schema: { type: string }
  requestId:
    name: id
    in: path
    required: true
    description: The request's `id`.
    schema: { type: string }
  issuedId:
    name: id
    in: path
    required: true
    description: The credential's `id`.
    schema: { type: string }

schemas:
  CredentialProfile:
    type: string
    description: Version 1.1 of the data model with StatusList2021, or 2.0 with BitstringStatusList.
    enum: [vc11-sl2021/jwt, vc20-bssl/jwt]
  CredentialImport:
    type: object
    additionalProperties: false
    required: [credential]
    properties:
      credential: { type: string, maxLength: 65536, description: The JWT. White space in it is ignored. }
  HeldCredential:
    type: object
    required: [id, issuer, types, profile, status]
    properties:
      id: { type: string, description: The SHA-256 of the JWT. }
      credentialId: { type: string, description: The issuer's id for it. }
      issuer: { type: string }
      types: { type: array, items: { type: string } }
      profile: { $ref: '#/schemas/CredentialProfile' }
      validUntil: { type: string, format: date-time }
      status:
        type: string
        description: '`valid`, or `unchecked` while its issuer is away. Any other is the rule that it breaks, and it is then not presented.'
        examples: [valid, credential-revoked]
      problem: { type: string, description: Why it is not `valid`. }
  HeldCredentialPage:
    type: object
    required: [items, next]
    properties:
      items:
        type: array
        items: { $ref: '#/schemas/HeldCredential' }
      next: { $ref: '../components/shared.yaml#/schemas/Next' }
  NewCredentialRequest:
    type: object
    additionalProperties: false
    required: [issuer, credentials]
    properties:
      issuer: { $ref: '../components/shared.yaml#/schemas/Name' }
      credentials:
        type: array
        description: The issuer's ids for them, or types that its metadata lists.
        minItems: 1
        maxItems: 20
        items: { $ref: '../components/shared.yaml#/schemas/Name' }
  CredentialRequest:
    type: object
    required: [id, issuer, credentials, state, createdAt]
    properties:
      id: { type: string }
      issuer: { type: string }
      credentials: { type: array, items: { type: string } }
      state: { type: string, enum: [pending, received, issued, rejected, failed] }
      detail: { type: string, description: "The last error, or the issuer's reason." }
      statusUrl: { type: string, description: Where the issuer reports on it. }
      createdAt: { type: string, format: date-time }
  CredentialRequestPage:
    type: object
    required: [items, next]
    properties:
      items:
        type: array
        items: { $ref: '#/schemas/CredentialRequest' }
      next: { $ref: '../components/shared.yaml#/schemas/Next' }
  CredentialOffer:
    type: object
    required: [issuer, credential, offeredAt]
    properties:
      issuer: { type: string }
      credential: { type: string, description: The issuer's id for it. }
      credentialType: { type: string }
      reason: { type: string }
      offeredAt: { type: string, format: date-time }
  CredentialOfferPage:
    type: object
    required: [items, next]
    properties:
      items:
        type: array
        items: { $ref: '#/schemas/CredentialOffer' }
      next: { $ref: '../components/shared.yaml#/schemas/Next' }
  NewIssuedCredential:
    type: object
    additionalProperties: false
    required: [subject]
    properties:
      subject: { $ref: '../components/shared.yaml#/schemas/Name' }
      type: { type: string, pattern: '^[^\s,]+$', maxLength: 255, description: The default is `MembershipCredential`. }
      days: { type: integer, minimum: 1, maximum: 36500, description: How long it lasts. The default is 365. }
      profile: { $ref: '#/schemas/CredentialProfile' }
      claims:
        type: object
        description: Statements about the subject. `memberOf` is this node's DID, unless it is given here.
        maxProperties: 32
        propertyNames: { maxLength: 255 }
        additionalProperties: { type: string, maxLength: 255 }
  IssuedCredential:
    type: object
    required: [id, subject, type, profile, issuedAt, validUntil]
    properties:
      id: { type: string }
      subject: { type: string }
      type: { type: string }
      profile: { $ref: '#/schemas/CredentialProfile' }
      issuedAt: { type: string, format: date-time }
      validUntil: { type: string, format: date-time }
      revokedAt: { type: string, format: date-time }
      credential: { type: string, description: 'The JWT, in the reply that issues it.' }
  IssuedCredentialPage:
    type: object
    required: [items, next]
    properties:
      items:
        type: array
        items: { $ref: '#/schemas/IssuedCredential' }
      next: { $ref: '../components/shared.yaml#/schemas/Next' }

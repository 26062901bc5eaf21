openapi: 3.1.0
info:
  title: Waybill Credentials
  version: '1.0'
  license: { name: Apache-2.0, identifier: Apache-2.0 }
  description: |
    The Decentralized Claims Protocol, for a node that is its own wallet: its DID document, its credential service, and
    the status lists of the credentials that it has issued. All of it needs a `WAYBILL_ID` that is a `did:web`.

    **To try it:** read the DID document. The credential service takes only self-issued tokens, which other nodes and
    wallets make by themselves.
servers:
  - url: /
tags:
  - name: Identity
    description: What anyone may read.
  - name: Credential service
    description: Called by verifiers and issuers.

paths:
  /.well-known/did.json:
    get:
      operationId: getDidDocument
      tags: [Identity]
      summary: Read the node's DID document
      description: For a DID with a path, it is also served at that path. With an outside wallet, the wallet publishes it.
      security: []
      responses:
        '200':
          description: The document.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/DidDocument' }
        <<: &open
          '404': { $ref: 'components/shared.yaml#/responses/NotFound' }
          '429': { $ref: 'components/shared.yaml#/responses/TooManyRequests' }
          '503': { $ref: 'components/shared.yaml#/responses/Unavailable' }

  /dcp/status/{listKind}:
    get:
      operationId: getStatusList
      tags: [Identity]
      summary: Read a status list
      description: |
        Which of the credentials that this node issued are revoked. It is signed if `Accept` names `application/vc+jwt`
        or `application/jwt`. Otherwise it is plain JSON, the only form that Eclipse EDC 0.15 reads.
      security: []
      parameters:
        - name: listKind
          in: path
          required: true
          description: StatusList2021, or BitstringStatusList.
          schema: { type: string, enum: [sl2021, bssl] }
      responses:
        '200':
          description: A credential whose subject is the list.
          content:
            application/json:
              schema: { type: object }
            application/vc+jwt: &jwt
              schema: { type: string }
            application/jwt: *jwt
        '400': { $ref: 'components/shared.yaml#/responses/BadRequest' }
        <<: *open

  /dcp/presentations/query:
    post:
      operationId: queryPresentations
      tags: [Credential service]
      summary: Ask for the node's credentials
      description: |
        Gives the valid credentials that are both asked for and granted, in one presentation for each profile. Asking for
        more than was granted is no error.
      security:
        - verifierToken: []
      requestBody:
        required: true
        content:
          application/json: &query
            schema: { $ref: '#/components/schemas/PresentationQueryMessage' }
          application/ld+json: *query
      responses:
        '200':
          description: The presentations. There may be none.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/PresentationResponseMessage' }
        '501':
          description: Presentation definitions are not supported. Ask by scope.
          content:
            application/problem+json:
              schema: { $ref: 'components/shared.yaml#/schemas/Problem' }
        <<: &refusals
          '400': { $ref: 'components/shared.yaml#/responses/BadRequest' }
          '401': { $ref: 'components/shared.yaml#/responses/Unauthorized' }
          '408': { $ref: 'components/shared.yaml#/responses/Timeout' }
          '413': { $ref: 'components/shared.yaml#/responses/TooLarge' }
          '415': { $ref: 'components/shared.yaml#/responses/UnsupportedMediaType' }
          <<: *open

  /dcp/credentials:
    post:
      operationId: deliverCredentials
      tags: [Credential service]
      summary: Deliver requested credentials
      description: The `holderPid` must be that of a request to this issuer. All are stored, or none.
      security:
        - issuerToken: []
      requestBody:
        required: true
        content:
          application/json: &delivery
            schema: { $ref: '#/components/schemas/CredentialMessage' }
          application/ld+json: *delivery
      responses: &noted
        '200':
          description: Stored.
        <<: *refusals

  /dcp/offers:
    post:
      operationId: offerCredentials
      tags: [Credential service]
      summary: Offer credentials
      description: The operator sees the offer, and may request what it names.
      security:
        - issuerToken: []
      requestBody:
        required: true
        content:
          application/json: &offer
            schema: { $ref: '#/components/schemas/CredentialOfferMessage' }
          application/ld+json: *offer
      responses: *noted

components:
  securitySchemes:
    verifierToken:
      type: http
      scheme: bearer
      bearerFormat: JWT
      description: A verifier's self-issued ID token, whose `token` claim is a grant that this node made for it.
    issuerToken:
      type: http
      scheme: bearer
      bearerFormat: JWT
      description: The self-issued ID token of an issuer in `WAYBILL_DCP_ISSUERS`.

  schemas:
    DcpContext:
      type: array
      maxItems: 100
      items: { type: string, maxLength: 2048 }
      contains: { const: 'https://w3id.org/dspace-dcp/v1.0/dcp.jsonld' }
      default: ['https://w3id.org/dspace-dcp/v1.0/dcp.jsonld']
    DidDocument:
      type: object
      required: ['@context', id, verificationMethod, authentication, assertionMethod, capabilityInvocation, service]
      properties:
        '@context': &strings { type: array, items: { type: string } }
        id: { type: string }
        verificationMethod:
          type: array
          items: { $ref: '#/components/schemas/VerificationMethod' }
        authentication: *strings
        assertionMethod: *strings
        capabilityInvocation: *strings
        service:
          type: array
          items: { $ref: '#/components/schemas/DidService' }
    VerificationMethod:
      type: object
      required: [id, type, controller, publicKeyJwk]
      properties:
        id: { type: string }
        type: { type: string, examples: [JsonWebKey2020] }
        controller: { type: string }
        publicKeyJwk: { type: object, additionalProperties: true }
    DidService:
      type: object
      required: [id, type, serviceEndpoint]
      properties:
        id: { type: string }
        type: { type: string, examples: [CredentialService] }
        serviceEndpoint: { type: string }
    PresentationQueryMessage:
      type: object
      description: Needs `scope`. EDC 0.14 writes `@type` for `type`, which is accepted.
      required: ['@context']
      properties:
        '@context': { $ref: '#/components/schemas/DcpContext' }
        type: { type: string, enum: [PresentationQueryMessage], default: PresentationQueryMessage }
        scope:
          type: array
          maxItems: 100
          items: { type: string, maxLength: 2048 }
        presentationDefinition: { type: [object, 'null'], additionalProperties: true }
      examples:
        - '@context': ['https://w3id.org/dspace-dcp/v1.0/dcp.jsonld']
          type: PresentationQueryMessage
          scope: ['org.eclipse.dspace.dcp.vc.type:MembershipCredential:read']
    PresentationResponseMessage:
      type: object
      required: ['@context', type, presentation]
      properties:
        '@context': { $ref: '#/components/schemas/DcpContext' }
        type: { type: string, enum: [PresentationResponseMessage] }
        presentation: *strings
    CredentialMessage:
      type: object
      required: ['@context', type, issuerPid, holderPid, status]
      properties:
        '@context': { $ref: '#/components/schemas/DcpContext' }
        type: { type: string, enum: [CredentialMessage], default: CredentialMessage }
        issuerPid: { $ref: 'components/shared.yaml#/schemas/Name' }
        holderPid: { $ref: 'components/shared.yaml#/schemas/Name' }
        status: { type: string, enum: [ISSUED, REJECTED] }
        rejectionReason: { type: string, maxLength: 8192 }
        credentials:
          type: array
          maxItems: 20
          items: { $ref: '#/components/schemas/CredentialContainer' }
      examples:
        - '@context': ['https://w3id.org/dspace-dcp/v1.0/dcp.jsonld']
          type: CredentialMessage
          issuerPid: first-issuance
          holderPid: the holderPid of the request
          status: ISSUED
          credentials: [{ credentialType: MembershipCredential, format: jwt, payload: the credential as a JWT }]
    CredentialContainer:
      type: object
      required: [payload]
      properties:
        payload: { type: string, maxLength: 65536, description: A JWT. JSON-LD proofs are not supported. }
        credentialType: { type: string }
        format: { type: string }
    CredentialOfferMessage:
      type: object
      required: ['@context', type, issuer, credentials]
      properties:
        '@context': { $ref: '#/components/schemas/DcpContext' }
        type: { type: string, enum: [CredentialOfferMessage], default: CredentialOfferMessage }
        issuer: { type: string, maxLength: 2048 }
        credentials:
          type: array
          maxItems: 100
          items: { $ref: '#/components/schemas/CredentialObject' }
      examples:
        - '@context': ['https://w3id.org/dspace-dcp/v1.0/dcp.jsonld']
          type: CredentialOfferMessage
          issuer: did:web:issuer.example
          credentials: [{ id: membership, credentialType: MembershipCredential }]
    CredentialObject:
      type: object
      description: One with only an `id` is described at the issuer's `/metadata`.
      required: [id]
      properties:
        id: { $ref: 'components/shared.yaml#/schemas/Name' }
        credentialType: { type: [string, 'null'], maxLength: 255 }
        offerReason: { type: [string, 'null'], maxLength: 255 }

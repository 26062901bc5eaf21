openapi: 3.1.0
info:
  title: Waybill Joining
  version: '1'
  license: { name: Apache-2.0, identifier: Apache-2.0 }
  description: |
    What two Waybill nodes add to the Dataspace Protocol: becoming partners by a code, and messages that a consumer collects
    because it cannot be called. Other connectors need none of it.

    **To try it:** read the node's card.

    Operators use `POST /management/invitations` and `POST /management/joins`, under *Management* at the top.
servers:
  - url: /
tags:
  - name: Joining
    description: Called by another Waybill node.
security: []

paths:
  /.well-known/waybill:
    get:
      operationId: getNodeCard
      tags: [Joining]
      summary: Read the node's card
      description: A node that answers here also holds messages for consumers that cannot be called.
      responses:
        '200':
          description: Signed now.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/CardReply' }
        <<: &refusals
          '400': { $ref: 'components/shared.yaml#/responses/BadRequest' }
          '429': { $ref: 'components/shared.yaml#/responses/TooManyRequests' }
          '503': { $ref: 'components/shared.yaml#/responses/Unavailable' }

  /joins:
    post:
      operationId: redeemInvitation
      tags: [Joining]
      summary: Use an invitation
      description: |
        Check the server's certificate against the code before you send this. The party that has used a code can repeat the
        request, also after the code has expired. An address gets 10 tries with unknown secrets, and then one every 2 seconds.
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/Redemption' }
            example: { secret: 00112233445566778899aabbccddeeff, card: eyJhbGciOiJFZERTQSJ9.e30.c2ln }
      responses:
        '200':
          description: The caller is a partner, or waits for the operator.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Welcome' }
        '404': { $ref: 'components/shared.yaml#/responses/NotFound' }
        '409': { $ref: 'components/shared.yaml#/responses/Conflict' }
        <<: &bodyRefusals
          <<: *refusals
          '408': { $ref: 'components/shared.yaml#/responses/Timeout' }
          '413': { $ref: 'components/shared.yaml#/responses/TooLarge' }
          '415': { $ref: 'components/shared.yaml#/responses/UnsupportedMediaType' }

  /held-messages:
    post:
      operationId: collectMessages
      tags: [Joining]
      summary: Collect and answer held messages
      security:
        - memberToken: []
        - token: []
      description: |
        A consumer whose `callbackAddress` is `urn:waybill:held` gets its callbacks here, oldest first. It answers each in its
        next request, once it has stored the effect. Until then the message comes again, perhaps with another `id`.
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/Collection' }
            example: { answers: [], waitSeconds: 0 }
      responses:
        '200':
          description: The caller's own messages. It comes as soon as there is one.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/HeldMessages' }
        '401': { $ref: 'components/shared.yaml#/responses/Unauthorized' }
        '403': { $ref: 'components/shared.yaml#/responses/Forbidden' }
        <<: *bodyRefusals

components:
  securitySchemes:
    token: { $ref: 'components/shared.yaml#/securitySchemes/token' }
    memberToken: { $ref: 'components/shared.yaml#/securitySchemes/memberToken' }

  schemas:
    SignedCard:
      type: string
      description: A compact JWS of a `NodeCard`, with `typ` `waybill-card`. The node's Ed25519 identity key is its `jwk`.
      minLength: 1
      maxLength: 65536
    CardReply:
      type: object
      required: [card]
      properties:
        card: { $ref: '#/components/schemas/SignedCard' }
        says: { $ref: '#/components/schemas/NodeCard' }
    NodeCard:
      type: object
      description: What a node says of itself. Trust only the signed copy.
      required: [id, at, keys, notaryKey]
      properties:
        id: { type: string, pattern: '^\S+$', maxLength: 255 }
        at: { type: integer, description: 'When it was signed, in milliseconds since 1970.' }
        url: { $ref: 'components/shared.yaml#/schemas/Url' }
        authority:
          { type: string, maxLength: 16384, description: 'Its TLS authority in PEM, unless that is a public one.' }
        keys:
          type: array
          description: The keys of its tokens and confirmations, newest first.
          minItems: 1
          maxItems: 20
          items: { type: object, additionalProperties: true }
        notaryKey: { type: string, maxLength: 16384, description: The armoured OpenPGP key of its gazettes. }
        proof: { type: string, description: 'In a join, a digest of the secret, so that no other card can stand in.' }
    Redemption:
      type: object
      required: [secret, card]
      properties:
        secret: { type: string, pattern: '^[0-9a-f]{32}$' }
        card: { $ref: '#/components/schemas/SignedCard' }
    Welcome:
      type: object
      required: [state, card, datasets, callable]
      properties:
        state: { type: string, enum: [joined, waiting] }
        card: { $ref: '#/components/schemas/SignedCard' }
        datasets:
          type: array
          description: Those that the invitation is for.
          maxItems: 100
          items: { $ref: 'components/shared.yaml#/schemas/Name' }
        callable:
          type: boolean
          description: This node can call the joiner at its address. Otherwise the joiner should collect its messages.
    Collection:
      type: object
      properties:
        answers:
          type: array
          maxItems: 20
          items: { $ref: '#/components/schemas/HeldAnswer' }
        waitSeconds:
          { type: number, minimum: 0, maximum: 20, description: How long to wait for a message. The default is 0. }
    HeldAnswer:
      type: object
      description: The reply that the callback would have got. One to a message that is no longer held is ignored.
      required: [id, status]
      properties:
        id: { type: string, maxLength: 64 }
        status: { type: integer, minimum: 200, maximum: 599 }
        headers:
          type: object
          maxProperties: 8
          additionalProperties: { type: string, maxLength: 255 }
        body: { type: string, maxLength: 16384 }
    HeldMessages:
      type: object
      required: [messages]
      properties:
        messages:
          type: array
          maxItems: 20
          items: { $ref: '#/components/schemas/HeldMessage' }
    HeldMessage:
      type: object
      description: A callback, as it would have been sent. It is a POST if it has a `body`, and otherwise a GET.
      required: [id, path]
      properties:
        id: { type: string, maxLength: 64 }
        path:
          {
            type: string,
            maxLength: 4096,
            description: Below the callback address.,
            examples: ['transfers/urn:uuid:1/start'],
          }
        authorization: { type: string, maxLength: 16384, pattern: '^[ -~]*$' }
        body: { type: string }

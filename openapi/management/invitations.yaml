paths:
  all:
    get:
      operationId: listInvitations
      tags: [Partners]
      summary: List invitations
      security: &reading
        - token: [management]
        - token: ['management:read']
      description: Oldest first, and without their codes.
      parameters:
        - $ref: '../components/shared.yaml#/parameters/cursor'
        - $ref: '../components/shared.yaml#/parameters/limit'
      responses:
        '200':
          description: One page.
          content:
            application/json:
              schema: { $ref: '#/schemas/InvitationPage' }
        <<: &refusals
          '400': { $ref: '../components/shared.yaml#/responses/BadRequest' }
          '401': { $ref: '../components/shared.yaml#/responses/Unauthorized' }
          '403': { $ref: '../components/shared.yaml#/responses/Forbidden' }
          '429': { $ref: '../components/shared.yaml#/responses/TooManyRequests' }
          '503': { $ref: '../components/shared.yaml#/responses/Unavailable' }
    post:
      operationId: createInvitation
      tags: [Partners]
      summary: Invite a partner
      description: The code serves one party, and is shown only here.
      requestBody:
        content:
          application/json:
            schema: { $ref: '#/schemas/NewInvitation' }
            example: { ttlSeconds: 86400 }
      responses:
        '201':
          description: Stored.
          content:
            application/json:
              schema: { $ref: '#/schemas/IssuedInvitation' }
        '409': { $ref: '../components/shared.yaml#/responses/Conflict' }
        <<: &bodyRefusals
          <<: *refusals
          '408': { $ref: '../components/shared.yaml#/responses/Timeout' }
          '413': { $ref: '../components/shared.yaml#/responses/TooLarge' }
          '415': { $ref: '../components/shared.yaml#/responses/UnsupportedMediaType' }

  one:
    parameters:
      - $ref: '#/parameters/invitationId'
    get:
      operationId: getInvitation
      tags: [Partners]
      summary: Read an invitation
      security: *reading
      description: Without its code.
      responses:
        '200': &invitation
          description: The invitation.
          content:
            application/json:
              schema: { $ref: '#/schemas/Invitation' }
        '404': { $ref: '../components/shared.yaml#/responses/NotFound' }
        <<: *refusals
    delete:
      operationId: withdrawInvitation
      tags: [Partners]
      summary: Withdraw an invitation
      description: |
        Its code stops working, and a party that waits is turned down. One that is used gets 409: remove the partner instead.
      responses:
        '204':
          description: Withdrawn.
        '404': { $ref: '../components/shared.yaml#/responses/NotFound' }
        '409': { $ref: '../components/shared.yaml#/responses/Conflict' }
        <<: *refusals

  approval:
    parameters:
      - $ref: '#/parameters/invitationId'
    post:
      operationId: approveInvitation
      tags: [Partners]
      summary: Accept the id that a joiner claims
      description: The party gets all that is meant for that id, so compare the `fingerprint` with its operator first.
      responses:
        '200': *invitation
        '404': { $ref: '../components/shared.yaml#/responses/NotFound' }
        '409': { $ref: '../components/shared.yaml#/responses/Conflict' }
        <<: *refusals

  joins:
    post:
      operationId: createJoin
      tags: [Partners]
      summary: Join a node by its code
      description: |
        The two nodes become partners. It can be repeated. A refusal stores nothing, and its `code` is one of `code-damaged`,
        `code-unknown`, `code-used`, `code-withdrawn`, `code-expired`, `id-taken`, `wrong-certificate`, `unreachable` and
        `no-reply`. After `no-reply`, the other node may have taken the code, so repeat the request.
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/schemas/NewJoin' }
            example: { code: waybill1thecodefromyourpartner }
      responses:
        '201':
          description: The other node is a partner.
          content:
            application/json:
              schema: { $ref: '#/schemas/Join' }
        '409': { $ref: '../components/shared.yaml#/responses/Conflict' }
        '502': { $ref: '../components/shared.yaml#/responses/BadGateway' }
        <<: *bodyRefusals

parameters:
  invitationId:
    name: id
    in: path
    required: true
    description: The invitation's id, which is not its code.
    schema: { type: string }

schemas:
  NewInvitation:
    type: object
    additionalProperties: false
    properties:
      partnerId:
        type: string
        description: |
          The id that the joiner may take, even if a partner has it now. Without it, the joiner needs an id that its key proves.
          Any other waits for approval.
        pattern: '^\S+$'
        maxLength: 255
      datasets:
        type: array
        description: The joiner is added to each dataset's first offer that lists its consumers, unless an offer is for all partners.
        maxItems: 100
        items: { $ref: '../components/shared.yaml#/schemas/Name' }
      ttlSeconds: { type: integer, minimum: 1, maximum: 31622400, description: The default is seven days. }
  Invitation:
    type: object
    required: [id, state, datasets, createdAt, expiresAt]
    properties:
      id: { type: string }
      state: { type: string, enum: [open, waiting, used, withdrawn, expired] }
      partnerId: { type: string, description: The id that it names. }
      datasets: { type: array, items: { type: string } }
      createdAt: { type: string, format: date-time }
      expiresAt: { type: string, format: date-time }
      usedBy: { type: string, description: 'The id of the party that has used it, or that it claims.' }
      fingerprint: { $ref: 'partners.yaml#/schemas/Fingerprint' }
  IssuedInvitation:
    allOf:
      - $ref: '#/schemas/Invitation'
      - type: object
        required: [code]
        properties:
          code: { type: string }
  InvitationPage:
    type: object
    required: [items, next]
    properties:
      items:
        type: array
        items: { $ref: '#/schemas/Invitation' }
      next: { $ref: '../components/shared.yaml#/schemas/Next' }
  NewJoin:
    type: object
    additionalProperties: false
    required: [code]
    properties:
      code:
        type: string
        description: Case, spaces, line breaks and punctuation make no difference.
        maxLength: 16384
  Join:
    type: object
    required: [state, partnerId, address, fingerprint, datasets, collects]
    properties:
      state:
        type: string
        description: With `waiting`, the other node's operator must first approve this node's id.
        enum: [joined, waiting]
      partnerId: { type: string }
      address: { type: string }
      fingerprint: { $ref: 'partners.yaml#/schemas/Fingerprint' }
      datasets: { type: array, items: { type: string }, description: Those that the invitation is for. }
      collects:
        { type: boolean, description: 'The other node cannot call this one, which collects its messages instead.' }

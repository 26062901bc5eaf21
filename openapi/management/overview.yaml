paths:
  node:
    get:
      operationId: describeNode
      tags: [Node]
      summary: Describe the node and the caller
      description: Who the node is, and what the caller's token allows.
      security: &reading
        - token: [management]
        - token: ['management:read']
      responses:
        '200':
          description: As it stands.
          content:
            application/json:
              schema: { $ref: '#/schemas/NodeDescription' }
        <<: &refusals
          '400': { $ref: '../components/shared.yaml#/responses/BadRequest' }
          '401': { $ref: '../components/shared.yaml#/responses/Unauthorized' }
          '403': { $ref: '../components/shared.yaml#/responses/Forbidden' }
          '429': { $ref: '../components/shared.yaml#/responses/TooManyRequests' }
          '503': { $ref: '../components/shared.yaml#/responses/Unavailable' }

  troubles:
    get:
      operationId: listTroubles
      tags: [Node]
      summary: List what needs the operator
      description: |
        Lanes with a message that has failed, or has been tried three times in vain, and whatever else cannot go on, such as
        a shared folder that is missing. Up to 20 of each sort and kind.
      security: *reading
      responses:
        '200':
          description: As it stands.
          content:
            application/json:
              schema: { $ref: '#/schemas/Troubles' }
        <<: *refusals

schemas:
  NodeDescription:
    type: object
    required: [id, url, version, certificateValidUntil, caller, scopes]
    properties:
      id: { type: string }
      url: { type: string, description: Its public URL. }
      version: { type: string }
      certificateValidUntil: { type: string, format: date-time, description: The end of its TLS certificate. }
      caller: { type: string }
      scopes: { type: array, items: { type: string } }
  Trouble:
    type: object
    required: [kind, lane, peer, failed, attempts, since]
    properties:
      kind:
        { type: string, description: 'What is in trouble. For a message, as in the metric `waybill_outbox_pending`.' }
      lane:
        {
          type: string,
          description: 'The id of the transfer, negotiation, destination, feed or webhook, for those kinds.',
        }
      peer: { type: string }
      failed: { type: boolean, description: The node has given up. }
      attempts: { type: integer }
      since: { type: string, format: date-time }
      lastError: { type: string }
  Troubles:
    type: object
    required: [items]
    properties:
      items:
        type: array
        items: { $ref: '#/schemas/Trouble' }

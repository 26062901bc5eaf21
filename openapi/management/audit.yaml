paths:
  all:
    get:
      operationId: listAuditEntries
      tags: [Node]
      summary: Read the audit trail
      description: Each change through this API or a command, and each reading of a transfer's data. Oldest first, unless `order` says otherwise.
      x-columns: [id, at, actor, operation, resource, action, changed]
      security:
        - token: [management]
        - token: ['management:read']
      parameters:
        - { name: actor, in: query, description: Only by this actor., schema: { type: string, maxLength: 255 } }
        - { name: operation, in: query, description: Only this operation., schema: { type: string, maxLength: 64 } }
        - name: resource
          in: query
          description: Only about this resource, such as `datasets/reports`, or about all of a kind, such as `datasets`.
          schema: { type: string, maxLength: 320 }
        - name: from
          in: query
          description: Only at or after this ISO 8601 date or time.
          schema: { type: string, maxLength: 64 }
        - name: to
          in: query
          description: Only before this ISO 8601 date or time.
          schema: { type: string, maxLength: 64 }
        - name: order
          in: query
          description: Which come first.
          schema: { type: string, enum: [oldest, newest] }
        - $ref: '../components/shared.yaml#/parameters/cursor'
        - $ref: '../components/shared.yaml#/parameters/limit'
      responses:
        '200':
          description: One page.
          content:
            application/json:
              schema: { $ref: '#/schemas/AuditPage' }
        '400': { $ref: '../components/shared.yaml#/responses/BadRequest' }
        '401': { $ref: '../components/shared.yaml#/responses/Unauthorized' }
        '403': { $ref: '../components/shared.yaml#/responses/Forbidden' }
        '429': { $ref: '../components/shared.yaml#/responses/TooManyRequests' }
        '503': { $ref: '../components/shared.yaml#/responses/Unavailable' }

schemas:
  AuditEntry:
    type: object
    required: [id, at, actor, operation, resource, before, after, changed, digest]
    properties:
      id: { type: integer, format: int64, description: 'Counts from 1, with no gaps.' }
      at: { type: string, format: date-time }
      actor: { type: string, description: "The token's subject. For a command on the node's machine, `user@host`." }
      credentialId: { type: string, description: 'Names the token, as a revocation does.' }
      operation: { type: string, description: 'An `operationId`, or a command such as `waybill token`.' }
      resource: { type: string, examples: [datasets/reports] }
      action:
        type: string
        description: For the kinds of a configuration.
        enum: [create, change, remove]
      before: &state
        type: [object, 'null']
        description: With `***` in place of secrets. It is null where the resource does not exist, or has no state to show.
        additionalProperties: true
      after: *state
      changed:
        type: array
        description: The fields that differ between the two, secret ones included.
        items: { type: string }
      digest:
        type: string
        description: |
          SHA-256, in hex, of the previous entry's `digest` followed by this entry's other fields as JSON with sorted keys.
          Each gazette signs the latest one as `audit_head`.
  AuditPage:
    type: object
    required: [items, next]
    properties:
      items:
        type: array
        items: { $ref: '#/schemas/AuditEntry' }
      next: { $ref: '../components/shared.yaml#/schemas/Next' }

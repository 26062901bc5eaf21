paths:
  all:
    get:
      operationId: exportConfiguration
      tags: [Node]
      summary: Export the configuration
      description: With `***` in place of secrets. Partners that joined by a code are left out.
      responses:
        '200':
          description: Each list, by id.
          content:
            application/json:
              schema: { $ref: '#/schemas/NodeConfiguration' }
        <<: &refusals
          '401': { $ref: '../components/shared.yaml#/responses/Unauthorized' }
          '403': { $ref: '../components/shared.yaml#/responses/Forbidden' }
          '429': { $ref: '../components/shared.yaml#/responses/TooManyRequests' }
          '503': { $ref: '../components/shared.yaml#/responses/Unavailable' }
    post:
      operationId: applyConfiguration
      tags: [Node]
      summary: Make the node match a configuration
      description: |
        Each item is created, or replaces the one with its id, and all in one transaction. `***`, as an export has it, keeps
        a stored secret unless the item's hosts change. After a mistake nothing is applied, and `errors` names each faulty item.
      x-max-body-bytes: 4194304
      parameters:
        - { name: dryRun, in: query, description: Only say what would change., schema: { type: boolean } }
        - name: prune
          in: query
          description: Also remove what a given list lacks, but for partners that joined by a code.
          schema: { type: boolean }
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/schemas/NodeConfiguration' }
            example:
              datasets: [{ id: all-readings, formats: [HttpData-PULL], source: { kind: measurements }, offers: [] }]
      responses:
        '200':
          description: What has changed, or would.
          content:
            application/json:
              schema: { $ref: '#/schemas/ConfigurationChanges' }
        '400': { $ref: '../components/shared.yaml#/responses/BadRequest' }
        '408': { $ref: '../components/shared.yaml#/responses/Timeout' }
        '413': { $ref: '../components/shared.yaml#/responses/TooLarge' }
        '415': { $ref: '../components/shared.yaml#/responses/UnsupportedMediaType' }
        <<: *refusals

schemas:
  NodeConfiguration:
    type: object
    additionalProperties: false
    properties:
      partners: &list
        type: array
        description: Each is a `NewPartner`.
        maxItems: 10000
        items: { type: object, additionalProperties: true }
      datasets: { <<: *list, description: Each is a `NewDataset`. }
      destinations: { <<: *list, description: Each is a `NewDestination` with an `id`. }
      feeds: { <<: *list, description: Each is a `NewFeed` with an `id`. }
      webhooks: { <<: *list, description: Each is a `NewWebhook` with an `id`. }
      subscriptions: { <<: *list, description: Each is a `NewSubscription` with an `id`. }
  ConfigurationChanges:
    type: object
    required: [changes, unchanged, unlisted]
    properties:
      changes:
        type: array
        items: { $ref: '#/schemas/ConfigurationChange' }
      unchanged: { type: integer, description: How many items matched already. }
      unlisted:
        type: array
        description: What `prune` would remove.
        items: { type: string }
  ConfigurationChange:
    type: object
    required: [resource, action, fields]
    properties:
      resource: { type: string, examples: [datasets/reports] }
      action: { type: string, enum: [create, change, remove] }
      fields:
        type: array
        items: { $ref: '#/schemas/FieldChange' }
  FieldChange:
    type: object
    description: A secret is `***` on both sides.
    required: [name]
    properties:
      name: { type: string, examples: ['offers[0].consumers'] }
      before: { description: Absent if there was none. }
      after: { description: Absent if there is none. }

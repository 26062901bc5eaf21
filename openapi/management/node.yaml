paths:
  live:
    get:
      operationId: checkLiveness
      tags: [Node]
      summary: Is the process alive?
      description: Answers whatever the state of the database.
      security: []
      x-never-throttled: true
      responses:
        '200': &healthy
          description: It is.
          content:
            application/json:
              schema: { $ref: '#/schemas/Health' }

  ready:
    get:
      operationId: checkReadiness
      tags: [Node]
      summary: Can the node do its work?
      description: The reply is 503, naming the part, while the database or the object store is away.
      security: []
      x-never-throttled: true
      responses:
        '200': *healthy
        '503': &unavailable { $ref: '../components/shared.yaml#/responses/Unavailable' }

  metrics:
    get:
      operationId: getMetrics
      tags: [Node]
      summary: Read the metrics
      description: Requests, backlogs, the oldest undelivered message and the age of the last gazette.
      x-never-throttled: true
      responses:
        '200':
          description: Prometheus's text format.
          content:
            text/plain:
              schema: { type: string }
        '401': { $ref: '../components/shared.yaml#/responses/Unauthorized' }
        '403': { $ref: '../components/shared.yaml#/responses/Forbidden' }
        '503': *unavailable

schemas:
  Health:
    type: object
    required: [status]
    properties:
      status: { type: string, enum: [ok] }

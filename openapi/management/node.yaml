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
      description: The reply is 503, naming the part, while the database or the object store is away or takes no writes.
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
      security:
        - token: [management]
        - token: [metrics]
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

  clock:
    get:
      operationId: getClock
      tags: [Node]
      summary: Read the clock
      security: &reading
        - token: [management]
        - token: ['management:read']
      description: What the clock of the replica that answers says, and what that replica expected it to say.
      responses: &clock
        '200':
          description: The clock.
          content:
            application/json:
              schema: { $ref: '#/schemas/ClockStatus' }
        '401': { $ref: '../components/shared.yaml#/responses/Unauthorized' }
        '403': { $ref: '../components/shared.yaml#/responses/Forbidden' }
        '429': { $ref: '../components/shared.yaml#/responses/TooManyRequests' }
        '503': *unavailable

  confirmation:
    post:
      operationId: confirmClock
      tags: [Node]
      summary: Confirm that the clock is right
      description: Ends the doubt after a jump or a long stop, on all replicas. What was held back, such as disposal, goes ahead.
      responses: *clock

schemas:
  ClockStatus:
    type: object
    required: [now, expected]
    properties:
      now: { type: string, format: date-time }
      expected:
        {
          type: string,
          format: date-time,
          description: 'The last time that it believed, plus how long it has run since.',
        }
      doubt: { $ref: '../components/shared.yaml#/schemas/ClockDoubt' }
  Health:
    type: object
    required: [status]
    properties:
      status: { type: string, enum: [ok] }

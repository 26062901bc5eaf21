paths:
  all:
    get:
      operationId: listWebhooks
      x-columns: [id, url, events, backlog.pending, backlog.failed, backlog.lastError]
      tags: [Webhooks]
      summary: List webhooks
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
              schema: { $ref: '#/schemas/WebhookPage' }
        <<: &refusals
          '400': { $ref: '../components/shared.yaml#/responses/BadRequest' }
          '401': { $ref: '../components/shared.yaml#/responses/Unauthorized' }
          '403': { $ref: '../components/shared.yaml#/responses/Forbidden' }
          '429': { $ref: '../components/shared.yaml#/responses/TooManyRequests' }
          '503': { $ref: '../components/shared.yaml#/responses/Unavailable' }
    post:
      operationId: createWebhook
      tags: [Webhooks]
      summary: Register a webhook
      description: |
        Each event is posted to `url` as a `TransferEvent`, a `NegotiationEvent` or a `SubscriptionEvent`, in order and at least once,
        signed as Standard Webhooks prescribes. This reply is the only one that holds the `secret`.
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/schemas/NewWebhook' }
            example: { url: 'https://application.example/events' }
      responses:
        '201':
          description: Stored.
          content:
            application/json:
              schema: { $ref: '#/schemas/Webhook' }
        '409': { $ref: '../components/shared.yaml#/responses/Conflict' }
        <<: &bodyRefusals
          <<: *refusals
          '408': { $ref: '../components/shared.yaml#/responses/Timeout' }
          '413': { $ref: '../components/shared.yaml#/responses/TooLarge' }
          '415': { $ref: '../components/shared.yaml#/responses/UnsupportedMediaType' }

  one:
    parameters:
      - $ref: '#/parameters/webhookId'
    get:
      operationId: getWebhook
      tags: [Webhooks]
      summary: Read a webhook
      security: *reading
      description: Without its secrets.
      responses:
        '200':
          description: The webhook.
          content:
            application/json:
              schema: { $ref: '#/schemas/Webhook' }
        '404': { $ref: '../components/shared.yaml#/responses/NotFound' }
        <<: *refusals
    patch:
      operationId: changeWebhook
      tags: [Webhooks]
      summary: Change a webhook
      description: Applies to the events that still wait, too.
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/schemas/WebhookChange' }
            example: { url: 'https://application.example/waybill' }
      responses:
        '200':
          description: The webhook as it is now.
          content:
            application/json:
              schema: { $ref: '#/schemas/Webhook' }
        '404': { $ref: '../components/shared.yaml#/responses/NotFound' }
        <<: *bodyRefusals
    delete:
      operationId: removeWebhook
      tags: [Webhooks]
      summary: Remove a webhook
      description: The events that still wait are dropped.
      responses:
        '204':
          description: Removed.
        '404': { $ref: '../components/shared.yaml#/responses/NotFound' }
        <<: *refusals

  retry:
    parameters:
      - $ref: '#/parameters/webhookId'
    post:
      operationId: retryWebhook
      tags: [Webhooks]
      summary: Retry what failed
      description: Queues the failed events again, and tries the pending ones now.
      responses:
        '200':
          description: Queued.
          content:
            application/json:
              schema: { $ref: '../components/shared.yaml#/schemas/Retried' }
        '404': { $ref: '../components/shared.yaml#/responses/NotFound' }
        <<: *refusals

  backlog:
    parameters:
      - $ref: '#/parameters/webhookId'
    get:
      operationId: listWebhookBacklog
      tags: [Webhooks]
      summary: List what failed or waits
      security: *reading
      description: Each event with its last error, oldest first.
      parameters:
        - $ref: '../components/backlogs.yaml#/parameters/state'
        - $ref: '../components/shared.yaml#/parameters/cursor'
        - $ref: '../components/shared.yaml#/parameters/limit'
      responses:
        '200': { $ref: '../components/backlogs.yaml#/responses/BacklogItems' }
        '404': { $ref: '../components/shared.yaml#/responses/NotFound' }
        <<: *refusals

  item:
    parameters:
      - $ref: '#/parameters/webhookId'
      - { name: itemId, in: path, required: true, description: "The event's `webhook-id`.", schema: { type: string } }
    delete:
      operationId: discardWebhookItem
      tags: [Webhooks]
      summary: Discard one event
      description: Failed or pending, it is not sent to this webhook again. A send that is under way may still arrive.
      responses:
        '204':
          description: Discarded.
        '404': { $ref: '../components/shared.yaml#/responses/NotFound' }
        <<: *refusals

  discard:
    parameters:
      - $ref: '#/parameters/webhookId'
    post:
      operationId: discardWebhookFailures
      tags: [Webhooks]
      summary: Discard what failed
      description: Discards each failed event, and keeps the pending ones.
      responses:
        '200': { $ref: '../components/backlogs.yaml#/responses/DiscardCount' }
        '404': { $ref: '../components/shared.yaml#/responses/NotFound' }
        <<: *refusals

parameters:
  webhookId:
    name: id
    in: path
    required: true
    description: The webhook's id.
    schema: { type: string }

schemas:
  WebhookSecret:
    type: string
    description: '`whsec_` and the Base64 of 24 to 64 bytes. The node makes one when none is given.'
    pattern: '^whsec_([A-Za-z0-9+/]{4}){8,21}([A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?$'
  EventSubjects:
    type: array
    description: |
      What the webhook is told about. A new webhook gets all by default. One that a release without subscriptions has stored
      keeps to negotiations and transfers until this is changed.
    minItems: 1
    maxItems: 3
    items: { type: string, enum: [negotiation, transfer, subscription] }
  NewWebhook:
    type: object
    additionalProperties: false
    required: [url]
    properties:
      url: { $ref: '../components/shared.yaml#/schemas/Url' }
      secret: { $ref: '#/schemas/WebhookSecret' }
      events: { $ref: '#/schemas/EventSubjects' }
      id: { $ref: '../components/shared.yaml#/schemas/OwnId' }
  WebhookChange:
    type: object
    additionalProperties: false
    properties:
      url: { $ref: '../components/shared.yaml#/schemas/Url' }
      secret: { $ref: '#/schemas/WebhookSecret' }
      events: { $ref: '#/schemas/EventSubjects' }
  Webhook:
    type: object
    required: [id, url, backlog]
    properties:
      id: { type: string }
      url:
        type: string
        description: Without its user and password. The values of its query are `***`, and so is its path without the scope `management`.
      secret: { $ref: '#/schemas/WebhookSecret' }
      events: { $ref: '#/schemas/EventSubjects' }
      backlog: { $ref: '../components/shared.yaml#/schemas/Backlog' }
  WebhookPage:
    type: object
    required: [items, next]
    properties:
      items:
        type: array
        items: { $ref: '#/schemas/Webhook' }
      next: { $ref: '../components/shared.yaml#/schemas/Next' }
  TransferEvent:
    type: object
    description: The body of a webhook. It holds no data address, which `GET /management/transfers/{id}` gives.
    required: [type, timestamp, data]
    properties:
      type: { type: string, examples: [transfer.started] }
      timestamp: { type: string, format: date-time }
      data: { $ref: '#/schemas/TransferEventData' }
  TransferEventData:
    type: object
    additionalProperties: false
    required: [id, role, state, by, consumerPid, providerPid, agreementId, format]
    properties:
      id: { type: string }
      role: { $ref: '../components/dsp.yaml#/schemas/Role' }
      state: { $ref: '../components/dsp.yaml#/schemas/TransferState' }
      by: { $ref: '../components/dsp.yaml#/schemas/Role' }
      consumerPid: { type: string }
      providerPid: { type: [string, 'null'] }
      agreementId: { type: string }
      format: { type: string }
      code: { $ref: '../components/dsp.yaml#/schemas/Code' }
      reason: { $ref: '../components/dsp.yaml#/schemas/Reason' }

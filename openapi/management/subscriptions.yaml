paths:
  all:
    get:
      operationId: listSubscriptions
      x-columns: [id, state, providerId, datasetId, landed, lastDeliveryAt, reason]
      tags: [Subscriptions]
      summary: List subscriptions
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
              schema: { $ref: '#/schemas/SubscriptionPage' }
        <<: &refusals
          '400': { $ref: '../components/shared.yaml#/responses/BadRequest' }
          '401': { $ref: '../components/shared.yaml#/responses/Unauthorized' }
          '403': { $ref: '../components/shared.yaml#/responses/Forbidden' }
          '429': { $ref: '../components/shared.yaml#/responses/TooManyRequests' }
          '503': { $ref: '../components/shared.yaml#/responses/Unavailable' }
    post:
      operationId: createSubscription
      tags: [Subscriptions]
      summary: Subscribe to a partner's dataset
      description: |
        The node agrees, keeps a transfer going, and lands what is new. The provider need not be reachable now.
        Without `policy`, it takes the terms that it finds first, and from then on agrees to no others unasked.
        A taken id gets 409, and so does a second subscription of one dataset to one place.
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/schemas/NewSubscription' }
            example:
              providerId: 'urn:unregistered:example::partner'
              connectorAddress: https://partner.example
              datasetId: readings
              into: { kind: measurements }
      responses:
        '201': &subscription
          description: The subscription as it is now.
          content:
            application/json:
              schema: { $ref: '#/schemas/Subscription' }
        '409': { $ref: '../components/shared.yaml#/responses/Conflict' }
        <<: &bodyRefusals
          <<: *refusals
          '408': { $ref: '../components/shared.yaml#/responses/Timeout' }
          '413': { $ref: '../components/shared.yaml#/responses/TooLarge' }
          '415': { $ref: '../components/shared.yaml#/responses/UnsupportedMediaType' }

  one:
    parameters:
      - $ref: '#/parameters/subscriptionId'
    get:
      operationId: getSubscription
      tags: [Subscriptions]
      summary: Read a subscription
      security: *reading
      description: Without its place's keys.
      responses:
        '200': *subscription
        '404': { $ref: '../components/shared.yaml#/responses/NotFound' }
        <<: *refusals
    patch:
      operationId: changeSubscription
      tags: [Subscriptions]
      summary: Change a subscription
      description: A bucket keeps the keys that are not given anew. Another place gets the whole dataset, and the old one keeps its files.
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/schemas/SubscriptionChange' }
            example: { silenceSeconds: 86400 }
      responses:
        '200': *subscription
        '404': { $ref: '../components/shared.yaml#/responses/NotFound' }
        '409': { $ref: '../components/shared.yaml#/responses/Conflict' }
        <<: *bodyRefusals
    delete:
      operationId: removeSubscription
      tags: [Subscriptions]
      summary: Remove a subscription
      description: Its transfer is ended. What has landed stays, and so do the agreement and the evidence.
      responses:
        '204':
          description: Removed.
        '404': { $ref: '../components/shared.yaml#/responses/NotFound' }
        <<: *refusals

  pause:
    parameters:
      - $ref: '#/parameters/subscriptionId'
    post:
      operationId: pauseSubscription
      tags: [Subscriptions]
      summary: Pause a subscription
      description: Nothing is fetched or agreed until it is resumed.
      responses:
        '200': *subscription
        '404': { $ref: '../components/shared.yaml#/responses/NotFound' }
        <<: *refusals

  resumption:
    parameters:
      - $ref: '#/parameters/subscriptionId'
    post:
      operationId: resumeSubscription
      tags: [Subscriptions]
      summary: Resume a subscription
      description: |
        It tries again at once, also after the operator has suspended or ended its transfer, and fetches what is on a schedule.
        Its losses so far stop being troubles. This accepts no terms.
      responses:
        '200': *subscription
        '404': { $ref: '../components/shared.yaml#/responses/NotFound' }
        <<: *refusals

  acceptance:
    parameters:
      - $ref: '#/parameters/subscriptionId'
    post:
      operationId: acceptSubscriptionTerms
      tags: [Subscriptions]
      summary: Accept other terms
      description: Takes one of the offers in `offered`, in place of the terms so far. It gets 409 if none waits, or none has `policy`.
      requestBody:
        required: false
        content:
          application/json:
            schema: { $ref: '#/schemas/SubscriptionAcceptance' }
            example: {}
      responses:
        '200': *subscription
        '404': { $ref: '../components/shared.yaml#/responses/NotFound' }
        '409': { $ref: '../components/shared.yaml#/responses/Conflict' }
        <<: *bodyRefusals

parameters:
  subscriptionId:
    name: id
    in: path
    required: true
    description: The subscription's id.
    schema: { type: string }

schemas:
  MeasurementsPlace:
    type: object
    description: The node's own measurements, with the provider as their system.
    additionalProperties: false
    required: [kind]
    properties:
      kind: { type: string, enum: [measurements] }
  SubscriptionPlace:
    description: Where the data lands.
    type: object
    oneOf:
      - $ref: '../components/places.yaml#/schemas/FolderPlace'
      - $ref: '../components/places.yaml#/schemas/S3Place'
      - $ref: '#/schemas/MeasurementsPlace'
    discriminator:
      propertyName: kind
      mapping:
        folder: '../components/places.yaml#/schemas/FolderPlace'
        s3: '../components/places.yaml#/schemas/S3Place'
        measurements: '#/schemas/MeasurementsPlace'
  NewSubscription:
    type: object
    additionalProperties: false
    required: [providerId, datasetId, into]
    properties:
      id: { $ref: 'datasets.yaml#/schemas/CatalogId' }
      providerId: { $ref: '../components/shared.yaml#/schemas/Name' }
      connectorAddress:
        type: string
        description: By default, that of the last agreement with the provider, or where its key set is, or what its DID names.
        minLength: 1
        maxLength: 2048
      datasetId: { $ref: '../components/shared.yaml#/schemas/Name' }
      offerId: &offerId
        type: string
        description: Which offer to take if there are several, by its id or its place in the list from 1.
        minLength: 1
        maxLength: 2048
      policy: { $ref: '../components/policies.yaml#/schemas/PeerPolicy' }
      into: { $ref: '#/schemas/SubscriptionPlace' }
      intervalSeconds: &interval
        type: integer
        description: |
          The pause between fetches. By default a single body is fetched every 300 seconds, and files and measurements come as
          they appear, or every 60 seconds from a provider that cannot wait for them.
        minimum: 1
        maximum: 31622400
      silenceSeconds: &silence
        type: integer
        description: It is a trouble if nothing new lands for this long.
        minimum: 1
        maximum: 31622400
      once: &once
        type: boolean
        description: It stops as soon as it is current. Resuming it fetches what is new.
  SubscriptionChange:
    type: object
    additionalProperties: false
    properties:
      connectorAddress: { $ref: '../components/shared.yaml#/schemas/Url' }
      into: { $ref: '#/schemas/SubscriptionPlace' }
      intervalSeconds: { <<: *interval, type: [integer, 'null'] }
      silenceSeconds: { <<: *silence, type: [integer, 'null'] }
      once: *once
  SubscriptionAcceptance:
    type: object
    description: With `policy`, the terms that you were shown are accepted or none.
    additionalProperties: false
    properties:
      offerId: *offerId
      policy: { $ref: '../components/policies.yaml#/schemas/PeerPolicy' }
  SubscriptionState:
    type: string
    description: |
      - `waiting`: no data can move now, and the node goes on by itself when it can.
      - `catching-up`: data is arriving, or the provider has more.
      - `current`: all that the provider had at the last fetch has landed, but for `unlanded`, and the provider answers.
      - `stopped`: it is done, or it waits for the operator.
    enum: [waiting, catching-up, current, stopped]
  SubscriptionCode:
    type: string
    description: Names the reason, for programs.
    enum:
      - checking
      - negotiating
      - starting
      - not-offered
      - not-in-force
      - refused
      - suspended
      - unreachable
      - provider-failing
      - place-failing
      - unsuitable
      - internal
      - offer-needed
      - terms-changed
      - stopped-here
      - paused
      - done
      - silent
      - files-not-landed
      - gap
      - record-refused
  SubscriptionTrouble:
    type: object
    required: [code, reason, since]
    properties:
      code: { $ref: '#/schemas/SubscriptionCode' }
      reason: { type: string }
      since: { type: string, format: date-time }
  SubscriptionLoss:
    type: object
    description: Measurements that will never arrive. It is a trouble for a day, or until the subscription is resumed.
    required: [code, reason, at]
    properties:
      code: { $ref: '#/schemas/SubscriptionCode' }
      reason: { type: string }
      at: { type: string, format: date-time }
  Subscription:
    type: object
    required:
      - id
      - state
      - providerId
      - datasetId
      - into
      - negotiationId
      - agreementId
      - transferId
      - landed
      - lastDeliveryAt
      - checkedAt
      - createdAt
      - troubles
      - unlanded
      - unlandedCount
      - losses
    properties:
      id: { type: string }
      state: { $ref: '#/schemas/SubscriptionState' }
      code: { $ref: '#/schemas/SubscriptionCode' }
      reason: { type: string, description: 'Why it waits or has stopped, or else its troubles.' }
      providerId: { type: string }
      connectorAddress: { type: string }
      datasetId: { type: string }
      datasetTitle: { type: string, description: As in its latest negotiation. }
      offerId: { type: string }
      into: { $ref: '#/schemas/SubscriptionPlace' }
      intervalSeconds: { type: integer }
      silenceSeconds: { type: integer }
      once: { type: boolean }
      policy: { $ref: '../components/policies.yaml#/schemas/PeerPolicy' }
      terms: { $ref: '../components/policies.yaml#/schemas/PolicyTerms' }
      offered:
        type: array
        description: The offers of which the operator must accept one.
        items: { $ref: 'datasets.yaml#/schemas/PartnerOffer' }
      negotiationId: { type: [string, 'null'], description: While one is under way. }
      agreementId: { type: [string, 'null'] }
      transferId: { type: [string, 'null'] }
      landed: { type: integer, format: int64, description: 'The files or measurements that have landed, in all.' }
      lastDeliveryAt: { type: [string, 'null'], format: date-time, description: When something new last landed. }
      checkedAt: { type: [string, 'null'], format: date-time, description: When it was last found current. }
      createdAt: { type: string, format: date-time }
      troubles:
        type: array
        items: { $ref: '#/schemas/SubscriptionTrouble' }
      unlanded:
        type: array
        description: The first 100.
        items: { $ref: '../components/places.yaml#/schemas/UnlandedFile' }
      unlandedCount: { type: integer }
      losses:
        type: array
        description: The last 20.
        items: { $ref: '#/schemas/SubscriptionLoss' }
  SubscriptionPage:
    type: object
    required: [items, next]
    properties:
      items:
        type: array
        items: { $ref: '#/schemas/Subscription' }
      next: { $ref: '../components/shared.yaml#/schemas/Next' }
  SubscriptionEvent:
    type: object
    description: The body of a webhook. Each trouble gives `subscription.troubled`, and later `subscription.cleared`.
    required: [type, timestamp, data]
    properties:
      type: { type: string, examples: [subscription.troubled, subscription.cleared, subscription.done] }
      timestamp: { type: string, format: date-time }
      data: { $ref: '#/schemas/SubscriptionEventData' }
  SubscriptionEventData:
    type: object
    required: [id, providerId, datasetId, state, code, reason]
    properties:
      id: { type: string }
      providerId: { type: string }
      datasetId: { type: string }
      state: { $ref: '#/schemas/SubscriptionState' }
      code: { $ref: '#/schemas/SubscriptionCode' }
      reason: { type: string }

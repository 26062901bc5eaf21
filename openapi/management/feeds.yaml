paths:
  all:
    get:
      operationId: listFeeds
      x-columns: [id, url, topic, state, counts.readings, counts.unreadable, counts.skipped, sessionLostAt, reason]
      tags: [Feeds]
      summary: List feeds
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
              schema: { $ref: '#/schemas/FeedPage' }
        <<: &refusals
          '400': { $ref: '../components/shared.yaml#/responses/BadRequest' }
          '401': { $ref: '../components/shared.yaml#/responses/Unauthorized' }
          '403': { $ref: '../components/shared.yaml#/responses/Forbidden' }
          '429': { $ref: '../components/shared.yaml#/responses/TooManyRequests' }
          '503': { $ref: '../components/shared.yaml#/responses/Unavailable' }
    post:
      operationId: createFeed
      tags: [Feeds]
      summary: Take measurements from an MQTT broker
      description: |
        The node subscribes to `topic` at QoS 1, and acknowledges each message once its readings are on disk. A message is a
        `TransferRequest` or a list of them, a SenML pack, a bare number, or any JSON. For the last two, by default, the topic
        is the sensor, each number's path is a measurement type, and the time is that of arrival.

        The reply does not wait for the broker. Read the feed until its `state` is `subscribed`.
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/schemas/NewFeed' }
            example:
              url: mqtts://broker.example
              topic: plant/#
      responses:
        '201':
          description: Stored.
          content: &feed
            application/json:
              schema: { $ref: '#/schemas/Feed' }
        '409': { $ref: '../components/shared.yaml#/responses/Conflict' }
        <<: &bodyRefusals
          <<: *refusals
          '408': { $ref: '../components/shared.yaml#/responses/Timeout' }
          '413': { $ref: '../components/shared.yaml#/responses/TooLarge' }
          '415': { $ref: '../components/shared.yaml#/responses/UnsupportedMediaType' }

  one:
    parameters:
      - { name: id, in: path, required: true, description: The feed's id., schema: { type: string } }
    get:
      operationId: getFeed
      tags: [Feeds]
      summary: Read a feed
      security: *reading
      description: With its state, its counts and its last unreadable message, and without its secrets.
      responses:
        '200':
          description: The feed.
          content: *feed
        '404': { $ref: '../components/shared.yaml#/responses/NotFound' }
        <<: *refusals
    patch:
      operationId: changeFeed
      tags: [Feeds]
      summary: Change a feed
      description: |
        The feed connects again, and resumes its session. What is stored from now on is read by the new settings, the
        messages that wait at the broker included: those outside a new `topic` are skipped. `null` removes a setting.
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/schemas/FeedChange' }
            example: { topic: plant/+/climate }
      responses:
        '200':
          description: The feed as it is now.
          content: *feed
        '404': { $ref: '../components/shared.yaml#/responses/NotFound' }
        <<: *bodyRefusals
    delete:
      operationId: removeFeed
      tags: [Feeds]
      summary: Remove a feed
      description: Its measurements stay. The broker is asked to drop the feed's session, with the messages that wait in it.
      responses:
        '204':
          description: Removed.
        '404': { $ref: '../components/shared.yaml#/responses/NotFound' }
        <<: *refusals

schemas:
  NewFeed:
    type: object
    additionalProperties: false
    required: [url, topic]
    properties:
      url: &url
        type: string
        minLength: 1
        maxLength: 2048
        description: The broker, as an `mqtt` or `mqtts` URL without a path. It may hold a user name and password, and `?version=3.1.1` or `?version=5`.
      <<: &settings
        topic: &topic
          type: string
          minLength: 1
          maxLength: 1024
          description: An MQTT topic filter, in which `+` is one level and `#` all further ones.
        excludeTopics: &excludeTopics
          type: array
          maxItems: 100
          items: { type: string, minLength: 1, maxLength: 1024 }
          description: Topic filters whose messages are skipped.
        system: &system
          type: string
          minLength: 1
          maxLength: 255
          description: The system to which the measurements belong. The default is `feed:` and the feed's id.
        plainJson: &plainJson
          type: boolean
          description: Reads JSON by the settings below even if it looks like a `TransferRequest` or SenML.
        sensorId: &sensorId
          type: string
          minLength: 1
          maxLength: 255
          description: |
            A template, by default `{topic}`. `{topic[1]}` is the topic's second level, `{topic[1:]}` all levels from there,
            and `{topic[-1]}` the last. `{path}` is the number's path, whose parts are picked in the same way.
            `{payload.a.b}` is a field of the payload.
        measurementType: &measurementType
          type: string
          minLength: 1
          maxLength: 255
          description: A template as for `sensorId`, by default `{path}`. The path of a bare number is `value`.
        values: &values
          type: string
          minLength: 1
          maxLength: 255
          description: The path of the part of the payload that has the numbers, such as `uplink_message.decoded_payload`. Their paths begin below it.
        include: &include
          type: array
          minItems: 1
          maxItems: 100
          items: { type: string, minLength: 1, maxLength: 255 }
          description: Only the numbers at or below these paths are stored. `*` stands for any text.
        exclude: &exclude
          type: array
          maxItems: 100
          items: { type: string, minLength: 1, maxLength: 255 }
          description: The numbers at or below these paths are left out. `*` stands for any text.
        quotedNumbers: &quotedNumbers
          type: boolean
          description: Also reads text that is a number, such as `"21.5"`. By default it is left out, since ids and versions look the same.
        units: &units
          type: object
          maxProperties: 256
          additionalProperties: { type: string, minLength: 1, maxLength: 255 }
          description: Units by path, written as in `include`. The longest path that fits counts. A unit is a template as for `sensorId`.
        time: &time
          type: string
          minLength: 1
          maxLength: 255
          description: The path of the payload's time, which is ISO 8601 or Unix time. Without it, the time is that of arrival.
        timeZone: &timeZone
          type: string
          minLength: 1
          maxLength: 64
          description: The zone of a `time` that names none, such as `Europe/Berlin`, `+02:00` or `UTC`. Without it, such a message is unreadable.
      tls: { $ref: 'destinations.yaml#/schemas/DestinationTls' }
      id: { $ref: '../components/shared.yaml#/schemas/OwnId' }
  FeedChange:
    type: object
    additionalProperties: false
    properties:
      url: *url
      topic: *topic
      excludeTopics: { <<: *excludeTopics, type: [array, 'null'] }
      system: { <<: *system, type: [string, 'null'] }
      plainJson: { <<: *plainJson, type: [boolean, 'null'] }
      sensorId: { <<: *sensorId, type: [string, 'null'] }
      measurementType: { <<: *measurementType, type: [string, 'null'] }
      values: { <<: *values, type: [string, 'null'] }
      include: { <<: *include, type: [array, 'null'] }
      exclude: { <<: *exclude, type: [array, 'null'] }
      quotedNumbers: { <<: *quotedNumbers, type: [boolean, 'null'] }
      units: { <<: *units, type: [object, 'null'] }
      time: { <<: *time, type: [string, 'null'] }
      timeZone: { <<: *timeZone, type: [string, 'null'] }
      tls:
        anyOf:
          - $ref: 'destinations.yaml#/schemas/DestinationTls'
          - type: 'null'
  FeedState:
    type: string
    description: |
      `subscribed`: the broker is connected, and has granted the subscription. `failing`: it is not, or the readings cannot be
      stored, and the node keeps trying. `unattended`: no replica has renewed the feed's lease, so nothing is known of it.
    enum: [connecting, subscribed, failing, unattended]
  FeedCounts:
    type: object
    description: Since the feed was created. They change in the transaction that stores the readings.
    required: [messages, readings, skipped, unreadable]
    properties:
      messages: { type: integer, format: int64, description: All that were received. }
      readings: { type: integer, format: int64, description: The measurements that were stored. }
      skipped:
        type: integer
        format: int64
        description: Messages that were empty, left out by the feed's settings, retained without a time, or stored already.
      unreadable: { type: integer, format: int64, description: 'Messages that could not be read, or not in full.' }
  UnreadableMessage:
    type: object
    required: [at, topic, reason, bytes]
    properties:
      at: { type: string, format: date-time }
      topic: { type: string }
      reason: { type: string }
      bytes: { type: integer, description: The size of its payload. }
      payload: { type: string, description: 'Its first 1,024 bytes, as text. Only with the scope `management`.' }
  Feed:
    type: object
    required: [id, url, topic, system, clientId, state, since, counts]
    properties:
      id: { type: string }
      url: { type: string, description: Without its user and password. The values of its query are `***`. }
      <<: *settings
      tls: { $ref: 'destinations.yaml#/schemas/TlsSummary' }
      clientId: { type: string, description: The name of the feed's session at the broker. }
      state: { $ref: '#/schemas/FeedState' }
      since: { type: string, format: date-time, description: When the state began. }
      reason: { type: string, description: Why it is `failing` or `unattended`. }
      qos:
        type: integer
        description: While it is `subscribed`, what the broker has granted. At 0, the broker keeps nothing while the feed is away.
      sessionLostAt:
        type: string
        format: date-time
        description: When the broker was last found to have forgotten the session, and so any messages that waited in it.
      counts: { $ref: '#/schemas/FeedCounts' }
      lastMessageAt: { type: string, format: date-time }
      lastUnreadable: { $ref: '#/schemas/UnreadableMessage' }
  FeedPage:
    type: object
    required: [items, next]
    properties:
      items:
        type: array
        items: { $ref: '#/schemas/Feed' }
      next: { $ref: '../components/shared.yaml#/schemas/Next' }

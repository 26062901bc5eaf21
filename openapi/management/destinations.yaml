paths:
  all:
    get:
      operationId: listDestinations
      x-columns: [id, url, sensorId, measurementType, backlog.pending, backlog.failed, backlog.lastError]
      tags: [Destinations]
      summary: List destinations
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
              schema: { $ref: '#/schemas/DestinationPage' }
        <<: &refusals
          '400': { $ref: '../components/shared.yaml#/responses/BadRequest' }
          '401': { $ref: '../components/shared.yaml#/responses/Unauthorized' }
          '403': { $ref: '../components/shared.yaml#/responses/Forbidden' }
          '429': { $ref: '../components/shared.yaml#/responses/TooManyRequests' }
          '503': { $ref: '../components/shared.yaml#/responses/Unavailable' }
    post:
      operationId: createDestination
      tags: [Destinations]
      summary: Register a destination
      description: |
        Measurements accepted from now on that match are delivered to `url`, in order and at least once. It is an
        `http`, `https`, `mqtt` or `mqtts` URL, and may hold a user name and password. An MQTT URL's path is the topic.
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/schemas/NewDestination' }
            example:
              url: https://historian.example/ingest
              measurementType: temperature
      responses:
        '201':
          description: Stored.
          content:
            application/json:
              schema: { $ref: '#/schemas/Destination' }
        '409': { $ref: '../components/shared.yaml#/responses/Conflict' }
        <<: &bodyRefusals
          <<: *refusals
          '408': { $ref: '../components/shared.yaml#/responses/Timeout' }
          '413': { $ref: '../components/shared.yaml#/responses/TooLarge' }
          '415': { $ref: '../components/shared.yaml#/responses/UnsupportedMediaType' }

  one:
    parameters:
      - $ref: '#/parameters/destinationId'
    get:
      operationId: getDestination
      tags: [Destinations]
      summary: Read a destination
      security: *reading
      description: Without its secrets.
      responses:
        '200':
          description: The destination.
          content:
            application/json:
              schema: { $ref: '#/schemas/Destination' }
        '404': { $ref: '../components/shared.yaml#/responses/NotFound' }
        <<: *refusals
    patch:
      operationId: changeDestination
      tags: [Destinations]
      summary: Change a destination
      description: A new `url` or `format` applies to the backlog too.
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/schemas/DestinationChange' }
            example: { format: senml }
      responses:
        '200':
          description: The destination as it is now.
          content:
            application/json:
              schema: { $ref: '#/schemas/Destination' }
        '404': { $ref: '../components/shared.yaml#/responses/NotFound' }
        <<: *bodyRefusals
    delete:
      operationId: removeDestination
      tags: [Destinations]
      summary: Remove a destination
      description: Its backlog is dropped. A measurement that no other destination gets becomes `failed`.
      responses:
        '204':
          description: Removed.
        '404': { $ref: '../components/shared.yaml#/responses/NotFound' }
        <<: *refusals

  retry:
    parameters:
      - $ref: '#/parameters/destinationId'
    post:
      operationId: retryDestination
      tags: [Destinations]
      summary: Retry what failed
      description: Queues the failed measurements again, and tries the pending ones now.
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
      - $ref: '#/parameters/destinationId'
    get:
      operationId: listDestinationBacklog
      tags: [Destinations]
      summary: List what failed or waits
      security: *reading
      description: Each measurement with its last error, oldest first.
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
      - $ref: '#/parameters/destinationId'
      - {
          name: itemId,
          in: path,
          required: true,
          description: "The measurement's `transferId`.",
          schema: { type: string },
        }
    delete:
      operationId: discardDestinationItem
      tags: [Destinations]
      summary: Discard one measurement
      description: Failed or pending, it is not sent to this destination again. A send that is under way may still arrive. The measurement stays stored, with the status `failed`.
      responses:
        '204':
          description: Discarded.
        '404': { $ref: '../components/shared.yaml#/responses/NotFound' }
        <<: *refusals

  discard:
    parameters:
      - $ref: '#/parameters/destinationId'
    post:
      operationId: discardDestinationFailures
      tags: [Destinations]
      summary: Discard what failed
      description: Discards each failed measurement, and keeps the pending ones.
      responses:
        '200': { $ref: '../components/backlogs.yaml#/responses/DiscardCount' }
        '404': { $ref: '../components/shared.yaml#/responses/NotFound' }
        <<: *refusals

  measurements:
    get:
      operationId: listMeasurements
      tags: [Measurements]
      summary: List every system's records
      security: *reading
      description: As `GET /transfer`, and each record names its `system`.
      parameters:
        - name: system
          in: query
          description: Only what this system submitted.
          schema: { $ref: '../components/shared.yaml#/schemas/Name' }
        - $ref: '../components/measurements.yaml#/parameters/sensorId'
        - $ref: '../components/measurements.yaml#/parameters/measurementType'
        - name: unit
          in: query
          description: Only measurements in this unit.
          x-in-sdks: false
          schema: { $ref: '../components/shared.yaml#/schemas/Name' }
        - $ref: '../components/measurements.yaml#/parameters/status'
        - $ref: '../components/measurements.yaml#/parameters/from'
        - $ref: '../components/measurements.yaml#/parameters/to'
        - $ref: '../components/shared.yaml#/parameters/cursor'
        - $ref: '../components/shared.yaml#/parameters/limit'
      responses:
        '200': { $ref: '../components/measurements.yaml#/responses/History' }
        <<: *refusals

parameters:
  destinationId:
    name: id
    in: path
    required: true
    description: The destination's id.
    schema: { type: string }

schemas:
  DeliveryFormat:
    type: string
    description: A batch is a JSON array of `TransferRecord` (the default), or a SenML pack. Only a pack has the records of text or data.
    enum: [records, senml]
  BatchSize:
    type: integer
    description: The most measurements in one batch. The default is 100.
    minimum: 1
    maximum: 1000
  NewDestination:
    type: object
    additionalProperties: false
    required: [url]
    properties:
      url: { $ref: '../components/shared.yaml#/schemas/Url' }
      sensorId: { $ref: '../components/shared.yaml#/schemas/Name' }
      measurementType: { $ref: '../components/shared.yaml#/schemas/Name' }
      format: { $ref: '#/schemas/DeliveryFormat' }
      batchSize: { $ref: '#/schemas/BatchSize' }
      headers: { $ref: '../components/shared.yaml#/schemas/SecretHeaders' }
      tls: { $ref: '#/schemas/DestinationTls' }
      id: { $ref: '../components/shared.yaml#/schemas/OwnId' }
  DestinationChange:
    type: object
    additionalProperties: false
    properties:
      url: { $ref: '../components/shared.yaml#/schemas/Url' }
      sensorId: { type: [string, 'null'], minLength: 1, maxLength: 255 }
      measurementType: { type: [string, 'null'], minLength: 1, maxLength: 255 }
      format: { $ref: '#/schemas/DeliveryFormat' }
      batchSize: { $ref: '#/schemas/BatchSize' }
      headers: { $ref: '../components/shared.yaml#/schemas/SecretHeaders' }
      tls:
        anyOf:
          - $ref: '#/schemas/DestinationTls'
          - type: 'null'
  DestinationTls:
    type: object
    description: For `https` and `mqtts`, in PEM. It is stored encrypted, and a change replaces all of it.
    additionalProperties: false
    properties:
      ca: { type: string, maxLength: 65536, description: The only authorities to trust for this destination or feed. }
      cert: { type: string, maxLength: 65536, description: 'A client certificate, with its chain.' }
      key: { type: string, maxLength: 16384, description: 'Its private key, without a passphrase.' }
  TlsSummary:
    type: object
    properties:
      authorities: { type: array, items: { type: string }, description: The subjects of `ca`. }
      subject: { type: string, description: That of the client certificate. }
      validUntil: { type: string, format: date-time }
  Destination:
    type: object
    required: [id, url, format, batchSize, backlog]
    properties:
      id: { type: string }
      url:
        type: string
        description: Without its user and password. The values of its query are `***`, and so is its path without the scope `management`.
      sensorId: { type: string }
      measurementType: { type: string }
      format: { $ref: '#/schemas/DeliveryFormat' }
      batchSize: { $ref: '#/schemas/BatchSize' }
      tls: { $ref: '#/schemas/TlsSummary' }
      backlog: { $ref: '../components/shared.yaml#/schemas/Backlog' }
  DestinationPage:
    type: object
    required: [items, next]
    properties:
      items:
        type: array
        items: { $ref: '#/schemas/Destination' }
      next: { $ref: '../components/shared.yaml#/schemas/Next' }

paths:
  all:
    get:
      operationId: listSensors
      tags: [Measurements]
      summary: List sensors with their last values
      description: By id. A sensor has the last value that is not cancelled of each type and unit, for up to 1,000 such series.
      security: &reading
        - token: [management]
        - token: ['management:read']
      parameters:
        - name: startingWith
          in: query
          description: Only those whose id begins so.
          schema: { $ref: '../components/shared.yaml#/schemas/Name' }
        - $ref: '../components/shared.yaml#/parameters/cursor'
        - $ref: '../components/shared.yaml#/parameters/limit'
      responses:
        '200':
          description: One page.
          content:
            application/json:
              schema: { $ref: '#/schemas/SensorPage' }
        <<: &refusals
          '400': { $ref: '../components/shared.yaml#/responses/BadRequest' }
          '401': { $ref: '../components/shared.yaml#/responses/Unauthorized' }
          '403': { $ref: '../components/shared.yaml#/responses/Forbidden' }
          '429': { $ref: '../components/shared.yaml#/responses/TooManyRequests' }
          '503': { $ref: '../components/shared.yaml#/responses/Unavailable' }

  summary:
    get:
      operationId: summariseMeasurements
      tags: [Measurements]
      summary: Sum up a series for a plot
      description: Divides a period into equal parts, and gives each that has numeric readings. Cancelled ones are left out.
      security: *reading
      parameters:
        - name: sensorId
          in: query
          required: true
          description: The sensor.
          schema: { $ref: '../components/shared.yaml#/schemas/Name' }
        - name: measurementType
          in: query
          required: true
          description: The type.
          schema: { $ref: '../components/shared.yaml#/schemas/Name' }
        - name: unit
          in: query
          description: Only readings in this unit.
          schema: { $ref: '../components/shared.yaml#/schemas/Name' }
        - $ref: '../components/measurements.yaml#/parameters/from'
        - $ref: '../components/measurements.yaml#/parameters/to'
        - name: parts
          in: query
          description: How many parts. The default is 500.
          schema: { type: integer, minimum: 1, maximum: 2000 }
      responses:
        '200':
          description: As it stands.
          content:
            application/json:
              schema: { $ref: '#/schemas/SeriesSummary' }
        <<: *refusals

  intake:
    get:
      operationId: countIntake
      tags: [Measurements]
      summary: Count the measurements accepted in each of the last 24 hours
      description: By the time of acceptance, oldest first. The last hour is the present one.
      security: *reading
      responses:
        '200':
          description: As it stands.
          content:
            application/json:
              schema: { $ref: '#/schemas/IntakeCounts' }
        <<: *refusals

schemas:
  Sensor:
    type: object
    required: [id, last]
    properties:
      id: { type: string }
      last:
        type: array
        items: { $ref: '#/schemas/LastValue' }
      searching:
        type: boolean
        description: Present while older records are yet to be looked through, so a rare series may be missing. Each request looks further.
  LastValue:
    type: object
    required: [measurementType, unit, at]
    properties:
      measurementType: { type: string }
      unit: { type: string }
      at: { type: string, format: date-time }
      value: { type: string, description: 'The number, with all its digits. Absent for text and data.' }
      text: { type: string, description: The start of a text value. }
  SensorPage:
    type: object
    required: [items, next]
    properties:
      items:
        type: array
        items: { $ref: '#/schemas/Sensor' }
      next: { $ref: '../components/shared.yaml#/schemas/Next' }
  SeriesPart:
    type: object
    required: [at, count, min, max, mean]
    properties:
      at: { type: number, format: double, description: 'The time of its first reading, in seconds since 1970.' }
      count: { type: integer, format: int64 }
      min: { type: number, format: double }
      max: { type: number, format: double }
      mean: { type: number, format: double }
  SeriesSummary:
    type: object
    required: [parts]
    properties:
      parts:
        type: array
        items: { $ref: '#/schemas/SeriesPart' }
  IntakeHour:
    type: object
    required: [from, count]
    properties:
      from: { type: string, format: date-time }
      count: { type: integer, format: int64 }
  IntakeCounts:
    type: object
    required: [hours]
    properties:
      hours:
        type: array
        items: { $ref: '#/schemas/IntakeHour' }

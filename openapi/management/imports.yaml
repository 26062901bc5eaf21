paths:
  all:
    get:
      operationId: listImports
      x-columns: [id, at, system, fileName, stored, undone.removed, undone.kept]
      tags: [Measurements]
      summary: List imports
      description: Newest first. An import that stored nothing is not listed.
      security: &reading
        - token: [management]
        - token: ['management:read']
      parameters:
        - $ref: '../components/shared.yaml#/parameters/cursor'
        - $ref: '../components/shared.yaml#/parameters/limit'
      responses:
        '200':
          description: One page.
          content:
            application/json:
              schema: { $ref: '#/schemas/FileImportPage' }
        <<: &refusals
          '400': { $ref: '../components/shared.yaml#/responses/BadRequest' }
          '401': { $ref: '../components/shared.yaml#/responses/Unauthorized' }
          '403': { $ref: '../components/shared.yaml#/responses/Forbidden' }
          '429': { $ref: '../components/shared.yaml#/responses/TooManyRequests' }
          '503': { $ref: '../components/shared.yaml#/responses/Unavailable' }
    post:
      operationId: importMeasurements
      tags: [Measurements]
      summary: Import a CSV file
      description: |
        Stores the readings that the system does not have yet, so that they can be taken back. One request holds up to
        10,000. For a larger file, `waybill import` sends parts in JSON, all with one `id`.
      x-max-body-bytes: 8388608
      x-raw-body: true
      parameters:
        - name: id
          in: query
          description: An id of your own. Requests with the same id add to one import.
          schema: { type: string, pattern: '^[A-Za-z0-9][A-Za-z0-9_.:~-]*$', maxLength: 64 }
        - name: system
          in: query
          description: The system that the measurements belong to. The default is `import`.
          schema: { $ref: '../components/shared.yaml#/schemas/Name' }
        - name: fileName
          in: query
          description: What the list of imports calls the file.
          schema: { $ref: '../components/shared.yaml#/schemas/Name' }
        - name: lenient
          in: query
          description: Stores the good cells although some are refused.
          schema: { type: boolean }
        - $ref: '../components/csv.yaml#/parameters/timeColumn'
        - $ref: '../components/csv.yaml#/parameters/timeFormat'
        - $ref: '../components/csv.yaml#/parameters/timeZone'
        - $ref: '../components/csv.yaml#/parameters/dateOrder'
        - $ref: '../components/csv.yaml#/parameters/repeatedHour'
        - $ref: '../components/csv.yaml#/parameters/implausibleTimes'
        - $ref: '../components/csv.yaml#/parameters/decimal'
        - $ref: '../components/csv.yaml#/parameters/series'
        - $ref: '../components/csv.yaml#/parameters/text'
        - $ref: '../components/csv.yaml#/parameters/ignore'
        - $ref: '../components/csv.yaml#/parameters/repeats'
        - $ref: '../components/csv.yaml#/parameters/sensorId'
        - $ref: '../components/csv.yaml#/parameters/measurementType'
        - $ref: '../components/csv.yaml#/parameters/unit'
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/schemas/FileImportPart' }
            example:
              records:
                - {
                    sensorId: boiler-7,
                    measurementType: temperature,
                    unit: Cel,
                    timestamp: '2025-10-20T14:23:45Z',
                    v: 71.4,
                  }
          text/csv: &file
            schema: { type: string, x-in-sdks: { format: binary } }
            example: |
              time,boiler-7 [Cel],tank-2 [%]
              2025-10-20 14:23:45,71.4,63
      responses:
        '200':
          description: What this request stored.
          content:
            application/json:
              schema: { $ref: '#/schemas/FileImportResult' }
        <<: *refusals
        '408': { $ref: '../components/shared.yaml#/responses/Timeout' }
        '409': { $ref: '../components/shared.yaml#/responses/Conflict' }
        '413': { $ref: '../components/shared.yaml#/responses/TooLarge' }
        '415': { $ref: '../components/shared.yaml#/responses/UnsupportedMediaType' }

  preview:
    post:
      operationId: previewImport
      tags: [Measurements]
      summary: Show how a CSV file is read
      description: It changes nothing. A file that is not understood gets 400, which names the parameter that settles it.
      x-max-body-bytes: 8388608
      x-raw-body: true
      parameters:
        - $ref: '../components/csv.yaml#/parameters/timeColumn'
        - $ref: '../components/csv.yaml#/parameters/timeFormat'
        - $ref: '../components/csv.yaml#/parameters/timeZone'
        - $ref: '../components/csv.yaml#/parameters/dateOrder'
        - $ref: '../components/csv.yaml#/parameters/repeatedHour'
        - $ref: '../components/csv.yaml#/parameters/implausibleTimes'
        - $ref: '../components/csv.yaml#/parameters/decimal'
        - $ref: '../components/csv.yaml#/parameters/series'
        - $ref: '../components/csv.yaml#/parameters/text'
        - $ref: '../components/csv.yaml#/parameters/ignore'
        - $ref: '../components/csv.yaml#/parameters/repeats'
        - $ref: '../components/csv.yaml#/parameters/sensorId'
        - $ref: '../components/csv.yaml#/parameters/measurementType'
        - $ref: '../components/csv.yaml#/parameters/unit'
      requestBody:
        required: true
        content:
          text/csv: *file
      responses:
        '200':
          description: Its series and its columns.
          content:
            application/json:
              schema: { $ref: '#/schemas/FilePreview' }
        <<: *refusals
        '408': { $ref: '../components/shared.yaml#/responses/Timeout' }
        '413': { $ref: '../components/shared.yaml#/responses/TooLarge' }
        '415': { $ref: '../components/shared.yaml#/responses/UnsupportedMediaType' }

  one:
    get:
      operationId: getImport
      tags: [Measurements]
      summary: Read an import
      description: With what became of it, if it was taken back.
      security: *reading
      parameters:
        - $ref: '#/parameters/importId'
      responses:
        '200': &import
          description: The import.
          content:
            application/json:
              schema: { $ref: '#/schemas/FileImport' }
        <<: *refusals
        '404': { $ref: '../components/shared.yaml#/responses/NotFound' }

  undo:
    post:
      operationId: undoImport
      tags: [Measurements]
      summary: Take an import back
      description: |
        Removes the measurements that it stored, but for those that a partner or a destination has, or may have.
        A repeat is safe, and finishes what was interrupted.
      parameters:
        - $ref: '#/parameters/importId'
      responses:
        '200': *import
        <<: *refusals
        '404': { $ref: '../components/shared.yaml#/responses/NotFound' }

parameters:
  importId:
    name: id
    in: path
    required: true
    description: The import's id.
    schema: { type: string }

schemas:
  FileImportPart:
    type: object
    additionalProperties: false
    required: [records]
    properties:
      records:
        type: array
        description: SenML records, as `POST /transfer` takes them.
        minItems: 1
        maxItems: 10000
        items: { type: object, additionalProperties: true }
      earlier:
        type: array
        description: For each record, how many that say the same were in earlier parts. A file's own repeats are then all kept.
        maxItems: 10000
        items: { type: integer, minimum: 0, maximum: 2147483647 }
  FileImportResult:
    type: object
    required: [system, stored, duplicates, refused]
    properties:
      id: { type: string, description: The import. It is missing if nothing was stored. }
      system: { type: string }
      stored: { type: integer }
      duplicates: { type: integer, description: The readings that were there already. }
      refused: { type: integer }
  FileImport:
    type: object
    required: [id, at, system, stored]
    properties:
      id: { type: string }
      at: { $ref: '../components/shared.yaml#/schemas/Instant' }
      system: { type: string }
      fileName: { type: string }
      stored: { type: integer }
      undone: { $ref: '#/schemas/FileImportUndoing' }
  FileImportUndoing:
    type: object
    required: [removed, kept, finished]
    properties:
      removed: { type: integer }
      kept: { type: integer, description: 'Those that a partner or a destination has, or may have.' }
      finished: { type: boolean, description: 'False while it is being taken back, or if that was interrupted.' }
  FileImportPage:
    type: object
    required: [items, next]
    properties:
      items: { type: array, items: { $ref: '#/schemas/FileImport' } }
      next: { $ref: '../components/shared.yaml#/schemas/Next' }
  FilePreview:
    type: object
    required: [readings, seriesCount, series, columns, timeZones, skipped, refused, causes]
    properties:
      readings: { type: integer }
      seriesCount: { type: integer }
      series: { type: array, description: 'The first 2,000.', items: { $ref: '#/schemas/PreviewedSeries' } }
      columns: { type: array, items: { $ref: '#/schemas/PreviewedColumn' } }
      timeZones:
        type: array
        description: The zones in which times without an offset were read.
        items: { type: string }
      skipped: { type: integer, description: 'The rows that are left out, as cancelled or by `implausibleTimes`.' }
      refused: { type: integer, description: The rows and cells that cannot be read. }
      causes: { type: array, description: Of the first 20 of those., items: { type: string } }
  PreviewedSeries:
    type: object
    required: [sensorId, measurementType, unit, count, first, last]
    properties:
      sensorId: { type: string }
      measurementType: { type: string }
      unit: { type: string }
      count: { type: integer }
      first: { type: string, description: 'The earliest time, in ISO 8601 and UTC.' }
      last: { type: string, description: The latest. }
      min: { type: number, description: 'The least value, if any is a number.' }
      max: { type: number }
  PreviewedColumn:
    type: object
    required: [position, heading, use]
    properties:
      position: { type: integer, description: From 1. }
      heading: { type: string }
      use:
        type: string
        description: A `label` names the sensor, the type or the unit. `text` becomes metadata.
        enum: [time, label, readings, text, left-out]

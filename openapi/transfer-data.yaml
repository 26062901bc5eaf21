openapi: 3.1.0
info:
  title: Waybill TransferData
  version: '4.4.1'
  license: { name: Apache-2.0, identifier: Apache-2.0 }
  description: |
    Arrowhead's `transferData` service. A system submits measurements, and the node stores each one and delivers it to
    the destinations that its operator has set.

    **To try it:** press *Authorize* and paste a token with the scope `measurements`. Sensors usually present a client
    certificate instead, which `waybill cert NAME --out DIR` makes.
servers:
  - url: /
tags:
  - name: TransferData
    description: Measurements, each visible to the system that submitted it.
security:
  - clientCertificate: []
  - declaredSystem: []
  - token: [measurements]

paths:
  /transfer:
    post:
      operationId: submitTransfer
      tags: [TransferData]
      summary: Submit measurements
      description: |
        Takes a measurement, an array of them, a SenML pack (RFC 8428) in JSON or CBOR, or a CSV file. The body may be
        compressed with gzip or deflate. The reply comes once all is on disk. Up to 10,000 measurements are stored together
        or not at all, and are answered with an array in their order.

        The query says how to read a CSV file, and is ignored for any other body.
      x-max-body-bytes: 8388608
      x-raw-body: true
      x-query-for: text/csv
      parameters:
        - name: Idempotency-Key
          in: header
          description: Makes a retry safe. For seven days, a repeat gets the first reply and stores nothing.
          schema: { $ref: 'components/shared.yaml#/schemas/Name' }
        - name: Prefer
          in: header
          x-in-sdks: false
          description: |
            With either of these, the reply to several measurements is a `PartialAcceptance`.

            - `handling=lenient` stores the good ones, and lists each that is refused.
            - `duplicates=skip` leaves out those that the caller has stored before, with the same sensor, type, time, unit and value.
          schema: { type: string, maxLength: 1024 }
        - $ref: 'components/csv.yaml#/parameters/timeColumn'
        - $ref: 'components/csv.yaml#/parameters/timeFormat'
        - $ref: 'components/csv.yaml#/parameters/timeZone'
        - $ref: 'components/csv.yaml#/parameters/dateOrder'
        - $ref: 'components/csv.yaml#/parameters/repeatedHour'
        - $ref: 'components/csv.yaml#/parameters/implausibleTimes'
        - $ref: 'components/csv.yaml#/parameters/decimal'
        - $ref: 'components/csv.yaml#/parameters/series'
        - $ref: 'components/csv.yaml#/parameters/text'
        - $ref: 'components/csv.yaml#/parameters/ignore'
        - $ref: 'components/csv.yaml#/parameters/repeats'
        - $ref: 'components/csv.yaml#/parameters/sensorId'
        - $ref: 'components/csv.yaml#/parameters/measurementType'
        - $ref: 'components/csv.yaml#/parameters/unit'
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/components/schemas/Submission' }
            example:
              sensorId: temp-sensor-01
              timestamp: '2025-10-20 14:23:45'
              measurementType: temperature
              value: 23.5
              unit: celsius
              metadata: { location: room-301, accuracy: '+-0.1' }
          application/senml+json:
            schema: { $ref: '#/components/schemas/SenmlPack' }
            example:
              - { bn: 'boiler-7/', bt: 1760970225, 'n': temperature, u: Cel, v: 71.4 }
              - { 'n': pressure, u: Pa, v: 182000, t: 0.5 }
          application/senml+cbor:
            schema: { $ref: 'components/shared.yaml#/schemas/Bytes' }
          text/csv:
            schema: { type: string }
            example: |
              time,boiler-7 [Cel],tank-2 [%]
              2025-10-20 14:23:45,71.4,63
      responses:
        '201':
          description: Stored.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Acceptance' }
        <<: &refusals
          '400': { $ref: '#/components/responses/Malformed' }
          '401': { $ref: '#/components/responses/Unauthenticated' }
          '403': { $ref: '#/components/responses/OutOfScope' }
          '429': { $ref: '#/components/responses/TryAgain' }
          '503': { $ref: '#/components/responses/TryAgain' }
        '408': { $ref: '#/components/responses/BodyRefused' }
        '413': { $ref: '#/components/responses/BodyRefused' }
        '415': { $ref: '#/components/responses/BodyRefused' }
    get:
      operationId: listTransferRecords
      tags: [TransferData]
      summary: List your records
      description: The caller's own records, by the time of measurement, as JSON, SenML or CSV. JSON covers the numeric records only.
      parameters:
        - $ref: 'components/measurements.yaml#/parameters/sensorId'
        - $ref: 'components/measurements.yaml#/parameters/measurementType'
        - $ref: 'components/measurements.yaml#/parameters/status'
        - $ref: 'components/measurements.yaml#/parameters/from'
        - $ref: 'components/measurements.yaml#/parameters/to'
        - $ref: 'components/shared.yaml#/parameters/cursor'
        - $ref: 'components/shared.yaml#/parameters/limit'
      responses:
        '200': { $ref: 'components/measurements.yaml#/responses/History' }
        <<: *refusals

  /transfer/{id}:
    parameters:
      - name: id
        in: path
        required: true
        description: The `transferId` from the reply to the submission.
        schema: { $ref: 'components/measurements.yaml#/schemas/TransferId' }
    get:
      operationId: getTransferRecord
      tags: [TransferData]
      summary: Read a record
      description: One of the caller's records with its present status, as JSON or SenML.
      responses:
        '200':
          description: The record.
          content:
            application/json:
              schema: { $ref: 'components/measurements.yaml#/schemas/TransferRecord' }
            application/senml+json:
              schema: { $ref: 'components/measurements.yaml#/schemas/ResolvedPack' }
        '404': { $ref: '#/components/responses/UnknownRecord' }
        '406':
          description: The record holds text or data, which only SenML can give.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/ArrowheadError' }
        <<: *refusals
    delete:
      operationId: cancelTransfer
      tags: [TransferData]
      summary: Cancel a pending transfer
      description: |
        After a 200, nothing of the transfer is sent. Once a destination has it, or may have it, the reply is 400 with
        the reason. A node with no matching destination completes each transfer at once, so there is nothing to cancel.
      responses:
        '200':
          description: Cancelled, now or earlier.
        '404': { $ref: '#/components/responses/UnknownRecord' }
        <<: *refusals

  /echo:
    get:
      operationId: echo
      tags: [TransferData]
      summary: Check that the service answers
      description: Needs no credential, but a client certificate that is presented must be a good one.
      security:
        - clientCertificate: []
        - {}
      responses:
        '200':
          description: The service is there.
          content:
            text/plain:
              schema: { type: string }
              example: Got it!
        '401': { $ref: '#/components/responses/Unauthenticated' }
        '429': { $ref: '#/components/responses/TryAgain' }

components:
  securitySchemes:
    token: { $ref: 'components/shared.yaml#/securitySchemes/token' }
    clientCertificate:
      type: mutualTLS
      description: A certificate from the node's CA, or from the Arrowhead cloud that the node belongs to.
    declaredSystem:
      type: http
      scheme: bearer
      description: '`SYSTEM//Name`, as in an Arrowhead 5 cloud without certificates. It proves nothing, and needs `WAYBILL_UNVERIFIED_SYSTEMS`.'

  responses:
    Malformed:
      description: The request is malformed, or cannot be carried out. `errorMessage` names the field and the cause.
      content: &error
        application/json:
          schema: { $ref: '#/components/schemas/ArrowheadError' }
    Unauthenticated:
      description: There is no credential, or it is expired, untrusted or from another cloud.
      content: *error
    OutOfScope:
      description: The token lacks the scope `measurements`.
      content: *error
    UnknownRecord:
      description: The caller has no record with this id.
      content: *error
    BodyRefused:
      description: The body came too slowly (408), is past 8 MiB, packed or unpacked (413), or has another media type or coding (415).
      content: *error
    TryAgain:
      description: The caller is past its rate or the node is overloaded (429), or the database is away (503).
      headers:
        Retry-After: { $ref: 'components/shared.yaml#/headers/Retry-After' }
      content: *error

  schemas:
    Submission:
      oneOf:
        - $ref: '#/components/schemas/TransferRequest'
        - $ref: '#/components/schemas/SenmlPack'
        - type: array
          x-in-sdks: false
          minItems: 1
          maxItems: 10000
          items: { $ref: '#/components/schemas/TransferRequest' }
    Acceptance:
      description: One response for a measurement, and an array of them for several.
      oneOf:
        - $ref: '#/components/schemas/TransferResponse'
        - type: array
          items: { $ref: '#/components/schemas/TransferResponse' }
        - $ref: '#/components/schemas/PartialAcceptance'
          x-in-sdks: false
    PartialAcceptance:
      type: object
      description: Only for a request with `Prefer`.
      required: [accepted, refused, duplicates]
      properties:
        accepted:
          type: array
          description: In the order of the body. There may be none.
          items: { $ref: '#/components/schemas/TransferResponse' }
        refused:
          type: array
          items: { $ref: '#/components/schemas/RefusedRecord' }
        duplicates: { type: integer, description: How many were left out because they were stored before. }
    RefusedRecord:
      type: object
      required: [index, errorMessage]
      properties:
        index: { type: integer, description: 'Its place in the array or pack, or among the rows of data, from 0.' }
        line: { type: integer, description: 'Its line in a CSV file, from 1.' }
        errorMessage: { type: string }
    TransferRequest:
      type: object
      additionalProperties: false
      required: [sensorId, timestamp, measurementType, value, unit]
      properties:
        sensorId: { $ref: 'components/shared.yaml#/schemas/Name' }
        timestamp:
          type: [string, number]
          description: |
            When it was measured: `YYYY-MM-DD HH:mm:ss` in UTC, ISO 8601, or Unix time. That is in seconds, milliseconds,
            microseconds or nanoseconds, by its size.
          maxLength: 64
          x-in-sdks: { type: string }
        measurementType: { $ref: 'components/shared.yaml#/schemas/Name' }
        value: { type: number, format: double, description: 'An integer is kept digit for digit, also beyond 2^53.' }
        unit: { $ref: 'components/shared.yaml#/schemas/Name' }
        metadata:
          anyOf:
            - $ref: 'components/measurements.yaml#/schemas/Metadata'
            - type: 'null'
    TransferResponse:
      type: object
      required: [transferId, status, timestamp, sensorId]
      properties:
        transferId: { $ref: 'components/measurements.yaml#/schemas/TransferId' }
        status: { $ref: 'components/measurements.yaml#/schemas/TransferStatus' }
        timestamp: { $ref: 'components/measurements.yaml#/schemas/UtcTimestamp' }
        sensorId: { type: string, examples: [temp-sensor-01] }
    SenmlPack:
      type: array
      minItems: 1
      maxItems: 10000
      items: { $ref: '#/components/schemas/SenmlRecord' }
    SenmlRecord:
      type: object
      description: A record of RFC 8428. Each needs one value or a sum, unless it holds base fields only.
      properties:
        bn: { type: string, maxLength: 255 }
        bt: { type: number, format: double }
        bu: { type: string, maxLength: 255 }
        bv: { type: number, format: double }
        bs: { type: number, format: double }
        bver:
          {
            type: integer,
            minimum: 1,
            maximum: 26,
            description: 'Up to 10, or 26 for the secondary units of RFC 9100.',
          }
        'n': { type: string, maxLength: 255 }
        u: { type: string, maxLength: 255 }
        v: { type: number, format: double }
        vb: { type: boolean }
        vs: { type: string, maxLength: 16384 }
        vd: { type: string, maxLength: 16384, description: Base64url. }
        vlo: { type: string, maxLength: 255, description: An object link of LwM2M. }
        ct: { type: string, maxLength: 255, description: 'The content format of `vd`, by RFC 9193.' }
        bct: { type: string, maxLength: 255 }
        s: { type: number, format: double }
        t: { type: number, format: double }
        ut: { type: number, format: double }
        sensorId:
          {
            type: string,
            minLength: 1,
            maxLength: 255,
            description: For a record with no name. It may be in any script.,
          }
        timestamp:
          {
            type: [string, number],
            maxLength: 64,
            description: 'For a record with neither `t` nor `bt`. It is written as in a measurement.',
            x-in-sdks: { type: string },
          }
        unit: { type: string, maxLength: 255, description: For a record with neither `u` nor `bu`. }
        measurementType: { $ref: 'components/shared.yaml#/schemas/Name' }
        metadata: { $ref: 'components/measurements.yaml#/schemas/Metadata' }
    ArrowheadError:
      type: object
      required: [errorMessage, errorCode, exceptionType, origin]
      properties:
        errorMessage: { type: string, examples: ['value must be a number, not a string'] }
        errorCode: { type: integer, description: The HTTP status., examples: [400] }
        exceptionType:
          type: string
          enum: [BAD_PAYLOAD, INVALID_PARAMETER, AUTH, DATA_NOT_FOUND, UNAVAILABLE, TIMEOUT, GENERIC]
        origin: { type: string, description: The path that was called., examples: [/transfer] }

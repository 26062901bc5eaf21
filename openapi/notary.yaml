openapi: 3.1.0
info:
  title: Waybill Notary
  version: '1.0'
  license: { name: Apache-2.0, identifier: Apache-2.0 }
  description: |
    The AusDigital Notary API. A business posts an object and gets its content address. The notary keeps the bytes for
    as long as it was asked to, and lists the address in a signed gazette, from which anyone can check it offline with
    `waybill verify`.

    **To try it:** press *Authorize*, paste a token with the scope `notary:public`, and post any file to `/public/`.

    Paths work with or without the trailing slash. A token may also be sent as `Authorization: JWT <token>`.
servers:
  - url: /
tags:
  - name: Public
    description: Objects that anyone may read.
  - name: Private
    description: Objects that only the businesses in their `RESTRICT_LIST` may read, or learn of.
  - name: Gazette
    description: The notary's signed record of everything that it has notarised.

paths:
  /public/:
    post:
      operationId: notarisePublic
      tags: [Public]
      summary: Notarise an object for everyone
      description: Takes `AC_CODE` 0 and the notary's own `NETWORK`. An object is up to 5 GiB unless the operator says otherwise.
      security:
        - token: ['notary:public']
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema: { $ref: '#/components/schemas/PublicUpload' }
            encoding: &encoding
              parameters: { contentType: application/json }
      responses: &notarised
        '200':
          description: The object is on disk.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Notarised' }
        <<: &refusals
          '400': { $ref: 'components/shared.yaml#/responses/BadRequest' }
          '429': { $ref: 'components/shared.yaml#/responses/TooManyRequests' }
          '503': { $ref: 'components/shared.yaml#/responses/Unavailable' }
        '401': &unauthorized { $ref: 'components/shared.yaml#/responses/Unauthorized' }
        '403':
          description: |
            The token lacks the scope, or the operator's policy refuses. Then `code` is `submitter`, `quota` or
            `longest-durability`.
          content: &problem
            application/problem+json:
              schema: { $ref: 'components/shared.yaml#/schemas/Problem' }
        '408': { $ref: 'components/shared.yaml#/responses/Timeout' }
        '413': { $ref: 'components/shared.yaml#/responses/TooLarge' }
        '415': { $ref: 'components/shared.yaml#/responses/UnsupportedMediaType' }
        '507':
          description: The notary's disk is full. Nothing was stored.
          content: *problem
    get:
      operationId: searchPublic
      tags: [Public]
      summary: Search public objects
      description: Distinct addresses, oldest first. A token is needed only for `restrict_list`.
      security:
        - token: []
        - {}
      x-slash-after-query: true
      parameters: &filter
        - name: restrict_list
          in: query
          description: Only notarisations that list all of these businesses. One of them must be the caller.
          style: form
          explode: false
          schema:
            type: array
            maxItems: 100
            items: { $ref: 'components/shared.yaml#/schemas/Name' }
        - name: submitted_after
          in: query
          description: Only what was posted after this ISO 8601 date or time.
          schema: { type: string, maxLength: 64 }
        - name: submitted_before
          in: query
          description: Only what was posted before this ISO 8601 date or time.
          schema: { type: string, maxLength: 64 }
        - $ref: 'components/shared.yaml#/parameters/cursor'
        - $ref: 'components/shared.yaml#/parameters/limit'
      responses: &found
        '200':
          description: One page of addresses.
          headers:
            Link: { $ref: 'components/shared.yaml#/headers/Link' }
          content:
            application/json:
              schema:
                type: array
                items: { $ref: 'components/shared.yaml#/schemas/DocId' }
        '401': *unauthorized
        '403': { $ref: 'components/shared.yaml#/responses/Forbidden' }
        <<: *refusals

  /public/{DOC_ID}/:
    get:
      operationId: readPublic
      tags: [Public]
      summary: Read a public object
      description: The exact bytes, as a download. The public files of gazettes are served here too.
      security: []
      parameters: &reading
        - $ref: '#/components/parameters/docId'
        - name: Range
          in: header
          description: One range of bytes, such as `bytes=0-1023`.
          schema: { type: string }
        - name: If-None-Match
          in: header
          description: An `ETag` from an earlier reply.
          schema: { type: string }
        - name: If-Range
          in: header
          description: The `ETag` that `Range` refers to.
          schema: { type: string }
      responses: &object
        '200':
          description: The object, with the media type and file name that it was posted with.
          headers: &etag
            ETag:
              description: The `DOC_ID`, in quotes.
              schema: { type: string }
          content: &bytes
            application/octet-stream:
              schema: { $ref: 'components/shared.yaml#/schemas/Bytes' }
            '*/*':
              schema: { $ref: 'components/shared.yaml#/schemas/Bytes' }
        '206':
          description: The range that was asked for.
          headers: *etag
          content: *bytes
        '304':
          description: The caller has these bytes already.
        '404': &notFound { $ref: 'components/shared.yaml#/responses/NotFound' }
        '416':
          description: The range lies outside the object.
          content: *problem
        <<: *refusals
    head:
      operationId: inspectPublic
      tags: [Public]
      summary: Read a public object's headers
      description: The headers of `GET`, without the bytes.
      security: []
      parameters: &docId
        - $ref: '#/components/parameters/docId'
      responses: &headers
        '200': { description: The object is there., headers: *etag }
        '404': { description: There is no such object. }
        '429': { description: The caller is past its rate. }
        '503': { description: The database is away. }

  /public/{DOC_ID}/proof:
    get:
      operationId: provePublic
      tags: [Public]
      summary: Get a public object's proof
      description: The path from a signed gazette down to the object's address, for `waybill verify`.
      security: []
      parameters: *docId
      responses: &proof
        '200':
          description: A CAR file whose root is the gazette.
          content: &car
            application/vnd.ipld.car:
              schema: { $ref: 'components/shared.yaml#/schemas/Bytes' }
        '404': *notFound
        '409':
          description: The object waits for the next gazette. `Retry-After` says when that is due.
          headers:
            Retry-After: { $ref: 'components/shared.yaml#/headers/Retry-After' }
          content: *problem
        <<: *refusals

  /private/:
    post:
      operationId: notarisePrivate
      tags: [Private]
      summary: Notarise an object for listed businesses
      description: |
        Takes `AC_CODE` 1, 2 or 3. Another `NETWORK` counts as code 3. Only the `RESTRICT_LIST` can read the object, so
        list yourself if you want to.
      security:
        - token: ['notary:private']
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema: { $ref: '#/components/schemas/PrivateUpload' }
            encoding: *encoding
      responses: *notarised
    get:
      operationId: searchPrivate
      tags: [Private]
      summary: Search the objects that list you
      description: Distinct addresses, oldest first.
      security:
        - token: []
      x-slash-after-query: true
      parameters: *filter
      responses: *found

  /private/{DOC_ID}/:
    get:
      operationId: readPrivate
      tags: [Private]
      summary: Read an object that lists you
      description: Everyone who is not listed gets the 404 of an unknown address.
      security: &anyIdentity
        - memberToken: []
        - token: []
      parameters: *reading
      responses:
        <<: *object
        '401': *unauthorized
    head:
      operationId: inspectPrivate
      tags: [Private]
      summary: Read a private object's headers
      description: The headers of `GET`, without the bytes.
      security: *anyIdentity
      parameters: *docId
      responses:
        <<: *headers
        '401': { description: 'The token is missing, expired or not trusted.' }

  /private/{DOC_ID}/proof:
    get:
      operationId: provePrivate
      tags: [Private]
      summary: Get a private object's proof
      description: As for a public object, to those who are listed.
      security: *anyIdentity
      parameters: *docId
      responses:
        <<: *proof
        '401': *unauthorized

  /gazette/:
    get:
      operationId: listGazettes
      tags: [Gazette]
      summary: List gazettes
      description: Oldest first. Each lists the `proof.json` of the one before it.
      security: []
      parameters:
        - name: after
          in: query
          description: Begin after the gazette with this number.
          x-in-sdks: false
          schema: { type: integer, minimum: 0, maximum: 1000000000 }
        - $ref: 'components/shared.yaml#/parameters/cursor'
        - $ref: 'components/shared.yaml#/parameters/limit'
      responses:
        '200':
          description: One page.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/GazettePage' }
        <<: *refusals

  /gazette/key:
    get:
      operationId: getNotaryKey
      tags: [Gazette]
      summary: Get the notary's public key
      description: Keep it. A proof is worth as much as your trust that this key is the notary's.
      security: []
      responses:
        '200':
          description: An armoured OpenPGP key.
          content:
            application/pgp-keys:
              schema: { type: string }
        '429': { $ref: 'components/shared.yaml#/responses/TooManyRequests' }

  /gazette/{id}:
    get:
      operationId: downloadGazette
      tags: [Gazette]
      summary: Download a gazette
      description: Its public part, which `ipfs dag import` reads.
      security: []
      parameters:
        - $ref: '#/components/parameters/gazetteId'
      responses:
        '200':
          description: A CAR file whose root is the gazette.
          content: *car
        '404': *notFound
        <<: *refusals

  /gazette/{id}/{file}:
    get:
      operationId: readGazetteFile
      tags: [Gazette]
      summary: Get a gazette's proof, signature or timestamp
      description: |
        `proof.json.ots` is there once an OpenTimestamps calendar has answered, if the operator named one. `proof.json.tsr` is
        the reply of an RFC 3161 authority, and gets 409 while that is awaited.
      security: []
      parameters:
        - $ref: '#/components/parameters/gazetteId'
        - name: file
          in: path
          required: true
          description: The file's name.
          schema: { type: string, enum: [proof.json, proof.sig, proof.json.ots, proof.json.tsr] }
      responses:
        '200':
          description: The file.
          content:
            application/octet-stream:
              schema: { $ref: 'components/shared.yaml#/schemas/Bytes' }
        '404': *notFound
        '409': { $ref: 'components/shared.yaml#/responses/Conflict' }
        <<: *refusals

components:
  securitySchemes:
    token: { $ref: 'components/shared.yaml#/securitySchemes/token' }
    memberToken: { $ref: 'components/shared.yaml#/securitySchemes/memberToken' }

  parameters:
    docId:
      name: DOC_ID
      in: path
      required: true
      description: The object's address, from the reply to its notarisation.
      schema: { type: string }
    gazetteId:
      name: id
      in: path
      required: true
      description: The gazette's address, from the list.
      schema: { type: string }

  schemas:
    PublicUpload:
      type: object
      required: [object, parameters]
      properties:
        object: { $ref: 'components/shared.yaml#/schemas/Bytes' }
        parameters: { $ref: '#/components/schemas/NotarisationParameters' }
    PrivateUpload:
      type: object
      required: [object, parameters]
      properties:
        object: { $ref: 'components/shared.yaml#/schemas/Bytes' }
        parameters:
          $ref: '#/components/schemas/NotarisationParameters'
          examples:
            - DURABILITY: '2040-01-01T00:00:00Z'
              NETWORK: 'urn:unregistered:waybill::local'
              AC_CODE: '3'
              RESTRICT_LIST: ['urn:unregistered:example::partner']
    NotarisationParameters:
      type: object
      description: Up to 512 KiB of JSON, as a file or a field. Names may be in either case, and `AC_CODE` may be a number.
      additionalProperties: false
      required: [DURABILITY, NETWORK, AC_CODE, RESTRICT_LIST]
      properties:
        DURABILITY:
          type: string
          description: Until when the object is kept, in ISO 8601. At least one calendar month ahead.
          maxLength: 64
        NETWORK:
          type: string
          description: The notary's own business identifier or, on `/private/`, another.
          maxLength: 255
        AC_CODE:
          type: string
          description: '`0`: all is public. `1`: the gazette shows the address to all. `2`, `3`: only to those listed.'
          minLength: 1
          maxLength: 64
        RESTRICT_LIST:
          type: array
          description: Business identifiers, each `urn:<scheme>::<value>` or a `did:web`.
          maxItems: 1000
          items: { type: string, maxLength: 255 }
      examples:
        - DURABILITY: '2040-01-01T00:00:00Z'
          NETWORK: 'urn:unregistered:waybill::local'
          AC_CODE: '0'
          RESTRICT_LIST: []
    Notarised:
      type: object
      required: [DOC_ID]
      properties:
        DOC_ID: { $ref: 'components/shared.yaml#/schemas/DocId' }
    GazettePage:
      type: object
      required: [items, next]
      properties:
        items:
          type: array
          items: { $ref: 'management/notary.yaml#/schemas/Gazette' }
        next: { $ref: 'components/shared.yaml#/schemas/Next' }

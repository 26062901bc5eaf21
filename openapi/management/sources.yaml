paths:
  all:
    get:
      operationId: listSources
      x-columns: [source.path, source.url, datasets, files, bytes, scannedAt, trouble, agreements]
      tags: [Datasets]
      summary: List shared folders and prefixes
      description: Each that a dataset, an agreement or a running transfer uses, with how far its files are listed.
      security:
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
              schema: { $ref: '#/schemas/SourcePage' }
        '400': { $ref: '../components/shared.yaml#/responses/BadRequest' }
        '401': { $ref: '../components/shared.yaml#/responses/Unauthorized' }
        '403': { $ref: '../components/shared.yaml#/responses/Forbidden' }
        '429': { $ref: '../components/shared.yaml#/responses/TooManyRequests' }
        '503': { $ref: '../components/shared.yaml#/responses/Unavailable' }

schemas:
  Globs:
    type: array
    description: Patterns such as `*.csv` or `2030/**`. One without a slash matches at any depth, and a folder's name matches all below it.
    maxItems: 100
    items: { type: string, minLength: 1, maxLength: 255 }
  FolderDataset:
    type: object
    description: The regular files below a folder, those that come later included. Hidden and temporary files are left out.
    additionalProperties: false
    required: [kind, path]
    properties:
      kind: { type: string, enum: [folder] }
      path:
        {
          type: string,
          minLength: 1,
          maxLength: 4096,
          description: An absolute path below a root in `WAYBILL_FOLDERS`.,
        }
      include: { $ref: '#/schemas/Globs' }
      exclude: { $ref: '#/schemas/Globs' }
      settleSeconds:
        type: number
        description: For how long a file must stand still before it is listed. The default is 10.
        minimum: 0
        maximum: 86400
  S3Dataset:
    type: object
    description: The objects below a prefix, those that come later included. The keys are stored encrypted, and never shown again.
    additionalProperties: false
    required: [kind, url]
    properties:
      kind: { type: string, enum: [s3] }
      url: { type: string, minLength: 1, maxLength: 1300, description: '`s3://bucket/prefix`.' }
      endpoint: { $ref: '../components/shared.yaml#/schemas/Url' }
      region: { $ref: '../components/shared.yaml#/schemas/Name' }
      accessKeyId: { $ref: '../components/shared.yaml#/schemas/Name' }
      secretAccessKey: { type: string, minLength: 1, maxLength: 8192 }
      include: { $ref: '#/schemas/Globs' }
      exclude: { $ref: '#/schemas/Globs' }
  LeftOutFile:
    type: object
    required: [path, reason]
    properties:
      path: { type: string }
      reason: { type: string }
  Source:
    type: object
    required: [id, source, datasets, agreements, files, bytes, settling, reading, unsettled, faults, watching, leftOut]
    properties:
      id: { type: string }
      source: { $ref: 'agreements.yaml#/schemas/Dataset' }
      datasets: { type: array, items: { type: string }, description: The newest 20 that publish it. }
      agreements: { type: array, items: { type: string }, description: The newest 20 that serve it. }
      files: { type: integer, description: How many are listed. }
      bytes: { type: integer, format: int64 }
      settling: { type: integer, description: Files that have not yet stood still for long enough. }
      reading: { type: integer, description: Files that are about to be listed. }
      unsettled: { type: integer, description: Files that have kept changing for a long time. }
      faults: { type: integer, description: 'Files and folders that cannot be read, or whose names cannot be sent.' }
      excluded: { type: integer, description: 'Files and folders that the patterns, or the default ones, leave out.' }
      leftOut:
        type: array
        description: Up to 100 that are left out for another reason than a pattern, with the faults first.
        items: { $ref: '#/schemas/LeftOutFile' }
      scannedAt:
        { type: string, format: date-time, description: The end of a whole scan. It can lag the last one by a minute. }
      scanSeconds: { type: number, description: How long that scan took. }
      watching: { type: boolean, description: Changes are noticed between scans too. }
      watchFailure: { type: string, description: Why they are not. }
      trouble: { type: string, description: Why it cannot be shared at present. }
  SourcePage:
    type: object
    required: [items, next]
    properties:
      items:
        type: array
        items: { $ref: '#/schemas/Source' }
      next: { $ref: '../components/shared.yaml#/schemas/Next' }

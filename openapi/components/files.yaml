schemas:
  FileVersion:
    type: object
    description: One content of one path. A later content of that path has a higher `version`.
    required: [version, path, size, modifiedAt, docId]
    properties:
      version: { type: integer, format: int64, description: It is never given out twice. }
      path:
        type: string
        description: |
          Below the dataset's folder or prefix, with `/` between its parts. A bucket's key is given as it is, so it can have
          `..`, `//` or a slash at either end.
      size: { type: integer, format: int64 }
      modifiedAt:
        { type: string, format: date-time, description: The file's own time when this content was first read. }
      docId: { $ref: 'shared.yaml#/schemas/DocId' }
      mediaType: { type: string, description: 'By the ending of its name, if that is a known one.' }
  FilePage:
    type: object
    description: The present versions after the cursor, in rising order. One that was replaced or removed is not listed.
    required: [items, next, more, scanned, settling, reading]
    properties:
      items:
        type: array
        items: { $ref: '#/schemas/FileVersion' }
      next: { type: string, description: 'The cursor to go on from, also in a later transfer. The list has no end.' }
      more: { type: boolean, description: Further versions are listed already. }
      scanned:
        { type: boolean, description: A scan that began after this transfer did has gone through the whole source. }
      settling:
        { type: integer, description: 'Files that have been seen, and have not yet stood still for long enough.' }
      reading: { type: integer, description: Files that have settled and are about to be listed. }
      unsettled:
        {
          type: integer,
          description: 'Files that have been changing for so long that they are reported, and no longer count as `settling`.',
        }
      leftOut: { type: integer, description: 'Files and folders that cannot be read, or whose names cannot be sent.' }
      trouble: { type: string, description: Why the source cannot be read at present. The provider keeps trying. }
  FileRequest:
    type: object
    additionalProperties: false
    required: [versions]
    properties:
      versions:
        type: array
        description: Each of at most 1 MiB, and together of at most 64 MiB.
        minItems: 1
        maxItems: 1000
        uniqueItems: true
        items: { type: integer, format: int64, minimum: 1, maximum: 9007199254740991 }

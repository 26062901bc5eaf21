schemas:
  Place:
    description: Where a partner's data lands.
    type: object
    oneOf:
      - $ref: '#/schemas/FolderPlace'
      - $ref: '#/schemas/S3Place'
    discriminator:
      propertyName: kind
      mapping:
        folder: '#/schemas/FolderPlace'
        s3: '#/schemas/S3Place'
  FolderPlace:
    type: object
    description: A folder on the node's machine. It is made if it does not exist.
    additionalProperties: false
    required: [kind, path]
    properties:
      kind: { type: string, enum: [folder] }
      path:
        type: string
        description: An absolute path below one of `WAYBILL_FOLDERS`.
        minLength: 1
        maxLength: 2048
      keepVersions: &keepVersions
        type: boolean
        description: A file that a new version replaces is kept below `.waybill-versions/`.
  S3Place:
    type: object
    description: A prefix in a bucket of any S3-compatible service. The bucket must exist.
    additionalProperties: false
    required: [kind, url]
    properties:
      kind: { type: string, enum: [s3] }
      url: { type: string, description: '`s3://bucket/prefix`.', minLength: 1, maxLength: 768 }
      endpoint: { type: string, description: For a service other than Amazon's., minLength: 1, maxLength: 2048 }
      region: { type: string, minLength: 1, maxLength: 63 }
      accessKeyId:
        type: string
        description: It is not shown again. Without keys, the node uses its own where `WAYBILL_BUCKETS` allows that.
        minLength: 1
        maxLength: 255
      secretAccessKey: { type: string, description: It is not shown again., minLength: 1, maxLength: 1024 }
      keepVersions: *keepVersions
  UnlandedFile:
    type: object
    description: A file that the provider lists, and that has not landed. It is tried again.
    required: [path, state, reason, since]
    properties:
      path: { type: string, description: As the provider gives it. }
      state:
        type: string
        description: '`refused`: its path cannot be used in this place. `failing`: fetching or storing it went wrong.'
        enum: [refused, failing]
      reason: { type: string }
      since: { type: string, format: date-time }

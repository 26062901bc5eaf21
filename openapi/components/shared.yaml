securitySchemes:
  token:
    type: http
    scheme: bearer
    bearerFormat: JWT
    description: |
      A JWT from this node, from an OIDC issuer that it trusts, or from a registered partner. The operator makes one
      with `waybill token --subject ID --scope SCOPE`. The scopes are `measurements`, `notary:public`, `notary:private`,
      `management`, and its parts `management:read` and `metrics`. Transfers need none.
  memberToken:
    type: http
    scheme: bearer
    bearerFormat: JWT
    description: |
      A self-issued ID token of the Decentralized Claims Protocol, from a member of a dataspace. It works once, and only on
      a node with `WAYBILL_DCP_ISSUERS`. The node then asks the member's wallet for its credentials.

parameters:
  cursor:
    name: cursor
    in: query
    description: The `next` of the previous page. Leave it out for the first page.
    schema: { type: string, minLength: 1, maxLength: 2048 }
  limit:
    name: limit
    in: query
    # Generated clients and Swagger UI send a `default`, and a dataset that is one body refuses any `limit`.
    description: The most items that one page holds. The default is 100.
    schema: { type: integer, minimum: 1, maximum: 1000 }

headers:
  Link:
    description: '`<URL>; rel="next"`, when there is a further page.'
    schema: { type: string }
  Retry-After:
    description: The seconds to wait before trying again.
    schema: { type: integer }

responses:
  BadRequest:
    description: The request is malformed. `detail` names the field and the cause. Nothing was stored.
    content: &problem
      application/problem+json:
        schema: { $ref: '#/schemas/Problem' }
  Unauthorized:
    description: The token is missing, expired or not trusted.
    content: *problem
  Forbidden:
    description: The token does not allow this.
    content: *problem
  NotFound:
    description: There is no such resource.
    content: *problem
  Timeout:
    description: The body did not arrive in time.
    content: *problem
  Conflict:
    description: The resource is not in a state that allows this, or its id is taken.
    content: *problem
  TooLarge:
    description: The body is past its limit.
    content: *problem
  UnsupportedMediaType:
    description: The body has a media type or an encoding that this operation does not take.
    content: *problem
  TooManyRequests:
    description: The caller is past its rate, or the node is overloaded.
    headers: &retry
      Retry-After: { $ref: '#/headers/Retry-After' }
    content: *problem
  BadGateway:
    description: The system that holds the data could not be reached, or refused.
    content: *problem
  Unavailable:
    description: The database, the object store or an issuer's keys are away. Try again.
    headers: *retry
    content: *problem

schemas:
  Problem:
    type: object
    description: An error, in the form of RFC 9457.
    required: [type, title, status, detail]
    properties:
      type: { type: string, examples: ['about:blank'] }
      title: { type: string, examples: [Bad Request] }
      status: { type: integer, examples: [400] }
      detail: { type: string, examples: [consumerId is required] }
      code: { type: string, description: A stable name for the cause. }
      errors: { type: array, items: { type: string }, description: 'Each fault, where an operation looks for several.' }
  Name:
    type: string
    description: 1 to 255 characters of any script. Case matters.
    minLength: 1
    maxLength: 255
  OwnId:
    type: string
    description: With an id of your own, a repeated request gets 409 and adds nothing. Letters, digits and the marks `_.:~-`.
    pattern: '^[A-Za-z0-9][A-Za-z0-9_.:~-]*$'
    maxLength: 64
  Url:
    type: string
    minLength: 1
    maxLength: 2048
  Instant:
    type: string
    description: An ISO 8601 date and time. Without an offset it is UTC.
    maxLength: 64
    examples: ['2025-10-20T14:23:45Z']
  ClockDoubt:
    type: string
    description: Present when the node had reason to doubt its clock at the time, and says which.
  Next:
    type: [string, 'null']
    description: The `cursor` of the next page, or null after the last.
  DocId:
    type: string
    description: A content address, as `ipfs add` prints it.
    pattern: '^Qm[1-9A-HJ-NP-Za-km-z]{44}$'
    examples: [QmT78zSuBmuS4z925WZfrqQ1qHaJ56DQaTfyMUF7F8ff5o]
  Bytes:
    type: string
    format: binary
  SecretHeaders:
    type: object
    description: Headers to send with each request. They are stored encrypted, and never shown again.
    maxProperties: 32
    propertyNames: { pattern: "^[!#$%&'*+.^_`|~0-9A-Za-z-]{1,128}$" }
    additionalProperties: { type: string, maxLength: 8192, pattern: '^[\t -~]*$' }
  Backlog:
    type: object
    description: What waits to be delivered.
    required: [pending, failed]
    properties:
      pending: { type: integer, description: Messages that are still being tried. }
      failed: { type: integer, description: Messages that were refused or ran out of retries. }
      oldest: { type: string, format: date-time, description: When the oldest pending message was queued. }
      lastError: { type: string }
  Retried:
    type: object
    required: [retried]
    properties:
      retried: { type: integer, description: How many failed messages are pending again. }

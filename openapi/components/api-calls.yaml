parameters:
  apiPath:
    name: path
    in: path
    required: true
    x-rest: true
    description: The path below the API's address. It can have slashes, and can be empty. Any query goes with it.
    schema: { type: string }

responses:
  Answer:
    description: |
      The backend's reply with its status, which has `Waybill-Shape: api`. A reply without that header is a refusal by a node,
      or comes from another kind of connector.
    content:
      application/octet-stream:
        schema: { $ref: 'shared.yaml#/schemas/Bytes' }
      application/problem+json:
        schema: { description: A node's refusal is a `Problem`. A backend's can be anything. }
      '*/*':
        schema: { $ref: 'shared.yaml#/schemas/Bytes' }

schemas:
  Pass:
    type: object
    description: Makes the dataset an API, and says what of a consumer's request reaches the backend.
    additionalProperties: false
    properties:
      path: { type: boolean, description: The consumer's path is appended to the backend's. }
      query: { type: boolean, description: The consumer's query follows the fixed one. }
      methods:
        type: array
        description: The default is GET alone. A body goes with any but GET and HEAD.
        minItems: 1
        maxItems: 6
        items: { type: string, enum: [GET, HEAD, POST, PUT, PATCH, DELETE] }
  ApiRequest:
    type: object
    description: The consumer's request to an API. It has nothing of the backend's own address.
    required: [method]
    properties:
      method: { type: string }
      path: { type: string, description: 'Below the API, with its leading slash, percent-encoded.' }
      query: { type: string, description: 'Without its question mark, percent-encoded.' }
      docId: { $ref: 'shared.yaml#/schemas/DocId' }
      size:
        { type: integer, format: int64, description: 'Of its body, which `docId` covers. Both are absent without one.' }
      mediaType: { type: string }

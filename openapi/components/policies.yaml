schemas:
  Policy:
    type: object
    description: ODRL rules that this node offers. Up to 16,384 characters as JSON, with constraints nested up to 8 deep.
    additionalProperties: false
    required: [permission]
    properties:
      '@context':
        type: array
        description: The JSON-LD contexts that define terms which are not ODRL's.
        maxItems: 10
        items: { type: string, maxLength: 2048 }
      profile: { type: string, maxLength: 2048 }
      permission: &rules
        type: array
        minItems: 1
        items: { $ref: '#/schemas/PolicyRule' }
      prohibition: *rules
      obligation: *rules
    examples:
      - permission:
          - action: use
            constraint: [{ leftOperand: dateTime, operator: lt, rightOperand: '2040-01-01T00:00:00Z' }]
  PolicyRule:
    type: object
    additionalProperties: false
    required: [action]
    properties:
      action: { type: string, maxLength: 2048, examples: [use] }
      constraint: &constraints
        type: array
        minItems: 1
        items: { $ref: '#/schemas/PolicyConstraint' }
  PolicyConstraint:
    type: object
    description: Either a `leftOperand`, an `operator` and a `rightOperand`, or one of `and`, `or` and `xone`.
    additionalProperties: false
    properties:
      leftOperand: { type: string, maxLength: 2048 }
      operator:
        type: string
        enum: [eq, neq, gt, gteq, lt, lteq, hasPart, isA, isAllOf, isAnyOf, isNoneOf, isPartOf]
      rightOperand:
        description: A string, a list or an object. A number or a boolean is written as a string.
      and: *constraints
      or: *constraints
      xone: *constraints
  WrittenPolicy:
    x-in-sdks: false
    description: |
      A `Policy`, or the same in another spelling of JSON-LD, as EDC's and Catena-X's samples have it: with a `@type`, an `@id`
      and any `@context`, with `odrl:` before a name, `{ "@id": … }` for a term, one object for a list, and empty lists. It is
      stored, and read back, as a `Policy`.
    type: object
    additionalProperties: true
    properties:
      '@context': { description: 'A URL, an object with prefixes, or a list of those.' }
      profile: {}
      permission: &writtenRules { items: { $ref: '#/schemas/WrittenRule' } }
      prohibition: *writtenRules
      obligation: *writtenRules
    examples:
      - permission: [{ action: use }]
  WrittenRule:
    x-in-sdks: false
    type: object
    properties:
      action: {}
      constraint: &writtenConstraints { items: { $ref: '#/schemas/WrittenConstraint' } }
  WrittenConstraint:
    x-in-sdks: false
    type: object
    properties:
      leftOperand: {}
      operator: {}
      rightOperand: {}
      and: *writtenConstraints
      or: *writtenConstraints
      xone: *writtenConstraints
  PeerPolicy:
    type: object
    description: ODRL rules as a connector wrote them, up to 16,384 characters as JSON. They are kept and sent back as they came.
    additionalProperties: true
    examples:
      - permission: [{ action: use }]
  PolicyTerms:
    type: array
    description: A policy's rules in words, one each.
    items: { type: string }
  Approval:
    type: string
    description: Whether this side takes the next step by itself (`auto`, the default), or waits for the operator at each.
    enum: [auto, manual]
  Waivers:
    type: array
    description: |
      Left operands that the node cannot evaluate, and is to take as met. While a permission depends on another that
      it cannot evaluate, each transfer waits for the operator to start it.
    maxItems: 100
    items: { type: string, maxLength: 2048 }

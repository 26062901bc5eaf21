openapi: 3.1.0
info:
  title: Waybill Transfers
  version: '2025-1'
  license: { name: Apache-2.0, identifier: Apache-2.0 }
  description: |
    The transfer process of the Dataspace Protocol, as provider and as consumer. A transfer runs under an agreement,
    which was negotiated or which the operator registered.

    **To try it:** press *Authorize* and paste a token whose subject is the agreement's `consumerId`.

    The examples use the agreement that `POST /management/agreements` registers in its own example, under *Management* at
    the top.

    | From | To | Sent by |
    | --- | --- | --- |
    | (none) | REQUESTED | consumer |
    | REQUESTED | STARTED | provider |
    | STARTED | SUSPENDED, COMPLETED | either |
    | SUSPENDED | STARTED | either |
    | REQUESTED, STARTED, SUSPENDED | TERMINATED | either |
servers:
  - url: /
tags:
  - name: Provider
    description: Called by a consumer. This node holds the data.
  - name: Consumer
    description: Called by a provider, about a transfer that this node requested.
  - name: Discovery
    description: What a connector reads before it calls.
security:
  - memberToken: []
  - token: []

paths:
  /transfers/request:
    post:
      operationId: requestTransfer
      tags: [Provider]
      summary: Request a transfer
      description: |
        Opens a transfer under an agreement. A repeat with the same `consumerPid` returns the same process, and gets 400
        if its content differs. So does an ended agreement, a format that it does not list, a push format without a
        `dataAddress`, or a `callbackAddress` that is not HTTPS on a public address.
      requestBody:
        required: true
        content:
          application/json: &request
            schema: { $ref: '#/components/schemas/TransferRequestMessage' }
          application/ld+json: *request
      responses:
        '201':
          description: The transfer is stored.
          content: &process
            application/json:
              schema: { $ref: '#/components/schemas/TransferProcess' }
        <<: &refusals
          '400': { $ref: '#/components/responses/Invalid' }
          '404': { $ref: '#/components/responses/Unknown' }
          '408': { $ref: '#/components/responses/MessageRefused' }
          '413': { $ref: '#/components/responses/MessageRefused' }
          '415': { $ref: '#/components/responses/MessageRefused' }
          '503': { $ref: '#/components/responses/SendAgain' }

  /transfers/{providerPid}:
    get:
      operationId: getProviderProcess
      tags: [Provider]
      summary: Read a transfer's state
      description: The state that both sides have acknowledged.
      parameters: &providerPid
        - $ref: '#/components/parameters/providerPid'
      responses: &read
        '200':
          description: The process.
          content: *process
        '400': { $ref: '#/components/responses/Invalid' }
        '404': { $ref: '#/components/responses/Unknown' }
        '503': { $ref: '#/components/responses/SendAgain' }

  /transfers/{providerPid}/start:
    post:
      operationId: resumeAtProvider
      tags: [Provider]
      summary: Resume a suspended transfer
      description: Only the provider starts a transfer that is still requested. For a pull, it then sends the address again.
      parameters: *providerPid
      requestBody: { $ref: '#/components/requestBodies/Start' }
      responses: &moved
        '200':
          description: The move is stored, now or by an earlier message with the same `@id`.
          content: *process
        <<: *refusals

  /transfers/{providerPid}/suspension:
    post:
      operationId: suspendAtProvider
      tags: [Provider]
      summary: Suspend a transfer
      description: Data stops until either side resumes it.
      parameters: *providerPid
      requestBody: { $ref: '#/components/requestBodies/Suspension' }
      responses: *moved

  /transfers/{providerPid}/completion:
    post:
      operationId: completeAtProvider
      tags: [Provider]
      summary: Complete a transfer
      description: Ends a started transfer. The state is final.
      parameters: *providerPid
      requestBody: { $ref: '#/components/requestBodies/Completion' }
      responses: *moved

  /transfers/{providerPid}/termination:
    post:
      operationId: terminateAtProvider
      tags: [Provider]
      summary: Terminate a transfer
      description: Ends a transfer that is not yet final. The operator sees `code` and `reason`.
      parameters: *providerPid
      requestBody: { $ref: '#/components/requestBodies/Termination' }
      responses: *moved

  /callback/transfers/{consumerPid}:
    get:
      operationId: getConsumerProcess
      tags: [Consumer]
      summary: Read a transfer's state
      description: Lets a provider whose message was refused learn where the consumer stands.
      parameters: &consumerPid
        - $ref: '#/components/parameters/consumerPid'
      responses: *read

  /callback/transfers/{consumerPid}/start:
    post:
      operationId: startAtConsumer
      tags: [Consumer]
      summary: Start or resume a transfer
      description: For a pull, `dataAddress` says where the data is, and with which token.
      parameters: *consumerPid
      requestBody: { $ref: '#/components/requestBodies/Start' }
      responses: *moved

  /callback/transfers/{consumerPid}/suspension:
    post:
      operationId: suspendAtConsumer
      tags: [Consumer]
      summary: Suspend a transfer
      description: Data stops until either side resumes it.
      parameters: *consumerPid
      requestBody: { $ref: '#/components/requestBodies/Suspension' }
      responses: *moved

  /callback/transfers/{consumerPid}/completion:
    post:
      operationId: completeAtConsumer
      tags: [Consumer]
      summary: Complete a transfer
      description: Ends a started transfer. The state is final.
      parameters: *consumerPid
      requestBody: { $ref: '#/components/requestBodies/Completion' }
      responses: *moved

  /callback/transfers/{consumerPid}/termination:
    post:
      operationId: terminateAtConsumer
      tags: [Consumer]
      summary: Terminate a transfer
      description: Ends a transfer that is not yet final. The operator sees `code` and `reason`.
      parameters: *consumerPid
      requestBody: { $ref: '#/components/requestBodies/Termination' }
      responses: *moved

  /.well-known/dspace-version:
    get:
      operationId: getProtocolVersions
      tags: [Discovery]
      summary: List the protocol versions
      description: The versions of the Dataspace Protocol that this node speaks, and where.
      security: []
      responses:
        '200':
          description: The versions.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/ProtocolVersions' }
        '503': { $ref: '#/components/responses/SendAgain' }

  /.well-known/jwks.json:
    get:
      operationId: getKeySet
      tags: [Discovery]
      summary: Read the node's public keys
      description: The keys of the tokens that this node addresses to its partners.
      security: []
      responses:
        '200':
          description: A JSON Web Key Set.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/KeySet' }
        '503': { $ref: '#/components/responses/SendAgain' }

components:
  securitySchemes:
    token: { $ref: 'components/shared.yaml#/securitySchemes/token' }
    memberToken: { $ref: 'components/shared.yaml#/securitySchemes/memberToken' }

  parameters:
    providerPid:
      name: providerPid
      in: path
      required: true
      description: The provider's id of the transfer, from the reply to the request.
      schema: { type: string }
    consumerPid:
      name: consumerPid
      in: path
      required: true
      description: The consumer's id of the transfer, from its request.
      schema: { type: string }

  requestBodies:
    Start:
      required: true
      content:
        application/json: &start
          schema: { $ref: '#/components/schemas/TransferStartMessage' }
        application/ld+json: *start
    Suspension:
      required: true
      content:
        application/json: &suspension
          schema: { $ref: '#/components/schemas/TransferSuspensionMessage' }
        application/ld+json: *suspension
    Completion:
      required: true
      content:
        application/json: &completion
          schema: { $ref: '#/components/schemas/TransferCompletionMessage' }
        application/ld+json: *completion
    Termination:
      required: true
      content:
        application/json: &termination
          schema: { $ref: '#/components/schemas/TransferTerminationMessage' }
        application/ld+json: *termination

  responses:
    Invalid:
      description: The message is malformed, or the transfer's state does not allow it. Nothing changed.
      headers:
        Waybill-Step:
          description: |
            With the code `crossed`, when the message's step is already past: this side's step and state, as in
            `4 STARTED`. A Waybill node that was restored from a backup catches up by it.
          schema: { type: string }
        Waybill-Hold:
          description: With the code `crossed`, `true` when a start is refused because this side holds the suspension.
          schema: { type: string }
      content: &error
        application/json:
          schema: { $ref: '#/components/schemas/TransferError' }
    Unknown:
      description: The transfer or agreement is unknown, or the caller has no valid token of the other party.
      content: *error
    MessageRefused:
      description: The body came too slowly (408), is past 1 MiB (413), or is not JSON (415).
      content: *error
    SendAgain:
      description: Passing trouble, such as overload. Send the same message again.
      headers:
        Retry-After: { $ref: 'components/shared.yaml#/headers/Retry-After' }
      content: *error

  schemas:
    TransferRequestMessage:
      type: object
      required: ['@context', '@type', consumerPid, agreementId, format, callbackAddress]
      properties:
        '@context': { $ref: 'components/dsp.yaml#/schemas/Context' }
        '@type': { type: string, enum: [TransferRequestMessage], default: TransferRequestMessage }
        '@id': { $ref: 'components/dsp.yaml#/schemas/MessageId' }
        consumerPid: { $ref: 'components/shared.yaml#/schemas/Name' }
        agreementId: { $ref: 'components/shared.yaml#/schemas/Name' }
        format: { $ref: 'components/shared.yaml#/schemas/Name' }
        callbackAddress: { $ref: 'components/shared.yaml#/schemas/Url' }
        dataAddress: { $ref: 'components/dsp.yaml#/schemas/DataAddress' }
      examples:
        - '@context': ['https://w3id.org/dspace/2025/1/context.jsonld']
          '@type': TransferRequestMessage
          consumerPid: first-transfer
          agreementId: first-agreement
          format: HttpData-PULL
          callbackAddress: https://consumer.example/callback
    TransferStartMessage:
      type: object
      required: ['@context', '@type', providerPid, consumerPid]
      properties:
        '@context': { $ref: 'components/dsp.yaml#/schemas/Context' }
        '@type': { type: string, enum: [TransferStartMessage], default: TransferStartMessage }
        '@id': { $ref: 'components/dsp.yaml#/schemas/MessageId' }
        providerPid: { $ref: 'components/shared.yaml#/schemas/Name' }
        consumerPid: { $ref: 'components/shared.yaml#/schemas/Name' }
        dataAddress: { $ref: 'components/dsp.yaml#/schemas/DataAddress' }
      examples:
        - '@context': ['https://w3id.org/dspace/2025/1/context.jsonld']
          '@type': TransferStartMessage
          providerPid: the providerPid of the transfer
          consumerPid: first-transfer
    TransferSuspensionMessage:
      type: object
      required: ['@context', '@type', providerPid, consumerPid]
      properties:
        '@context': { $ref: 'components/dsp.yaml#/schemas/Context' }
        '@type': { type: string, enum: [TransferSuspensionMessage], default: TransferSuspensionMessage }
        '@id': { $ref: 'components/dsp.yaml#/schemas/MessageId' }
        providerPid: { $ref: 'components/shared.yaml#/schemas/Name' }
        consumerPid: { $ref: 'components/shared.yaml#/schemas/Name' }
        code: { $ref: 'components/dsp.yaml#/schemas/Code' }
        reason: { $ref: 'components/dsp.yaml#/schemas/Reason' }
      examples:
        - '@context': ['https://w3id.org/dspace/2025/1/context.jsonld']
          '@type': TransferSuspensionMessage
          providerPid: the providerPid of the transfer
          consumerPid: first-transfer
          reason: [Maintenance]
    TransferCompletionMessage:
      type: object
      required: ['@context', '@type', providerPid, consumerPid]
      properties:
        '@context': { $ref: 'components/dsp.yaml#/schemas/Context' }
        '@type': { type: string, enum: [TransferCompletionMessage], default: TransferCompletionMessage }
        '@id': { $ref: 'components/dsp.yaml#/schemas/MessageId' }
        providerPid: { $ref: 'components/shared.yaml#/schemas/Name' }
        consumerPid: { $ref: 'components/shared.yaml#/schemas/Name' }
      examples:
        - '@context': ['https://w3id.org/dspace/2025/1/context.jsonld']
          '@type': TransferCompletionMessage
          providerPid: the providerPid of the transfer
          consumerPid: first-transfer
    TransferTerminationMessage:
      type: object
      required: ['@context', '@type', providerPid, consumerPid]
      properties:
        '@context': { $ref: 'components/dsp.yaml#/schemas/Context' }
        '@type': { type: string, enum: [TransferTerminationMessage], default: TransferTerminationMessage }
        '@id': { $ref: 'components/dsp.yaml#/schemas/MessageId' }
        providerPid: { $ref: 'components/shared.yaml#/schemas/Name' }
        consumerPid: { $ref: 'components/shared.yaml#/schemas/Name' }
        code: { $ref: 'components/dsp.yaml#/schemas/Code' }
        reason: { $ref: 'components/dsp.yaml#/schemas/Reason' }
      examples:
        - '@context': ['https://w3id.org/dspace/2025/1/context.jsonld']
          '@type': TransferTerminationMessage
          providerPid: the providerPid of the transfer
          consumerPid: first-transfer
          reason: [No longer needed]
    TransferProcess:
      type: object
      required: ['@context', '@type', providerPid, consumerPid, state]
      properties:
        '@context': { $ref: 'components/dsp.yaml#/schemas/Context' }
        '@type': { type: string, enum: [TransferProcess] }
        providerPid: { type: string }
        consumerPid: { type: string }
        state: { $ref: 'components/dsp.yaml#/schemas/TransferState' }
    TransferError:
      type: object
      description: A pid that the request did not give is the empty string.
      required: ['@context', '@type', providerPid, consumerPid, code, reason]
      properties:
        '@context': { $ref: 'components/dsp.yaml#/schemas/Context' }
        '@type': { type: string, enum: [TransferError] }
        providerPid: { type: string }
        consumerPid: { type: string }
        code:
          type: string
          description: '`invalid-transition`, `crossed` (a move of this side outranks yours), or the HTTP status.'
        reason: { type: array, minItems: 1, items: { type: string } }
    ProtocolVersions:
      type: object
      required: [protocolVersions]
      properties:
        protocolVersions:
          type: array
          items: { $ref: '#/components/schemas/ProtocolVersion' }
    ProtocolVersion:
      type: object
      required: [version, path, binding]
      properties:
        version: { type: string, examples: [2025-1] }
        path: { type: string, examples: [/] }
        binding: { type: string, enum: [HTTPS] }
    KeySet:
      type: object
      required: [keys]
      properties:
        keys:
          type: array
          items: { type: object, additionalProperties: true }

openapi: 3.1.0
info:
  title: Waybill Negotiations
  version: '2025-1'
  license: { name: Apache-2.0, identifier: Apache-2.0 }
  description: |
    The contract negotiation of the Dataspace Protocol, as provider and as consumer. A consumer that is approached with an
    offer never names a callback, so its routes are served both at the root and below `/callback`.

    **To try it:** press *Authorize* and paste a token whose subject is among an offer's `consumers`.

    The operator first publishes the example of `POST /management/datasets`, under *Management* at the top.

    | From | To | Sent by |
    | --- | --- | --- |
    | (none), OFFERED | REQUESTED | consumer |
    | (none), REQUESTED | OFFERED | provider |
    | OFFERED | ACCEPTED | consumer |
    | REQUESTED, ACCEPTED | AGREED | provider |
    | AGREED | VERIFIED | consumer |
    | VERIFIED | FINALIZED | provider |
    | any but the two final ones | TERMINATED | either |
servers:
  - url: /
tags:
  - name: Negotiating as provider
    description: Called by a consumer.
  - name: Negotiating in either role
    description: Called by the other party.
  - name: Negotiating as consumer
    description: Called by a provider.
security:
  - memberToken: []
  - token: []

paths:
  /negotiations/request:
    post:
      operationId: requestContract
      tags: [Negotiating as provider]
      summary: Request a contract
      description: |
        Names a published offer by its `@id`, and its dataset as `target`. The node agrees by itself only to the published
        terms. A repeat with the same `consumerPid` returns the same negotiation, and gets 400 if its content differs. So does
        a `callbackAddress` that is not HTTPS on a public address, or a caller with too many open negotiations.
      requestBody: { $ref: '#/components/requestBodies/ContractRequest' }
      responses: &opened
        '201':
          description: The negotiation is stored.
          content: &negotiation
            application/json:
              schema: { $ref: '#/components/schemas/ContractNegotiation' }
        <<: &refusals
          '400': &refused { $ref: '#/components/responses/NegotiationRefused' }
          '404': &unknown { $ref: '#/components/responses/NegotiationUnknown' }
          '408': *refused
          '413': *refused
          '415': *refused
          '503': *refused

  /negotiations/{providerPid}/request:
    post:
      operationId: counterRequest
      tags: [Negotiating as provider]
      summary: Answer an offer with a request
      description: It may have any offer id, but the same `target`.
      parameters:
        - $ref: '#/components/parameters/negotiationProviderPid'
      requestBody: { $ref: '#/components/requestBodies/CounterRequest' }
      responses: &moved
        '200':
          description: The move is stored, now or by an earlier message with the same `@id`.
          content: *negotiation
        <<: *refusals

  /negotiations/{providerPid}/agreement/verification:
    post:
      operationId: verifyAtProvider
      tags: [Negotiating as provider]
      summary: Verify an agreement
      description: The provider then finalises it.
      parameters:
        - $ref: '#/components/parameters/negotiationProviderPid'
      requestBody: { $ref: '#/components/requestBodies/ContractVerification' }
      responses: *moved

  /negotiations/{pid}:
    get:
      operationId: getContractNegotiation
      tags: [Negotiating in either role]
      summary: Read a negotiation's state
      description: The state that both sides have acknowledged.
      parameters:
        - $ref: '#/components/parameters/negotiationPid'
      responses: &read
        '200':
          description: The negotiation.
          content: *negotiation
        '400': *refused
        '404': *unknown
        '503': *refused

  /negotiations/{pid}/events:
    post:
      operationId: announceEvent
      tags: [Negotiating in either role]
      summary: Accept an offer, or finalise an agreement
      description: A consumer sends `ACCEPTED`, and a provider `FINALIZED`.
      parameters:
        - $ref: '#/components/parameters/negotiationPid'
      requestBody: { $ref: '#/components/requestBodies/ContractEvent' }
      responses: *moved

  /negotiations/{pid}/termination:
    post:
      operationId: terminateContractNegotiation
      tags: [Negotiating in either role]
      summary: Terminate a negotiation
      description: Ends one that is not yet final. The operator sees `code` and `reason`.
      parameters:
        - $ref: '#/components/parameters/negotiationPid'
      requestBody: { $ref: '#/components/requestBodies/ContractTermination' }
      responses: *moved

  /negotiations/{pid}/agreement/end:
    post:
      operationId: exchangeAgreementEnd
      tags: [Negotiating in either role]
      summary: Say when an agreement ends
      description: |
        Waybill's addition to the protocol, which has no such message. The caller says when the negotiation's agreement
        ends on its side, and the reply says so for this side. Each side takes on the earlier end.
      parameters:
        - $ref: '#/components/parameters/negotiationPid'
      requestBody: { $ref: '#/components/requestBodies/AgreementEnding' }
      responses: &ended
        '200':
          description: The end on this side, with the caller's taken on.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/AgreementEnd' }
        <<: *refusals

  /negotiations/offers:
    post:
      operationId: offerContract
      tags: [Negotiating as consumer]
      summary: Offer a contract
      description: Opens a negotiation, which waits for this node's operator. Only a partner may do so.
      requestBody: { $ref: '#/components/requestBodies/ContractOffer' }
      responses: *opened

  /negotiations/{consumerPid}/offers:
    post:
      operationId: counterOffer
      tags: [Negotiating as consumer]
      summary: Answer a request with an offer
      description: It must have the same `target`.
      parameters:
        - $ref: '#/components/parameters/negotiationConsumerPid'
      requestBody: { $ref: '#/components/requestBodies/CounterOffer' }
      responses: *moved

  /negotiations/{consumerPid}/agreement:
    post:
      operationId: agreeAtConsumer
      tags: [Negotiating as consumer]
      summary: Send the agreement
      description: The consumer terminates unless its target, parties and rules are those last requested or accepted.
      parameters:
        - $ref: '#/components/parameters/negotiationConsumerPid'
      requestBody: { $ref: '#/components/requestBodies/ContractAgreement' }
      responses: *moved

  /callback/negotiations/{consumerPid}/offers:
    post:
      operationId: counterOfferAtCallback
      tags: [Negotiating as consumer]
      summary: Answer a request with an offer
      description: It must have the same `target`.
      parameters:
        - $ref: '#/components/parameters/negotiationConsumerPid'
      requestBody: { $ref: '#/components/requestBodies/CounterOffer' }
      responses: *moved

  /callback/negotiations/{consumerPid}/agreement:
    post:
      operationId: agreeAtCallback
      tags: [Negotiating as consumer]
      summary: Send the agreement
      description: The consumer terminates unless its target, parties and rules are those last requested or accepted.
      parameters:
        - $ref: '#/components/parameters/negotiationConsumerPid'
      requestBody: { $ref: '#/components/requestBodies/ContractAgreement' }
      responses: *moved

  /callback/negotiations/offers:
    post:
      operationId: offerContractAtCallback
      tags: [Negotiating as consumer]
      summary: Offer a contract
      description: As `/negotiations/offers`.
      requestBody: { $ref: '#/components/requestBodies/ContractOffer' }
      responses: *opened

  /callback/negotiations/{consumerPid}:
    get:
      operationId: getNegotiationAtCallback
      tags: [Negotiating as consumer]
      summary: Read a negotiation's state
      description: Lets a provider whose message was refused learn where the consumer stands.
      parameters:
        - $ref: '#/components/parameters/negotiationConsumerPid'
      responses: *read

  /callback/negotiations/{consumerPid}/events:
    post:
      operationId: announceEventAtCallback
      tags: [Negotiating as consumer]
      summary: Finalise an agreement
      description: From then on it serves transfers.
      parameters:
        - $ref: '#/components/parameters/negotiationConsumerPid'
      requestBody: { $ref: '#/components/requestBodies/ContractEvent' }
      responses: *moved

  /callback/negotiations/{consumerPid}/termination:
    post:
      operationId: terminateNegotiationAtCallback
      tags: [Negotiating as consumer]
      summary: Terminate a negotiation
      description: Ends one that is not yet final.
      parameters:
        - $ref: '#/components/parameters/negotiationConsumerPid'
      requestBody: { $ref: '#/components/requestBodies/ContractTermination' }
      responses: *moved

  /callback/negotiations/{consumerPid}/agreement/end:
    post:
      operationId: exchangeAgreementEndAtCallback
      tags: [Negotiating as consumer]
      summary: Say when an agreement ends
      description: |
        Waybill's addition to the protocol, which has no such message. The caller says when the negotiation's agreement
        ends on its side, and the reply says so for this side. Each side takes on the earlier end.
      parameters:
        - $ref: '#/components/parameters/negotiationConsumerPid'
      requestBody: { $ref: '#/components/requestBodies/AgreementEnding' }
      responses: *ended

components:
  securitySchemes:
    token: { $ref: 'components/shared.yaml#/securitySchemes/token' }
    memberToken: { $ref: 'components/shared.yaml#/securitySchemes/memberToken' }

  parameters:
    negotiationProviderPid:
      name: providerPid
      in: path
      required: true
      description: The provider's id of the negotiation.
      schema: { type: string }
    negotiationConsumerPid:
      name: consumerPid
      in: path
      required: true
      description: The consumer's id of the negotiation.
      schema: { type: string }
    negotiationPid:
      name: pid
      in: path
      required: true
      description: This node's id of the negotiation.
      schema: { type: string }

  requestBodies:
    ContractRequest:
      required: true
      content:
        application/json: &contractRequest
          schema: { $ref: '#/components/schemas/ContractRequestMessage' }
        application/ld+json: *contractRequest
    ContractOffer:
      required: true
      content:
        application/json: &contractOffer
          schema: { $ref: '#/components/schemas/ContractOfferMessage' }
        application/ld+json: *contractOffer
    CounterRequest:
      required: true
      content:
        application/json: &counterRequest
          schema: { $ref: '#/components/schemas/ContractRequestMessage' }
          example:
            '@context': ['https://w3id.org/dspace/2025/1/context.jsonld']
            '@type': ContractRequestMessage
            providerPid: the providerPid of the negotiation
            consumerPid: first-negotiation
            offer: { '@id': another-request, '@type': Offer, target: readings, permission: [{ action: use }] }
        application/ld+json: *counterRequest
    CounterOffer:
      required: true
      content:
        application/json: &counterOffer
          schema: { $ref: '#/components/schemas/ContractOfferMessage' }
          example:
            '@context': ['https://w3id.org/dspace/2025/1/context.jsonld']
            '@type': ContractOfferMessage
            providerPid: the providerPid of the negotiation
            consumerPid: first-negotiation
            offer: { '@id': another-offer, '@type': Offer, target: readings, permission: [{ action: use }] }
        application/ld+json: *counterOffer
    ContractAgreement:
      required: true
      content:
        application/json: &contractAgreement
          schema: { $ref: '#/components/schemas/ContractAgreementMessage' }
        application/ld+json: *contractAgreement
    ContractVerification:
      required: true
      content:
        application/json: &contractVerification
          schema: { $ref: '#/components/schemas/ContractAgreementVerificationMessage' }
        application/ld+json: *contractVerification
    ContractEvent:
      required: true
      content:
        application/json: &contractEvent
          schema: { $ref: '#/components/schemas/ContractNegotiationEventMessage' }
        application/ld+json: *contractEvent
    ContractTermination:
      required: true
      content:
        application/json: &contractTermination
          schema: { $ref: '#/components/schemas/ContractNegotiationTerminationMessage' }
        application/ld+json: *contractTermination
    AgreementEnding:
      required: true
      content:
        application/json:
          schema: { $ref: '#/components/schemas/AgreementEnd' }

  responses:
    NegotiationRefused:
      description: The message is malformed, or the state does not allow it, and nothing changed. After a 503, send it again.
      content: &error
        application/json:
          schema: { $ref: '#/components/schemas/ContractNegotiationError' }
    NegotiationUnknown:
      description: The negotiation or offer is unknown, or the caller has no valid token of a party to it.
      content: *error

  schemas:
    ContractRequestMessage:
      type: object
      required: ['@context', '@type', consumerPid, offer]
      properties:
        '@context': { $ref: 'components/dsp.yaml#/schemas/Context' }
        '@type': { type: string, enum: [ContractRequestMessage], default: ContractRequestMessage }
        '@id': { $ref: 'components/dsp.yaml#/schemas/MessageId' }
        providerPid: { $ref: 'components/shared.yaml#/schemas/Name' }
        consumerPid: { $ref: 'components/shared.yaml#/schemas/Name' }
        offer: { $ref: '#/components/schemas/MessageOffer' }
        callbackAddress: { $ref: 'components/shared.yaml#/schemas/Url' }
      examples:
        - '@context': ['https://w3id.org/dspace/2025/1/context.jsonld']
          '@type': ContractRequestMessage
          consumerPid: first-negotiation
          callbackAddress: https://consumer.example/callback
          offer: { '@id': readings-for-use, '@type': Offer, target: readings, permission: [{ action: use }] }
    ContractOfferMessage:
      type: object
      required: ['@context', '@type', providerPid, offer]
      properties:
        '@context': { $ref: 'components/dsp.yaml#/schemas/Context' }
        '@type': { type: string, enum: [ContractOfferMessage], default: ContractOfferMessage }
        '@id': { $ref: 'components/dsp.yaml#/schemas/MessageId' }
        providerPid: { $ref: 'components/shared.yaml#/schemas/Name' }
        consumerPid: { $ref: 'components/shared.yaml#/schemas/Name' }
        offer: { $ref: '#/components/schemas/MessageOffer' }
        callbackAddress: { $ref: 'components/shared.yaml#/schemas/Url' }
      examples:
        - '@context': ['https://w3id.org/dspace/2025/1/context.jsonld']
          '@type': ContractOfferMessage
          providerPid: first-offer
          callbackAddress: https://provider.example
          offer: { '@id': an-offer, '@type': Offer, target: a-dataset, permission: [{ action: use }] }
    ContractAgreementMessage:
      type: object
      required: ['@context', '@type', providerPid, consumerPid, agreement]
      properties:
        '@context': { $ref: 'components/dsp.yaml#/schemas/Context' }
        '@type': { type: string, enum: [ContractAgreementMessage], default: ContractAgreementMessage }
        '@id': { $ref: 'components/dsp.yaml#/schemas/MessageId' }
        providerPid: { $ref: 'components/shared.yaml#/schemas/Name' }
        consumerPid: { $ref: 'components/shared.yaml#/schemas/Name' }
        agreement: { $ref: '#/components/schemas/MessageAgreement' }
      examples:
        - '@context': ['https://w3id.org/dspace/2025/1/context.jsonld']
          '@type': ContractAgreementMessage
          providerPid: the providerPid of the negotiation
          consumerPid: first-negotiation
          agreement:
            '@id': an-agreement
            '@type': Agreement
            target: readings
            assigner: did:web:provider.example
            assignee: did:web:consumer.example
            timestamp: '2026-10-20T14:23:45Z'
            permission: [{ action: use }]
    ContractAgreementVerificationMessage:
      type: object
      required: ['@context', '@type', providerPid, consumerPid]
      properties:
        '@context': { $ref: 'components/dsp.yaml#/schemas/Context' }
        '@type':
          { type: string, enum: [ContractAgreementVerificationMessage], default: ContractAgreementVerificationMessage }
        '@id': { $ref: 'components/dsp.yaml#/schemas/MessageId' }
        providerPid: { $ref: 'components/shared.yaml#/schemas/Name' }
        consumerPid: { $ref: 'components/shared.yaml#/schemas/Name' }
      examples:
        - '@context': ['https://w3id.org/dspace/2025/1/context.jsonld']
          '@type': ContractAgreementVerificationMessage
          providerPid: the providerPid of the negotiation
          consumerPid: first-negotiation
    ContractNegotiationEventMessage:
      type: object
      required: ['@context', '@type', providerPid, consumerPid, eventType]
      properties:
        '@context': { $ref: 'components/dsp.yaml#/schemas/Context' }
        '@type': { type: string, enum: [ContractNegotiationEventMessage], default: ContractNegotiationEventMessage }
        '@id': { $ref: 'components/dsp.yaml#/schemas/MessageId' }
        providerPid: { $ref: 'components/shared.yaml#/schemas/Name' }
        consumerPid: { $ref: 'components/shared.yaml#/schemas/Name' }
        eventType: { type: string, enum: [ACCEPTED, FINALIZED] }
      examples:
        - '@context': ['https://w3id.org/dspace/2025/1/context.jsonld']
          '@type': ContractNegotiationEventMessage
          providerPid: the providerPid of the negotiation
          consumerPid: first-negotiation
          eventType: ACCEPTED
    ContractNegotiationTerminationMessage:
      type: object
      required: ['@context', '@type', providerPid, consumerPid]
      properties:
        '@context': { $ref: 'components/dsp.yaml#/schemas/Context' }
        '@type':
          {
            type: string,
            enum: [ContractNegotiationTerminationMessage],
            default: ContractNegotiationTerminationMessage,
          }
        '@id': { $ref: 'components/dsp.yaml#/schemas/MessageId' }
        providerPid: { $ref: 'components/shared.yaml#/schemas/Name' }
        consumerPid: { $ref: 'components/shared.yaml#/schemas/Name' }
        code: { $ref: 'components/dsp.yaml#/schemas/Code' }
        reason: { $ref: 'components/dsp.yaml#/schemas/Reason' }
      examples:
        - '@context': ['https://w3id.org/dspace/2025/1/context.jsonld']
          '@type': ContractNegotiationTerminationMessage
          providerPid: the providerPid of the negotiation
          consumerPid: first-negotiation
          reason: [No longer needed]
    AgreementEnd:
      type: object
      required: [ended]
      properties:
        ended: { type: boolean, description: "Whether it has ended already, whatever the receiver's clock says." }
        validUntil: { $ref: 'components/shared.yaml#/schemas/Instant' }
      examples: [{ ended: true }]
    MessageOffer:
      type: object
      description: With its ODRL rules, up to 16,384 characters as JSON.
      additionalProperties: true
      required: ['@id', target]
      properties:
        '@id': { type: string, minLength: 1, maxLength: 2048 }
        '@type': { type: string, enum: [Offer], default: Offer }
        target: { $ref: 'components/shared.yaml#/schemas/Name' }
    MessageAgreement:
      type: object
      description: With its ODRL rules, up to 16,384 characters as JSON.
      additionalProperties: true
      required: ['@id', target, assigner, assignee]
      properties:
        '@id': { $ref: 'components/shared.yaml#/schemas/Name' }
        '@type': { type: string, enum: [Agreement], default: Agreement }
        target: { $ref: 'components/shared.yaml#/schemas/Name' }
        assigner: { $ref: 'components/shared.yaml#/schemas/Name' }
        assignee: { $ref: 'components/shared.yaml#/schemas/Name' }
        timestamp: { type: string, maxLength: 64 }
    ContractNegotiation:
      type: object
      required: ['@context', '@type', providerPid, consumerPid, state]
      properties:
        '@context': { $ref: 'components/dsp.yaml#/schemas/Context' }
        '@type': { type: string, enum: [ContractNegotiation] }
        providerPid: { type: string }
        consumerPid: { type: string }
        state: { $ref: 'components/dsp.yaml#/schemas/NegotiationState' }
    ContractNegotiationError:
      type: object
      description: A pid that the request did not give is the empty string.
      required: ['@context', '@type', providerPid, consumerPid, code, reason]
      properties:
        '@context': { $ref: 'components/dsp.yaml#/schemas/Context' }
        '@type': { type: string, enum: [ContractNegotiationError] }
        providerPid: { type: string }
        consumerPid: { type: string }
        code:
          type: string
          description: '`invalid-transition`, `crossed`, `too-many-negotiations`, or the HTTP status.'
        reason: { type: array, minItems: 1, items: { type: string } }

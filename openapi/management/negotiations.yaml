paths:
  all:
    get:
      operationId: listNegotiations
      x-columns: [id, role, state, waiting, counterpartyId, datasetId, createdAt]
      tags: [Negotiations]
      summary: List negotiations
      security: &reading
        - token: [management]
        - token: ['management:read']
      description: Oldest first.
      parameters:
        - name: state
          in: query
          description: Only those in this state.
          schema: { $ref: '../components/dsp.yaml#/schemas/NegotiationState' }
        - name: role
          in: query
          description: Only those in which this node has this role.
          schema: { $ref: '../components/dsp.yaml#/schemas/Role' }
        - name: consumerPid
          in: query
          description: Only those with this id on the consumer's side.
          schema: { $ref: '../components/shared.yaml#/schemas/Name' }
        - name: providerPid
          in: query
          description: Only those with this id on the provider's side.
          schema: { $ref: '../components/shared.yaml#/schemas/Name' }
        - name: order
          in: query
          x-in-sdks: false
          description: With `newest`, the list runs backwards.
          schema: { type: string, enum: [oldest, newest] }
        - $ref: '../components/shared.yaml#/parameters/cursor'
        - $ref: '../components/shared.yaml#/parameters/limit'
      responses:
        '200':
          description: One page.
          content:
            application/json:
              schema: { $ref: '#/schemas/NegotiationPage' }
        <<: &refusals
          '400': { $ref: '../components/shared.yaml#/responses/BadRequest' }
          '401': { $ref: '../components/shared.yaml#/responses/Unauthorized' }
          '403': { $ref: '../components/shared.yaml#/responses/Forbidden' }
          '429': { $ref: '../components/shared.yaml#/responses/TooManyRequests' }
          '503': { $ref: '../components/shared.yaml#/responses/Unavailable' }
    post:
      operationId: createNegotiation
      tags: [Negotiations]
      summary: Request a contract as consumer
      description: |
        The request is stored, then sent. Without a `policy` it asks for the terms that the provider's catalog gives for that
        offer or, if it gives none, for plain `use`.
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/schemas/NewNegotiation' }
            example:
              providerId: 'urn:unregistered:example::partner'
              connectorAddress: https://partner.example
              datasetId: readings
              offerId: readings-for-use
      responses:
        '201':
          description: Stored.
          content:
            application/json:
              schema: { $ref: '#/schemas/Negotiation' }
        <<: &bodyRefusals
          <<: *refusals
          '408': { $ref: '../components/shared.yaml#/responses/Timeout' }
          '413': { $ref: '../components/shared.yaml#/responses/TooLarge' }
          '415': { $ref: '../components/shared.yaml#/responses/UnsupportedMediaType' }

  offers:
    post:
      operationId: createContractOffer
      tags: [Negotiations]
      summary: Offer a contract as provider
      description: Approaches a consumer with a published offer, whomever that names. Eclipse EDC leaves such an offer unanswered.
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/schemas/NewContractOffer' }
            example:
              consumerId: 'urn:unregistered:example::partner'
              connectorAddress: https://partner.example
              datasetId: readings
              offerId: readings-for-use
      responses:
        '201':
          description: Stored.
          content:
            application/json:
              schema: { $ref: '#/schemas/Negotiation' }
        '404': { $ref: '../components/shared.yaml#/responses/NotFound' }
        <<: *bodyRefusals

  one:
    parameters:
      - $ref: '#/parameters/negotiationId'
    get:
      operationId: getNegotiation
      tags: [Negotiations]
      summary: Read a negotiation
      security: *reading
      description: With the terms last proposed, and the agreement once there is one.
      responses:
        '200':
          description: The negotiation.
          content:
            application/json:
              schema: { $ref: '#/schemas/Negotiation' }
        '404': { $ref: '../components/shared.yaml#/responses/NotFound' }
        <<: *refusals

  offer:
    parameters:
      - $ref: '#/parameters/negotiationId'
    post:
      operationId: offerInNegotiation
      tags: [Negotiations]
      summary: Make an offer
      description: |
        As provider. Without a `policy` it offers the published terms. It gets 400 if the offer is no longer open to the consumer.
        The move is `pending` until the other side acknowledges it. One that the state or the role does not allow gets 400.
      requestBody:
        required: false
        content:
          application/json:
            schema: { $ref: '#/schemas/CounterOffer' }
            example: {}
      responses:
        '200':
          description: The move is stored.
          content:
            application/json:
              schema: { $ref: '#/schemas/Negotiation' }
        '404': { $ref: '../components/shared.yaml#/responses/NotFound' }
        <<: *bodyRefusals

  request:
    parameters:
      - $ref: '#/parameters/negotiationId'
    post:
      operationId: requestInNegotiation
      tags: [Negotiations]
      summary: Make another request
      description: |
        As consumer. Without a `policy` it asks again for what it last requested, or else for what was offered.
        The move is `pending` until the other side acknowledges it. One that the state or the role does not allow gets 400.
      requestBody:
        required: false
        content:
          application/json:
            schema: { $ref: '#/schemas/CounterRequest' }
            example: {}
      responses:
        '200':
          description: The move is stored.
          content:
            application/json:
              schema: { $ref: '#/schemas/Negotiation' }
        '404': { $ref: '../components/shared.yaml#/responses/NotFound' }
        <<: *bodyRefusals

  acceptance:
    parameters:
      - $ref: '#/parameters/negotiationId'
    post:
      operationId: acceptInNegotiation
      tags: [Negotiations]
      summary: Accept the offer
      description: |
        As consumer.
        The move is `pending` until the other side acknowledges it. One that the state or the role does not allow gets 400.
      requestBody:
        required: false
        content:
          application/json:
            schema: { $ref: '#/schemas/NegotiationStep' }
            example: {}
      responses:
        '200':
          description: The move is stored.
          content:
            application/json:
              schema: { $ref: '#/schemas/Negotiation' }
        '404': { $ref: '../components/shared.yaml#/responses/NotFound' }
        <<: *bodyRefusals

  agreement:
    parameters:
      - $ref: '#/parameters/negotiationId'
    post:
      operationId: agreeInNegotiation
      tags: [Negotiations]
      summary: Agree to the terms last proposed
      description: |
        As provider. The agreement takes the formats and the source that the dataset has now. It gets 400 if the offer
        is no longer open to the consumer, or has changed since the last proposal.
        The move is `pending` until the other side acknowledges it. One that the state or the role does not allow gets 400.
      requestBody:
        required: false
        content:
          application/json:
            schema: { $ref: '#/schemas/NegotiationStep' }
            example: {}
      responses:
        '200':
          description: The move is stored.
          content:
            application/json:
              schema: { $ref: '#/schemas/Negotiation' }
        '404': { $ref: '../components/shared.yaml#/responses/NotFound' }
        <<: *bodyRefusals

  verification:
    parameters:
      - $ref: '#/parameters/negotiationId'
    post:
      operationId: verifyInNegotiation
      tags: [Negotiations]
      summary: Verify the agreement
      description: |
        As consumer.
        The move is `pending` until the other side acknowledges it. One that the state or the role does not allow gets 400.
      requestBody:
        required: false
        content:
          application/json:
            schema: { $ref: '#/schemas/NegotiationStep' }
            example: {}
      responses:
        '200':
          description: The move is stored.
          content:
            application/json:
              schema: { $ref: '#/schemas/Negotiation' }
        '404': { $ref: '../components/shared.yaml#/responses/NotFound' }
        <<: *bodyRefusals

  finalization:
    parameters:
      - $ref: '#/parameters/negotiationId'
    post:
      operationId: finalizeInNegotiation
      tags: [Negotiations]
      summary: Finalise the agreement
      description: |
        As provider. It gets 400 if the offer is no longer open to the consumer, or has changed.
        The move is `pending` until the other side acknowledges it. One that the state or the role does not allow gets 400.
      requestBody:
        required: false
        content:
          application/json:
            schema: { $ref: '#/schemas/NegotiationStep' }
            example: {}
      responses:
        '200':
          description: The move is stored.
          content:
            application/json:
              schema: { $ref: '#/schemas/Negotiation' }
        '404': { $ref: '../components/shared.yaml#/responses/NotFound' }
        <<: *bodyRefusals

  termination:
    parameters:
      - $ref: '#/parameters/negotiationId'
    post:
      operationId: terminateNegotiation
      tags: [Negotiations]
      summary: Terminate a negotiation
      description: |
        As either side.
        The move is `pending` until the other side acknowledges it. One that the state or the role does not allow gets 400.
      requestBody:
        required: false
        content:
          application/json:
            schema: { $ref: '#/schemas/NegotiationStep' }
            example: { reason: [Not on these terms] }
      responses:
        '200':
          description: The move is stored.
          content:
            application/json:
              schema: { $ref: '#/schemas/Negotiation' }
        '404': { $ref: '../components/shared.yaml#/responses/NotFound' }
        <<: *bodyRefusals

  retry:
    parameters:
      - $ref: '#/parameters/negotiationId'
    post:
      operationId: retryNegotiation
      tags: [Negotiations]
      summary: Retry what failed
      description: Tries the undelivered messages now, also those that the node has given up on.
      responses:
        '200':
          description: Queued.
          content:
            application/json:
              schema: { $ref: '../components/shared.yaml#/schemas/Retried' }
        '404': { $ref: '../components/shared.yaml#/responses/NotFound' }
        <<: *refusals

parameters:
  negotiationId:
    name: id
    in: path
    required: true
    description: This side's pid.
    schema: { type: string }

schemas:
  NewNegotiation:
    type: object
    additionalProperties: false
    required: [providerId, connectorAddress, datasetId, offerId]
    properties:
      providerId: { $ref: '../components/shared.yaml#/schemas/Name' }
      connectorAddress: { $ref: '../components/shared.yaml#/schemas/Url' }
      datasetId: { $ref: '../components/shared.yaml#/schemas/Name' }
      offerId: &offerId { type: string, minLength: 1, maxLength: 2048 }
      policy: { $ref: '../components/policies.yaml#/schemas/PeerPolicy' }
      approval: { $ref: '../components/policies.yaml#/schemas/Approval' }
      datasetTitle:
        { type: string, description: 'What lists call the dataset. It is cut to 255 characters, and not sent.' }
  NewContractOffer:
    type: object
    additionalProperties: false
    required: [consumerId, connectorAddress, datasetId, offerId]
    properties:
      consumerId: { $ref: '../components/shared.yaml#/schemas/Name' }
      connectorAddress: { $ref: '../components/shared.yaml#/schemas/Url' }
      datasetId: { $ref: '../components/shared.yaml#/schemas/Name' }
      offerId: { $ref: '../components/shared.yaml#/schemas/Name' }
      approval: { $ref: '../components/policies.yaml#/schemas/Approval' }
  CounterOffer:
    type: object
    additionalProperties: false
    properties:
      policy:
        $ref: '../components/policies.yaml#/schemas/WrittenPolicy'
        x-in-sdks: Policy
  CounterRequest:
    type: object
    additionalProperties: false
    properties:
      policy: { $ref: '../components/policies.yaml#/schemas/PeerPolicy' }
  NegotiationStep:
    type: object
    description: Only a termination carries `code` and `reason` to the other side. Otherwise they stay in this side's history.
    additionalProperties: false
    properties:
      code: { $ref: '../components/dsp.yaml#/schemas/Code' }
      reason: { $ref: 'transfers.yaml#/schemas/MoveReason' }
      finalize:
        type: boolean
        description: For the step `agreement`. With `true`, the node finalises by itself once the consumer has verified, whatever the `approval`.
  Negotiation:
    type: object
    required:
      [
        id,
        role,
        state,
        pending,
        waiting,
        consumerPid,
        providerPid,
        counterpartyId,
        datasetId,
        offerId,
        approval,
        agreementId,
        createdAt,
        history,
      ]
    properties:
      id: { type: string, description: This side's pid. }
      role: { $ref: '../components/dsp.yaml#/schemas/Role' }
      state: { $ref: '../components/dsp.yaml#/schemas/NegotiationState' }
      pending:
        type: array
        description: The states of this side's moves that the other has yet to acknowledge, in order.
        items: { $ref: '../components/dsp.yaml#/schemas/NegotiationState' }
      waiting: { type: boolean, description: Whether the next step is this node's operator's. }
      consumerPid: { type: [string, 'null'] }
      providerPid: { type: [string, 'null'] }
      counterpartyId: { type: string, description: The other side's participant id. }
      connectorAddress: { type: string, description: "As consumer, the provider's address, without its secrets." }
      datasetId: { type: string }
      datasetTitle: { type: string, description: 'Its title when the negotiation began, if that is known.' }
      offerId: { type: string, description: The offer that it began with. }
      approval: { $ref: '../components/policies.yaml#/schemas/Approval' }
      offer: { $ref: '../components/policies.yaml#/schemas/PeerPolicy' }
      terms: { $ref: '../components/policies.yaml#/schemas/PolicyTerms' }
      ownTerms:
        type: array
        description: While it is `waiting` on terms that differ from this side's last proposal or published offer, the latter in words.
        items: { type: string }
      agreementId: { type: [string, 'null'], description: Null until AGREED. It serves transfers from FINALIZED on. }
      agreement: { $ref: '../components/policies.yaml#/schemas/PeerPolicy' }
      createdAt: { type: string, format: date-time }
      history:
        type: array
        items: { $ref: '#/schemas/NegotiationHistoryEntry' }
  NegotiationHistoryEntry:
    type: object
    description: One move of a negotiation, by either side. The fields are those of a transfer's `HistoryEntry`.
    required: [state, by, at, outcome]
    properties:
      state: { $ref: '../components/dsp.yaml#/schemas/NegotiationState' }
      by: { $ref: '../components/dsp.yaml#/schemas/Role' }
      actor: { type: string }
      at: { type: string, format: date-time }
      outcome: { type: string, enum: [pending, applied, concurred, superseded, failed] }
      messageId: { type: string }
      code: { $ref: '../components/dsp.yaml#/schemas/Code' }
      reason: { $ref: '../components/dsp.yaml#/schemas/Reason' }
      undelivered: { $ref: '../components/dsp.yaml#/schemas/Undelivered' }
  NegotiationPage:
    type: object
    required: [items, next]
    properties:
      items:
        type: array
        items: { $ref: '#/schemas/Negotiation' }
      next: { $ref: '../components/shared.yaml#/schemas/Next' }
  NegotiationEvent:
    type: object
    description: The body of a webhook about a negotiation.
    required: [type, timestamp, data]
    properties:
      type: { type: string, examples: [negotiation.finalized] }
      timestamp: { type: string, format: date-time }
      data: { $ref: '#/schemas/NegotiationEventData' }
  NegotiationEventData:
    type: object
    additionalProperties: false
    required: [id, role, state, by, consumerPid, providerPid, counterpartyId, datasetId, agreementId]
    properties:
      id: { type: string }
      role: { $ref: '../components/dsp.yaml#/schemas/Role' }
      state: { $ref: '../components/dsp.yaml#/schemas/NegotiationState' }
      by: { $ref: '../components/dsp.yaml#/schemas/Role' }
      consumerPid: { type: [string, 'null'] }
      providerPid: { type: [string, 'null'] }
      counterpartyId: { type: string }
      datasetId: { type: string }
      agreementId: { type: [string, 'null'] }
      code: { $ref: '../components/dsp.yaml#/schemas/Code' }
      reason: { $ref: '../components/dsp.yaml#/schemas/Reason' }

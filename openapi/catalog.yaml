openapi: 3.1.0
info:
  title: Waybill Catalog
  version: '2025-1'
  license: { name: Apache-2.0, identifier: Apache-2.0 }
  description: |
    The catalog of the Dataspace Protocol: the datasets that this node offers to the caller, and on which terms.

    **To try it:** press *Authorize* and paste a token whose subject is among an offer's `consumers`. A token with a
    sensor's or the notary's scope sees no offer, unless it has the scope `management` too.

    The operator first publishes the example of `POST /management/datasets`, under *Management* at the top.
servers:
  - url: /
tags:
  - name: Catalog
    description: Called by a consumer.
security:
  - memberToken: []
  - token: []

paths:
  /catalog/request:
    post:
      operationId: requestCatalog
      tags: [Catalog]
      summary: Read the catalog
      description: |
        The datasets with an offer for the caller, by id, 100 a page. To get another page, POST the same body to the
        address in `Link`. The only filter is Eclipse EDC's `QuerySpec`, with `offset` (up to 100,000), `limit` (up to 1,000
        a page) and up to 20 criteria on the id and the properties of a dataset.
      parameters:
        - $ref: 'components/shared.yaml#/parameters/cursor'
      requestBody:
        required: true
        content:
          application/json: &request
            schema: { $ref: '#/components/schemas/CatalogRequestMessage' }
          application/ld+json: *request
      responses:
        '200':
          description: One page.
          headers:
            Link:
              description: 'The pages beside this one, as `rel="next"` and `rel="previous"`.'
              schema: { type: string }
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Catalog' }
        '408': &refused { $ref: '#/components/responses/CatalogRefused' }
        '413': *refused
        '415': *refused
        <<: &refusals
          '400': *refused
          '401': *refused
          '503': *refused

  /catalog/datasets/{id}:
    get:
      operationId: getCatalogDataset
      tags: [Catalog]
      summary: Read one dataset
      description: With the offers that are meant for the caller. A dataset with none looks unknown.
      parameters:
        - name: id
          in: path
          required: true
          description: The dataset's id.
          schema: { type: string, examples: [readings] }
      responses:
        '200':
          description: The dataset.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/CatalogDataset' }
        '404': *refused
        <<: *refusals

components:
  securitySchemes:
    token: { $ref: 'components/shared.yaml#/securitySchemes/token' }
    memberToken: { $ref: 'components/shared.yaml#/securitySchemes/memberToken' }

  responses:
    CatalogRefused:
      description: '`reason` names the field or the cause. After a 503, ask again.'
      content:
        application/json:
          schema: { $ref: '#/components/schemas/CatalogError' }

  schemas:
    CatalogRequestMessage:
      type: object
      required: ['@context', '@type']
      properties:
        '@context': { $ref: 'components/dsp.yaml#/schemas/Context' }
        '@type': { type: string, enum: [CatalogRequestMessage], default: CatalogRequestMessage }
        filter: { type: array, maxItems: 100, items: {} }
      examples:
        - '@context': ['https://w3id.org/dspace/2025/1/context.jsonld']
          '@type': CatalogRequestMessage
    Catalog:
      type: object
      required: ['@context', '@id', '@type', participantId, service]
      properties:
        '@context': { $ref: 'components/dsp.yaml#/schemas/Context' }
        '@id': { type: string }
        '@type': { type: string, enum: [Catalog] }
        participantId: { type: string }
        service:
          type: array
          items: { $ref: '#/components/schemas/DataService' }
        dataset:
          type: array
          description: Absent when there is none.
          items: { $ref: '#/components/schemas/CatalogDataset' }
    CatalogDataset:
      type: object
      required: ['@id', '@type', hasPolicy, distribution]
      properties:
        '@context': { $ref: 'components/dsp.yaml#/schemas/Context' }
        '@id': { type: string }
        '@type': { type: string, enum: [Dataset] }
        dct:title: { type: string }
        dct:description: { type: string }
        dct:type:
          description: |
            `urn:waybill:measurements` for a dataset that is pulled in pages, `urn:waybill:files` for files, or what the dataset's
            `properties` say. If it has both, it is a list that begins with the former.
          type: [string, object, array]
          x-in-sdks: { type: string }
        urn:waybill:currentAgreements:
          type: array
          description: |
            Those of the caller's latest 100 agreements for the dataset that serve its present source. It is there only when
            one dataset is read, by a caller who has an agreement for it.
          items: { type: string }
        hasPolicy:
          type: array
          description: The offers, each with its `@id`.
          items: { $ref: 'components/policies.yaml#/schemas/PeerPolicy' }
        distribution:
          type: array
          items: { $ref: '#/components/schemas/Distribution' }
    Distribution:
      type: object
      required: ['@type', format, accessService]
      properties:
        '@type': { type: string, enum: [Distribution] }
        format: { type: string, examples: [HttpData-PULL] }
        accessService: { $ref: '#/components/schemas/DataService' }
    DataService:
      type: object
      required: ['@id', '@type', endpointURL]
      properties:
        '@id': { type: string }
        '@type': { type: string, enum: [DataService] }
        endpointURL: { type: string }
    CatalogError:
      type: object
      required: ['@context', '@type', code, reason]
      properties:
        '@context': { $ref: 'components/dsp.yaml#/schemas/Context' }
        '@type': { type: string, enum: [CatalogError] }
        code: { type: string }
        reason: { type: array, minItems: 1, items: { type: string } }

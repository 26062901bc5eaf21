paths:
  all:
    get:
      operationId: listDatasets
      x-columns: [id, title, source.kind, source.path, source.url, offers.consumers]
      tags: [Datasets]
      summary: List datasets
      security: &reading
        - token: [management]
        - token: ['management:read']
      description: By id.
      parameters:
        - $ref: '../components/shared.yaml#/parameters/cursor'
        - $ref: '../components/shared.yaml#/parameters/limit'
      responses:
        '200':
          description: One page.
          content:
            application/json:
              schema: { $ref: '#/schemas/PublishedDatasetPage' }
        <<: &refusals
          '400': { $ref: '../components/shared.yaml#/responses/BadRequest' }
          '401': { $ref: '../components/shared.yaml#/responses/Unauthorized' }
          '403': { $ref: '../components/shared.yaml#/responses/Forbidden' }
          '429': { $ref: '../components/shared.yaml#/responses/TooManyRequests' }
          '503': { $ref: '../components/shared.yaml#/responses/Unavailable' }
    post:
      operationId: createDataset
      tags: [Datasets]
      summary: Publish a dataset
      description: It is in the catalog at once, for those whom an offer names. Without a `source`, the data moves outside Waybill.
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/schemas/NewDataset' }
            example:
              id: readings
              title: All readings
              formats: [HttpData-PULL]
              source: { kind: measurements }
              offers: [{ id: readings-for-use, consumers: ['urn:unregistered:example::partner'] }]
      responses:
        '201':
          description: Published.
          content:
            application/json:
              schema: { $ref: '#/schemas/PublishedDataset' }
        '409': { $ref: '../components/shared.yaml#/responses/Conflict' }
        <<: &bodyRefusals
          <<: *refusals
          '408': { $ref: '../components/shared.yaml#/responses/Timeout' }
          '413': { $ref: '../components/shared.yaml#/responses/TooLarge' }
          '415': { $ref: '../components/shared.yaml#/responses/UnsupportedMediaType' }

  one:
    parameters:
      - $ref: '#/parameters/datasetId'
    get:
      operationId: getDataset
      tags: [Datasets]
      summary: Read a dataset
      security: *reading
      description: Without its secrets.
      responses:
        '200':
          description: The dataset.
          content:
            application/json:
              schema: { $ref: '#/schemas/PublishedDataset' }
        '404': { $ref: '../components/shared.yaml#/responses/NotFound' }
        <<: *refusals
    patch:
      operationId: changeDataset
      tags: [Datasets]
      summary: Change a dataset
      description: |
        It changes no agreement. `offers` replaces all offers. A dataset can be sent back as it was read: a `source` on the
        same origin keeps the credentials that a read hides, unless it gives others. One on another origin keeps none.
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: '#/schemas/DatasetChange' }
            example: { title: Readings of the boiler }
      responses:
        '200':
          description: The dataset as it is now.
          content:
            application/json:
              schema: { $ref: '#/schemas/PublishedDataset' }
        '404': { $ref: '../components/shared.yaml#/responses/NotFound' }
        '409': { $ref: '../components/shared.yaml#/responses/Conflict' }
        <<: *bodyRefusals
    delete:
      operationId: removeDataset
      tags: [Datasets]
      summary: Withdraw a dataset
      description: Its agreements stay in force. A negotiation that has not reached one can no longer do so.
      responses:
        '204':
          description: Withdrawn.
        '404': { $ref: '../components/shared.yaml#/responses/NotFound' }
        <<: *refusals

  catalog:
    get:
      operationId: readPartnerCatalog
      tags: [Datasets]
      summary: Read a partner's catalog
      description: What the partner offers this node. One reading stops at 20 pages, 1,000 datasets or 8 MiB, and `next` goes on from there.
      parameters:
        - name: connectorAddress
          in: query
          required: true
          description: The partner's address. Its `/.well-known/dspace-version` is asked where it speaks 2025-1.
          schema: { $ref: '../components/shared.yaml#/schemas/Url' }
        - name: providerId
          in: query
          description: The partner's id. It can be left out when the address shows whose it is.
          schema: { $ref: '../components/shared.yaml#/schemas/Name' }
        - name: datasetId
          in: query
          description: Only this dataset.
          schema: { $ref: '../components/shared.yaml#/schemas/Name' }
        - name: filter
          in: query
          x-in-sdks: false
          description: |
            Only the datasets with these properties. Either `NAME=VALUE`, with commas between several, or the JSON of EDC's
            `filterExpression`. Give it again with a `cursor`.
          schema: { type: string, minLength: 1, maxLength: 4096, examples: ['dct:type=cx-taxo:Submodel'] }
        - name: cursor
          in: query
          description: The `next` of the previous page.
          schema: { type: string, minLength: 1, maxLength: 16384 }
      responses:
        '200':
          description: The datasets.
          content:
            application/json:
              schema: { $ref: '#/schemas/PartnerDatasetPage' }
        '404': { $ref: '../components/shared.yaml#/responses/NotFound' }
        '502': { $ref: '../components/shared.yaml#/responses/BadGateway' }
        <<: *refusals

parameters:
  datasetId:
    name: id
    in: path
    required: true
    description: The dataset's id.
    schema: { type: string }

schemas:
  CatalogId:
    type: string
    description: Letters, digits and the marks `_.:~-`, since some connectors put it into a path unescaped.
    pattern: '^[A-Za-z0-9][A-Za-z0-9_.:~-]*$'
    maxLength: 255
  Offer:
    type: object
    additionalProperties: false
    required: [id, consumers]
    properties: &offer
      id: { $ref: '#/schemas/CatalogId' }
      consumers:
        description: |
          A list of up to 1,000 ids, `partners` for all that are registered, or `members` for all with the required credentials.
          An empty list is for nobody, until an invitation adds to it.
        oneOf:
          - type: array
            maxItems: 1000
            items: { $ref: '../components/shared.yaml#/schemas/Name' }
          - { type: string, enum: [partners, members] }
      credential:
        type: string
        description: With `members`, a further type of credential that they must show. An issuer must be trusted for it. By default it is the trusted type that the policy's `FrameworkAgreement` or `Membership` names.
        minLength: 1
        maxLength: 255
      policy: { $ref: '../components/policies.yaml#/schemas/Policy' }
      approval: { $ref: '../components/policies.yaml#/schemas/Approval' }
      waive: { $ref: '../components/policies.yaml#/schemas/Waivers' }
  Offers:
    type: array
    description: An offer without a `policy` permits plain `use`. An offer's id belongs to one dataset.
    maxItems: 20
    items: { $ref: '#/schemas/Offer' }
  WrittenOffer:
    x-in-sdks: false
    type: object
    additionalProperties: false
    required: [id, consumers]
    properties:
      <<: *offer
      policy: { $ref: '../components/policies.yaml#/schemas/WrittenPolicy' }
  WrittenOffers:
    x-in-sdks: false
    type: array
    description: An offer without a `policy` permits plain `use`. An offer's id belongs to one dataset.
    maxItems: 20
    items: { $ref: '#/schemas/WrittenOffer' }
  DatasetProperties:
    type: object
    description: |
      Further terms for the catalog, up to 16,384 characters as JSON. A name is a full IRI, or has one of the prefixes `dct`, `dcat`,
      `edc`, `cx-common` and `cx-taxo`, or one that an `@context` here defines. A bare name is EDC's.
    additionalProperties: true
    examples:
      - { 'dct:type': { '@id': 'cx-taxo:Submodel' }, 'cx-common:version': '3.0' }
  NewDataset:
    type: object
    additionalProperties: false
    required: [id, formats, offers]
    properties:
      id: { $ref: '#/schemas/CatalogId' }
      title: { $ref: '../components/shared.yaml#/schemas/Name' }
      description: { type: string, maxLength: 4096 }
      formats: { $ref: 'agreements.yaml#/schemas/Formats' }
      source: { $ref: 'agreements.yaml#/schemas/Dataset' }
      offers: &writtenOffers
        $ref: '#/schemas/WrittenOffers'
        x-in-sdks: Offers
      properties: { $ref: '#/schemas/DatasetProperties' }
  DatasetChange:
    type: object
    additionalProperties: false
    properties:
      id: { type: string, description: It cannot be changed. }
      title: { type: [string, 'null'], minLength: 1, maxLength: 255 }
      description: { type: [string, 'null'], maxLength: 4096 }
      formats: { $ref: 'agreements.yaml#/schemas/Formats' }
      source: { $ref: 'agreements.yaml#/schemas/Dataset' }
      keepCredentials: { type: boolean, description: 'With `false`, `source` has only the credentials that it gives.' }
      offers: *writtenOffers
      properties:
        type: [object, 'null']
        description: They replace all of the dataset's properties.
        additionalProperties: true
  PublishedDataset:
    type: object
    required: [id, formats, offers]
    properties:
      id: { type: string }
      title: { type: string }
      description: { type: string }
      formats: { $ref: 'agreements.yaml#/schemas/Formats' }
      source: { $ref: 'agreements.yaml#/schemas/Dataset' }
      offers: { $ref: '#/schemas/Offers' }
      properties: { $ref: '#/schemas/DatasetProperties' }
  PublishedDatasetPage:
    type: object
    required: [items, next]
    properties:
      items:
        type: array
        items: { $ref: '#/schemas/PublishedDataset' }
      next: { $ref: '../components/shared.yaml#/schemas/Next' }
  PartnerOffer:
    type: object
    required: [id, policy, terms]
    properties:
      id: { type: string }
      policy: { $ref: '../components/policies.yaml#/schemas/PeerPolicy' }
      terms: { $ref: '../components/policies.yaml#/schemas/PolicyTerms' }
  PartnerDataset:
    type: object
    required: [id, providerId, formats, offers]
    properties:
      id: { type: string }
      providerId: { type: string }
      title: { type: string }
      description: { type: string }
      paged: { type: boolean, description: True for a Waybill node's measurements. }
      files: { type: boolean, description: True for a Waybill node's dataset of files. }
      formats: { type: array, items: { type: string } }
      offers:
        type: array
        items: { $ref: '#/schemas/PartnerOffer' }
      omittedOffers: { type: integer, description: How many offers are left out because of their size. }
      currentAgreements:
        type: array
        description: With `datasetId`, a Waybill node says which of this node's agreements serve the dataset's present source.
        items: { type: string }
      properties:
        type: object
        description: Its further terms, such as `dct:type`. A name has a well-known prefix, or is a full IRI.
        additionalProperties: true
      connectorAddress:
        { type: string, description: 'Where to negotiate, if it is in a catalog that the first one refers to.' }
  CatalogReference:
    type: object
    required: [connectorAddress]
    properties:
      id: { type: string }
      connectorAddress: { type: string }
      providerId: { type: string, description: 'Whose catalog it is, if the reference says.' }
      unread: { type: string, description: 'Why its datasets are not listed, if they are not.' }
  PartnerDatasetPage:
    type: object
    required: [items, next]
    properties:
      items:
        type: array
        items: { $ref: '#/schemas/PartnerDataset' }
      providerId: { type: string, description: Whose catalog it is. }
      catalogs:
        type: array
        description: The other catalogs that it refers to. The node reads those of the same partner on the same origin.
        items: { $ref: '#/schemas/CatalogReference' }
      next: { $ref: '../components/shared.yaml#/schemas/Next' }

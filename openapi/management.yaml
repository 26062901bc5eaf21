openapi: 3.1.0
info:
  title: Waybill management
  version: '1'
  license: { name: Apache-2.0, identifier: Apache-2.0 }
  description: |
    The operator's side of a node: datasets, negotiations, agreements, partners, transfers, destinations and gazettes.

    **To try it:** press *Authorize* and paste a token with the scope `management`.

    A list is `{ items, next }`. `PATCH` changes the fields that it names, and `null` clears one whose schema allows it.
    It also takes a body as it was read, and changes the fields that differ.
    Secrets are stored encrypted, and are not shown again.
servers:
  - url: /
tags:
  - name: Datasets
    description: What this node offers in its catalog, and what partners offer in theirs.
  - name: Negotiations
    description: Contract negotiations, in either role.
  - name: Agreements
    description: Who may request which data.
  - name: Partners
    description: Other participants, invitations, and how the two sides prove who they are.
  - name: Credentials
    description: The verifiable credentials that this node holds, asks for and issues.
  - name: Transfers
    description: Transfer processes, in either role.
  - name: Deliveries
    description: The data of a transfer, and its receipts.
  - name: Subscriptions
    description: Partners' datasets that keep arriving by themselves.
  - name: Webhooks
    description: Where the events of negotiations, transfers and subscriptions are posted.
  - name: Feeds
    description: MQTT brokers from which measurements are taken.
  - name: Destinations
    description: Where measurements are delivered.
  - name: Measurements
    description: Every system's records.
  - name: Notary
    description: Notarisations and gazettes.
  - name: Node
    description: Health, metrics, the clock, the whole configuration, the audit trail, and revoked tokens and certificates.
security:
  - token: [management]

paths:
  /management/datasets: { $ref: 'management/datasets.yaml#/paths/all' }
  /management/datasets/{id}: { $ref: 'management/datasets.yaml#/paths/one' }
  /management/catalog: { $ref: 'management/datasets.yaml#/paths/catalog' }
  /management/negotiations: { $ref: 'management/negotiations.yaml#/paths/all' }
  /management/negotiations/offers: { $ref: 'management/negotiations.yaml#/paths/offers' }
  /management/negotiations/{id}: { $ref: 'management/negotiations.yaml#/paths/one' }
  /management/negotiations/{id}/offer: { $ref: 'management/negotiations.yaml#/paths/offer' }
  /management/negotiations/{id}/request: { $ref: 'management/negotiations.yaml#/paths/request' }
  /management/negotiations/{id}/acceptance: { $ref: 'management/negotiations.yaml#/paths/acceptance' }
  /management/negotiations/{id}/agreement: { $ref: 'management/negotiations.yaml#/paths/agreement' }
  /management/negotiations/{id}/verification: { $ref: 'management/negotiations.yaml#/paths/verification' }
  /management/negotiations/{id}/finalization: { $ref: 'management/negotiations.yaml#/paths/finalization' }
  /management/negotiations/{id}/termination: { $ref: 'management/negotiations.yaml#/paths/termination' }
  /management/negotiations/{id}/retry: { $ref: 'management/negotiations.yaml#/paths/retry' }
  /management/sources: { $ref: 'management/sources.yaml#/paths/all' }
  /management/agreements: { $ref: 'management/agreements.yaml#/paths/all' }
  /management/agreements/{id}: { $ref: 'management/agreements.yaml#/paths/one' }
  /management/partners: { $ref: 'management/partners.yaml#/paths/all' }
  /management/partners/{id}: { $ref: 'management/partners.yaml#/paths/one' }
  /management/partners/{id}/keys: { $ref: 'management/partners.yaml#/paths/keys' }
  /management/partners/{id}/check: { $ref: 'management/partners.yaml#/paths/check' }
  /management/invitations: { $ref: 'management/invitations.yaml#/paths/all' }
  /management/invitations/{id}: { $ref: 'management/invitations.yaml#/paths/one' }
  /management/invitations/{id}/approval: { $ref: 'management/invitations.yaml#/paths/approval' }
  /management/joins: { $ref: 'management/invitations.yaml#/paths/joins' }
  /management/credentials: { $ref: 'management/credentials.yaml#/paths/held' }
  /management/credentials/{id}: { $ref: 'management/credentials.yaml#/paths/oneHeld' }
  /management/credential-requests: { $ref: 'management/credentials.yaml#/paths/requests' }
  /management/credential-requests/{id}: { $ref: 'management/credentials.yaml#/paths/oneRequest' }
  /management/credential-offers: { $ref: 'management/credentials.yaml#/paths/offers' }
  /management/issued-credentials: { $ref: 'management/credentials.yaml#/paths/issued' }
  /management/issued-credentials/{id}/revocation: { $ref: 'management/credentials.yaml#/paths/revocation' }
  /management/transfers: { $ref: 'management/transfers.yaml#/paths/all' }
  /management/transfers/{id}: { $ref: 'management/transfers.yaml#/paths/one' }
  /management/transfers/{id}/start: { $ref: 'management/transfers.yaml#/paths/start' }
  /management/transfers/{id}/suspension: { $ref: 'management/transfers.yaml#/paths/suspension' }
  /management/transfers/{id}/completion: { $ref: 'management/transfers.yaml#/paths/completion' }
  /management/transfers/{id}/termination: { $ref: 'management/transfers.yaml#/paths/termination' }
  /management/transfers/{id}/retry: { $ref: 'management/transfers.yaml#/paths/retry' }
  /management/transfers/{id}/data: { $ref: 'management/deliveries.yaml#/paths/data' }
  /management/transfers/{id}/data/{path}: { $ref: 'management/deliveries.yaml#/paths/call' }
  /management/transfers/{id}/files/{version}: { $ref: 'management/deliveries.yaml#/paths/file' }
  /management/transfers/{id}/deliveries: { $ref: 'management/deliveries.yaml#/paths/deliveries' }
  /management/transfers/{id}/receipts: { $ref: 'management/deliveries.yaml#/paths/receipts' }
  /management/transfers/{id}/receipts/{docId}: { $ref: 'management/deliveries.yaml#/paths/receipt' }
  /management/transfers/{id}/receipts/{docId}/proof: { $ref: 'management/deliveries.yaml#/paths/proof' }
  /management/transfers/{id}/evidence: { $ref: 'management/evidence.yaml#/paths/bundle' }
  /management/evidence: { $ref: 'management/evidence.yaml#/paths/period' }
  /management/verdicts: { $ref: 'management/evidence.yaml#/paths/verdicts' }
  /management/disputes: { $ref: 'management/evidence.yaml#/paths/disputes' }
  /management/subscriptions: { $ref: 'management/subscriptions.yaml#/paths/all' }
  /management/subscriptions/{id}: { $ref: 'management/subscriptions.yaml#/paths/one' }
  /management/subscriptions/{id}/pause: { $ref: 'management/subscriptions.yaml#/paths/pause' }
  /management/subscriptions/{id}/resumption: { $ref: 'management/subscriptions.yaml#/paths/resumption' }
  /management/subscriptions/{id}/acceptance: { $ref: 'management/subscriptions.yaml#/paths/acceptance' }
  /management/webhooks: { $ref: 'management/webhooks.yaml#/paths/all' }
  /management/webhooks/{id}: { $ref: 'management/webhooks.yaml#/paths/one' }
  /management/webhooks/{id}/retry: { $ref: 'management/webhooks.yaml#/paths/retry' }
  /management/webhooks/{id}/backlog: { $ref: 'management/webhooks.yaml#/paths/backlog' }
  /management/webhooks/{id}/backlog/{itemId}: { $ref: 'management/webhooks.yaml#/paths/item' }
  /management/webhooks/{id}/discard: { $ref: 'management/webhooks.yaml#/paths/discard' }
  /management/destinations: { $ref: 'management/destinations.yaml#/paths/all' }
  /management/destinations/{id}: { $ref: 'management/destinations.yaml#/paths/one' }
  /management/destinations/{id}/retry: { $ref: 'management/destinations.yaml#/paths/retry' }
  /management/destinations/{id}/backlog: { $ref: 'management/destinations.yaml#/paths/backlog' }
  /management/destinations/{id}/backlog/{itemId}: { $ref: 'management/destinations.yaml#/paths/item' }
  /management/destinations/{id}/discard: { $ref: 'management/destinations.yaml#/paths/discard' }
  /management/feeds: { $ref: 'management/feeds.yaml#/paths/all' }
  /management/feeds/{id}: { $ref: 'management/feeds.yaml#/paths/one' }
  /management/measurements: { $ref: 'management/destinations.yaml#/paths/measurements' }
  /management/imports: { $ref: 'management/imports.yaml#/paths/all' }
  /management/imports/{id}: { $ref: 'management/imports.yaml#/paths/one' }
  /management/imports/{id}/undo: { $ref: 'management/imports.yaml#/paths/undo' }
  /management/import-preview: { $ref: 'management/imports.yaml#/paths/preview' }
  /management/measurements/summary: { $ref: 'management/sensors.yaml#/paths/summary' }
  /management/measurements/intake: { $ref: 'management/sensors.yaml#/paths/intake' }
  /management/sensors: { $ref: 'management/sensors.yaml#/paths/all' }
  /management/notarisations: { $ref: 'management/notarisations.yaml#/paths/all' }
  /management/notarisations/{id}/object: { $ref: 'management/notarisations.yaml#/paths/object' }
  /management/notarisations/{id}/proof: { $ref: 'management/notarisations.yaml#/paths/proof' }
  /management/gazette: { $ref: 'management/notary.yaml#/paths/gazette' }
  /management/gazette/override: { $ref: 'management/notary.yaml#/paths/override' }
  /management/forks: { $ref: 'management/evidence.yaml#/paths/forks' }
  /management/revocations: { $ref: 'management/revocations.yaml#/paths/all' }
  /management/revocations/{id}: { $ref: 'management/revocations.yaml#/paths/one' }
  /management/configuration: { $ref: 'management/configuration.yaml#/paths/all' }
  /management/audit: { $ref: 'management/audit.yaml#/paths/all' }
  /management/node: { $ref: 'management/overview.yaml#/paths/node' }
  /management/troubles: { $ref: 'management/overview.yaml#/paths/troubles' }
  /management/clock: { $ref: 'management/node.yaml#/paths/clock' }
  /management/clock/confirmation: { $ref: 'management/node.yaml#/paths/confirmation' }
  /health/live: { $ref: 'management/node.yaml#/paths/live' }
  /health/ready: { $ref: 'management/node.yaml#/paths/ready' }
  /metrics: { $ref: 'management/node.yaml#/paths/metrics' }

components:
  securitySchemes:
    token: { $ref: 'components/shared.yaml#/securitySchemes/token' }
  schemas:
    TransferEvent: { $ref: 'management/webhooks.yaml#/schemas/TransferEvent' }
    SubscriptionEvent: { $ref: 'management/subscriptions.yaml#/schemas/SubscriptionEvent' }
    NegotiationEvent: { $ref: 'management/negotiations.yaml#/schemas/NegotiationEvent' }
    Place: { $ref: 'components/places.yaml#/schemas/Place' }
    UnlandedFile: { $ref: 'components/places.yaml#/schemas/UnlandedFile' }

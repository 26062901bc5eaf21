import { Module } from '@nestjs/common';
import type { Feature } from '../platform/node.js';
import { Agreement } from './agreements/agreement.table.js';
import { Agreements } from './agreements/agreements.js';
import { AgreementsController } from './agreements/agreements.controller.js';
import { DiscoveryController } from './discovery.controller.js';
import { CollectionCourier } from './held/collection.courier.js';
import { Collections } from './held/collections.js';
import { HeldMessage } from './held/held-message.table.js';
import { HeldMessagesController } from './held/held-messages.controller.js';
import { HeldMessages } from './held/held-messages.js';
import { OwnCallbacks } from './held/own-callbacks.js';
import { Transfers1797000000001 } from './migrations/1797000000001-transfers.js';
import { NegotiatedAgreements1797000000010 } from './migrations/1797000000010-negotiated-agreements.js';
import { RemovedPartners1797000000022 } from './migrations/1797000000022-removed-partners.js';
import { JoinedPartners1797000000037 } from './migrations/1797000000037-joined-partners.js';
import { AddressOwners } from './partners/address-owners.js';
import { Cards } from './partners/cards.js';
import { JoinedKeys } from './partners/joined-keys.js';
import { OutboundAuthentication } from './partners/outbound-authentication.js';
import { PartnerCalls } from './partners/partner-calls.js';
import { PartnerRemoval } from './partners/partner-removal.js';
import { Partner, PartnerKey, RemovedPartner } from './partners/partner.table.js';
import { Partners } from './partners/partners.js';
import { PartnersController } from './partners/partners.controller.js';
import { PeerClient } from './peer-client.js';
import { ProcessServices } from './processes/process-store.js';
import { HistoryRow } from './processes/process.table.js';
import { StateChecks } from './processes/state-checks.js';
import { ProtocolDiscovery } from './protocol-discovery.js';
import { WebhookCourier } from './webhooks/webhook.courier.js';
import { Webhook } from './webhooks/webhook.table.js';
import { Webhooks } from './webhooks/webhooks.js';
import { WebhooksController } from './webhooks/webhooks.controller.js';

@Module({
  controllers: [
    DiscoveryController,
    AgreementsController,
    PartnersController,
    WebhooksController,
    HeldMessagesController,
  ],
  providers: [
    AddressOwners,
    Agreements,
    Cards,
    CollectionCourier,
    Collections,
    HeldMessages,
    JoinedKeys,
    OutboundAuthentication,
    OwnCallbacks,
    PartnerCalls,
    PartnerRemoval,
    Partners,
    PeerClient,
    ProcessServices,
    ProtocolDiscovery,
    StateChecks,
    WebhookCourier,
    Webhooks,
  ],
  exports: [
    AddressOwners,
    Agreements,
    Cards,
    Collections,
    OutboundAuthentication,
    PartnerCalls,
    PartnerRemoval,
    Partners,
    PeerClient,
    ProcessServices,
    Webhooks,
  ],
})
export class DataspaceModule {}

export const dataspace: Feature = {
  module: DataspaceModule,
  // The first migration also makes the table of transfers.
  schema: {
    entities: [Agreement, Partner, RemovedPartner, PartnerKey, HeldMessage, Webhook, HistoryRow],
    migrations: [
      Transfers1797000000001,
      NegotiatedAgreements1797000000010,
      RemovedPartners1797000000022,
      JoinedPartners1797000000037,
    ],
  },
};

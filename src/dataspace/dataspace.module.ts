import { Module } from '@nestjs/common';
import type { Feature } from '../platform/node.js';
import { Agreement } from './agreements/agreement.table.js';
import { Agreements } from './agreements/agreements.js';
import { AgreementsController } from './agreements/agreements.controller.js';
import { DiscoveryController } from './discovery.controller.js';
import { Transfers1797000000001 } from './migrations/1797000000001-transfers.js';
import { NegotiatedAgreements1797000000010 } from './migrations/1797000000010-negotiated-agreements.js';
import { RemovedPartners1797000000022 } from './migrations/1797000000022-removed-partners.js';
import { AddressOwners } from './partners/address-owners.js';
import { OutboundAuthentication } from './partners/outbound-authentication.js';
import { PartnerRemoval } from './partners/partner-removal.js';
import { Partner, RemovedPartner } from './partners/partner.table.js';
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
  controllers: [DiscoveryController, AgreementsController, PartnersController, WebhooksController],
  providers: [
    AddressOwners,
    Agreements,
    OutboundAuthentication,
    PartnerRemoval,
    Partners,
    PeerClient,
    ProcessServices,
    ProtocolDiscovery,
    StateChecks,
    WebhookCourier,
    Webhooks,
  ],
  exports: [AddressOwners, Agreements, Partners, PeerClient, ProcessServices, Webhooks],
})
export class DataspaceModule {}

export const dataspace: Feature = {
  module: DataspaceModule,
  // The first migration also makes the table of transfers.
  schema: {
    entities: [Agreement, Partner, RemovedPartner, Webhook, HistoryRow],
    migrations: [Transfers1797000000001, NegotiatedAgreements1797000000010, RemovedPartners1797000000022],
  },
};

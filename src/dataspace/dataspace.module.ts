import { Module } from '@nestjs/common';
import type { Feature } from '../platform/node.js';
import { Agreement } from './agreements/agreement.table.js';
import { Agreements } from './agreements/agreements.js';
import { AgreementsController } from './agreements/agreements.controller.js';
import { DiscoveryController } from './discovery.controller.js';
import { Transfers1797000000001 } from './migrations/1797000000001-transfers.js';
import { NegotiatedAgreements1797000000010 } from './migrations/1797000000010-negotiated-agreements.js';
import { AddressOwners } from './partners/address-owners.js';
import { OutboundAuthentication } from './partners/outbound-authentication.js';
import { Partner } from './partners/partner.table.js';
import { Partners } from './partners/partners.js';
import { PartnersController } from './partners/partners.controller.js';
import { PeerClient } from './peer-client.js';
import { ProcessServices } from './processes/process-store.js';
import { HistoryRow } from './processes/process.table.js';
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
    Partners,
    PeerClient,
    ProcessServices,
    ProtocolDiscovery,
    WebhookCourier,
    Webhooks,
  ],
  exports: [AddressOwners, Agreements, Partners, PeerClient, ProcessServices],
})
export class DataspaceModule {}

export const dataspace: Feature = {
  module: DataspaceModule,
  // The first migration also makes the table of transfers.
  schema: {
    entities: [Agreement, Partner, Webhook, HistoryRow],
    migrations: [Transfers1797000000001, NegotiatedAgreements1797000000010],
  },
};

import { Module } from '@nestjs/common';
import type { Feature } from '../platform/node.js';
import { Agreements } from './agreements/agreements.js';
import { AgreementsController } from './agreements/agreements.controller.js';
import { Deadlines } from './deadlines.js';
import { Agreement, HistoryRow, Partner, Transfer, Webhook } from './entities.js';
import { Ledger } from './ledger.js';
import { Transfers } from './management/transfers.js';
import { TransfersController } from './management/transfers.controller.js';
import { Transfers1797000000001 } from './migrations/1797000000001-transfers.js';
import { Credentials } from './partners/credentials.js';
import { Partners } from './partners/partners.js';
import { PartnersController } from './partners/partners.controller.js';
import { ConsumerController } from './protocol/consumer.controller.js';
import { DiscoveryController } from './protocol/discovery.controller.js';
import { DspCourier } from './protocol/dsp.courier.js';
import { TransferErrorShape } from './protocol/error-shape.js';
import { Inbox } from './protocol/inbox.js';
import { Peer } from './protocol/peer.js';
import { ProviderController } from './protocol/provider.controller.js';
import { WebhookCourier } from './webhooks/webhook.courier.js';
import { Webhooks } from './webhooks/webhooks.js';
import { WebhooksController } from './webhooks/webhooks.controller.js';

@Module({
  controllers: [
    ProviderController,
    ConsumerController,
    DiscoveryController,
    AgreementsController,
    PartnersController,
    TransfersController,
    WebhooksController,
  ],
  providers: [
    Agreements,
    Credentials,
    TransferErrorShape,
    Deadlines,
    DspCourier,
    Inbox,
    Ledger,
    Partners,
    Peer,
    Transfers,
    WebhookCourier,
    Webhooks,
  ],
  exports: [Ledger, Peer],
})
export class TransfersModule {}

export const transfers: Feature = {
  module: TransfersModule,
  schema: { entities: [Agreement, Partner, Webhook, Transfer, HistoryRow], migrations: [Transfers1797000000001] },
};

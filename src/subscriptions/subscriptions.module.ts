import { Module } from '@nestjs/common';
import { CatalogModule } from '../catalog/index.js';
import { DataPlaneModule } from '../data-plane/index.js';
import { DataspaceModule } from '../dataspace/dataspace.module.js';
import { NegotiationsModule } from '../negotiations/index.js';
import type { Feature } from '../platform/node.js';
import { TransferDataModule } from '../transfer-data/index.js';
import { TransfersModule } from '../transfers/index.js';
import { SubscriptionOrders } from './management/subscription-orders.js';
import { SubscriptionViews } from './management/subscription-views.js';
import { SubscriptionsController } from './management/subscriptions.controller.js';
import { Subscriptions } from './management/subscriptions.js';
import { Subscriptions1797000000033 } from './migrations/1797000000033-subscriptions.js';
import { Agreeing } from './running/agreeing.js';
import { Openings } from './running/openings.js';
import { ProviderLookups } from './running/provider-lookups.js';
import { Rounds } from './running/rounds.js';
import { Steps } from './running/steps.js';
import { SubscriptionCourier } from './running/subscription.courier.js';
import { Transferring } from './running/transferring.js';
import { SubscriptionSettings } from './subscription-settings.js';
import { SubscriptionStore } from './subscription-store.js';
import { Subscription } from './subscription.table.js';

@Module({
  imports: [DataspaceModule, CatalogModule, NegotiationsModule, TransfersModule, TransferDataModule, DataPlaneModule],
  controllers: [SubscriptionsController],
  providers: [
    Agreeing,
    Openings,
    ProviderLookups,
    Rounds,
    Steps,
    SubscriptionCourier,
    SubscriptionOrders,
    Subscriptions,
    SubscriptionSettings,
    SubscriptionStore,
    SubscriptionViews,
    Transferring,
  ],
})
export class SubscriptionsModule {}

export const subscriptions: Feature = {
  module: SubscriptionsModule,
  schema: { entities: [Subscription], migrations: [Subscriptions1797000000033] },
};

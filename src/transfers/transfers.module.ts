import { Module } from '@nestjs/common';
import { CredentialsModule } from '../credentials/index.js';
import { DataspaceModule } from '../dataspace/dataspace.module.js';
import { NegotiationsModule } from '../negotiations/index.js';
import type { Feature } from '../platform/node.js';
import { Admissions } from './admissions.js';
import { ConsumerTransfers } from './consumer-transfers.js';
import { TransferActions } from './management/transfer-actions.js';
import { TransferViews } from './management/transfer-views.js';
import { TransfersController } from './management/transfers.controller.js';
import { TransferFilters1797000000014 } from './migrations/1797000000014-transfer-filters.js';
import { Holds1797000000023 } from './migrations/1797000000023-holds.js';
import { TransferEnds1797000000028 } from './migrations/1797000000028-transfer-ends.js';
import { TokenRefresh1797000000043 } from './migrations/1797000000043-token-refresh.js';
import { ConsumerController } from './protocol/consumer.controller.js';
import { TransferErrorShape } from './protocol/error-shape.js';
import { IncomingMessages } from './protocol/incoming-messages.js';
import { ProviderController } from './protocol/provider.controller.js';
import { TransferCourier } from './protocol/transfer.courier.js';
import { TransferDeadlines } from './transfer-deadlines.js';
import { TransferPort } from './transfer-port.js';
import { TransferStore } from './transfer-store.js';
import { Transfer } from './transfer.table.js';

@Module({
  imports: [DataspaceModule, CredentialsModule, NegotiationsModule],
  controllers: [ProviderController, ConsumerController, TransfersController],
  providers: [
    Admissions,
    ConsumerTransfers,
    IncomingMessages,
    TransferActions,
    TransferCourier,
    TransferDeadlines,
    TransferErrorShape,
    TransferPort,
    TransferStore,
    TransferViews,
  ],
  exports: [ConsumerTransfers, TransferPort],
})
export class TransfersModule {}

export const transfers: Feature = {
  module: TransfersModule,
  schema: {
    entities: [Transfer],
    migrations: [
      TransferFilters1797000000014,
      Holds1797000000023,
      TransferEnds1797000000028,
      TokenRefresh1797000000043,
    ],
  },
};

import { Module } from '@nestjs/common';
import { NotaryModule } from '../notary/index.js';
import type { Feature } from '../platform/node.js';
import { Outbound } from '../platform/outbound/outbound.js';
import { TransferDataModule } from '../transfer-data/index.js';
import { DataPlanePort, isFinal, TransfersModule } from '../transfers/index.js';
import { DataPlaneController } from './data-plane.controller.js';
import { Datasets } from './datasets.js';
import { Deliveries } from './deliveries.js';
import { checkPushMethod } from './domain/data-address.js';
import { usableEndpoint } from './endpoints.js';
import { Delivery, Push, Receipt } from './entities.js';
import { GapNotes } from './gap-notes.js';
import { DataPlane1797000000004 } from './migrations/1797000000004-data-plane.js';
import { DeliveryDetails1797000000006 } from './migrations/1797000000006-delivery-details.js';
import { Pulls } from './pull/pulls.js';
import { Relay } from './pull/relay.js';
import { TransferTokens } from './pull/transfer-tokens.js';
import { PushCourier } from './push/push.courier.js';
import { Pushes } from './push/pushes.js';
import { ReceiptDesk } from './receipts/receipt-desk.js';
import { ReceiptCourier } from './receipts/receipt.courier.js';
import { Receipts } from './receipts/receipts.js';

@Module({
  imports: [TransfersModule, TransferDataModule, NotaryModule],
  controllers: [DataPlaneController],
  providers: [
    Datasets,
    Deliveries,
    GapNotes,
    Pulls,
    PushCourier,
    Pushes,
    ReceiptCourier,
    ReceiptDesk,
    Receipts,
    Relay,
    TransferTokens,
  ],
})
class DataPlaneModule {
  constructor(
    port: DataPlanePort,
    datasets: Datasets,
    pulls: Pulls,
    pushes: Pushes,
    receipts: Receipts,
    outbound: Outbound,
  ) {
    port.plane = {
      acceptDataset: (dataset) => datasets.accept(dataset),
      async checkPushAddress(address) {
        const endpoint = usableEndpoint(address);
        checkPushMethod(endpoint);
        await outbound.checkCallerUrl('dataAddress', endpoint.url);
      },
      pullAddress: (providerPid, step) => pulls.address(providerPid, step),
      async changed(tx, transfer, entered) {
        if (transfer.role !== 'provider') return;
        await pushes.follow(tx, transfer, entered.includes('STARTED'));
        if (entered.some(isFinal)) await receipts.expectNow(tx, transfer.id);
      },
      receiptsOf: (transferIds) => receipts.of(transferIds),
    };
  }
}

export const dataPlane: Feature = {
  module: DataPlaneModule,
  schema: { entities: [Delivery, Receipt, Push], migrations: [DataPlane1797000000004, DeliveryDetails1797000000006] },
};

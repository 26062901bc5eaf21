import { Module } from '@nestjs/common';
import { DataspaceModule } from '../dataspace/dataspace.module.js';
import { NotaryModule } from '../notary/index.js';
import type { Feature } from '../platform/node.js';
import { TransferDataModule } from '../transfer-data/index.js';
import { TransfersModule } from '../transfers/index.js';
import { Backends } from './backends.js';
import { BundleDownloads } from './bundles/bundle-downloads.js';
import { BundleWriter } from './bundles/bundle-writer.js';
import { NotarisedEvidence } from './bundles/notarised-evidence.js';
import { CollectionSchedule } from './collection/collection-schedule.js';
import { GazetteWitness } from './collection/gazette-witness.js';
import { ProofCollector } from './collection/proof-collector.js';
import { ReceiptCollector } from './collection/receipt-collector.js';
import { ReceiptLists } from './collection/receipt-lists.js';
import { ReceiptPollCourier } from './collection/receipt-poll.courier.js';
import { Confirmer } from './confirmations/confirmer.js';
import { IncomingConfirmations } from './confirmations/incoming-confirmations.js';
import { OutcomeRecords } from './confirmations/outcome-records.js';
import { DataPlaneController } from './data-plane.controller.js';
import { DataSources } from './data-sources.js';
import { DeliveryRecorder } from './delivery-recorder.js';
import { GapNotes } from './gap-notes.js';
import { DataPlane1797000000004 } from './migrations/1797000000004-data-plane.js';
import { DeliveryDetails1797000000006 } from './migrations/1797000000006-delivery-details.js';
import { Confirmations1797000000017 } from './migrations/1797000000017-confirmations.js';
import { NotarisedDocuments } from './notarised-documents.js';
import { ConsumerPulls } from './pull/consumer-pulls.js';
import { ProviderPulls } from './pull/provider-pulls.js';
import { PullRequests } from './pull/pull-requests.js';
import { Inbox } from './push/inbox.js';
import { PushSchedule } from './push/push-schedule.js';
import { PushCourier } from './push/push.courier.js';
import { PartyCredentials } from './receipts/party-credentials.js';
import { ReceiptDownloads } from './receipts/receipt-downloads.js';
import { ReceiptSchedule } from './receipts/receipt-schedule.js';
import { ReceiptWriter } from './receipts/receipt-writer.js';
import { SignedConfirmation } from './tables/confirmation.table.js';
import { CredentialSet } from './tables/credential-set.table.js';
import { Delivery } from './tables/delivery.table.js';
import { EvidenceCopy } from './tables/evidence-copy.table.js';
import { NotaryFork, NotarySighting } from './tables/notary-sighting.table.js';
import { Push } from './tables/push.table.js';
import { Receipt } from './tables/receipt.table.js';
import { TransferHooks } from './transfer-hooks.js';
import { TransferTokens } from './transfer-tokens.js';

@Module({
  imports: [DataspaceModule, TransfersModule, TransferDataModule, NotaryModule],
  controllers: [DataPlaneController],
  providers: [
    BundleDownloads,
    BundleWriter,
    NotarisedEvidence,
    PartyCredentials,
    CollectionSchedule,
    Confirmer,
    GazetteWitness,
    ProofCollector,
    ReceiptCollector,
    ReceiptLists,
    ReceiptPollCourier,
    DataSources,
    DeliveryRecorder,
    GapNotes,
    Inbox,
    IncomingConfirmations,
    NotarisedDocuments,
    OutcomeRecords,
    ProviderPulls,
    PullRequests,
    PushCourier,
    PushSchedule,
    ReceiptWriter,
    ReceiptDownloads,
    ReceiptSchedule,
    Backends,
    ConsumerPulls,
    TransferHooks,
    TransferTokens,
  ],
})
class DataPlaneModule {}

export const dataPlane: Feature = {
  module: DataPlaneModule,
  schema: {
    entities: [Delivery, Receipt, Push, SignedConfirmation, EvidenceCopy, NotarySighting, NotaryFork, CredentialSet],
    migrations: [DataPlane1797000000004, DeliveryDetails1797000000006, Confirmations1797000000017],
  },
};

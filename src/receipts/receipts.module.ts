import { Module } from '@nestjs/common';
import { CredentialsModule } from '../credentials/index.js';
import { DataPlaneModule } from '../data-plane/index.js';
import { DatasetsModule } from '../datasets/index.js';
import { DataspaceModule } from '../dataspace/dataspace.module.js';
import { NegotiationsModule } from '../negotiations/index.js';
import { NotaryModule } from '../notary/index.js';
import type { Feature } from '../platform/node.js';
import { TransfersModule } from '../transfers/index.js';
import { BundleDownloads } from './bundling/bundle-downloads.js';
import { BundlePreparation } from './bundling/bundle-preparation.js';
import { BundleWriter } from './bundling/bundle-writer.js';
import { NotarisedEvidence } from './bundling/notarised-evidence.js';
import { ReceiptRuns } from './bundling/receipt-runs.js';
import { CollectionSchedule } from './collecting/collection-schedule.js';
import { GazetteWitness } from './collecting/gazette-witness.js';
import { ProofCollector } from './collecting/proof-collector.js';
import { ProviderDocuments } from './collecting/provider-documents.js';
import { ReceiptCollector } from './collecting/receipt-collector.js';
import { ReceiptLists } from './collecting/receipt-lists.js';
import { ReceiptPollCourier } from './collecting/receipt-poll.courier.js';
import { Confirmer } from './confirming/confirmer.js';
import { IncomingConfirmations } from './confirming/incoming-confirmations.js';
import { OutcomeRecords } from './confirming/outcome-records.js';
import { OutgoingAnswers } from './confirming/outgoing-answers.js';
import { ReceiptNotices } from './confirming/receipt-notices.js';
import { DeliveryVerdicts } from './delivery-verdicts.js';
import { HistoryRetention } from './history-retention.js';
import { EarlyEvidence } from './issuing/early-evidence.js';
import { ReceiptSchedule } from './issuing/receipt-schedule.js';
import { ReceiptWriter } from './issuing/receipt-writer.js';
import { Losses } from './losses.js';
import { Confirmations1797000000017 } from './migrations/1797000000017-confirmations.js';
import { LongChains1797000000029 } from './migrations/1797000000029-long-chains.js';
import { PartyCredentials } from './party-credentials.js';
import { ReceiptDownloads } from './receipt-downloads.js';
import { ReceiptOutcomes } from './receipt-outcomes.js';
import { ReceiptTriggers } from './receipt-triggers.js';
import { ReceiptsController } from './receipts.controller.js';
import { SignedConfirmation } from './tables/confirmation.table.js';
import { CredentialSet } from './tables/credential-set.table.js';
import { EvidenceCopy } from './tables/evidence-copy.table.js';
import { Loss } from './tables/loss.table.js';
import { NotaryFork, NotarySighting } from './tables/notary-sighting.table.js';
import { Receipt } from './tables/receipt.table.js';

@Module({
  imports: [
    DataspaceModule,
    CredentialsModule,
    NegotiationsModule,
    TransfersModule,
    NotaryModule,
    DatasetsModule,
    DataPlaneModule,
  ],
  controllers: [ReceiptsController],
  providers: [
    BundleDownloads,
    BundlePreparation,
    BundleWriter,
    CollectionSchedule,
    Confirmer,
    DeliveryVerdicts,
    EarlyEvidence,
    GazetteWitness,
    HistoryRetention,
    IncomingConfirmations,
    Losses,
    NotarisedEvidence,
    OutcomeRecords,
    OutgoingAnswers,
    PartyCredentials,
    ProofCollector,
    ProviderDocuments,
    ReceiptCollector,
    ReceiptDownloads,
    ReceiptLists,
    ReceiptNotices,
    ReceiptOutcomes,
    ReceiptPollCourier,
    ReceiptRuns,
    ReceiptSchedule,
    ReceiptTriggers,
    ReceiptWriter,
  ],
})
class ReceiptsModule {}

export const receipts: Feature = {
  module: ReceiptsModule,
  schema: {
    entities: [Receipt, SignedConfirmation, EvidenceCopy, NotarySighting, NotaryFork, CredentialSet, Loss],
    migrations: [Confirmations1797000000017, LongChains1797000000029],
  },
};

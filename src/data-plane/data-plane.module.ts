import { Module } from '@nestjs/common';
import { CatalogModule } from '../catalog/index.js';
import { DatasetsModule } from '../datasets/index.js';
import { DataspaceModule } from '../dataspace/dataspace.module.js';
import { NotaryModule } from '../notary/index.js';
import type { Feature } from '../platform/node.js';
import { TransferDataModule } from '../transfer-data/index.js';
import { TransfersModule } from '../transfers/index.js';
import { ApiController } from './api/api.controller.js';
import { CallRecorder } from './api/call-recorder.js';
import { ConsumerCalls } from './api/consumer-calls.js';
import { ProviderCalls } from './api/provider-calls.js';
import { AuditedReads } from './audited-reads.js';
import { DataAddresses } from './data-addresses.js';
import { DataPlaneController } from './data-plane.controller.js';
import { DeliveryLedger } from './delivery-ledger.js';
import { DeliveryRecorder } from './delivery-recorder.js';
import { FileArchives } from './files/file-archives.js';
import { FileLists } from './files/file-lists.js';
import { FilePulls } from './files/file-pulls.js';
import { FilesController } from './files/files.controller.js';
import { PresentSources } from './files/present-sources.js';
import { SentParts } from './files/sent-parts.js';
import { GapNotes } from './gap-notes.js';
import { Arrivals } from './landing/arrivals.js';
import { Landing } from './landing/landing.js';
import { Places } from './landing/places/places.js';
import { DataPlane1797000000004 } from './migrations/1797000000004-data-plane.js';
import { DeliveryDetails1797000000006 } from './migrations/1797000000006-delivery-details.js';
import { LastBatch1797000000030 } from './migrations/1797000000030-last-batch.js';
import { Landing1797000000034 } from './migrations/1797000000034-landing.js';
import { NotarisedDocuments } from './notarised-documents.js';
import { ConsumerPulls } from './pull/consumer-pulls.js';
import { FeedPulls } from './pull/feed-pulls.js';
import { ProviderPulls } from './pull/provider-pulls.js';
import { PullRequests } from './pull/pull-requests.js';
import { FileTurns } from './push/file-turns.js';
import { InboxBodies } from './push/inbox-bodies.js';
import { Inbox } from './push/inbox.js';
import { PushSchedule } from './push/push-schedule.js';
import { PushCourier } from './push/push.courier.js';
import { Sinks } from './push/sinks.js';
import { Delivery } from './tables/delivery.table.js';
import { LandedFile, LandingIntent, OwedFile } from './tables/landing.table.js';
import { Push } from './tables/push.table.js';
import { SentPart } from './tables/sent-part.table.js';
import { ConsumerRefreshes } from './tokens/consumer-refreshes.js';
import { ProviderRefreshes } from './tokens/provider-refreshes.js';
import { RefreshRequests } from './tokens/refresh-requests.js';
import { TransferContents } from './transfer-contents.js';
import { TransferTokens } from './tokens/transfer-tokens.js';

@Module({
  imports: [DataspaceModule, CatalogModule, TransfersModule, DatasetsModule, TransferDataModule, NotaryModule],
  controllers: [DataPlaneController, FilesController, ApiController],
  providers: [
    AuditedReads,
    Arrivals,
    CallRecorder,
    ConsumerCalls,
    ConsumerPulls,
    ConsumerRefreshes,
    DataAddresses,
    DeliveryLedger,
    DeliveryRecorder,
    FeedPulls,
    FileArchives,
    FileLists,
    FilePulls,
    FileTurns,
    GapNotes,
    Inbox,
    InboxBodies,
    Landing,
    NotarisedDocuments,
    Places,
    PresentSources,
    ProviderCalls,
    ProviderPulls,
    ProviderRefreshes,
    PullRequests,
    PushCourier,
    PushSchedule,
    RefreshRequests,
    SentParts,
    Sinks,
    TransferContents,
    TransferTokens,
  ],
  exports: [Inbox, Landing, NotarisedDocuments, Places],
})
export class DataPlaneModule {}

export const dataPlane: Feature = {
  module: DataPlaneModule,
  // The first migration also makes the table of receipts.
  schema: {
    entities: [Delivery, LandedFile, LandingIntent, OwedFile, SentPart, Push],
    migrations: [DataPlane1797000000004, DeliveryDetails1797000000006, LastBatch1797000000030, Landing1797000000034],
  },
};

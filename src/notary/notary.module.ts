import { Module } from '@nestjs/common';
import { Environment } from '../platform/config/environment.js';
import { NodeSettings } from '../platform/config/node-settings.js';
import { DataFolder } from '../platform/keys/data-folder.js';
import { Lifecycle } from '../platform/lifecycle.js';
import type { Feature } from '../platform/node.js';
import { Outbound } from '../platform/outbound/outbound.js';
import { Disposal } from './disposal.js';
import { Downloads } from './downloads.js';
import { EarlyGazettes } from './gazette/early-gazettes.js';
import { GazetteDates } from './gazette/gazette-dates.js';
import { GazettePublisher } from './gazette/gazette-publisher.js';
import { GazetteController } from './gazette/gazette.controller.js';
import { NotaryKey } from './gazette/notary-key.js';
import { Proofs } from './gazette/proofs.js';
import { PublishedGazettes } from './gazette/published-gazettes.js';
import { IntegrityCheck } from './integrity-check.js';
import { Notary1797000000003 } from './migrations/1797000000003-notary.js';
import { EarlyAddresses1797000000005 } from './migrations/1797000000005-early-addresses.js';
import { GazetteClock1797000000009 } from './migrations/1797000000009-gazette-clock.js';
import { AuthorityStamps1797000000016 } from './migrations/1797000000016-authority-stamps.js';
import { SmallObjects1797000000021 } from './migrations/1797000000021-small-objects.js';
import { AuditHeads1797000000040 } from './migrations/1797000000040-audit-heads.js';
import { NotarisationSearch } from './notarisation-search.js';
import { NotarisationWriter } from './notarisation-writer.js';
import { NotarySettings } from './notary-settings.js';
import { NotaryController } from './notary.controller.js';
import { ObjectRemovalCourier } from './object-removal.courier.js';
import { OperatorSearchController } from './operator-search.controller.js';
import { OperatorSearch } from './operator-search.js';
import { StoredObjects } from './stored-objects.js';
import { DiskStore } from './stores/disk.store.js';
import { ObjectStore } from './stores/object-store.js';
import { AuthorityStamp, Gazette, GazetteBlock, Stamp } from './tables/gazette.table.js';
import { Listing } from './tables/listing.table.js';
import { Notarisation } from './tables/notarisation.table.js';
import { StoredObject } from './tables/stored-object.table.js';
import { AuthorityStamps } from './timestamps/authority-stamps.js';
import { CalendarStamps } from './timestamps/calendar-stamps.js';
import { Uploads } from './upload/uploads.js';

async function openStore(
  { storeUrl, maxObjectBytes }: NotarySettings,
  folder: DataFolder,
  env: Environment,
  outbound: Outbound,
  lifecycle: Lifecycle,
): Promise<ObjectStore> {
  if (!storeUrl) return DiskStore.open(folder.path('objects'));
  // The AWS SDK is loaded only where it is used.
  const { S3Store } = await import('./stores/s3.store.js');
  return new S3Store(storeUrl, env, maxObjectBytes, { authorities: outbound.tlsOptions().ca, lifecycle });
}

@Module({
  controllers: [NotaryController, GazetteController, OperatorSearchController],
  providers: [
    {
      provide: ObjectStore,
      useFactory: openStore,
      inject: [NotarySettings, DataFolder, Environment, Outbound, Lifecycle],
    },
    {
      provide: NotaryKey,
      useFactory: (folder: DataFolder, { id }: NodeSettings) => NotaryKey.open(folder, id),
      inject: [DataFolder, NodeSettings],
    },
    StoredObjects,
    NotarisationSearch,
    Disposal,
    Downloads,
    EarlyGazettes,
    GazetteDates,
    PublishedGazettes,
    IntegrityCheck,
    NotarySettings,
    ObjectRemovalCourier,
    OperatorSearch,
    Proofs,
    GazettePublisher,
    NotarisationWriter,
    CalendarStamps,
    AuthorityStamps,
    Uploads,
  ],
  exports: [
    EarlyGazettes,
    StoredObjects,
    NotarisationSearch,
    Downloads,
    Proofs,
    NotarisationWriter,
    NotarySettings,
    NotaryKey,
    AuthorityStamps,
  ],
})
export class NotaryModule {}

export const notary: Feature = {
  module: NotaryModule,
  schema: {
    entities: [StoredObject, Notarisation, Listing, Gazette, GazetteBlock, Stamp, AuthorityStamp],
    migrations: [
      Notary1797000000003,
      EarlyAddresses1797000000005,
      GazetteClock1797000000009,
      AuthorityStamps1797000000016,
      SmallObjects1797000000021,
      AuditHeads1797000000040,
    ],
  },
};

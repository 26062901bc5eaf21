import { Module } from '@nestjs/common';
import { NotaryModule } from '../notary/index.js';
import type { Feature } from '../platform/node.js';
import { DatasetKinds } from './dataset-kinds.js';
import { FileSources } from './files/file-sources.js';
import { Indexers } from './files/indexers.js';
import { SharedFiles } from './files/shared-files.js';
import { SourceReports } from './files/source-reports.js';
import { SourceUsers } from './files/source-users.js';
import { FileSource, FileVersion, SourceUse } from './files/source.table.js';
import { SourcesController } from './files/sources.controller.js';
import { FolderThreads } from './folder/folder-threads.js';
import { FolderWatcher } from './folder/folder-watcher.js';
import { FolderKind } from './folder/folder.kind.js';
import { Backends } from './http/backends.js';
import { HttpKind } from './http/http.kind.js';
import { MeasurementsKind } from './measurements/measurements.kind.js';
import { Files1797000000032 } from './migrations/1797000000032-files.js';
import { ObjectKind } from './object/object.kind.js';
import { S3Kind } from './s3/s3.kind.js';

@Module({
  imports: [NotaryModule],
  controllers: [SourcesController],
  providers: [
    Backends,
    DatasetKinds,
    FileSources,
    FolderKind,
    FolderThreads,
    FolderWatcher,
    HttpKind,
    Indexers,
    MeasurementsKind,
    ObjectKind,
    S3Kind,
    SharedFiles,
    SourceReports,
    SourceUsers,
  ],
  exports: [DatasetKinds, SharedFiles],
})
export class DatasetsModule {}

export const datasets: Feature = {
  module: DatasetsModule,
  schema: { entities: [FileSource, SourceUse, FileVersion], migrations: [Files1797000000032] },
};

import { Module } from '@nestjs/common';
import { CredentialsModule } from '../credentials/index.js';
import { DataspaceModule } from '../dataspace/dataspace.module.js';
import type { Feature } from '../platform/node.js';
import { AgreedSources } from './agreed-sources.js';
import { DatasetAudience, OfferId, PublishedDataset } from './dataset.table.js';
import { DatasetsController } from './management/datasets.controller.js';
import { PartnerCatalogs } from './management/partner-catalogs.js';
import { PublishedDatasets } from './management/published-datasets.js';
import { Catalog1797000000011 } from './migrations/1797000000011-catalog.js';
import { Publications1797000000025 } from './migrations/1797000000025-publications.js';
import { CatenaX1797000000045 } from './migrations/1797000000045-catena-x.js';
import { CatalogController } from './protocol/catalog.controller.js';
import { CatalogErrorShape } from './protocol/error-shape.js';
import { VisibleDatasets } from './visible-datasets.js';

@Module({
  imports: [DataspaceModule, CredentialsModule],
  controllers: [CatalogController, DatasetsController],
  providers: [AgreedSources, CatalogErrorShape, PartnerCatalogs, PublishedDatasets, VisibleDatasets],
  exports: [AgreedSources, PartnerCatalogs, PublishedDatasets, VisibleDatasets],
})
export class CatalogModule {}

export const catalog: Feature = {
  module: CatalogModule,
  schema: {
    entities: [PublishedDataset, OfferId, DatasetAudience],
    migrations: [Catalog1797000000011, Publications1797000000025, CatenaX1797000000045],
  },
};

export { AgreedSources } from './agreed-sources.js';
export { catalog, CatalogModule } from './catalog.module.js';
export { PublishedDataset } from './dataset.table.js';
export { hasRunOut } from './domain/audience.js';
export { offeredPolicy } from './management/offered-policy.js';
export { PartnerCatalogs } from './management/partner-catalogs.js';
export { type Publication, PublishedDatasets } from './management/published-datasets.js';
export { ConsumerAccess, unknownBasis } from './consumer-access.js';
export { VisibleDatasets } from './visible-datasets.js';

export { type Reading, selects } from './domain/measurement.js';
export { Feed, type FeedPage } from './feed.js';
export { JSON_TYPE, negotiate, renderBatch, type Rendered, renderPage, SENML } from './formats.js';
export { Intake } from './intake.js';
export { transferData, TransferDataModule } from './transfer-data.module.js';

export { type Reading, selects } from './domain/measurement.js';
export { Feed } from './feed.js';
export { JSON_TYPE, negotiate, renderBatch, renderPage, SENML } from './formats.js';
export { Intake } from './intake.js';
export { transferData, TransferDataModule } from './transfer-data.module.js';

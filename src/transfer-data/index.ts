export { type Reading, selects } from './domain/measurement.js';
export { type PartnerPage, readPartnerPage } from './input/partner-page.js';
export { Intake, INTAKE_LISTENER } from './intake.js';
export {
  CSV,
  JSON_TYPE,
  negotiate,
  renderBatch,
  type Rendered,
  renderPage,
  renderPieces,
  SENML,
} from './output-formats.js';
export { type FeedPage, PartnerFeed } from './partner-feed.js';
export { transferData, TransferDataModule } from './transfer-data.module.js';

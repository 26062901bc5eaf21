export { DATA_PLANE, type DataPlane } from './data-plane.extension.js';
export { type LockedTransfer, TransferPort } from './transfer-port.js';
export type { TransferSummary } from './transfer-summary.js';
export { transfers, TransfersModule } from './transfers.module.js';

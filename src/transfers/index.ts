export { ConsumerTransfers, type TransferStanding } from './consumer-transfers.js';
export { DATA_PLANE, RECEIPTS, TRANSFER_LISTENER } from './extension-points.js';
export { type LockedTransfer, TransferPort } from './transfer-port.js';
export type { TransferSummary } from './transfer-summary.js';
export { transfers, TransfersModule } from './transfers.module.js';

export { DATA_PLANE, type DataPlane } from './data-plane.extension.js';
export { isPush } from './domain/formats.js';
export { isFinal, isFlowing } from './domain/state-machine.js';
export { TransferStore } from './transfer-store.js';
export { type NewTransfer, Transfer } from './transfer.table.js';
export { transfers, TransfersModule } from './transfers.module.js';

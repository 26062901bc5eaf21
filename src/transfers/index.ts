export { DataPlanePort } from './data-plane-port.js';
export { stepOf } from './domain/move.js';
export { isFlowing } from './domain/process.js';
export { isFinal } from './domain/state-machine.js';
export { type Dataset, isPush } from './domain/terms.js';
export { Transfer } from './entities.js';
export { Ledger, type NewTransfer } from './ledger.js';
export { Peer, segment } from './protocol/peer.js';
export { transfers, TransfersModule } from './transfers.module.js';

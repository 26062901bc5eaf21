import type { Schemas } from '#generated/index.js';
import { Transaction } from '../platform/database/transaction.js';
import { ExtensionPoint } from '../platform/extensions.js';
import type { DataAddress } from './domain/messages.js';
import type { TransferState } from './domain/state-machine.js';
import type { TransferSummary } from './transfer-summary.js';

/** What moves the data of agreements that have a dataset. Without one, all data moves outside Waybill. */
export interface DataPlane {
  /** Refuses an address that could not be pushed to. */
  checkPushAddress(address: DataAddress): Promise<void>;
  /** `step` is that of the start which carries the address, or 0 for the copy that the operator sees. */
  pullAddress(providerPid: string, step: number): DataAddress;
  /** The node's own address for a push to it. */
  inboxAddress(consumerPid: string): DataAddress;
  /** Runs in each transaction that changes a transfer. `entered` lists the states that it has brought. */
  changed(tx: Transaction, transfer: TransferSummary, entered: TransferState[]): Promise<void>;
  /** Tries again what it has given up on, and counts that. */
  retry(transfer: TransferSummary): Promise<number>;
  receiptsOf(transferIds: string[]): Promise<Map<string, Schemas['ReceiptOutcome'][]>>;
}

export const DATA_PLANE = new ExtensionPoint<DataPlane>();

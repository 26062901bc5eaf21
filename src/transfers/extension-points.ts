import type { Schemas } from '#generated/index.js';
import type { Transaction } from '../platform/database/transaction.js';
import { ExtensionPoint } from '../platform/extensions.js';
import type { TransferState } from './domain/state-machine.js';
import type { TransferSummary } from './transfer-summary.js';

type DataAddress = Schemas['DataAddress'];

/** Runs in each transaction that changes a transfer. `entered` lists the states that the change has brought. */
export const TRANSFER_LISTENER = new ExtensionPoint<{
  changed(tx: Transaction, transfer: TransferSummary, entered: TransferState[]): Promise<void>;
}>();

/** What moves the data of agreements that have a dataset. Without one, all data moves outside Waybill. */
export const DATA_PLANE = new ExtensionPoint<{
  /** Refuses an address that could not be pushed to. */
  checkPushAddress(consumerId: string, address: DataAddress): Promise<void>;
  /** `step` is that of the start which carries the address, or 0 for the copy that the operator sees. */
  pullAddress(transfer: Pick<TransferSummary, 'id' | 'byMember'>, step: number): DataAddress;
  /** The address for a push into one of the operator's buckets. */
  placeAddress(place: Schemas['S3Place']): DataAddress;
  /** The node's own address for a push to it. */
  inboxAddress(consumerPid: string): DataAddress;
}>();

/** What the operator sees of a transfer's receipts, and can retry. */
export const RECEIPTS = new ExtensionPoint<{
  /**
   * The last `recent` of each transfer, or all. It stops before the transfer that would take them past `budget`, but has at
   * least the first.
   */
  outcomesOf(transferIds: string[], recent: number | undefined, budget: number): Promise<Schemas['ReceiptOutcome'][][]>;
  /** Tries again what was given up on, and counts that. */
  retry(transfer: TransferSummary): Promise<number>;
}>();

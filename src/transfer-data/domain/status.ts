import type { Status } from './measurement.js';

/** A destination that has yet to acknowledge a measurement. */
export interface Debt {
  readonly failed: boolean;
  /** The destination may have seen it. */
  readonly exposed: boolean;
}

/** `reached` says whether anyone outside the node has it. Nothing owed and nobody reached means that it was dropped. */
export function statusOf(debts: readonly Debt[], reached: boolean): Status {
  if (debts.some(({ failed }) => failed)) return 'failed';
  if (debts.length > 0) return 'pending';
  return reached ? 'completed' : 'failed';
}

/** Why a transfer can no longer be cancelled. Undefined when it can. */
export function obstacleToCancelling(status: Status, debts: readonly Debt[], reached: boolean): string | undefined {
  if (status === 'completed') return 'it is completed';
  if (reached) return 'a destination or a partner already has it';
  if (debts.some(({ exposed }) => exposed)) return 'it is being sent, or was sent, so a destination may have it';
  return undefined;
}

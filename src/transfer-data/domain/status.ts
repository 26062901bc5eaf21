import type { Status } from './measurement.js';

/** A destination that has yet to acknowledge a measurement. */
export interface PendingMessage {
  /** The destination may have seen it. */
  readonly exposed: boolean;
}

/** `reached` says whether anyone outside the node has it. Nothing owed and nobody reached means that it was dropped. */
export function statusOf({ owed, failed, reached }: Record<'owed' | 'failed' | 'reached', boolean>): Status {
  if (failed) return 'failed';
  if (owed) return 'pending';
  return reached ? 'completed' : 'failed';
}

/** Why a transfer can no longer be cancelled. Undefined when it can. */
export function obstacleToCancelling(
  status: Status,
  pending: readonly PendingMessage[],
  reached: boolean,
): string | undefined {
  if (status === 'completed') return 'it is completed';
  if (reached) return 'a destination or a partner already has it';
  if (pending.some(({ exposed }) => exposed)) return 'it is being sent, or was sent, so a destination may have it';
  return undefined;
}

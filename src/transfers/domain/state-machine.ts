import type { Schemas } from '#generated/index.js';
import { CONSUMER, EITHER, PROVIDER, StateMachine } from '../../dataspace/domain/state-machine.js';
import type { SyncState } from '../../dataspace/domain/synchroniser.js';

export type TransferState = Schemas['TransferState'];

export const TRANSFER = new StateMachine<TransferState>({
  noun: 'transfer',
  openings: { REQUESTED: CONSUMER },
  transitions: {
    REQUESTED: { STARTED: PROVIDER, TERMINATED: EITHER },
    STARTED: { SUSPENDED: EITHER, COMPLETED: EITHER, TERMINATED: EITHER },
    SUSPENDED: { STARTED: EITHER, TERMINATED: EITHER },
    COMPLETED: {},
    TERMINATED: {},
  },
  // Every receipt holds the whole history.
  maxMoves: 2000,
  resumesAt: 'STARTED',
});

export const isFinal = (state: TransferState): boolean => TRANSFER.isFinal(state);

/**
 * Keeps data from moving, whatever the other side sends or answers. The operator's is lifted only by the operator, and one
 * for lapsed credentials by any start for which they hold again.
 */
export type Hold = 'operator' | 'credentials';

/** Data stops as soon as a stop is pending, without waiting for the other side. */
export function isFlowing({ state, pending, hold }: SyncState<TransferState> & { hold: Hold | null }): boolean {
  return state === 'STARTED' && hold === null && pending.every(({ to }) => to === 'COMPLETED');
}

import type { Schemas } from '#generated/index.js';
import { CONSUMER, EITHER, PROVIDER, StateMachine } from '../../dataspace/domain/state-machine.js';
import type { SyncState } from '../../dataspace/domain/synchroniser.js';

export type NegotiationState = Schemas['NegotiationState'];

export const NEGOTIATION = new StateMachine<NegotiationState>({
  noun: 'negotiation',
  openings: { REQUESTED: CONSUMER, OFFERED: PROVIDER },
  transitions: {
    REQUESTED: { OFFERED: PROVIDER, AGREED: PROVIDER, TERMINATED: EITHER },
    OFFERED: { REQUESTED: CONSUMER, ACCEPTED: CONSUMER, TERMINATED: EITHER },
    ACCEPTED: { AGREED: PROVIDER, TERMINATED: EITHER },
    AGREED: { VERIFIED: CONSUMER, TERMINATED: EITHER },
    VERIFIED: { FINALIZED: PROVIDER, TERMINATED: EITHER },
    FINALIZED: {},
    TERMINATED: {},
  },
  maxMoves: 100,
});

/** It is this side's turn, and it has made no move. */
export function waitsForOperator({ state, pending, role }: SyncState<NegotiationState>): boolean {
  const moves = Object.entries(NEGOTIATION.protocol.transitions[state]);
  return pending.length === 0 && moves.some(([to, by]) => to !== 'TERMINATED' && by.includes(role));
}

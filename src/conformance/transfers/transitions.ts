import type { Check } from '../check.js';
import { expectStatus } from '../reply.js';
import type { Consumer } from './consumer.js';
import { type Move, MOVES, type State, transferError } from './messages.js';
import { patiently } from './poll.js';

const allowed = (id: string, from: State, move: Move): Check<Consumer> => ({
  id,
  rule: `A consumer's ${move} takes ${from} to ${MOVES[move].to}, with 200`,
  async run(consumer) {
    const transfer = await consumer.inState(from);
    expectStatus(await patiently(() => transfer.send(move)), 200);
    await transfer.expectState(MOVES[move].to);
  },
});

const refused = (id: string, from: State, moves: Move[]): Check<Consumer> => ({
  id,
  rule: `When ${from}, a consumer's ${moves.join(' or ')} gets 400 with a TransferError`,
  async run(consumer) {
    const transfer = await consumer.inState(from);
    for (const move of moves) transferError(expectStatus(await transfer.send(move), 400));
    await transfer.expectState(from);
  },
});

/** A message for the state that a transfer is already in is left out: a provider may take it for a retry. */
export const transitions: Check<Consumer>[] = [
  allowed('transfers.suspend', 'STARTED', 'suspension'),
  allowed('transfers.resume', 'SUSPENDED', 'start'),
  allowed('transfers.complete', 'STARTED', 'completion'),
  allowed('transfers.terminate-requested', 'REQUESTED', 'termination'),
  allowed('transfers.terminate-started', 'STARTED', 'termination'),
  allowed('transfers.terminate-suspended', 'SUSPENDED', 'termination'),
  refused('transfers.invalid-requested', 'REQUESTED', ['start', 'suspension', 'completion']),
  refused('transfers.invalid-suspended', 'SUSPENDED', ['completion']),
  refused('transfers.invalid-completed', 'COMPLETED', ['start', 'suspension', 'termination']),
  refused('transfers.invalid-terminated', 'TERMINATED', ['start', 'suspension', 'completion']),
];

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isOwed, isStale, Synchroniser, unopened } from '../../src/dataspace/domain/synchroniser.js';
import { Refusal } from '../../src/platform/refusal.js';
import { isFinal, TRANSFER } from '../../src/transfers/domain/state-machine.js';

/** The domain rules with just enough around them to run: an outbox, a history, and no clock or network. */
class Side {
  outbox = [];
  outcomes = new Map();
  count = 0;

  constructor(role) {
    this.standing = { ...unopened(role, 'REQUESTED'), step: 1 };
  }

  /** Like a transaction: a refusal changes nothing. */
  change(act) {
    const standing = structuredClone(this.standing);
    const process = new Synchroniser(TRANSFER, standing);
    try {
      act(process, standing);
    } catch (error) {
      if (error instanceof Refusal) return false;
      throw error;
    }
    if (isFinal(this.standing.state)) expect(standing.state).toBe(this.standing.state);
    this.standing = standing;
    for (const { move, outcome } of process.settled) this.outcomes.set(move.id, outcome);
    this.outbox = [
      ...this.outbox.filter(({ id }) => !process.toWithdraw.some((move) => move.id === id)),
      ...process.toSend,
    ];
    return true;
  }

  draft(fields) {
    return { id: `${this.standing.role}-${this.count++}`, at: 0, ...fields };
  }

  receive(move) {
    const apply = (process, standing) =>
      process.receive(move) === 'applied' && standing.resumed && process.restate(this.draft());
    if (!this.outcomes.has(move.id) && !this.change(apply)) return { refusedIn: this.standing.state };
    const crossed = this.outcomes.get(move.id) === 'superseded';
    return { crossed, past: crossed && isStale(TRANSFER, this.standing, move) };
  }

  next() {
    while (this.outbox[0] && !isOwed(TRANSFER, this.standing, this.outbox[0])) this.outbox.shift();
    return this.outbox[0];
  }

  answered(move, { refusedIn, crossed, past }) {
    if (this.outbox[0]?.id !== move.id) return;
    this.outbox.shift();
    if (this.standing.pending[0]?.id !== move.id) return;
    expect(past, 'only a side that has forgotten steps is ever behind').not.toBe(true);
    this.change((process) => {
      if (crossed) return process.concede();
      if (!refusedIn || refusedIn === move.to) return process.acknowledge();
      expect(isFinal(refusedIn), 'two Waybill nodes refuse each other only from a final state').toBe(true);
      process.fail();
      process.follow({ id: '', to: refusedIn });
    });
  }
}

const event = fc.record({
  side: fc.constantFrom(0, 1),
  kind: fc.constantFrom('move', 'move', 'send', 'send', 'arrive', 'arrive', 'arrive', 'reply', 'reply'),
  to: fc.constantFrom(...Array(12).fill(['STARTED', 'SUSPENDED']).flat(), 'COMPLETED', 'TERMINATED'),
  pick: fc.nat(),
});

test('both sides end in the same state, in whatever order messages and replies arrive, repeat or vanish', () => {
  fc.assert(
    fc.property(fc.array(event, { minLength: 20, maxLength: 150, size: 'max' }), (events) => {
      const sides = [new Side('provider'), new Side('consumer')];
      const [wire, replies] = [
        [[], []],
        [[], []],
      ];
      for (const { side, kind, to, pick } of events) {
        const own = sides[side];
        // Nothing leaves these lists, so anything can arrive again, however late. Recent ones are likelier.
        const from = (list) => (pick % 3 ? list.at(-1) : list[pick % list.length]);
        if (kind === 'move') own.change((process) => process.propose(own.draft({ to })));
        if (kind === 'send' && own.next()) wire[side].push(own.next());
        if (kind === 'arrive' && from(wire[side])) {
          replies[side].push([from(wire[side]), sides[1 - side].receive(from(wire[side]))]);
        }
        if (kind === 'reply' && from(replies[side])) own.answered(...from(replies[side]));
      }
      for (let round = 0; round < 100; round++) {
        for (const [side, own] of sides.entries()) {
          if (own.next()) own.answered(own.next(), sides[1 - side].receive(own.next()));
        }
      }
      for (const [side, copies] of wire.entries()) for (const move of copies) sides[1 - side].receive(move);

      expect(sides.flatMap(({ standing }) => standing.pending)).toEqual([]);
      expect(sides[0].standing.state).toBe(sides[1].standing.state);
    }),
    { seed: 2025, numRuns: 3000 },
  );
});

test('a history is bounded, and a full one leaves only termination', () => {
  const side = new Side('consumer');
  const theirs = (to) => side.change((process) => process.receive({ id: '', to, by: 'provider', at: 0 }));
  while (theirs(side.standing.state === 'STARTED' ? 'SUSPENDED' : 'STARTED'));
  expect([side.standing.moves, theirs('TERMINATED')]).toEqual([2000, true]);
});

test('sixteen moves may wait for the other side, and after them only a final one', () => {
  const side = new Side('provider');
  const own = (to) => side.change((process) => process.propose(side.draft({ to })));
  const accepted = Array.from({ length: 17 }, (_, index) => own(index % 2 ? 'SUSPENDED' : 'STARTED'));
  expect([accepted.indexOf(false), own('TERMINATED')]).toEqual([16, true]);
});

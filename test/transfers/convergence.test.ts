import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PATHS } from '../support/dsp-peer.js';
import { LINKS, pairOverFaultyLink } from '../support/faulty-link.js';
import { eventually } from '../support/scratch.js';

const FINAL = ['COMPLETED', 'TERMINATED'];
const TRANSFERS = 40;

const commands = fc.array(
  fc.record({
    side: fc.constantFrom('asProvider', 'asConsumer', 'both'),
    // Mostly moves that keep the transfer alive, so that many steps can cross.
    moves: fc.array(fc.constantFrom(...Array(6).fill(['start', 'suspension']).flat(), 'completion', 'termination'), {
      minLength: 2,
      maxLength: 2,
    }),
    pauseMs: fc.integer({ min: 0, max: 150 }),
  }),
  { minLength: 6, maxLength: 14 },
);

test.each(LINKS)('two nodes agree once a faulty link heals (seed %i, %j)', async (seed, env) => {
  const { pair, connectorAddress, inTransit, heal } = await pairOverFaultyLink(seed, env);

  const finals = new Map();
  const observe = ({ id, state }) => {
    expect(state, `${id} left a final state`).toBe(finals.get(id) ?? state);
    if (FINAL.includes(state)) finals.set(id, state);
  };
  const transfers = await Promise.all(
    fc.sample(commands, { seed, numRuns: TRANSFERS, unbiased: true }).map(async (steps) => {
      const transfer = await pair.request({ start: 'auto', connectorAddress });
      for (const { side, moves, pauseMs } of steps) {
        await sleep(pauseMs);
        const sides = side === 'both' ? [transfer.asProvider, transfer.asConsumer] : [transfer[side]];
        const replies = await Promise.all(sides.map((operator, index) => operator.command(moves[index])));
        for (const { status } of replies) expect([200, 400]).toContain(status);
        for (const operator of sides) observe(await operator.view());
      }
      return transfer;
    }),
  );

  heal();
  const settled = async () => {
    const views = await Promise.all(
      transfers.map(({ asProvider, asConsumer }) => Promise.all([asProvider.view(), asConsumer.view()])),
    );
    for (const { pending, history } of views.flat()) {
      expect([...pending, ...history.filter(({ undelivered }) => undelivered)]).toEqual([]);
    }
    return views;
  };
  await eventually(settled);
  await Promise.all(inTransit);
  const views = await eventually(settled);

  for (const [provider, consumer] of views) {
    expect(consumer.state, JSON.stringify([provider.history, consumer.history])).toBe(provider.state);
    for (const view of [provider, consumer]) {
      observe(view);
      const applied = view.history.filter(({ outcome }) => outcome === 'applied').map(({ state }) => state);
      expect(applied.slice(0, -1).filter((state) => FINAL.includes(state))).toEqual([]);
    }
  }
  // Agreement must not come from giving up, and the run must have met what it is about.
  const entries = views.flat().flatMap(({ history }) => history);
  expect(entries.filter(({ code }) => code === 'undeliverable' || code === 'refused')).toEqual([]);
  expect(entries.filter(({ outcome }) => outcome === 'superseded').length).toBeGreaterThan(0);
  expect(new Set(entries.map(({ state }) => state))).toEqual(new Set(['REQUESTED', ...Object.keys(PATHS)]));
});

import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LINKS, pairOverFaultyLink } from '../support/faulty-link.js';
import { negotiating, NEGOTIATION_MOVES, offering, USE } from '../support/negotiating.js';
import { eventually } from '../support/scratch.js';

const approval = fc.constantFrom('auto', 'manual');
const plans = fc.record({
  provider: approval,
  consumer: approval,
  steps: fc.array(
    fc.record({
      // Each operator tries these in turn, and makes the first move that the state allows.
      asProvider: fc.constantFrom(
        ...Array(5).fill(['finalization agreement', 'offer finalization agreement']).flat(),
        'termination',
      ),
      asConsumer: fc.constantFrom(...Array(8).fill('verification acceptance'), 'request verification', 'termination'),
      pauseMs: fc.integer({ min: 0, max: 250 }),
    }),
    { minLength: 3, maxLength: 7 },
  ),
});

test.each(LINKS)(
  'both sides hold an agreement, or neither, once a faulty link heals (seed %i, %j)',
  async (seed, env) => {
    const { pair, connectorAddress, inTransit, heal } = await pairOverFaultyLink(seed, env);
    const negotiations = await Promise.all(
      fc.sample(plans, { seed, numRuns: 30, unbiased: true }).map(async ({ provider, consumer, steps }) => {
        const wanted = await offering(pair.provider, { approval: provider });
        const sides = await negotiating(pair, { ...wanted, connectorAddress, policy: USE, approval: consumer });
        for (const step of steps) {
          await sleep(step.pauseMs);
          await Promise.all(
            Object.entries(sides).map(async ([name, side]) => {
              for (const move of step[name].split(' ')) {
                const { status } = await side.command(move);
                expect([200, 400]).toContain(status);
                if (status === 200) break;
              }
            }),
          );
        }
        return [sides.asProvider, sides.asConsumer];
      }),
    );

    heal();
    const settled = async () => {
      const views = await Promise.all(negotiations.map((sides) => Promise.all(sides.map(({ view }) => view()))));
      for (const [provider, consumer] of views) {
        const history = [...provider.history, ...consumer.history];
        expect([...provider.pending, ...consumer.pending, ...history.filter(({ undelivered }) => undelivered)]).toEqual(
          [],
        );
        expect(consumer.state, JSON.stringify([provider.history, consumer.history])).toBe(provider.state);
      }
      return views;
    };
    await eventually(settled);
    await Promise.all(inTransit);
    const views = await eventually(settled);

    const finalized = views.filter(([{ state }]) => state === 'FINALIZED').map(([{ agreementId }]) => agreementId);
    const [atProvider, atConsumer] = await Promise.all(
      [pair.provider, pair.consumer].map(async ({ operator }) =>
        Object.fromEntries(
          (await operator.get('/management/agreements')).body.items.map(({ id, docId }) => [id, docId]),
        ),
      ),
    );
    expect(Object.keys(atProvider).sort()).toEqual(finalized.sort());
    expect(atConsumer).toEqual(atProvider);
    // Agreement must not come from giving up, and the run must have met what it is about.
    const entries = views.flat().flatMap(({ history }) => history);
    expect(entries.filter(({ code }) => code === 'undeliverable' || code === 'refused')).toEqual([]);
    expect(new Set(entries.map(({ state }) => state))).toEqual(new Set(Object.keys(NEGOTIATION_MOVES)));
  },
);

import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { waybill } from '../support/node.js';
import { processesOf, subscribingPair } from '../support/subscribing.js';
import { change } from './changing-folder.js';
import { mirrored } from './mirror.js';
import { FAULTS, SEED } from './run.js';

const NODE = { spawned: true, env: { WAYBILL_RECEIPT_SECONDS: '1', WAYBILL_EVIDENCE_SECONDS: '0.5' } };

/** Changes go on regardless of the kill, which waits for files to land, so that it finds others under way. */
const round = fc.record({
  changes: fc.array(change(), { minLength: 15, maxLength: 30 }),
  landings: fc.integer({ min: 1, max: 4 }),
  delayMs: fc.oneof(fc.constant(0), fc.nat(300)),
  victims: fc.constantFrom(['provider'], ['consumer'], ['consumer'], ['provider', 'consumer']),
});
const rounds = fc
  .array(round, { minLength: FAULTS, maxLength: FAULTS })
  .filter((all) => FAULTS < 2 || new Set(all.flatMap(({ victims }) => victims)).size === 2);

test(
  `a folder that keeps changing arrives whole and verifies, through ${FAULTS} kills`,
  { timeout: 600_000 + FAULTS * 30_000 },
  async () => {
    const pair = await subscribingPair({ provider: NODE, consumer: NODE });
    const property = fc.asyncProperty(fc.noShrink(rounds), async (all) => {
      const mirror = await mirrored(pair);
      await mirror.arrives();
      async function applyAll(changes) {
        for (const one of changes) await mirror.source.apply(one).then(() => sleep(one.which % 60));
      }
      for (const { changes, landings, delayMs, victims } of all) {
        await Promise.all([
          applyAll(changes),
          mirror.lands(landings, 15_000).then(async () => {
            await sleep(delayMs);
            await Promise.all(victims.map((side) => pair[side].kill().then(() => pair[side].start())));
          }),
        ]);
      }
      await mirror.arrives();
      expect(mirror.aside()).toEqual([]);
      await mirror.verifies();
      const counts = { files: mirror.source.files.size, landings: mirror.sightings.length };
      process.stdout.write(`folders: ${JSON.stringify(counts)}\n`);
    });
    await fc.assert(property, { seed: SEED, numRuns: 1, unbiased: true, endOnFailure: true });

    for (const node of [pair.provider, pair.consumer]) {
      expect(await processesOf(node)).toEqual({ negotiations: 1, transfers: 1 });
      expect(await waybill(['fsck'], node.env)).toMatchObject({ code: 0 });
    }
  },
);

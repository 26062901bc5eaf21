import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { expect } from 'vitest';
import { offering } from '../support/negotiating.js';
import { subscribed } from '../support/subscribing.js';
import { change } from './changing-folder.js';
import { mirrored } from './mirror.js';
import { everything, patiently } from './run.js';

/** The consumer's subscriptions to a changing folder of the provider's, and to all of its measurements. */
export async function subscribedToAll(pair, seed, fields) {
  const { provider, consumer } = pair;
  const mirror = await mirrored(pair, fields);
  const { datasetId } = await offering(provider, {}, { source: { kind: 'measurements' } });
  const feed = await subscribed(pair, datasetId, { into: { kind: 'measurements' }, ...fields });
  const changes = fc.sample(change(2 ** 21), { seed, numRuns: 1000, unbiased: true });
  let count = 0;
  const valuesOf = async ({ operator }, wanted) =>
    (await everything(operator, '/management/measurements'))
      .filter(({ system }) => wanted(system))
      .map(({ value }) => value);

  return {
    mirror,
    feed,
    /** Makes the folder's next change. */
    change: () => mirror.source.apply(changes[count++ % changes.length]).then(() => sleep(250)),
    /** Gives the values of the provider's own measurements and of those received from it, once the first have all arrived. */
    async measurements() {
      const partners = (await everything(provider.operator, '/management/partners')).map(({ id }) => id);
      const sent = await valuesOf(provider, (system) => !partners.includes(system));
      return patiently(async () => {
        expect(await feed.view()).toMatchObject({ state: 'current' });
        const received = await valuesOf(consumer, (system) => system === provider.id);
        const arrived = new Set(received);
        expect(sent.filter((value) => !arrived.has(value))).toEqual([]);
        return { sent, received };
      });
    },
    /** Removes both. Each has needed only one transfer, whose receipts both sides then hold with the same answers. */
    async remove() {
      const ids = [];
      for (const { view, path } of [mirror.subscription, feed]) {
        const { transferId } = await view();
        await consumer.operator.delete(path).expect(204);
        await patiently(async () => {
          const consumed = (await consumer.operator.get(`/management/transfers/${transferId}`).expect(200)).body;
          const at = `/management/transfers/${consumed.providerPid}`;
          const { state, receipts, confirmations } = (await provider.operator.get(at).expect(200)).body;
          expect((await provider.operator.get(`${at}/receipts/${receipts.at(-1)}`)).text).toMatch(/"final": ?true/);
          expect(confirmations.filter(({ outcome }) => outcome === 'unanswered')).toEqual([]);
          expect(consumed).toMatchObject({ state, receipts, confirmations });
        });
        ids.push(transferId);
      }
      return ids;
    },
  };
}

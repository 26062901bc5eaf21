import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'vitest';
import { feedAt, publisherAt, subscribedFeed } from '../support/feeds.js';
import { mosquitto } from '../support/mosquitto.js';
import { tcpRelay } from '../support/tcp-relay.js';
import { patiently } from './run.js';

const BURST = 5;

/** A feed from Mosquitto, over a link that can be cut. Its messages have no time, so only their packets can show a repeat. */
export async function brokerFeed(node) {
  const broker = await mosquitto(['max_queued_messages 0']);
  const [link, publish] = [await tcpRelay(broker.url), await publisherAt(broker.url)];
  const { id } = await subscribedFeed(node, { url: link.url, topic: 'plant/#' });
  let published = 0;
  return {
    link,
    async publish() {
      await Promise.all(Array.from({ length: BURST }, () => publish('plant/meter', String(published++))));
      await sleep(50);
    },
    /** Waits until the feed has taken all that was published. Resolves to its counts. */
    arrivesAt: (survivor) =>
      patiently(async () => {
        const { state, counts } = await feedAt(survivor, id).read();
        expect(state).toBe('subscribed');
        expect(counts.readings).toBeGreaterThanOrEqual(published);
        return counts;
      }),
    expectEachOnceInOrder(records) {
      const own = records.filter(({ system }) => system === `feed:${id}`).sort((a, b) => a.transferId - b.transferId);
      expect(own.map(({ value }) => value)).toEqual(Array.from({ length: published }, (_, index) => index));
      expect(published).toBeGreaterThan(0);
    },
  };
}

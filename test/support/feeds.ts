import mqtt from 'mqtt';
import { expect, onTestFinished } from 'vitest';
import { eventually } from './scratch.js';

/** Resolves to a function that publishes at QoS 1, and waits for the broker's acknowledgement. */
export async function publisherAt(url, options) {
  const client = await mqtt.connectAsync(url, { reconnectPeriod: 50, ...options });
  client.on('error', () => undefined);
  onTestFinished(() => client.endAsync(true));
  return (topic, payload, more) => {
    const bytes = typeof payload === 'string' || Buffer.isBuffer(payload) ? payload : JSON.stringify(payload);
    return client.publishAsync(topic, bytes, { qos: 1, ...more });
  };
}

/** A feed, as a node shows it. */
export function feedAt({ operator }, id) {
  const path = `/management/feeds/${id}`;
  const read = async () => (await operator.get(path).expect(200)).body;
  const shows = (expected) =>
    eventually(async () => {
      const feed = await read();
      expect(feed).toMatchObject(expected);
      return feed;
    });
  return {
    id,
    path,
    read,
    shows,
    subscribed: () => shows({ state: 'subscribed' }),
    change: (changes) => operator.patch(path, changes).expect(200),
    /** In the order in which they were stored. */
    async stored() {
      const { body } = await operator.get(`/management/measurements?system=feed:${id}&limit=1000`).expect(200);
      return body.items.sort((one, other) => one.transferId - other.transferId);
    },
  };
}

export async function addFeed(node, body) {
  return feedAt(node, (await node.operator.post('/management/feeds', body).expect(201)).body.id);
}

export async function subscribedFeed(node, body) {
  const feed = await addFeed(node, body);
  await feed.subscribed();
  return feed;
}

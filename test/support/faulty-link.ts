import { request } from 'node:https';
import { buffer } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { mockServer } from './mock-server.js';
import { authority } from './node.js';
import { startPair } from './pair.js';

const faults = fc.record({
  kind: fc.constantFrom('none', 'none', 'drop', 'delay', 'repeat', 'lose reply', 'deliver late'),
  ms: fc.integer({ min: 0, max: 400 }),
});

/** Stands between the nodes in one direction, and does to each request what `nextFault` says. */
async function faultyLink(nextFault, inTransit) {
  const link = await mockServer(async (seen) => {
    const forward = () => {
      const { method, path, headers, bytes } = seen;
      const options = { method, headers: { ...headers, host: 'localhost' }, ca: authority.certificate };
      return new Promise((resolve, reject) =>
        request(link.target + path, options, resolve)
          .on('error', reject)
          .end(bytes),
      ).then(async (reply) => ({ status: reply.statusCode, body: await buffer(reply) }));
    };
    const { kind, ms } = seen.path.includes('jwks') ? { kind: 'none' } : nextFault();
    if (kind === 'repeat' || kind === 'deliver late') {
      const copy = sleep(ms).then(forward);
      // A request for held messages waits until there is one.
      if (seen.path === '/held-messages') copy.catch(() => undefined);
      else inTransit.push(copy);
    }
    if (kind === 'delay') await sleep(ms / 4);
    const answer = kind === 'drop' || kind === 'deliver late' ? undefined : await forward().catch(() => undefined);
    return answer && kind !== 'lose reply' ? answer : void seen.socket.destroy();
  });
  return link;
}

export const LINKS = [
  [20261220, {}],
  [7, {}],
  [30, { WAYBILL_INBOUND: 'off' }],
];

/** Two real nodes whose messages are dropped, delayed and repeated until `heal` is called. `env` is the consumer's. */
export async function pairOverFaultyLink(seed, env) {
  const script = fc.sample(faults, { seed, numRuns: 5000, unbiased: true });
  const inTransit = [];
  const nextFault = () => script.pop() ?? { kind: 'none' };
  const [toProvider, toConsumer] = [await faultyLink(nextFault, inTransit), await faultyLink(nextFault, inTransit)];
  const pair = await startPair({ consumer: { env: { WAYBILL_PUBLIC_URL: toConsumer.url, ...env } } });
  [toProvider.target, toConsumer.target] = [pair.provider.url, pair.consumer.url];
  return { pair, connectorAddress: toProvider.url, inTransit, heal: () => (script.length = 0) };
}

import { once } from 'node:events';
import { readdirSync, statSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { reservePort } from '../support/scratch.js';
import { subscribingPair } from '../support/subscribing.js';
import { mirrored } from './mirror.js';
import { patiently } from './run.js';

const MIB = 2 ** 20;

/** Counts what comes back from `relay.service`. A connection that has carried over a MiB stalls once `passed` reaches `limit`. */
async function meteredRelay() {
  const [port, sockets] = [await reservePort(), []];
  const cut = () => sockets.splice(0).forEach((socket) => socket.destroy());
  const relay = { url: `https://localhost:${port}`, service: undefined, passed: 0, limit: Infinity, cut };
  const server = createServer((client) => {
    const service = connect(new URL(relay.service).port, '127.0.0.1');
    sockets.push(...[client, service].map((socket) => socket.on('error', () => undefined)));
    client.on('close', () => service.destroy()).pipe(service);
    service
      .on('close', () => client.end())
      .on('data', (chunk) => {
        client.write(chunk);
        relay.passed += chunk.length;
        if (relay.passed >= relay.limit && service.bytesRead > MIB) service.pause();
      });
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  onTestFinished(() => void (server.close(), cut()));
  return relay;
}

const largestIn = (folder) =>
  Math.max(...readdirSync(folder, { recursive: true }).map((name) => statSync(join(folder, name)).size));

test(
  'a large file goes on where it stopped, after a broken link, a killed consumer and a killed provider',
  { timeout: 600_000 },
  async () => {
    const [relay, env] = [await meteredRelay(), { WAYBILL_EVIDENCE_SECONDS: '0.5' }];
    const pair = await subscribingPair({
      provider: { spawned: true, env: { ...env, WAYBILL_PUBLIC_URL: relay.url } },
      consumer: { spawned: true, env },
    });
    relay.service = pair.provider.url;
    const mirror = await mirrored(pair, { connectorAddress: relay.url });
    await mirror.arrives();

    const killing = (node) =>
      node
        .kill()
        .then(relay.cut)
        .then(() => node.start());
    const faults = [relay.cut, () => killing(pair.consumer), () => killing(pair.provider)];
    const [part, size] = [12 * MIB, 48 * MIB];
    Object.assign(relay, { passed: 0, limit: part });
    await mirror.source.apply({ kind: 'write', which: 0, path: 'large.bin', size });
    for (const fault of faults) {
      await patiently(async () => {
        expect(relay.passed).toBeGreaterThanOrEqual(relay.limit);
        expect(largestIn(mirror.subscription.folder)).toBeGreaterThan(relay.limit - part / 2);
      });
      expect(mirror.sightings.map(({ name }) => name)).toEqual(['first.txt']);
      relay.limit = fault === faults.at(-1) ? Infinity : relay.limit + part;
      await fault();
    }
    await mirror.arrives();
    // Beginning again even once would cost a whole part.
    expect(relay.passed).toBeGreaterThan(size);
    expect(relay.passed).toBeLessThan(size + part / 2);
    await mirror.verifies();
  },
);

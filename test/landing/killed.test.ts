import { createCipheriv } from 'node:crypto';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { keysOf } from '../support/bundles.js';
import { bothShow } from '../support/confirming.js';
import { cuttingRelay } from '../support/cutting-relay.js';
import { saved } from '../support/evidence.js';
import { waybill } from '../support/node.js';
import { eventually, scratchFolder } from '../support/scratch.js';
import { addressOf } from '../support/sharing.js';
import { sharedFolder, subscribed, subscribingPair } from '../support/subscribing.js';

const MIB = 2 ** 20;
const LARGE = createCipheriv('aes-128-ctr', Buffer.alloc(16), Buffer.alloc(16)).update(Buffer.alloc(24 * MIB));

test('a large file goes on where it stopped after the consumer is killed, and the folder verifies with what was set aside', async () => {
  const relay = await cuttingRelay();
  const pair = await subscribingPair({
    provider: { env: { WAYBILL_PUBLIC_URL: relay.url } },
    consumer: { spawned: true },
  });
  relay.service = pair.provider.url;
  const [{ datasetId, write }, path] = [await sharedFolder(pair.provider, { 'd/a.txt': 'one' }), scratchFolder()];
  const subscription = await subscribed(pair, datasetId, { into: { kind: 'folder', path, keepVersions: true } });
  await subscription.holds({ 'd/a.txt': 'one' });
  write('d/a.txt', 'two');
  await subscription.holds({ 'd/a.txt': 'two' });
  writeFileSync(join(path, 'd/a.txt'), 'edited');
  write('d/a.txt', 'three');
  await subscription.holds({ 'd/a.txt': 'three' });

  relay.stallAfter = 6 * MIB;
  write('large.bin', LARGE);
  const drafts = join(path, '.waybill-drafts');
  const sizes = () => readdirSync(drafts, { recursive: true }).map((name) => statSync(join(drafts, name)).size);
  await eventually(() => expect(Math.max(...sizes())).toBeGreaterThan(4 * MIB));
  await pair.consumer.kill();
  expect(readdirSync(path)).not.toContain('large.bin');
  relay.stallAfter = undefined;
  await pair.consumer.start();
  await subscription.until((now) => expect(now).toMatchObject({ state: 'current', landed: 4 }));
  expect(addressOf(readFileSync(join(path, 'large.bin')))).toBe(addressOf(LARGE));

  const transfer = await subscription.transfer();
  const { items } = (await pair.consumer.operator.get(`${transfer.asConsumer.path}/deliveries`).expect(200)).body;
  expect(items.at(-1).resumedFrom).toBeGreaterThan(4 * MIB);
  await pair.consumer.operator.delete(subscription.path).expect(204);
  await bothShow(transfer, 'confirmed');
  const bundle = await eventually(() => pair.consumer.operator.get(`${transfer.asConsumer.path}/evidence`).expect(200));
  const { evidence, key, consumerKey } = saved({ evidence: bundle.bytes, ...(await keysOf(pair)) });
  const verdict = await waybill(['verify', path, '--evidence', evidence, '--key', key, '--consumer-key', consumerKey]);
  expect(verdict).toMatchObject({ code: 0, stdout: expect.stringContaining('1 hidden file') });
});

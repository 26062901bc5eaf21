import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { keysOf } from '../support/bundles.js';
import { saved } from '../support/evidence.js';
import { offering, useIf, when } from '../support/negotiating.js';
import { run, waybill } from '../support/node.js';
import { eventually, scratchFolder } from '../support/scratch.js';
import { BODIES } from '../support/sharing.js';
import { filesIn, processesOf, sharedFolder, subscribingPair } from '../support/subscribing.js';
import { CLI } from '../support/test-node.js';

/** The consumer's node may name no folder until a command adds one. */
async function partners() {
  const pair = await subscribingPair({ consumer: { env: { WAYBILL_FOLDERS: '' } } });
  const policy = useIf(when('purpose', 'eq', 'audit'));
  const shared = await sharedFolder(pair.provider, { 'a.txt': 'one' }, { policy });
  const command = (answer, ...args) =>
    run('sh', ['-c', 'echo "$0" | "$@"', answer, process.execPath, CLI, ...args], { env: pair.consumer.env });
  return { ...pair, ...shared, command, out: join(scratchFolder(), 'my inbox') };
}

test('subscribe asks before it agrees, is harmless to repeat, and has commands to pause, accept and remove', async () => {
  const { provider, consumer, datasetId, offerId, write, command, out } = await partners();
  const subscribe = (answer) =>
    command(answer, 'subscribe', datasetId, '--from', provider.url, '--into', out, '--id', 'daily', '--wait', '60');
  expect(await subscribe('')).toMatchObject({ code: 1, stderr: expect.stringMatching(/audit.*Nothing was agreed/s) });
  expect(existsSync(out)).toBe(false);
  expect(await subscribe('y')).toMatchObject({ code: 0, stdout: expect.stringContaining('daily is current') });
  write('b.txt', 'two');
  await eventually(() => expect(filesIn(out)).toEqual({ 'a.txt': 'one', 'b.txt': 'two' }));

  await command('', 'subscriptions', 'pause', 'daily');
  expect(await subscribe('')).toMatchObject({ code: 0, stdout: expect.stringMatching(/daily is stopped.*paused/s) });
  expect(await processesOf(consumer)).toEqual({ negotiations: 1, transfers: 1 });

  const [{ agreementId }] = JSON.parse((await command('', 'subscriptions', '--json')).stdout);
  await provider.operator
    .patch(`/management/datasets/${datasetId}`, { offers: [{ id: offerId, consumers: 'partners' }] })
    .expect(200);
  await provider.operator.delete(`/management/agreements/${agreementId}`).expect(204);
  await command('', 'subscriptions', 'resume', 'daily');
  await eventually(async () => expect((await command('', 'subscriptions')).stdout).toMatch(/other terms/));
  expect(await command('y', 'subscriptions', 'accept', 'daily')).toMatchObject({
    code: 0,
    stderr: expect.stringContaining('May use.'),
  });
  expect(await command('', 'subscriptions', 'remove', 'daily')).toMatchObject({ code: 0 });
  expect(await command('', 'subscriptions', 'remove', 'daily')).toMatchObject({
    code: 1,
    stderr: 'waybill: there is no such subscription\n',
  });
});

test('a subscription is moved by its id, has one bundle for all its agreements, and ends with unshare', async () => {
  const { provider, consumer, datasetId, write, command, out } = await partners();
  const subscribe = (place) =>
    command('y', 'subscribe', datasetId, '--from', provider.url, '--into', place, '--id', 'daily', '--wait', '60');
  const standing = async () => JSON.parse((await command('', 'subscriptions', '--json')).stdout);
  expect(await subscribe(join(scratchFolder(), 'wrong'))).toMatchObject({ code: 0 });
  expect(await subscribe(out)).toMatchObject({ code: 0, stdout: expect.stringContaining(`into ${out}`) });
  await eventually(() => expect(filesIn(out)).toEqual({ 'a.txt': 'one' }));

  const [first, ...others] = await standing();
  expect(others).toEqual([]);
  await provider.operator.delete(`/management/agreements/${first.agreementId}`).expect(204);
  await eventually(async () => expect([first.agreementId, undefined]).not.toContain((await standing())[0].agreementId));
  write('b.txt', 'two');
  await eventually(() => expect(filesIn(out)).toEqual({ 'a.txt': 'one', 'b.txt': 'two' }));

  const { key, consumerKey } = saved(await keysOf({ provider, consumer }));
  const bundle = join(scratchFolder(), 'all.json');
  const verify = (...more) =>
    waybill(['verify', out, '--evidence', bundle, '--key', key, '--consumer-key', consumerKey, ...more]);
  for (const side of [consumer, provider]) {
    expect(await waybill(['evidence', '--dataset', datasetId, '--out', bundle], side.env)).toMatchObject({ code: 0 });
    expect(await verify()).toMatchObject({ code: 0, stdout: expect.stringContaining(first.agreementId) });
  }
  expect(await verify('--evidence', bundle)).toMatchObject({ code: 1, stderr: expect.stringContaining('--dataset') });

  const unshare = (...flags) => waybill(['unshare', datasetId, ...flags], provider.env);
  expect(await unshare('--partner', consumer.id)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('could agree again'),
  });
  expect(await unshare()).toMatchObject({ code: 0, stdout: expect.stringContaining('Ended 1 agreement') });
  write('c.txt', 'three');
  await eventually(async () => expect((await standing())[0].troubles).not.toEqual([]));
  expect(Object.keys(filesIn(out))).toEqual(['a.txt', 'b.txt']);
  expect(await unshare()).toMatchObject({ code: 1, stderr: expect.stringContaining('is not shared') });
});

test('get fetches a folder once, and then only what is new, with evidence that verifies all of it', async () => {
  const { provider, consumer, datasetId, write, command, out } = await partners();
  const get = (...flags) => command('', 'get', datasetId, '--from', provider.url, '--out', out, '--yes', ...flags);
  expect(await get()).toMatchObject({ code: 0, stdout: expect.stringContaining('Saved 1 new file') });
  write('sub/b.txt', 'two');
  expect(await get('--evidence')).toMatchObject({ code: 0, stdout: expect.stringContaining('Saved 1 new file') });
  expect(await get('--evidence', join(out, 'e.json'))).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('outside'),
  });

  const { key, consumerKey } = saved(await keysOf({ provider, consumer }));
  const verdict = await waybill([
    'verify',
    out,
    '--evidence',
    `${out}.evidence.json`,
    '--key',
    key,
    '--consumer-key',
    consumerKey,
  ]);
  expect(verdict).toMatchObject({ code: 0 });

  rmSync(out, { recursive: true });
  expect(await get()).toMatchObject({ code: 0, stdout: expect.stringContaining('Saved 2 new files') });
  await offering(provider, {}, { id: 'picture', source: await BODIES.object(provider) });
  expect(await command('y', 'get', 'picture', '--from', provider.url, '--out', out)).toMatchObject({ code: 0 });
  expect(Object.keys(filesIn(out))).toHaveLength(3);
});

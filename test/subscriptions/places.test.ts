import { readdirSync, renameSync, symlinkSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { GetObjectCommand } from '@aws-sdk/client-s3';
import { expect, test } from 'vitest';
import { mockServer } from '../support/mock-server.js';
import { describeWith } from '../support/needs.js';
import { offering } from '../support/negotiating.js';
import { startNode } from '../support/node.js';
import { submitPack } from '../support/plant.js';
import { createBucket } from '../support/s3.js';
import { eventually, scratchFolder } from '../support/scratch.js';
import { filesIn, sharedFolder, subscribed, SUBSCRIBING, subscribingPair } from '../support/subscribing.js';

test('a folder keeps arriving, and removing the subscription leaves its files and a confirmed receipt', async () => {
  const pair = await subscribingPair();
  const { datasetId, write } = await sharedFolder(pair.provider, { 'a.txt': 'one' });
  const subscription = await subscribed(pair, datasetId);
  await subscription.holds({ 'a.txt': 'one' });
  write('later/b.txt', 'two');
  const files = { 'a.txt': 'one', 'later/b.txt': 'two' };
  expect(await subscription.holds(files)).toMatchObject({ landed: 2, lastDeliveryAt: expect.any(String) });

  const into = { kind: 'folder', path: scratchFolder() };
  await pair.consumer.operator.patch(subscription.path, { into }).expect(200);
  await eventually(() => expect(filesIn(into.path)).toEqual(files));
  await subscription.reaches('current');
  const { asProvider } = await subscription.transfer();
  await pair.consumer.operator.delete(subscription.path).expect(204);
  await asProvider.until((now) =>
    expect(now).toMatchObject({ state: 'COMPLETED', confirmations: [{ outcome: 'confirmed' }] }),
  );
  expect([filesIn(subscription.folder), filesIn(into.path)]).toEqual([files, files]);
  await pair.consumer.operator.get(subscription.path).expect(404);
});

test("it is not current while the provider's source or its own folder is missing, and goes on when they are back", async () => {
  const pair = await subscribingPair();
  const { datasetId, path, write } = await sharedFolder(pair.provider, { 'a.txt': 'one' });
  const subscription = await subscribed(pair, datasetId);
  const files = { 'a.txt': 'one' };
  await subscription.holds(files);
  for (const [folder, code] of [
    [path, 'provider-failing'],
    [subscription.folder, 'place-failing'],
  ]) {
    renameSync(folder, `${folder}-away`);
    await subscription.until((now) => expect(now).toMatchObject({ state: 'waiting', code, troubles: [{ code }] }));
    renameSync(`${folder}-away`, folder);
    write(code, (files[code] = 'back'));
    expect((await subscription.holds(files)).troubles).toEqual([]);
  }
});

test('a new agreement fetches no file again that was moved away, and a new source is read from its beginning', async () => {
  const pair = await subscribingPair();
  const next = await sharedFolder(pair.provider, { 'old.txt': 'older' });
  const { datasetId, write } = await sharedFolder(pair.provider, { 'a.txt': 'one' });
  const subscription = await subscribed(pair, datasetId);
  const { agreementId } = await subscription.holds({ 'a.txt': 'one' });
  renameSync(`${subscription.folder}/a.txt`, `${scratchFolder()}/a.txt`);
  await pair.provider.operator.delete(`/management/agreements/${agreementId}`).expect(204);
  write('b.txt', 'two');
  await subscription.holds({ 'b.txt': 'two' });
  const source = { kind: 'folder', path: next.path, settleSeconds: 0 };
  await pair.provider.operator.patch(`/management/datasets/${datasetId}`, { source }).expect(200);
  await subscription.holds({ 'b.txt': 'two', 'old.txt': 'older' });
});

test('a single body is fetched on its schedule, and lands when it has changed', async () => {
  const pair = await subscribingPair();
  const reply = (body) => () => ({ body, headers: { 'content-disposition': 'attachment; filename="prices.csv"' } });
  const backend = await mockServer(reply('1'));
  const { datasetId } = await offering(pair.provider, {}, { source: { kind: 'http', url: backend.url } });
  const subscription = await subscribed(pair, datasetId);
  await subscription.holds({ 'prices.csv': '1' });
  await sleep(700);
  expect(backend.requests).toHaveLength(1);

  await pair.consumer.operator.patch(subscription.path, { intervalSeconds: 1 }).expect(200);
  await eventually(() => expect(backend.requests.length).toBeGreaterThan(2));
  expect((await subscription.view()).landed).toBe(1);
  backend.answer = () => 500;
  await subscription.reaches('waiting', 'provider-failing');
  backend.answer = reply('2');
  expect((await subscription.holds({ 'prices.csv': '2' })).landed).toBe(2);
});

test('measurements land in a folder as CSV, once each', async () => {
  const pair = await subscribingPair();
  const subscription = await subscribed(
    pair,
    (await offering(pair.provider, {}, { source: { kind: 'measurements' } })).datasetId,
  );
  await subscription.reaches('current');
  expect(readdirSync(subscription.folder).filter((name) => !name.startsWith('.'))).toEqual([]);
  const values = () =>
    Object.values(filesIn(subscription.folder))
      .join('')
      .match(/\d+(?=,W,)/g)
      ?.sort();
  await submitPack(pair.provider, [1, 2]);
  await eventually(() => expect(values()).toEqual(['1', '2']));
  await (await subscription.transfer()).asProvider.command('termination').expect(200);
  await submitPack(pair.provider, [3]);
  await eventually(() => expect(values()).toEqual(['1', '2', '3']));
});

test('what cannot work is refused with its cause', async () => {
  const pair = await subscribingPair();
  const { datasetId } = await sharedFolder(pair.provider, { a: '' });
  const { id, folder } = await subscribed(pair, datasetId);
  const body = { providerId: pair.provider.id, datasetId, into: { kind: 'folder', path: scratchFolder() } };
  for (const [fields, status, cause] of [
    [{ providerId: 'urn:unknown' }, 400, /connectorAddress is required/],
    [{ connectorAddress: 'ftp://x' }, 400, /^connectorAddress/],
    [{ into: { kind: 'folder', path: '/etc/inbox' } }, 400, /WAYBILL_FOLDERS/],
    [{ intervalSeconds: 0 }, 400, /^intervalSeconds/],
    [{ id }, 409, /is taken/],
    [{ into: { kind: 'folder', path: `${folder}/` } }, 409, /already brings/],
  ]) {
    expect(
      (await pair.consumer.operator.post('/management/subscriptions', { ...body, ...fields }).expect(status)).body
        .detail,
    ).toMatch(cause);
  }
  await (await subscribed(pair, datasetId, { into: { kind: 'measurements' } })).reaches('stopped', 'unsuitable');
});

test('a file that cannot land is named, and holds up no other', async () => {
  const pair = await subscribingPair();
  const { datasetId } = await sharedFolder(pair.provider, { 'a.txt': 'one', 'linked/b.txt': 'two' });
  const path = scratchFolder();
  symlinkSync(scratchFolder(), `${path}/linked`);
  const subscription = await subscribed(pair, datasetId, { into: { kind: 'folder', path } });
  const now = await subscription.reaches('current', 'files-not-landed');
  expect([filesIn(path), now.unlanded]).toMatchObject([{ 'a.txt': 'one' }, [{ path: 'linked/b.txt' }]]);
  expect(await subscription.troubles()).toEqual([expect.stringContaining('"linked/b.txt"')]);
});

describeWith(['TEST_S3_URL'], 'a bucket', () => {
  test('with wrong keys is a trouble, which new keys clear, and keys are never shown', async () => {
    const [pair, { client, Bucket, env }] = [await subscribingPair(), await createBucket()];
    const { datasetId } = await sharedFolder(pair.provider, { 'a.txt': 'one' });
    const place = { kind: 's3', url: `s3://${Bucket}/in`, endpoint: env.AWS_ENDPOINT_URL };
    const keyed = (secretAccessKey) => ({ into: { ...place, accessKeyId: env.AWS_ACCESS_KEY_ID, secretAccessKey } });
    const subscription = await subscribed(pair, datasetId, keyed('wrong-secret'));
    await subscription.reaches('waiting', 'place-failing');
    await pair.consumer.operator.patch(subscription.path, keyed(env.AWS_SECRET_ACCESS_KEY)).expect(200);
    await pair.consumer.operator.patch(subscription.path, { into: place }).expect(200);
    expect((await subscription.reaches('current')).into).toEqual(place);
    const { Body } = await client.send(new GetObjectCommand({ Bucket, Key: 'in/a.txt' }));
    expect(await Body.transformToString()).toBe('one');
  });
});

test('a node that subscribes to itself has one bundle for the agreement, and answers its waiting request when it stops', async () => {
  const node = await startNode({
    env: { ...SUBSCRIBING, WAYBILL_SUBSCRIPTION_CHECK_SECONDS: '20', WAYBILL_SHUTDOWN_SECONDS: '5' },
  });
  const { datasetId } = await sharedFolder(node, { 'a.txt': 'one' }, { consumers: [node.id] });
  const { agreementId } = await (
    await subscribed({ provider: node, consumer: node }, datasetId)
  ).holds({ 'a.txt': 'one' });
  await node.operator.get(`/management/evidence?agreementId=${agreementId}`).expect(200);
  await sleep(1000);
  const since = node.logs.length;
  await node.stop();
  expect(node.logs.slice(since).filter(({ path }) => path?.startsWith('/data/'))).toContainEqual(
    expect.objectContaining({ status: 200 }),
  );
});

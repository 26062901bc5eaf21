import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { joinedPair, partnersOf } from '../support/joining.js';
import { mockServer } from '../support/mock-server.js';
import { startNode } from '../support/node.js';
import { plant } from '../support/plant.js';
import { eventually, scratchFolder } from '../support/scratch.js';
import { filesIn, sharedFolder, SUBSCRIBING, subscribingPair } from '../support/subscribing.js';

const NOWHERE = 'https://127.0.0.1:1';
const apply = (node, body, query = '') => node.operator.post(`/management/configuration?${query}`, body);
const changesOf = async (...args) =>
  (await apply(...args).expect(200)).body.changes.map(({ action, resource }) => `${action} ${resource}`);
const exported = async (node) => (await node.operator.get('/management/configuration').expect(200)).body;
const entriesOf = async (node) => (await node.operator.get('/management/audit')).body.items.length;
const dataset = (id, offerId = id) => ({
  id,
  formats: ['HttpData-PULL'],
  offers: [{ id: offerId, consumers: 'partners' }],
});

const everything = (path) => ({
  partners: [{ id: 'acme', address: `${NOWHERE}/`, authentication: { kind: 'header', value: 'one' } }],
  datasets: [{ ...dataset('d'), title: '***' }],
  destinations: [{ id: 'h', url: 'mqtt://user:one@127.0.0.1:1/topic' }],
  webhooks: [{ id: 'w', url: `${NOWHERE}/hook?key=one` }],
  subscriptions: [{ id: 's', providerId: 'acme', datasetId: 'x', into: { kind: 'folder', path } }],
});

test('a dry run changes nothing, a run everything, and a second run or an export nothing more', async () => {
  const [node, path] = [await startNode({ env: SUBSCRIBING }), join(scratchFolder(), 'new')];
  const [empty, wanted] = [await exported(node), everything(path)];
  const all = ['partners/acme', 'datasets/d', 'destinations/h', 'webhooks/w', 'subscriptions/s'];
  expect(await changesOf(node, wanted, 'dryRun=true')).toEqual(all.map((name) => `create ${name}`));
  expect([await exported(node), existsSync(path), await entriesOf(node)]).toEqual([empty, false, 0]);

  expect(await changesOf(node, wanted)).toHaveLength(5);
  expect(JSON.stringify(await exported(node))).not.toContain('one');
  expect([await changesOf(node, wanted), await changesOf(node, await exported(node))]).toEqual([[], []]);
  expect([existsSync(path), await entriesOf(node)]).toEqual([true, 5]);

  expect((await apply(node, empty).expect(200)).body).toEqual({ changes: [], unchanged: 0, unlisted: all });
  expect(await changesOf(node, { webhooks: [] }, 'prune=true')).toEqual(['remove webhooks/w']);
  expect(await changesOf(node, empty, 'prune=true')).toHaveLength(4);
  expect(await exported(node)).toEqual(empty);
});

test('each faulty item is named, and nothing is applied, also where only the database shows the fault', async () => {
  const [node, path] = [await startNode({ env: SUBSCRIBING }), join(scratchFolder(), 'new')];
  const [empty, wanted] = [await exported(node), everything(path)];
  const errorsOf = async (more) => (await apply(node, { ...wanted, ...more }).expect(400)).body.errors;
  expect(
    await errorsOf({
      destinations: [{ id: 'a', url: 'ftp://a' }, { url: NOWHERE }],
      webhooks: [wanted.webhooks[0], wanted.webhooks[0], { id: 'v', url: NOWHERE, secret: '***' }],
    }),
  ).toEqual([
    expect.stringMatching(/^destinations\[0\].url must be a URL/),
    'destinations[1].id is required',
    'webhooks[1].id "w" is that of an earlier item',
    expect.stringMatching(/^webhooks\[2\].secret has \*\*\* in place of a secret/),
  ]);
  const [first] = wanted.subscriptions;
  expect(
    await errorsOf({
      datasets: [dataset('a'), dataset('b', 'a')],
      subscriptions: [first, { ...first, id: 't' }, { ...first, id: 'u', providerId: 'nobody' }],
    }),
  ).toEqual([
    expect.stringMatching(/^datasets\[1\].id "a" is taken/),
    expect.stringMatching(/^subscriptions\[1\]: the subscription "s" already/),
    expect.stringMatching(/^subscriptions\[2\].connectorAddress is required/),
  ]);
  expect([await exported(node), existsSync(path), await entriesOf(node)]).toEqual([empty, false, 0]);
});

test('a change clears what is left out, keeps a masked secret for its own host alone, and can move an offer', async () => {
  const [node, sink] = [await startNode(), await mockServer()];
  const destination = { id: 'h', url: sink.url, headers: { 'X-Key': 'one' } };
  await apply(node, {
    destinations: [{ ...destination, sensorId: 'other' }],
    datasets: [dataset('a'), dataset('b')],
  }).expect(200);
  const masked = { ...destination, headers: { 'X-Key': '***' } };
  expect((await apply(node, { destinations: [{ ...masked, url: NOWHERE }] }).expect(400)).body.detail).toMatch(
    /another host/,
  );
  expect(
    await changesOf(node, { destinations: [masked], datasets: [dataset('a', 'b'), dataset('b', 'a')] }),
  ).toHaveLength(3);
  await (await plant(node)).submit();
  await eventually(() => expect(sink.requests.map(({ headers }) => headers['x-key'])).toEqual(['one']));

  const { changes } = (await apply(node, { destinations: [{ ...destination, headers: { 'X-Key': 'two' } }] })).body;
  expect(changes[0].fields).toEqual([{ name: 'headers.X-Key', before: '***', after: '***' }]);
});

test('a subscription from a file keeps the terms that it found, its pause and its place', async () => {
  const pair = await subscribingPair();
  const { datasetId } = await sharedFolder(pair.provider, { 'a.csv': '1' });
  const item = { id: 's', providerId: pair.provider.id, datasetId, into: { kind: 'folder', path: scratchFolder() } };
  const { consumer } = pair;
  await apply(consumer, { subscriptions: [item] }).expect(200);
  await eventually(() => expect(filesIn(item.into.path)).toEqual({ 'a.csv': '1' }));
  expect(await changesOf(consumer, { subscriptions: [item] })).toEqual([]);
  expect((await exported(consumer)).subscriptions[0].policy).toBeDefined();
  await apply(consumer, { subscriptions: [{ ...item, datasetId: 'other' }] }).expect(400);

  const moved = { ...item, into: { kind: 'folder', path: scratchFolder() } };
  await consumer.operator.post('/management/subscriptions/s/pause').expect(200);
  expect(await changesOf(consumer, { subscriptions: [moved] })).toEqual(['change subscriptions/s']);
  expect((await consumer.operator.get('/management/subscriptions/s')).body.code).toBe('paused');
  await consumer.operator.post('/management/subscriptions/s/resumption').expect(200);
  await eventually(() => expect(filesIn(moved.into.path)).toEqual({ 'a.csv': '1' }));
});

test('a partner that joined by a code is neither exported nor pruned, and keeps its keys and address when it is listed', async () => {
  const { provider, consumer } = await joinedPair();
  const before = await partnersOf(consumer);
  expect((await exported(consumer)).partners).toEqual([]);
  expect(await changesOf(consumer, { partners: [] }, 'prune=true')).toEqual([]);
  const authentication = { kind: 'header', value: 'one' };
  expect(await changesOf(consumer, { partners: [{ id: provider.id, authentication }] })).toHaveLength(1);
  expect(await partnersOf(consumer)).toEqual([{ ...before[0], authentication: { kind: 'header' } }]);
});

test('items can be the replies of reads, and a dry run finds a folder that cannot be made', async () => {
  const node = await startNode({ env: SUBSCRIBING });
  await apply(node, everything(scratchFolder())).expect(200);
  const read = {};
  for (const kind of ['destinations', 'webhooks', 'subscriptions']) {
    read[kind] = (await node.operator.get(`/management/${kind}`)).body.items;
  }
  expect(await changesOf(node, read)).toEqual([]);

  const file = join(scratchFolder(), 'file');
  writeFileSync(file, '');
  expect((await apply(node, everything(file), 'dryRun=true').expect(400)).body.detail).toMatch(/is not a folder/);
});

test('a destination or webhook with an id is added once', async () => {
  const { operator } = await startNode();
  for (const kind of ['destinations', 'webhooks']) {
    for (const status of [201, 409]) {
      await operator.post(`/management/${kind}`, { id: 'a', url: NOWHERE }).expect(status);
    }
  }
});

test('each kind takes back a body that was read, and keeps the secrets that the read hid', async () => {
  const node = await startNode({ env: SUBSCRIBING });
  const { cert, key } = await node.authority.issueClient('client', 1);
  const wanted = everything(scratchFolder());
  wanted.destinations = [{ id: 'h', url: 'mqtts://user:one@127.0.0.1:1/topic', tls: { cert, key } }];
  await apply(node, wanted).expect(200);
  const source = { kind: 'http', url: `${NOWHERE}/?key=one` };
  await node.operator
    .post('/management/agreements', { id: 'a', consumerId: 'acme', formats: ['*'], dataset: source })
    .expect(201);

  for (const [name, change] of Object.entries({
    'partners/acme': { jwksUri: NOWHERE },
    'datasets/d': { title: 'new' },
    'destinations/h': { batchSize: 5 },
    'webhooks/w': { events: ['transfer'] },
    'subscriptions/s': { silenceSeconds: 60 },
    'agreements/a': { start: 'manual' },
  })) {
    const path = `/management/${name}`;
    const { body } = await node.operator.get(path).expect(200);
    await node.operator.patch(path, body).expect(200);
    await node.operator.patch(path, { ...body, ...change }).expect(200);
    expect((await node.operator.patch(path, { ...body, id: 'other' }).expect(400)).body.detail).toMatch(
      /id cannot be changed/,
    );
    await node.operator.patch(path, { ...body, misspelt: 1 }).expect(400);
    const { items } = (await node.operator.get(`/management/audit?resource=${name}`)).body;
    expect(
      items.slice(1).map(({ changed }) => changed),
      name,
    ).toEqual([[], Object.keys(change)]);
  }
});

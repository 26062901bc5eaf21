import { once } from 'node:events';
import * as fs from 'node:fs';
import { request } from 'node:https';
import { expect, test } from 'vitest';
import { FileSource, FileVersion } from '../../src/datasets/files/source.table.js';
import { Database } from '../../src/platform/database/database.js';
import { describeOnServer, describeWith } from '../support/needs.js';
import { clockAt, prepareNode, startNode } from '../support/node.js';
import { patterned } from '../support/samples.js';
import { eventually } from '../support/scratch.js';
import { folderWith, named, reading, readingUnder, SHARING } from '../support/shared-files.js';
import { addressOf, deliveriesOf } from '../support/sharing.js';
import { forgetting } from '../support/snapshots.js';

const MIB = 2 ** 20;

/** A reply of which nothing is read until the test does so. */
async function held(node, { client, path }, rest, body) {
  const headers = { authorization: `Bearer ${client.token}`, ...(body && { 'content-type': 'application/json' }) };
  const sent = request(node.url + path + rest, { agent: client.agent, method: body ? 'POST' : 'GET', headers });
  const [response] = await once(
    sent.end(body && JSON.stringify(body)).on('error', () => undefined),
    'response',
  );
  return response.on('error', () => undefined);
}

test('a large file goes on where it stopped, after a kill and in a later transfer, but no further than was sent', async () => {
  const [bytes, node] = [patterned(48 * MIB), await startNode({ spawned: true, env: SHARING })];
  const { source } = folderWith({ big: bytes });
  const pull = await reading(node, source);
  const [file] = (await pull.lists(['big'])).items;
  const response = await held(node, pull, `/files/${file.version}`);
  const start = await eventually(() => response.read(50_000) ?? expect.unreachable());
  await node.kill();
  await node.start();

  const later = await readingUnder(node, pull.agreementId);
  const rest = await later
    .file(file)
    .set('range', `bytes=${start.length}-`)
    .set('if-range', `"${file.docId}"`)
    .expect(206);
  expect(Buffer.concat([start, rest.bytes]).equals(bytes)).toBe(true);
  expect(await deliveriesOf(node, later.side)).toMatchObject([
    { path: 'big', complete: true, docId: file.docId, resumedFrom: start.length },
  ]);
  await (await reading(node, source)).file(file).set('range', 'bytes=100-').expect(200);
});

test('a file that changes while it is sent is not delivered as whole, and its next version follows', async () => {
  const node = await startNode({ env: { ...SHARING, WAYBILL_WATCH: 'off', WAYBILL_SCAN_SECONDS: '3600' } });
  const folder = folderWith({ big: patterned(48 * MIB) });
  const pull = await reading(node, folder.source);
  const { items, next } = await pull.lists(['big']);
  const response = await held(node, pull, `/files/${items[0].version}`);
  const fd = fs.openSync(folder.at('big'), 'r+');
  fs.writeSync(fd, 'edit', 47 * MIB);
  fs.closeSync(fd);
  await expect(response.toArray()).rejects.toThrow('aborted');
  expect(await deliveriesOf(node, pull.side)).toMatchObject([{ complete: false }]);
  await pull.file(items[0]).expect(410);
  const [version] = (await pull.lists(['big'], { cursor: next })).items;
  expect(version.docId).toBe(addressOf(fs.readFileSync(folder.at('big'))));
});

test('no file of an archive that breaks off is on record as complete', async () => {
  const node = await startNode({ env: SHARING });
  const files = Object.fromEntries(Array.from({ length: 65 }, (_, n) => [`f${n}`, Buffer.alloc(MIB, n)]));
  const pull = await reading(node, folderWith(files).source);
  const { items } = await pull.lists(Object.keys(files));
  expect((await pull.archive(items).expect(400)).body.detail).toContain('64 MiB');
  const response = await held(node, pull, '/files', { versions: items.slice(1).map(({ version }) => version) });
  await pull.side.command('termination').expect(200);
  await node.logged('msg', 'a delivery broke off');
  await expect(response.toArray()).rejects.toThrow('aborted');
  const deliveries = await deliveriesOf(node, pull.side);
  expect(deliveries.length).toBeGreaterThan(0);
  expect(deliveries.filter(({ complete }) => complete)).toEqual([]);
});

test('versions never repeat or go back after a restore', async () => {
  const [node, folder] = [await startNode({ env: SHARING }), folderWith({ a: 'one' })];
  const pull = await reading(node, folder.source);
  const before = await pull.lists(['a']);
  let lost;
  await forgetting(node, async () => {
    folder.put('b', 'two');
    lost = await pull.lists(['b'], { cursor: before.next });
    folder.remove('b');
  });
  folder.put('c', 'three');
  await pull.lists(['c'], { cursor: lost.next });
  await pull.file(lost.items[0]).expect(410);
  expect(named(await pull.page(), 'a')).toEqual(before.items[0]);
});

test('a source is indexed while a dataset, an agreement or a transfer uses it, and its records then end', async () => {
  const clock = clockAt('2030-01-01T00:00:00Z');
  const [node, folder] = [await startNode({ clock, env: SHARING }), folderWith({ a: 'one' })];
  const sources = async () => (await node.operator.get('/management/sources').expect(200)).body.items;
  const dataset = { id: 'd', formats: ['HttpData-PULL'], offers: [], source: folder.source };
  await node.operator.post('/management/datasets', dataset).expect(201);
  await eventually(async () => expect(await sources()).toMatchObject([{ datasets: ['d'], files: 1 }]));
  const pull = await reading(node, folder.source);
  await node.operator.delete('/management/datasets/d').expect(204);
  await node.operator
    .patch(`/management/agreements/${pull.agreementId}`, { dataset: { kind: 'measurements' } })
    .expect(200);
  await eventually(async () => expect(await sources()).toMatchObject([{ datasets: [], agreements: [] }]));
  folder.put('b', 'two');
  await pull.lists(['a', 'b']);

  await pull.side.command('completion').expect(200);
  await eventually(async () => expect(await sources()).toEqual([]));
  const rows = () => Promise.all([FileSource, FileVersion].map((table) => node.get(Database).count(table)));
  expect(await rows()).toEqual([1, 2]);
  clock.advance(8 * 86_400_000);
  await eventually(async () => expect(await rows()).toEqual([0, 0]));
});

/** Root reads everything, unless it gives that up. */
const WITHOUT_PRIVILEGE = process.getuid() === 0 ? ['setpriv', '--bounding-set=-dac_override,-dac_read_search'] : [];

describeWith(WITHOUT_PRIVILEGE.slice(0, 1), 'what cannot be read', () => {
  test('is reported, holds up nothing else, forgets nothing, and clears by itself', async () => {
    const node = await prepareNode({ spawned: true, env: SHARING });
    node.launcher = WITHOUT_PRIVILEGE;
    const folder = folderWith({ good: 'one', locked: 'two', 'sub/file': 'three' });
    fs.chmodSync(folder.at('locked'), 0);
    const pull = await reading(await node.start(), folder.source);
    const { items, next } = await pull.lists(['good', 'sub/file']);
    fs.chmodSync(folder.at('sub'), 0);
    await pull.until((page) => expect(page).toMatchObject({ items, leftOut: 2 }));
    expect(await pull.troubles()).toMatchObject([{ lastError: expect.stringContaining('EACCES') }]);
    fs.chmodSync(folder.path, 0);
    await pull.until((page) => expect(page).toMatchObject({ items, trouble: 'the source cannot be read' }));

    for (const path of ['', 'sub', 'locked']) fs.chmodSync(folder.at(path), 0o700);
    await pull.lists(['locked'], { cursor: next });
    await eventually(async () => expect(await pull.troubles()).toEqual([]));
  });
});

describeOnServer('replicas', () => {
  test('scan under one lease, serve the same list, and take over from one that is killed', async () => {
    const [first, folder] = [await startNode({ spawned: true, env: SHARING }), folderWith({ a: 'one' })];
    const pull = await reading(first, folder.source);
    const { items, next } = await pull.lists(['a']);
    const second = await startNode({ replicaOf: first });
    const client = second.client({ token: pull.client.token });
    const leaseOf = async () => (await second.get(Database).find(FileSource, {})).lease;
    const arrives = (path, cursor) =>
      eventually(async () => {
        const { body } = await client.get(pull.path).query({ cursor, wait: 20 }).expect(200);
        expect(body.items).toMatchObject([{ path }]);
        return body.next;
      });
    const [lease, waiting] = [await leaseOf(), arrives('b', next)];
    folder.put('b', 'two');
    const cursor = await waiting;
    expect(await leaseOf()).toBe(lease);

    await first.kill();
    folder.put('c', 'three');
    await arrives('c', cursor);
    expect((await client.get(`${pull.path}/files/${items[0].version}`).expect(200)).text).toBe('one');
  });
});

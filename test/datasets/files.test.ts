import { describe, expect, test } from 'vitest';
import { describeWith } from '../support/needs.js';
import { useNode } from '../support/node.js';
import { patterned } from '../support/samples.js';
import { eventually } from '../support/scratch.js';
import { entriesOf, folderWith, named, prefixWith, reading, SHARING } from '../support/shared-files.js';
import { addressOf, deliveriesOf, receiptsOf } from '../support/sharing.js';

const node = useNode({ env: SHARING });
const LARGE = patterned(1_500_000);

function rulesFor(sourceWith) {
  test('the list only grows: a cursor gives what came later, and a new content has a higher version', async () => {
    const place = await sourceWith({ 'a.csv': 'one', 'deep/er/b c+ü%41.pdf': 'two', empty: '' });
    const pull = await reading(node, place.source);
    const first = await pull.lists(['a.csv', 'deep/er/b c+ü%41.pdf', 'empty']);
    expect(named(first, 'a.csv')).toMatchObject({ size: 3, docId: addressOf('one'), mediaType: 'text/csv' });
    const reply = await pull.client.get(`${pull.path}?limit=2`).expect('waybill-shape', 'files');
    expect(reply.body).toMatchObject({ items: first.items.slice(0, 2), more: true });
    expect(reply.headers.link).toContain(`cursor=${reply.body.next}`);
    expect(await pull.page({ cursor: reply.body.next })).toMatchObject({ items: [first.items[2]], more: false });

    await place.put('a.csv', 'other');
    await place.put('new', 'three');
    await place.remove('empty');
    await pull.lists(['a.csv', 'new'], { cursor: first.next });
    const versions = (await pull.lists(['a.csv', 'deep/er/b c+ü%41.pdf', 'new'])).items.map(({ version }) => version);
    expect(versions).toEqual(versions.toSorted((one, other) => one - other));
    for (const path of ['a.csv', 'empty']) await pull.file(named(first, path)).expect(410);
    expect(await deliveriesOf(node, pull.side)).toEqual([]);
  });

  test('new times with the same bytes are no new version, and the file is still served', async () => {
    const place = await sourceWith({ small: 'same', large: LARGE });
    const pull = await reading(node, place.source);
    const { items } = await pull.lists(['small', 'large']);
    await place.put('small', 'same');
    await place.put('large', LARGE);
    expect((await pull.rescan()).items).toEqual(items);
    for (const item of items) expect(addressOf((await pull.file(item).expect(200)).bytes)).toBe(item.docId);
  });

  test("a receipt names each file's path and address, and not where the source is", async () => {
    const place = await sourceWith({ 'r/1 ü.csv': 'one', 'r/2.txt': 'two', none: '', 'big.bin': LARGE });
    const pull = await reading(node, place.source);
    const page = await pull.lists(['r/1 ü.csv', 'r/2.txt', 'none', 'big.bin']);
    const [one, two, none, big] = ['r/1 ü.csv', 'r/2.txt', 'none', 'big.bin'].map((path) => named(page, path));
    const { headers, text } = await pull.file(one).expect(200);
    expect({ text, ...headers }).toMatchObject({
      text: 'one',
      etag: `"${one.docId}"`,
      'content-type': 'text/csv',
      'content-disposition': expect.stringContaining("filename*=UTF-8''1%20%C3%BC.csv"),
    });
    expect((await pull.file(none).expect(200)).text).toBe('');
    const archive = await pull.archive([two, { version: 1 }, none]).expect(200);
    expect(await entriesOf(archive)).toEqual({ [two.version]: 'two', [none.version]: '' });
    expect((await pull.archive([big]).expect(400)).body.detail).toContain('more than 1 MiB');

    await pull.side.command('completion').expect(200);
    const [receipt] = await receiptsOf(node, pull.side);
    expect(receipt.deliveries).toMatchObject(
      [one, none, two, none].map(({ path, docId, size }) => ({ path, docId, size, complete: true })),
    );
    expect(receipt.agreement.dataset).toEqual({ kind: place.source.kind });
    for (const secret of place.secrets) expect(String(receipt.bytes)).not.toContain(secret);
    await pull.file(one).expect(403);
  });

  test('hidden and temporary files are left out unless a pattern names them, and patterns choose among the rest', async () => {
    const names = ['a.csv', 'x/b.csv', 'x/c.txt', 'old/d.csv', 'x/old/e.csv', 'x/secret\n.csv', '.well-known/f'];
    const unfinished = ['.g.csv', '.git/h.csv', 'i.csv.part', 'j.TMP', '~$k.csv', 'l.csv~'];
    const place = await sourceWith(Object.fromEntries([...names, ...unfinished].map((name) => [name, name])));
    await (await reading(node, place.source)).lists(names.slice(0, -1));
    const patterns = { include: ['*.csv', '.well-known'], exclude: ['/old', 'secret*'] };
    const pull = await reading(node, { ...place.source, ...patterns });
    await pull.lists(['a.csv', 'x/b.csv', 'x/old/e.csv', '.well-known/f']);
    expect(await pull.state()).toMatchObject({ files: 4, excluded: 9, leftOut: [] });
  });

  test('an empty source is a trouble that clears by itself', async () => {
    const place = await sourceWith();
    const pull = await reading(node, place.source);
    await pull.until((page) => expect(page).toMatchObject({ scanned: true, trouble: 'the source has no files' }));
    expect(await pull.troubles()).toMatchObject([
      { kind: 'source', lastError: expect.stringContaining('it is empty') },
    ]);
    expect((await node.operator.get('/metrics')).text).toMatch(/^waybill_sources\{state="trouble"\} [1-9]/m);
    await place.put('first', 'one');
    const { items } = await pull.lists(['first']);
    await eventually(async () => expect(await pull.troubles()).toEqual([]));

    await place.remove('first');
    await pull.until(({ trouble }) => expect(trouble).toBeDefined());
    await pull.file(items[0]).expect(503);
    await place.put('first', 'one');
    expect((await pull.rescan()).items).toEqual(items);
  });

  test('a pull that waits ends with a new file, and when the transfer stops', async () => {
    const place = await sourceWith({ a: 'one' });
    const pull = await reading(node, place.source);
    const { next } = await pull.lists(['a']);
    expect(await pull.page({ cursor: next, wait: 1 })).toMatchObject({ items: [], next });
    const waiting = pull.until(({ items }) => expect(items).toHaveLength(1), { cursor: next, wait: 20 });
    await place.put('b', 'two');
    await waiting;
    const cursor = (await pull.lists(['a', 'b'])).next;
    const stopped = pull.client.get(pull.path).query({ cursor, wait: 20 }).expect(403).then();
    await pull.side.command('suspension').expect(200);
    await stopped;
  });
}

describe('a folder', () => rulesFor(folderWith));
describeWith(['TEST_S3_URL'], 'a prefix', () => rulesFor(prefixWith));

test('the catalog says that a dataset is one of files, which cannot be pushed', async () => {
  const { source } = folderWith({ a: 'one' });
  const { agreementId } = await reading(node, source);
  const dataset = { id: 'reports', source, offers: [{ id: 'offer', consumers: 'partners' }] };
  const formats = ['HttpData-PULL', 'HttpData-PUSH'];
  const refusal = { detail: expect.stringContaining('can only be pulled') };
  expect((await node.operator.post('/management/datasets', { ...dataset, formats }).expect(400)).body).toMatchObject(
    refusal,
  );
  await node.operator.post('/management/datasets', { ...dataset, formats: formats.slice(0, 1) }).expect(201);
  for (const path of ['/management/datasets/reports', `/management/agreements/${agreementId}`]) {
    expect((await node.operator.patch(path, { formats }).expect(400)).body).toMatchObject(refusal);
  }
  const { body } = await node.operator
    .get('/management/catalog')
    .query({ connectorAddress: node.url, providerId: node.id })
    .expect(200);
  expect(body.items).toMatchObject([{ id: 'reports', files: true, paged: false }]);
});

test('a consumer gets only what its own dataset has, and an earlier release is told to upgrade', async () => {
  const [own, other] = [
    await reading(node, folderWith({ a: '1' }).source),
    await reading(node, folderWith({ b: '2' }).source),
  ];
  const [{ next }, { items }] = [await own.lists(['a']), await other.lists(['b'])];
  await own.file(items[0]).expect(410);
  expect(await entriesOf(await own.archive(items).expect(200))).toEqual({});
  await own.client.get(`${own.path}?sensorId=x`).expect(400);
  await own.client.get(`${own.path}?cursor=x`).expect(400);
  const old = await own.client.get(own.path).set('user-agent', 'waybill/0.1.0').expect(400);
  expect(old.body.detail).toContain('upgrade');
  await own.lists(['a'], { cursor: (await other.page()).next });
  await own.lists([], { cursor: next });
  await (await reading(node, { kind: 'measurements' })).file(items[0]).expect(404);
});

test('an archive of many files holds each, and has one delivery for each', async () => {
  const files = Object.fromEntries(Array.from({ length: 600 }, (_, n) => [`d${n % 7}/${n}`, String(n).repeat(3000)]));
  const pull = await reading(node, folderWith(files).source);
  const { items } = await pull.lists(Object.keys(files));
  const entries = await entriesOf(await pull.archive(items).expect(200));
  expect(entries).toEqual(Object.fromEntries(items.map(({ version, path }) => [version, files[path]])));
  const { body } = await node.operator.get(`${pull.side.path}/deliveries?limit=1000`);
  expect(body.items).toMatchObject(items.map(({ path, docId }) => ({ path, docId, complete: true })));
});

import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Database } from '../../src/platform/database/database.js';
import { mockServer } from '../support/mock-server.js';
import { describeWith } from '../support/needs.js';
import { useNode } from '../support/node.js';
import { eventually } from '../support/scratch.js';
import { named, prefixWith, reading, SHARING } from '../support/shared-files.js';
import { addressOf } from '../support/sharing.js';

const node = useNode({ env: SHARING });

/** A bucket with what MinIO refuses or never does: odd keys, and one ETag for everything. It lists two keys at a time. */
async function oddBucket(objects) {
  const bucket = { objects, time: '2030-01-01T00:00:00.000Z' };
  const server = await mockServer(({ path }) => {
    const [place, query] = path.split('?');
    const asked = new URLSearchParams(query);
    if (!asked.has('list-type')) {
      const body = objects[decodeURIComponent(place.slice('/bucket/'.length))];
      return body === undefined ? 404 : { body, headers: { etag: '"same"' } };
    }
    const from = Number(asked.get('continuation-token') ?? 0);
    const contents = Object.entries(objects).map(
      ([key, body]) =>
        `<Contents><Key>${encodeURIComponent(key)}</Key><Size>${body.length}</Size><ETag>"same"</ETag><LastModified>${bucket.time}</LastModified></Contents>`,
    );
    const rest = `<IsTruncated>${from + 2 < contents.length}</IsTruncated><NextContinuationToken>${from + 2}</NextContinuationToken>`;
    return {
      body: `<ListBucketResult><EncodingType>url</EncodingType>${rest}${contents.slice(from, from + 2).join('')}</ListBucketResult>`,
    };
  });
  bucket.source = { kind: 's3', url: 's3://bucket/out', endpoint: server.url, accessKeyId: 'a', secretAccessKey: 'b' };
  return bucket;
}

test('odd keys are passed on as data, and slip past no exclusion', async () => {
  const paths = ['a//b', '../c', 'd/./e', 'f/', '/g', 'h\u0001'];
  const objects = Object.fromEntries([...paths, '../x.key', 'y//z.key'].map((path) => [`out/${path}`, `of ${path}`]));
  const { source } = await oddBucket({ ...objects, 'out/': '', 'out/marker/': '' });
  const pull = await reading(node, { ...source, exclude: ['*.key'] });
  for (const item of (await pull.lists(paths)).items) {
    expect((await pull.file(item).expect(200)).text).toBe(`of ${item.path}`);
  }
});

test('an ETag is no checksum', async () => {
  const bucket = await oddBucket({ 'out/a': 'one', 'out/b': 'two', 'out/large': 'x'.repeat(1_500_000) });
  const pull = await reading(node, bucket.source);
  const page = await pull.lists(['a', 'b', 'large']);
  expect(named(page, 'b').docId).toBe(addressOf('two'));

  // Nothing in the list shows these changes, so they come to light when the objects are sent.
  Object.assign(bucket.objects, { 'out/a': 'eno', 'out/large': 'y'.repeat(1_500_000) });
  await pull.file(named(page, 'a')).expect(410);
  await expect(pull.file(named(page, 'large'))).rejects.toThrow(/aborted|ECONNRESET/);
  const { next } = await pull.lists(['a', 'large'], { cursor: page.next });
  const { body } = await node.operator.get(`${pull.side.path}/deliveries`);
  expect(body.items).toMatchObject([{ path: 'large', complete: false }]);

  [bucket.objects['out/b'], bucket.time] = ['owt', '2030-01-02T00:00:00.000Z'];
  expect((await pull.lists(['b'], { cursor: next })).items[0].docId).toBe(addressOf('owt'));
});

test("a prefix without keys gets none of the node's own unasked", async () => {
  const source = { kind: 's3', url: 's3://bucket/out', endpoint: (await mockServer()).url };
  const dataset = { id: 'keyless', formats: ['HttpData-PULL'], offers: [], source };
  expect((await node.operator.post('/management/datasets', dataset).expect(400)).body.detail).toContain('accessKeyId');
});

describeWith(['TEST_S3_URL'], 'the keys of a prefix', () => {
  test('are hidden and sealed, and wrong ones are a trouble until they are renewed', async () => {
    const { source } = await prefixWith({ a: 'one' });
    const pull = await reading(node, source);
    const [{ items }, path] = [await pull.lists(['a']), `/management/agreements/${pull.agreementId}`];
    const { dataset } = (await node.operator.get(path)).body;
    expect(dataset).toEqual({ kind: 's3', url: source.url, endpoint: source.endpoint });
    await node.operator.patch(path, { dataset }).expect(200);
    await pull.file(items[0]).expect(200);

    await node.operator.patch(path, { dataset: { ...source, secretAccessKey: 'wrong-secret' } }).expect(200);
    await pull.until(({ trouble }) => expect(trouble).toBe('the source cannot be read'));
    await pull.file(items[0]).expect(503);
    const shown = JSON.stringify([await pull.troubles(), await pull.state(), node.logs]);
    expect(shown).toContain('SignatureDoesNotMatch');
    const stored = node.get(Database).embedded ? readFileSync(`${node.dataDir}/waybill.sqlite-wal`, 'latin1') : '';
    expect(shown + stored).not.toMatch(/wrong-secret|test-secret/);

    await node.operator.patch(path, { dataset: source }).expect(200);
    await eventually(async () => expect(await pull.troubles()).toEqual([]));
    expect((await pull.page()).items).toEqual(items);
    await pull.file(items[0]).expect(200);
  });
});

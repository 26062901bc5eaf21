import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { CreateMultipartUploadCommand, ListMultipartUploadsCommand, PutObjectCommand } from '@aws-sdk/client-s3';
import { describe, expect, test } from 'vitest';
import { DiskStore } from '../../src/notary/stores/disk.store.js';
import { BLOCK_BYTES } from '../../src/platform/folders/durable-file.js';
import { newKey } from '../../src/notary/stores/object-store.js';
import { S3Store } from '../../src/notary/stores/s3.store.js';
import { Environment } from '../../src/platform/config/environment.js';
import { invalid } from '../../src/platform/refusal.js';
import { gate } from '../support/mock-server.js';
import { describeWith } from '../support/needs.js';
import { startNode, waybill } from '../support/node.js';
import { storedFiles } from '../support/objects.js';
import { createBucket } from '../support/s3.js';
import { ALICE, docIdOf, notarise, patterned } from '../support/samples.js';
import { eventually, scratchFolder } from '../support/scratch.js';
import { tcpRelay } from '../support/tcp-relay.js';

const LARGE = 20 * 2 ** 20;

async function* chunksOf(content, then) {
  for (let offset = 0; offset < content.length; offset += 65_536) yield content.subarray(offset, offset + 65_536);
  await then?.();
}

async function keysOf(store) {
  const keys = [];
  for await (const key of store.keys()) keys.push(key);
  return keys;
}

/** `open` gives a new store, and a count of what its unfinished uploads hold. */
function behavesAsAStore(open) {
  test.each([0, 1, BLOCK_BYTES - 1, BLOCK_BYTES, BLOCK_BYTES + 1, LARGE])(
    'keeps %i bytes, until they are removed',
    async (size) => {
      const [{ store }, key, content] = [await open(), newKey(), patterned(size)];
      await store.probe();
      await store.put(key, chunksOf(content));
      expect((await buffer(await store.read(key))).equals(content)).toBe(true);
      expect(await keysOf(store)).toEqual([key]);
      await store.remove(key);
      await store.remove(key);
      expect([await store.read(key), await keysOf(store)]).toEqual([undefined, []]);
    },
  );

  test('reads a range', async () => {
    const [{ store }, key] = [await open(), newKey()];
    await store.put(key, chunksOf(Buffer.from('0123456789')));
    expect(String(await buffer(await store.read(key, { start: 2, end: 4 })))).toBe('234');
  });

  test('streams, shows nothing of an unfinished object, and keeps nothing of one that fails', async () => {
    const [{ store, unfinished }, key, end, refusal] = [await open(), newKey(), gate(), invalid('too much')];
    const putting = store.put(
      key,
      chunksOf(patterned(LARGE), () => end.passed.then(() => Promise.reject(refusal))),
    );
    await eventually(async () => expect(await unfinished()).toBe(1));
    await store.sweep(Date.now() - 3_600_000);
    expect([await store.read(key), await keysOf(store), await unfinished()]).toEqual([undefined, [], 1]);
    end.open();
    await expect(putting).rejects.toBe(refusal);
    expect([await keysOf(store), await unfinished()]).toEqual([[], 0]);
  });

  test('sweeps away what a dead node left unfinished', async () => {
    const { store, unfinished, abandon } = await open();
    await abandon(newKey());
    await store.sweep(Date.now() + 1000);
    expect(await unfinished()).toBe(0);
  });
}

describe('the data folder', () => {
  behavesAsAStore(async () => {
    const dataDir = scratchFolder();
    return {
      store: await DiskStore.open(`${dataDir}/objects`),
      unfinished: () => storedFiles({ dataDir }).length,
      abandon: (key) => writeFileSync(`${dataDir}/objects/incoming/${key}`, 'half'),
    };
  });
});

describeWith(['TEST_S3_URL'], 'S3', () => {
  behavesAsAStore(async () => {
    const { client, Bucket, env } = await createBucket();
    return {
      store: new S3Store(new URL(env.WAYBILL_OBJECT_STORE_URL), new Environment(env), 2 ** 30),
      unfinished: async () => (await client.send(new ListMultipartUploadsCommand({ Bucket }))).Uploads?.length ?? 0,
      abandon: (key) => client.send(new CreateMultipartUploadCommand({ Bucket, Key: `some/prefix/${key}` })),
    };
  });

  test("a backup's objects are checked without the bucket, and go back into one under their own names", async () => {
    const node = await startNode({ env: { ...(await createBucket()).env, WAYBILL_DATABASE_URL: '' } });
    await notarise(await node.as(ALICE, 'notary:public'), 'kept').expect(200);
    const dataDir = join(scratchFolder(), 'copy');
    await waybill(['backup', dataDir], node.env);
    const fsck = (env) => waybill(['fsck'], { ...node.env, WAYBILL_DATA_DIR: dataDir, ...env });
    const withoutBucket = { WAYBILL_OBJECT_STORE_URL: '' };
    expect(await fsck(withoutBucket)).toMatchObject({ code: 0, stderr: '' });

    const [{ client, Bucket, env }, [file]] = [await createBucket(), storedFiles({ dataDir })];
    await client.send(new PutObjectCommand({ Bucket, Key: `some/prefix/${basename(file)}`, Body: readFileSync(file) }));
    rmSync(file);
    expect(await fsck(env)).toMatchObject({ code: 0, stderr: expect.stringContaining('the objects in S3') });
    expect((await fsck(withoutBucket)).code).toBe(1);
  });

  test('serves a node, whose readiness follows it', async () => {
    const relay = await tcpRelay(process.env.TEST_S3_URL);
    const node = await startNode({ env: { ...(await createBucket()).env, AWS_ENDPOINT_URL: relay.url } });
    const poster = await node.as(ALICE, 'notary:public');
    const docId = await docIdOf(notarise(poster, patterned(LARGE)));
    expect((await poster.get(`/public/${docId}/`).set('range', 'bytes=251-253').expect(206)).bytes).toEqual(
      patterned(3),
    );
    expect((await waybill(['fsck'], node.env)).stdout).toMatch(/Objects: 1 .*intact/);

    relay.down();
    await node.anonymous.get('/health/ready').expect(503);
    await notarise(poster, 'x').expect(503);
    await poster.get(`/public/${docId}/`).expect(503);
    await relay.up();
    await node.anonymous.get('/health/ready').expect(200);
    await poster.get('/public/').expect(200, [docId]);
  });
});

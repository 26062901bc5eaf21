import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { ListObjectsV2Command } from '@aws-sdk/client-s3';
import { expect, test } from 'vitest';
import { describeWith } from '../support/needs.js';
import { startNode } from '../support/node.js';
import { storedFiles } from '../support/objects.js';
import { createBucket } from '../support/s3.js';
import { ALICE, measurement, notarise, patterned } from '../support/samples.js';
import { eventually } from '../support/scratch.js';

const readiness = (node) => node.anonymous.get('/health/ready');
const troubleOf = async (node) => (await readiness(node).expect(503)).body.detail;

describeWith(['prlimit'], "under a limit on a file's size, with the disk far from full,", () => {
  async function limited() {
    const node = await startNode({ spawned: true, env: { WAYBILL_DATABASE_URL: '' } });
    await readiness(node).expect(200);
    const limit = (bytes) => execFileSync('prlimit', [`--pid=${node.child.pid}`, `--fsize=${bytes}:`]);
    const logBytes = () => statSync(join(node.dataDir, 'waybill.sqlite-wal')).size;
    return { node, limit, logBytes, sensor: await node.as('sensor', 'measurements') };
  }

  test('a node finds out that it cannot write, and that it can again, with nobody else writing', async () => {
    const { node, limit, sensor } = await limited();
    limit(1);
    expect(await eventually(() => troubleOf(node))).toBe('the database takes no writes');
    expect((await sensor.post('/transfer', measurement()).expect(503)).body.errorMessage).toMatch('takes no writes');
    await node.operator.get('/management/measurements').expect(200);
    limit('unlimited');
    await readiness(node).expect(200);
    await sensor.post('/transfer', measurement()).expect(201);
  });

  test('a node whose batches fail is not ready, although a small write would fit', async () => {
    const { node, limit, logBytes, sensor } = await limited();
    const pack = Array.from({ length: 10_000 }, (_, v) => ({ n: 'x', v }));
    limit(logBytes() + 400_000);
    expect((await sensor.post('/transfer', pack).expect(503)).body.errorMessage).toMatch('takes no writes');
    for (let asked = 0; asked < 3; asked++) expect(await troubleOf(node)).toBe('the database takes no writes');
    limit('unlimited');
    await readiness(node).expect(200);
    await sensor.post('/transfer', pack).expect(201);
  });

  test('one object that is too large leaves the node ready', async () => {
    const { node, limit, logBytes } = await limited();
    const bytes = logBytes() + 4 * 2 ** 20;
    limit(bytes);
    await notarise(await node.as(ALICE, 'notary:public'), patterned(bytes + 1)).expect(507);
    await readiness(node).expect(200);
    expect(storedFiles(node)).toEqual([]);
  });
});

describeWith(['TEST_S3_URL', 'curl'], "under a quota on MinIO's bucket", () => {
  test('a node whose upload has failed is not ready until the bucket takes writes, and leaves nothing there', async () => {
    const { client, Bucket, env } = await createBucket();
    const node = await startNode({ env });
    const poster = await node.as(ALICE, 'notary:public');
    function setQuota(quota) {
      const body = JSON.stringify({ quota, quotatype: 'hard' });
      execFileSync('curl', [
        ...['--silent', '--fail', '--noproxy', '*', '--request', 'PUT', '--data-binary', body],
        ...['--aws-sigv4', 'aws:amz:us-east-1:s3', '--user', `${env.AWS_ACCESS_KEY_ID}:${env.AWS_SECRET_ACCESS_KEY}`],
        ...['--header', `x-amz-content-sha256: ${createHash('sha256').update(body).digest('hex')}`],
        `${env.AWS_ENDPOINT_URL}/minio/admin/v3/set-bucket-quota?bucket=${Bucket}`,
      ]);
    }
    setQuota(100);
    await notarise(poster, patterned(1000)).expect(503);
    for (let asked = 0; asked < 2; asked++) expect(await troubleOf(node)).toBe('the object store takes no writes');
    await node.logged('refusal', /takes no writes: .*QuotaExceeded/);
    setQuota(2 ** 30);
    await eventually(() => readiness(node).expect(200));
    expect((await client.send(new ListObjectsV2Command({ Bucket }))).KeyCount).toBe(0);
    await notarise(poster, patterned(1000)).expect(200);
  });
});

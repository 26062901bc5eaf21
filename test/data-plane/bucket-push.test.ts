import { GetObjectCommand, ListMultipartUploadsCommand, ListObjectsV2Command } from '@aws-sdk/client-s3';
import { expect, test } from 'vitest';
import { bucketAddress } from '../../src/dataspace/domain/bucket-address.js';
import { operatorSide, PEER, requestMessage, transferWith } from '../support/dsp-peer.js';
import { mockServer } from '../support/mock-server.js';
import { describeWith } from '../support/needs.js';
import { startNode } from '../support/node.js';
import { startPair } from '../support/pair.js';
import { createBucket } from '../support/s3.js';
import { patterned } from '../support/samples.js';
import { eventually } from '../support/scratch.js';
import { folderWith, prefixWith, SHARING } from '../support/shared-files.js';
import { addressOf, BODIES, BYTES, receiptsOf } from '../support/sharing.js';

const format = 'AmazonS3-PUSH';
const KEYS = { accessKeyId: 'test', secretAccessKey: 'test-secret' };
const LARGE = patterned(9 * 2 ** 20);

async function newBucket() {
  const { client, Bucket, env } = await createBucket();
  const endpoint = env.AWS_ENDPOINT_URL;
  const bytesOf = async (Key) => (await client.send(new GetObjectCommand({ Bucket, Key }))).Body.transformToByteArray();
  async function objects() {
    const { Contents = [] } = await client.send(new ListObjectsV2Command({ Bucket }));
    return Object.fromEntries(await Promise.all(Contents.map(async ({ Key }) => [Key, addressOf(await bytesOf(Key))])));
  }
  const address = (properties) =>
    bucketAddress({ bucketName: Bucket, region: 'us-east-1', endpointOverride: endpoint, ...properties });
  return { client, Bucket, endpoint, objects, bytesOf, address };
}

const pushing = (node, dataset, dataAddress) =>
  transferWith(node, 'provider', { agreement: { dataset }, request: { format, dataAddress } });

describeWith(['TEST_S3_URL'], "a push to a consumer's bucket", () => {
  test('brings the files of a folder or a prefix to the place that the operator names, and a receipt lists them', async () => {
    const { provider, consumer } = await startPair({ provider: { env: SHARING } });
    const files = { 'a b+c%20?.txt': 'a', 'Größe/empty': '', 'deep/er/large.bin': LARGE };
    const many = Object.fromEntries(Array.from({ length: 70 }, (_, index) => [`many/${index}`, String(index)]));
    for (const [id, all, { source: dataset }] of [
      ['folder', { ...files, ...many }, folderWith({ ...files, ...many })],
      ['prefix', files, await prefixWith(files)],
    ]) {
      const { Bucket, endpoint, objects } = await newBucket();
      await provider.operator
        .post('/management/agreements', { id, consumerId: consumer.id, formats: [format], dataset })
        .expect(201);
      const into = { kind: 's3', url: `s3://${Bucket}/from/plant`, endpoint, ...KEYS };
      const request = { agreementId: id, format, providerId: provider.id, connectorAddress: provider.url, into };
      const side = operatorSide(
        consumer,
        (await consumer.operator.post('/management/transfers', request).expect(201)).body.id,
      );
      const ours = await side.reaches('COMPLETED');
      const expected = Object.entries(all).map(([path, bytes]) => [path, addressOf(bytes)]);
      expect(await objects()).toEqual(
        Object.fromEntries(expected.map(([path, docId]) => [`from/plant/${path}`, docId])),
      );
      const { deliveries } = (await receiptsOf(consumer, side))[0];
      expect(deliveries.map(({ path, docId }) => [path, docId]).sort()).toEqual(expected.sort());
      const theirs = await operatorSide(provider, ours.providerPid).view();
      expect(JSON.stringify([ours, theirs, provider.logs, consumer.logs])).not.toContain('test-secret');
    }
  });

  test('names one body as the consumer asks, or as its source does, and takes keys as JSON', async () => {
    const [node, bucket] = [await startNode(), await newBucket()];
    const secret = JSON.stringify({ edctype: 'dataspaceconnector:secrettoken', ...KEYS });
    await (
      await pushing(node, await BODIES.object(node), bucket.address({ secret, folderName: 'in/' }))
    ).reaches('COMPLETED');
    await (
      await pushing(node, await BODIES.http(), bucket.address({ ...KEYS, objectName: 'x/y.png' }))
    ).reaches('COMPLETED');
    const unnamed = await pushing(node, await BODIES.http(), bucket.address(KEYS));
    await unnamed.reaches('COMPLETED');
    const docId = addressOf(BYTES);
    expect(await bucket.objects()).toEqual({
      'in/a': docId,
      'x/y.png': docId,
      [`${unnamed.id.split(':').at(-1)}.png`]: docId,
    });
  });

  test('writes measurements in batches', async () => {
    const [node, bucket] = [await startNode(), await newBucket()];
    await (
      await node.as('sensor', 'measurements')
    )
      .post('/transfer', [{ n: 'boiler', v: 7, t: 1.7e9 }])
      .type('application/senml+json');
    await (
      await pushing(node, { kind: 'measurements', to: '2024-01-01T00:00:00Z' }, bucket.address(KEYS))
    ).reaches('COMPLETED');
    const [key] = Object.keys(await bucket.objects());
    expect(JSON.parse(Buffer.from(await bucket.bytesOf(key)))).toMatchObject([{ value: 7 }]);
  });

  test('is not called complete if a file could not go, or the keys are wrong', async () => {
    const [node, bucket] = [await startNode({ env: SHARING }), await newBucket()];
    const { source: dataset } = folderWith({ good: 'a', [`${'a'.repeat(250)}/`.repeat(4) + 'b'.repeat(30)]: 'b' });
    const endOf = async (keys) =>
      (await (await pushing(node, dataset, bucket.address(keys))).reaches('TERMINATED')).history.at(-1);
    const refused = await endOf({ ...KEYS, secretAccessKey: 'wrong' });
    expect(refused).toMatchObject({
      code: 'push-failed',
      reason: [expect.stringContaining('HTTP 403: SignatureDoesNotMatch')],
    });
    expect((await endOf(KEYS)).code).toBe('incomplete');
    expect(await bucket.objects()).toEqual({ good: addressOf('a') });
  });

  test('leaves no object and no parts when it is suspended half-way, and goes on when it is resumed', async () => {
    const [node, { client, Bucket, ...bucket }] = [await startNode(), await newBucket()];
    const backend = await mockServer((_, response) => void response.write(Buffer.concat([LARGE, LARGE])));
    const uploads = async () =>
      (await client.send(new ListMultipartUploadsCommand({ Bucket, Prefix: 'large' }))).Uploads ?? [];
    const transfer = await pushing(
      node,
      { kind: 'http', url: backend.url },
      bucket.address({ ...KEYS, objectName: 'large' }),
    );
    await eventually(async () => expect(await uploads()).toHaveLength(1));
    await transfer.send('suspension').expect(200);
    await eventually(async () => expect(await uploads()).toEqual([]));
    expect(await bucket.objects()).toEqual({});
    backend.answer = () => ({ body: LARGE });
    await transfer.send('start').expect(200);
    await transfer.reaches('COMPLETED');
    expect(await bucket.objects()).toEqual({ large: addressOf(LARGE) });
  });
});

test("a consumer's endpoint is under the outbound policy, and never gets the provider's keys", async () => {
  const [own, theirs] = [await mockServer(), await mockServer()];
  const env = {
    AWS_ACCESS_KEY_ID: 'own-id',
    AWS_SECRET_ACCESS_KEY: 'own-secret',
    AWS_SESSION_TOKEN: 'own-session',
    AWS_ENDPOINT_URL: own.url,
  };
  const node = await startNode({ env });
  const dataset = await BODIES.http();
  const address = (properties) =>
    bucketAddress({
      bucketName: 'bucket',
      region: 'eu-central-1',
      endpointOverride: theirs.url,
      ...KEYS,
      ...properties,
    });
  const transfer = await pushing(
    node,
    dataset,
    address({ secret: JSON.stringify({ ...KEYS, sessionToken: 'for-now' }) }),
  );
  await transfer.reaches('COMPLETED');
  await (await pushing(node, dataset, address())).reaches('COMPLETED');
  expect(theirs.requests.map(({ headers }) => headers['x-amz-security-token'])).toEqual(['for-now', undefined]);
  expect(JSON.stringify(theirs.requests.map(({ headers }) => headers))).not.toContain('own-');

  await pushing(node, dataset, address({ endpointOverride: theirs.url.replace('http:', 'https:') }));
  await eventually(async () =>
    expect(JSON.stringify((await node.operator.get('/management/troubles')).body)).toMatch('does not speak TLS'),
  );

  const refusalOf = async (properties) => {
    const message = requestMessage({
      consumerPid: 'c',
      agreementId: transfer.agreementId,
      format,
      callbackAddress: `http://localhost:${theirs.port}`,
      dataAddress: address(properties),
    });
    return (await (await node.as(PEER)).post('/transfers/request', message).expect(400)).body.reason.join();
  };
  expect(await refusalOf({ accessKeyId: '', secretAccessKey: '' })).toContain('does not use its own keys');
  expect(await refusalOf({ region: 'x.example/' })).toContain('region');
  expect(await refusalOf({ bucketName: 'a/b' })).toContain('bucketName');
  expect(await refusalOf({ folderName: '../other' })).toContain('folderName');
  await node.restart({ WAYBILL_OUTBOUND_ALLOW: 'localhost' });
  expect(await refusalOf({})).toContain('endpointOverride');
  expect(own.requests).toEqual([]);

  const request = { agreementId: 'a', format, providerId: PEER, connectorAddress: theirs.url };
  expect((await node.operator.post('/management/transfers', request).expect(400)).body.detail).toContain(
    'into or dataAddress',
  );
  const keyless = await node.operator.post('/management/transfers', {
    ...request,
    into: { kind: 's3', url: 's3://bucket' },
  });
  expect(keyless.body.detail).toContain("never gets the node's own keys");
});

import { randomUUID } from 'node:crypto';
import { GetObjectCommand, PutObjectCommand } from '@aws-sdk/client-s3';
import { beforeAll, describe, expect, test } from 'vitest';
import { operatorSide } from '../support/dsp-peer.js';
import { mockServer } from '../support/mock-server.js';
import { describeWith } from '../support/needs.js';
import { offering } from '../support/negotiating.js';
import { createBucket } from '../support/s3.js';
import { eventually } from '../support/scratch.js';
import { folderWith, SHARING } from '../support/shared-files.js';
import { addressOf, BYTES, receiptsOf } from '../support/sharing.js';
import { RETRY_IF_BUSY } from './busy.js';
import { useDataspace } from './dataspace.js';

const space = useDataspace({ overTls: true });
const KEYS = { accessKeyId: 'test', secretAccessKey: 'test-secret' };
let node;
beforeAll(async () => {
  node = await space.join('its own wallet', SHARING);
  for (const url of [node.url, space.edc.dspUrl, space.account.tokenUrl]) expect(url).toMatch(/^https:/);
});

async function fromWaybill(source, format, destination?) {
  const { datasetId } = await offering(node, { consumers: 'members' }, { formats: [format], source });
  const edcId = await space.edc.requestTransfer(node, await space.edc.negotiate(node, datasetId), format, destination);
  const id = await eventually(
    async () => (await node.operator.get(`/management/transfers?consumerPid=${edcId}`)).body.items[0].id,
  );
  return { edcId, side: operatorSide(node, id) };
}

async function fromEdc(url, source, request) {
  const { edc } = space;
  const [datasetId, provider] = [randomUUID(), { providerId: edc.id, connectorAddress: edc.baseUrl }];
  await edc.publish(datasetId, url, { source });
  const { items } = (await node.operator.get(`/management/catalog?${new URLSearchParams(provider)}`).expect(200)).body;
  const [{ id: offerId, policy }] = items.find(({ id }) => id === datasetId).offers;
  const { body } = await node.operator
    .post('/management/negotiations', { ...provider, datasetId, offerId, policy })
    .expect(201);
  const { agreementId, providerPid } = await operatorSide(node, body.id, 'negotiations').reaches('FINALIZED');
  await edc.negotiationReaches(providerPid, 'FINALIZED');
  return operatorSide(
    node,
    (await node.operator.post('/management/transfers', { agreementId, ...request }).expect(201)).body.id,
  );
}

describe('over TLS, an API gets a path, a query and a POST', RETRY_IF_BUSY, () => {
  const CALLS = [['/submodels/dXJu/$value'], ['/lookup/shells?assetIds=a&assetIds=b'], ['/notifications', { n: 1 }]];
  const SEEN = [
    'GET /api/submodels/dXJu/$value?tenant=7 ',
    'GET /api/lookup/shells?tenant=7&assetIds=a&assetIds=b ',
    'POST /api/notifications?tenant=7 {"n":1}',
  ];
  const echoing = () => mockServer(({ method, path, bytes }) => ({ body: `${method} ${path} ${bytes}` }));

  test('from EDC through Waybill', async () => {
    const pass = { path: true, query: true, methods: ['GET', 'POST'] };
    const { edcId } = await fromWaybill(
      { kind: 'http', url: `${(await echoing()).url}/api?tenant=7`, pass },
      'HttpData-PULL',
    );
    const address = await space.edc.address(edcId);
    const replies = await Promise.all(CALLS.map((call) => space.edc.pull(address, ...call)));
    expect(replies.map(String)).toEqual(SEEN);
  });

  test('from Waybill through EDC', async () => {
    const proxying = { proxyPath: 'true', proxyQueryParams: 'true', proxyMethod: 'true', proxyBody: 'true' };
    const side = await fromEdc(
      `${(await echoing()).url}/api`,
      { ...proxying, queryParams: 'tenant=7' },
      { format: 'HttpData-PULL' },
    );
    await side.reaches('STARTED');
    const calls = CALLS.map(([target, json]) =>
      node.operator[json ? 'post' : 'get'](`${side.path}/data${target}`, json).expect(200),
    );
    expect((await Promise.all(calls)).map(({ text }) => text)).toEqual(SEEN);
  });
});

describeWith(['TEST_S3_URL'], 'AmazonS3-PUSH', () => {
  async function newBucket() {
    const { client, Bucket, env } = await createBucket();
    const address = {
      '@type': 'DataAddress',
      type: 'AmazonS3',
      bucketName: Bucket,
      region: 'us-east-1',
      endpointOverride: env.AWS_ENDPOINT_URL,
      ...KEYS,
    };
    const docIdOf = async (Key) =>
      addressOf(await (await client.send(new GetObjectCommand({ Bucket, Key }))).Body.transformToByteArray());
    return { client, Bucket, address, docIdOf };
  }

  test("Waybill pushes a folder into EDC's bucket", RETRY_IF_BUSY, async () => {
    const { address, docIdOf } = await newBucket();
    const { source } = folderWith({ 'a.bin': BYTES, 'sub/b.txt': 'b' });
    const { edcId, side } = await fromWaybill(source, 'AmazonS3-PUSH', { ...address, folderName: 'in' });
    await space.edc.transferReaches(edcId, 'COMPLETED');
    expect([await docIdOf('in/a.bin'), await docIdOf('in/sub/b.txt')]).toEqual([addressOf(BYTES), addressOf('b')]);
    expect((await receiptsOf(node, side))[0].deliveries.map(({ path }) => path).sort()).toEqual(['a.bin', 'sub/b.txt']);
  });

  test("EDC pushes from its bucket into Waybill's", RETRY_IF_BUSY, async () => {
    const [theirs, ours] = [await newBucket(), await newBucket()];
    await theirs.client.send(new PutObjectCommand({ Bucket: theirs.Bucket, Key: 'report.bin', Body: BYTES }));
    const into = { kind: 's3', url: `s3://${ours.Bucket}/from-edc`, endpoint: ours.address.endpointOverride, ...KEYS };
    const side = await fromEdc(
      undefined,
      { ...theirs.address, objectName: 'report.bin' },
      { format: 'AmazonS3-PUSH', into },
    );
    await side.reaches('COMPLETED');
    expect(await ours.docIdOf('from-edc/report.bin')).toBe(addressOf(BYTES));
  });
});

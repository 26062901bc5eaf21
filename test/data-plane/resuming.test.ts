import { createCipheriv } from 'node:crypto';
import { expect, test } from 'vitest';
import { cuttingRelay } from '../support/cutting-relay.js';
import { dataAddress, transferWith } from '../support/dsp-peer.js';
import { mockServer } from '../support/mock-server.js';
import { startNode } from '../support/node.js';
import { startPair } from '../support/pair.js';
import { docIdOf, notarise } from '../support/samples.js';
import { addressOf, BODIES, BYTES, deliveriesOf, pulling, receiptsOf } from '../support/sharing.js';

const MIB = 2 ** 20;
/** Seeded and without a period, so a part from the wrong place shows. It is more than the sockets' buffers hold. */
const LARGE = createCipheriv('aes-128-ctr', Buffer.alloc(16), Buffer.alloc(16)).update(Buffer.alloc(48 * MIB));

test("a consumer's node resumes over a link that breaks twice, and the receipt has the whole object once", async () => {
  const relay = await cuttingRelay();
  const pair = await startPair({ provider: { env: { WAYBILL_PUBLIC_URL: relay.url } } });
  relay.service = pair.provider.url;
  const changes = { NETWORK: pair.provider.id, RESTRICT_LIST: ['urn:someone:else::1'] };
  const docId = await docIdOf(notarise(await pair.provider.as('plant', 'notary:private'), LARGE, changes));
  const { fetch, asProvider, asConsumer } = await pulling(pair, { dataset: { kind: 'object', docId } });
  // However slow the machine, the provider has noticed a break before it is asked again.
  relay.beforeConnecting = () => deliveriesOf(pair.provider, asProvider);
  relay.cuts = [3 * MIB, 5 * MIB];
  expect(addressOf((await fetch().expect(200)).bytes)).toBe(docId);

  const whole = { complete: true, docId, size: LARGE.length };
  expect(await deliveriesOf(pair.consumer, asConsumer)).toMatchObject([whole]);
  await asProvider.command('completion').expect(200);
  const deliveries = (await receiptsOf(pair.provider, asProvider)).flatMap((receipt) => receipt.deliveries);
  expect(deliveries).toMatchObject([{ complete: false }, { complete: false }, whole]);
  expect(deliveries[2].resumedFrom).toBeGreaterThan(7 * MIB);
  expect(deliveries[2].resumedFrom).toBeLessThanOrEqual(deliveries[1].size);
});

test('a provider leaves out only what this transfer has sent, and only of an object', async () => {
  const pair = await startPair();
  const dataset = await BODIES.object(pair.provider);
  const get = ({ client, path }, range, more = {}) => client.get(path).set({ range, ...more });
  const expectWhole = async (request) => expect(addressOf((await request.expect(200)).bytes)).toBe(dataset.docId);

  const object = await pulling(pair, { dataset });
  await expectWhole(get(object, 'bytes=1000-'));
  await deliveriesOf(pair.provider, object.asProvider);
  for (const range of ['bytes=0-', 'bytes=5-9', 'bytes=-5', 'bytes=1-,5-', `bytes=${BYTES.length}-`, 'lines=1-']) {
    await expectWhole(get(object, range));
  }
  await expectWhole(get(object, 'bytes=1000-', { 'if-range': '"other"' }));
  const rest = await get(object, 'bytes=300001-', { 'if-range': `"${dataset.docId}"` })
    .expect(206)
    .expect('content-range', 'bytes 300001-699999/700000');
  expect(rest.bytes.equals(BYTES.subarray(300_001))).toBe(true);

  await expectWhole(get(await pulling(pair, { dataset }), 'bytes=1000-'));
  const backend = await pulling(pair, { dataset: await BODIES.http() });
  await backend.client.get(backend.path).expect(200);
  await deliveriesOf(pair.provider, backend.asProvider);
  await expectWhole(get(backend, 'bytes=1000-'));
});

const RESUMABLE = { etag: '"1"', 'accept-ranges': 'bytes', 'content-length': '10' };
const rest = (range) => ({
  status: 206,
  body: '456789',
  headers: { etag: '"1"', 'content-length': '6', 'content-range': range },
});

test.each([
  ['sends the rest', RESUMABLE, [rest('bytes 4-9/10')], true],
  ['is away at first', RESUMABLE, [503, rest('bytes 4-9/10')], true],
  ['sends the same whole again', RESUMABLE, [{ body: '0123456789', headers: RESUMABLE }], true],
  ['has other bytes by then', RESUMABLE, [{ body: 'abcdefghij', headers: { ...RESUMABLE, etag: '"2"' } }], false],
  ['sends another part', RESUMABLE, [rest('bytes 3-8/10')], false],
  ['refuses by then', RESUMABLE, [400], false],
  ['has only a weak ETag', { ...RESUMABLE, etag: 'W/"1"' }, [], false],
])('after a break, a provider that %s', async (_, headers, answers, whole) => {
  const plane = await mockServer((_, response) => {
    if (plane.requests.length > 1) return answers[plane.requests.length - 2];
    response.writeHead(200, headers).write('0123', () => setTimeout(() => response.destroy(), 200));
  });
  const node = await startNode();
  const side = await transferWith(node, 'consumer');
  await side.reaches('REQUESTED');
  await side.send('start', { dataAddress: dataAddress(plane.url) }).expect(200);
  const outcome = await node.operator.get(`${side.path}/data`).then(
    ({ bytes }) => bytes.toString(),
    () => 'broken',
  );
  expect(outcome).toBe(whole ? '0123456789' : 'broken');
  expect(await deliveriesOf(node, side)).toMatchObject([
    { complete: whole, docId: addressOf(whole ? '0123456789' : '0123') },
  ]);
  expect(plane.requests.slice(1).map((seen) => [seen.headers.range, seen.headers['if-range']])).toEqual(
    answers.map(() => ['bytes=4-', '"1"']),
  );
});

import { truncateSync, writeFileSync } from 'node:fs';
import { brotliCompressSync, deflateSync, gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { dataAddress, transferWith } from '../support/dsp-peer.js';
import { publish } from '../support/evidence.js';
import { mockServer } from '../support/mock-server.js';
import { startNode } from '../support/node.js';
import { ALL_IN_FILES, storedFiles } from '../support/objects.js';
import { startPair } from '../support/pair.js';
import { getInHttp10 } from '../support/raw.js';
import { addressOf, BODIES, BYTES, deliveriesOf, pulling, receiptsOf } from '../support/sharing.js';

async function backedBy(answer) {
  const [pair, backend] = [await startPair(), await mockServer(answer)];
  return { ...pair, backend, ...(await pulling(pair, { dataset: { kind: 'http', url: backend.url } })) };
}

const breaksOff = (headers) => (_, response) =>
  void response.writeHead(200, headers).write(BYTES.subarray(0, BYTES.length / 4), () => response.destroy());

/** Answers with exactly this text, and hangs up. */
const raw =
  (text) =>
  ({ socket }) =>
    new Promise(() => socket.end(text));

const arrivesWhole = (request) =>
  request.then(
    ({ status }) => status === 200,
    () => false,
  );

describe('asked in HTTP/1.0', () => {
  test.each([
    ['with a length', { 'content-length': BYTES.length }],
    ['in chunks', {}],
  ])('a backend that breaks off a reply %s gives no whole body, on either node', async (_, headers) => {
    const { provider, consumer, client, path, asProvider, asConsumer } = await backedBy(breaksOff(headers));
    expect((await getInHttp10(provider, path, client.token)).whole).toBe(false);
    expect((await getInHttp10(consumer, `${asConsumer.path}/data`, consumer.operator.token)).whole).toBe(false);
    expect(await deliveriesOf(provider, asProvider)).toMatchObject([{ complete: false }, { complete: false }]);
    expect(await deliveriesOf(consumer, asConsumer)).toMatchObject([{ complete: false }]);
  });

  test('every stream has a length: a pull of unknown size, its relay, and a gazette', async () => {
    const { provider, consumer, client, path, asProvider, asConsumer } = await backedBy(() => ({ body: BYTES }));
    const { id } = await publish(provider);
    for (const [reply, bytes] of [
      [await getInHttp10(provider, path, client.token), BYTES],
      [await getInHttp10(consumer, `${asConsumer.path}/data`, consumer.operator.token), BYTES],
      [await getInHttp10(provider, `/gazette/${id}`), (await provider.anonymous.get(`/gazette/${id}`)).bytes],
    ]) {
      expect([reply.length, reply.bytes.equals(bytes)]).toEqual([String(bytes.length), true]);
    }
    expect(await deliveriesOf(provider, asProvider)).toMatchObject([{ complete: true }, { complete: true }]);
  });
});

test.each([
  ['cut short', (file) => truncateSync(file, 1000)],
  ['changed', (file) => writeFileSync(file, Buffer.from(BYTES).fill(0, 5, 6))],
])('an object that is %s in the store never arrives whole', async (_, damage) => {
  const pair = await startPair();
  const { client, path, asProvider } = await pulling(pair, { dataset: await BODIES.object(pair.provider) });
  damage(storedFiles(pair.provider)[0]);
  expect(await arrivesWhole(client.get(path))).toBe(false);
  expect(await deliveriesOf(pair.provider, asProvider)).toMatchObject([{ complete: false }]);
});

test('a receipt that is not what its address says does not pass through the consumer', async () => {
  const pair = await startPair({ provider: { env: ALL_IN_FILES } });
  const { asConsumer, asProvider } = await pair.request();
  await asProvider.command('termination').expect(200);
  const [{ docId, bytes }] = await receiptsOf(pair.consumer, asConsumer);
  writeFileSync(storedFiles(pair.provider)[0], bytes.toString().replace('TERMINATED', 'TERMINATEX'));
  expect(await arrivesWhole(pair.consumer.operator.get(`${asConsumer.path}/receipts/${docId}`))).toBe(false);
});

describe("a backend's reply keeps its meaning", () => {
  const JSON_TEXT = '{"readings":[1,2,3]}';
  const packed = (coding, body) => () => ({
    body,
    headers: { 'content-type': 'application/json', 'content-encoding': coding },
  });

  test.each([
    ['gzip', gzipSync],
    ['deflate', deflateSync],
    ['br', brotliCompressSync],
    ['deflate, GZIP', (text) => gzipSync(deflateSync(text))],
  ])('%s is unpacked, and the address is that of the unpacked bytes', async (coding, pack) => {
    const { fetch, provider, asProvider } = await backedBy(packed(coding, pack(JSON_TEXT)));
    expect((await fetch().expect(200)).text).toBe(JSON_TEXT);
    expect(await deliveriesOf(provider, asProvider)).toMatchObject([{ complete: true, docId: addressOf(JSON_TEXT) }]);
  });

  test('gzip that is cut short is no whole body', async () => {
    const { fetch, provider, asProvider } = await backedBy(packed('gzip', gzipSync(BYTES).subarray(0, -20)));
    expect(await arrivesWhole(fetch())).toBe(false);
    expect(await deliveriesOf(provider, asProvider)).toMatchObject([{ complete: false }]);
  });

  test.each([150, 1000])('a media type of %i characters keeps its parameters', async (length) => {
    const type = 'multipart/mixed; boundary=end; profile='.padEnd(length, 'p');
    const { fetch, provider, asProvider } = await backedBy(() => ({ body: 'x', headers: { 'content-type': type } }));
    await fetch().expect(200).expect('content-type', type);
    expect(await deliveriesOf(provider, asProvider)).toMatchObject([{ mediaType: type }]);
  });

  const NOT_THE_DATA = [
    ['a 202', () => ({ status: 202, body: 'later' }), /202.*not ready/],
    ['a 206', () => ({ status: 206, body: 'part', headers: { 'content-range': 'bytes 0-3/9' } }), /206.*not the whole/],
    ['an unknown coding', packed('compress', 'x'), /Content-Encoding "compress"/],
    ['a reply with no marked end', raw('HTTP/1.0 200 OK\r\n\r\nperhaps a part'), /neither Content-Length nor chunks/],
  ];

  test.each(NOT_THE_DATA)('%s from a backend is no delivery, and the log says why', async (_, answer, cause) => {
    const { client, path, provider, asProvider } = await backedBy(answer);
    await client.get(path).expect(502);
    expect(await deliveriesOf(provider, asProvider)).toEqual([]);
    expect((await provider.logged('status', 502)).refusal).toMatch(cause);
  });

  test.each(NOT_THE_DATA)('%s from a provider is none either', async (_, answer, cause) => {
    const [node, plane] = [await startNode(), await mockServer(answer)];
    const transfer = await transferWith(node, 'consumer');
    await transfer.send('start', { dataAddress: dataAddress(plane.url) }).expect(200);
    expect((await node.operator.get(`${transfer.path}/data`).expect(502)).body.detail).toMatch(cause);
  });

  test('a push waits for a backend that answers 202', async () => {
    const [pair, sink] = [await startPair(), await mockServer()];
    const backend = await mockServer(() =>
      backend.requests.length < 3 ? { status: 202, body: 'later' } : { body: 'data' },
    );
    const { asConsumer } = await pair.request({
      format: 'HttpData-PUSH',
      dataAddress: dataAddress(sink.url),
      dataset: { kind: 'http', url: backend.url },
    });
    await asConsumer.reaches('COMPLETED');
    expect(sink.requests.map(({ bytes }) => String(bytes))).toEqual(['data']);
  });
});

import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { OPERATIONS } from '../../src/platform/contract/documents.js';
import { dataAddress, requestMessage } from '../support/dsp-peer.js';
import { startNode, useNode } from '../support/node.js';
import { rawConnection } from '../support/raw.js';
import { CONTEXT, measurement, notarise } from '../support/samples.js';

const messageOf = ({ body }) => body.errorMessage ?? body.detail ?? body.reason[0];
const many = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const SCOPES = ['management', 'measurements', 'notary:public', 'notary:private'];
const postRaw = (client, path, data, type = 'application/json') =>
  client
    .post(path)
    .set('content-type', type)
    .serialize((same) => same)
    .send(data);

// The client holds each reply to the error shape of the path's own contract.
describe.each(['/transfer', '/transfers/request', '/management/agreements'])(
  'at %s, with a heap of 128 MB,',
  (path) => {
    const node = useNode({
      spawned: true,
      env: { NODE_OPTIONS: '--max-old-space-size=128', WAYBILL_REQUEST_TIMEOUT_SECONDS: '4' },
    });

    test.each([
      ['broken JSON', '{"secret": hunter2}', 400, /^the body is not JSON: (?!.*hunter2)/],
      ['an empty body', '', 400, /empty/],
      ['a bare value', '42', 400, /^the body must be an object/],
      ['a legacy code page', Buffer.from('{"unit":"\xb0C"}', 'latin1'), 400, /not UTF-8/],
      ['half a surrogate pair', '{"a":"\\ud800"}', 400, /surrogate/],
      ['deep nesting', '['.repeat(500_000), 400, /deeper than 32/],
      ['a swarm of small values', `[${'{},'.repeat(340_000)}{}]`, 413, /more than 300000 values/],
      ['a body past its limit', `"${'x'.repeat(9 * 2 ** 20)}"`, 413, /larger than \d+ bytes/],
    ])('%s is refused with its cause', async (_, data, status, cause) => {
      expect(messageOf(await postRaw(await node.as('caller', ...SCOPES), path, data).expect(status))).toMatch(cause);
    });

    test('another media type or encoding gets 415, and another method 405', async () => {
      const client = await node.as('caller', ...SCOPES);
      for (const type of ['text/plain', 'application/x-www-form-urlencoded', 'nonsense']) {
        await postRaw(client, path, '{}', type).expect(415);
      }
      await postRaw(client, path, gzipSync('{}')).set('content-encoding', 'compress').expect(415);
      await client.put(path, {}).expect(405).expect('allow', /POST/);
      await client.get(`${path}/a/b/c`).expect(404);
      await client.get(`${path}/%zz`).expect(400);
    });

    test('a body that never ends is refused at its limit, and one that stalls gets 408', async () => {
      const headers = { authorization: await node.token('caller', ...SCOPES), 'content-type': 'application/json' };
      const [endless, announced, stalled] = [
        await rawConnection(node),
        await rawConnection(node),
        await rawConnection(node),
      ];
      endless.head(`POST ${path}`, { ...headers, 'transfer-encoding': 'chunked' });
      for (let i = 0; i < 9; i++) endless.socket.write(`100000\r\n${' '.repeat(2 ** 20)}\r\n`);
      announced.head(`POST ${path}`, { ...headers, 'content-length': 2 ** 40 });
      stalled.head(`POST ${path}`, { ...headers, 'content-length': 10 });
      expect([
        (await endless.reply()).status,
        (await announced.reply()).status,
        (await stalled.reply()).status,
      ]).toEqual([413, 413, 408]);
    });
  },
);

test('with a heap of 128 MB, input past the other limits is refused and the node goes on', async () => {
  const node = await startNode({
    spawned: true,
    env: { NODE_OPTIONS: '--max-old-space-size=128', WAYBILL_REQUEST_TIMEOUT_SECONDS: '4' },
  });
  const client = await node.as('caller', ...SCOPES);
  await client
    .post(
      '/transfer',
      many(10_001, () => ({ n: 'x', v: 1 })),
    )
    .expect(400);
  await client.post('/transfer', measurement({ sensorId: 'x'.repeat(4e6) })).expect(400);
  await client.post('/transfer', measurement({ metadata: Object.fromEntries(many(257, (i) => [i, ''])) })).expect(400);
  await client.post('/transfer', measurement({ metadata: { a: 'x'.repeat(4097) } })).expect(400);
  await notarise(client, 'x', { RESTRICT_LIST: many(1001, (i) => `urn:a:b::${i}`) }).expect(400);
  await notarise(client, 'x', { NETWORK: 'x'.repeat(2 ** 20) }).expect(413);
  await client.get(`/public/?restrict_list=${many(101, (i) => `urn:a:b::${i}`)}`).expect(400);

  const [object, headers, slow] = [await rawConnection(node), await rawConnection(node), await rawConnection(node)];
  object.head('POST /public/', {
    authorization: client.token,
    'content-type': 'multipart/form-data; boundary=b',
    'content-length': 10 * 2 ** 30,
  });
  headers.head('GET /echo', { cookie: 'x'.repeat(40_000) });
  slow.socket.write('GET /echo HTTP/1.1\r\n');
  expect([(await object.reply()).status, (await headers.reply()).status, (await slow.reply()).status]).toEqual([
    413, 431, 408,
  ]);

  await client.post('/transfer', measurement()).expect(201);
});

test('with a heap of 128 MB, a field past its stated length is refused by name', async () => {
  const node = await startNode({ spawned: true, env: { NODE_OPTIONS: '--max-old-space-size=128' } });
  const client = await node.as('caller', ...SCOPES);
  const url = (length) => 'https://127.0.0.1/'.padEnd(length, 'x');
  const request = (fields) =>
    client.post(
      '/transfers/request',
      requestMessage({ consumerPid: 'c', agreementId: 'a', callbackAddress: url(0), ...fields }),
    );
  const addressed = (endpoint, properties) => request({ dataAddress: dataAddress(endpoint, properties) });
  const named = (count, value) => Object.fromEntries(many(count, (index) => [`p${index}`, value]));
  const termination = {
    '@context': CONTEXT,
    '@type': 'TransferTerminationMessage',
    consumerPid: 'c',
    providerPid: 'p',
  };

  for (const [call, cause] of [
    [request({ consumerPid: 'x'.repeat(256) }), /^consumerPid is longer than 255/],
    [request({ callbackAddress: url(2049) }), /^callbackAddress is longer than 2048/],
    [request({ '@context': many(101, () => CONTEXT[0]) }), /^@context has more than 100/],
    [addressed(url(8193)), /^dataAddress.endpoint is longer than 8192/],
    [addressed(url(0), named(1, 'x'.repeat(16_385))), /value is longer than 16384/],
    [addressed(url(0), named(100, 'x')), /endpointProperties has more than 100/],
    [
      client.post('/transfers/p/termination', { ...termination, reason: many(101, String) }),
      /^reason has more than 100/,
    ],
    [
      client.post('/management/agreements', { id: 'a', consumerId: 'c', formats: many(101, String) }),
      /^formats has more than 100/,
    ],
    [client.post('/transfer', measurement({ metadata: named(5, 'x'.repeat(4000)) })), /16384 characters in all/],
    [client.get('/transfer?limit=1001'), /^limit must be <= 1000/],
  ]) {
    expect(messageOf(await call.expect(400))).toMatch(cause);
  }
  await client.post('/transfer', measurement()).expect(201);
});

test('with a heap of 256 MB, a flood of large packs is partly refused and the node goes on', async () => {
  const node = await startNode({ spawned: true, env: { NODE_OPTIONS: '--max-old-space-size=256' } });
  const client = await node.as('caller', ...SCOPES);
  const large = JSON.stringify(many(10_000, (v) => ({ n: 'x', v, metadata: { note: 'x'.repeat(700) } })));
  const statuses = await Promise.all(many(24, async () => (await postRaw(client, '/transfer', large)).status));
  expect(new Set(statuses)).toEqual(new Set([201, 429]));
  await client.post('/transfer', measurement()).expect(201);
});

test('no path, query or JSON body gives a 500', async () => {
  const node = await startNode();
  const client = await node.as('caller', ...SCOPES);
  const text = fc.oneof(
    fc.string({ unit: 'binary', minLength: 1 }),
    fc.constantFrom('__proto__', '-1', '1e400', '\0', 'x'.repeat(3000), "' OR 1=1"),
  );
  const samples = fc.sample(fc.tuple(text, fc.jsonValue()), { seed: 500, numRuns: OPERATIONS.length * 6 });
  for (const [index, [value, body]] of samples.entries()) {
    const { method, path, parameters } = OPERATIONS[index % OPERATIONS.length];
    const escaped = encodeURIComponent(value).replaceAll('.', 'x');
    const names = parameters.filter((parameter) => parameter.in === 'query').map(({ name }) => name);
    const url =
      path.replace(/\{\w+\}/g, escaped) + (names.length > 0 ? `?${names[index % names.length]}=${escaped}` : '');
    const request = client[method.toLowerCase()](url);
    if (['POST', 'PATCH'].includes(method)) request.type('json').send(JSON.stringify(body));
    expect((await request).status, `${method} ${url}`).toBeLessThan(500);
  }
});

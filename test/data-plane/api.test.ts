import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { verify } from '../../src/evidence/index.js';
import { compare } from '../../src/receipts/domain/comparison.js';
import { bundleOf, factsOf, keysOf } from '../support/bundles.js';
import { bothShow } from '../support/confirming.js';
import { dataAddress, transferWith } from '../support/dsp-peer.js';
import { gate, mockServer } from '../support/mock-server.js';
import { startNode } from '../support/node.js';
import { startPair } from '../support/pair.js';
import { rawConnection } from '../support/raw.js';
import { eventually } from '../support/scratch.js';
import { addressOf, BYTES, deliveriesOf, pulling, receiptsOf } from '../support/sharing.js';

const ALL = { path: true, query: true, methods: ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE'] };
const echo = ({ method, path, bytes }) => ({ body: { method, path, body: bytes.toString() } });

async function sharing(pass, answer = echo, pair?) {
  pair ??= await startPair();
  const backend = await mockServer(answer);
  const url = `${backend.url}/api/v3?tenant=plant-seven`;
  const pull = await pulling(pair, { dataset: { kind: 'http', url, headers: { 'X-Key': 'backend-secret' }, pass } });
  const data = `${pull.asConsumer.path}/data`;
  /** Writes the target as it is, which no URL parser would. */
  async function raw(target, node = pair.provider) {
    const connection = await rawConnection(node);
    const [base, { token }] = node === pair.provider ? [pull.path, pull.client] : [data, node.operator];
    connection.head(`GET ${base}${target}`, { authorization: `Bearer ${token}` });
    return (await connection.reply()).status;
  }
  const call = (method, target, body?) => pair.consumer.operator[method](data + target, body);
  return { ...pull, pair, backend, call, raw };
}

test("a call's path, query, method and body reach the backend through both nodes, and both sign for them", async () => {
  const { pair, backend, call, ...transfer } = await sharing(ALL);
  const query = 'assetIds=%7B%22a%22%7D&assetIds=b+c&limit=5000';
  const calls = [
    ['get', `/lookup/shells?${query}`, `/api/v3/lookup/shells?tenant=plant-seven&${query}`],
    ['get', '/submodels/dXJu==/$value', '/api/v3/submodels/dXJu==/$value?tenant=plant-seven'],
    ['get', `?${query}`, `/api/v3?tenant=plant-seven&${query}`],
    ['get', '?cursor=x&limit=2', '/api/v3?tenant=plant-seven&cursor=x&limit=2'],
    ['get', '', '/api/v3?tenant=plant-seven'],
    ['get', '/files/a%2Fb', '/api/v3/files/a%2Fb?tenant=plant-seven'],
    ['get', '/dir/', '/api/v3/dir/?tenant=plant-seven'],
    ['post', '', '/api/v3?tenant=plant-seven', '{ "n": 1 }'],
    ['post', '/files', '/api/v3/files?tenant=plant-seven', '{ "n": 2 }'],
    ['put', '/a', '/api/v3/a?tenant=plant-seven', '{}'],
    ['patch', '/a', '/api/v3/a?tenant=plant-seven', '{}'],
    ['delete', '/a', '/api/v3/a?tenant=plant-seven'],
  ];
  const replies = [];
  for (const [method, target, path, body] of calls) {
    const reply = await call(method, target)
      .set({ cookie: 'a=b', 'x-key': 'mine' })
      .type('json')
      .send(body)
      .expect(200);
    expect(reply.body).toEqual({ method: method.toUpperCase(), path, body: body ?? '' });
    replies.push(reply.bytes);
  }
  for (const { headers } of backend.requests) {
    expect([headers['x-key'], headers.cookie, headers.authorization]).toEqual(['backend-secret', undefined, undefined]);
  }

  await transfer.asConsumer.command('completion').expect(200);
  await bothShow(transfer, 'confirmed');
  const [receipt] = await receiptsOf(pair.provider, transfer.asProvider);
  expect(receipt.deliveries.map(({ docId, status }) => [docId, status])).toEqual(
    replies.map((b) => [addressOf(b), 200]),
  );
  expect(receipt.deliveries[0].request).toEqual({ method: 'GET', path: '/lookup/shells', query });
  const sent = { docId: addressOf('{ "n": 2 }'), size: 10, mediaType: 'application/json' };
  expect(receipt.deliveries[8].request).toEqual({ method: 'POST', path: '/files', ...sent });
  expect(receipt.bytes.toString()).not.toMatch(/plant-seven|api\/v3|backend-secret/);

  const evidence = await bundleOf(pair.consumer, transfer.asConsumer);
  const verdict = await verify({ file: replies[8], evidence, ...(await keysOf(pair)) });
  expect(factsOf(verdict, 'asked for')).toEqual([`POST /files, with the body ${sent.docId} of 10 bytes`]);
  expect(JSON.stringify(verdict)).toContain("It is an API's reply to one request, with the status 200.");
});

test('a request verifies by its body, and a reply that answers several requests says so', async () => {
  const { pair, backend, call, ...transfer } = await sharing(ALL, () => ({ status: 201, body: 'ok' }));
  const post = (body) => call('post', '/orders').type('json').send(body);
  await post('{"order":1}').expect(201);
  await bundleOf(pair.consumer, transfer.asConsumer);
  await post('{"order":2}').expect(201);
  backend.answer = () => ({ status: 303, headers: { location: '/elsewhere' } });
  expect((await post('{"order":3}').expect(502)).text).toMatch('may have acted');
  await transfer.asConsumer.command('completion').expect(200);
  const [evidence, keys] = [await bundleOf(pair.consumer, transfer.asConsumer), await keysOf(pair)];
  const check = (text, trust = keys) => verify({ file: Buffer.from(text), evidence, ...trust });

  const reply = await check('ok');
  expect([reply.holds, reply.summary]).toEqual([true, expect.stringContaining('answer 2 different requests')]);
  expect(factsOf(reply, 'answers')[1]).toContain(addressOf('{"order":2}'));
  const request = await check('{"order":2}');
  expect([request.holds, request.outcome]).toEqual([true, 'confirmed']);
  expect(request.summary).toMatch(/body of POST \/orders, and replied with the status 201. The consumer has confirmed/);
  expect(factsOf(request, 'asked for')).toEqual([expect.stringContaining(addressOf('{"order":2}'))]);
  expect((await check('{"order":2}', { key: keys.key })).summary).toMatch('unchecked');
  expect(await check('{"order":3}')).toMatchObject({ holds: false, summary: expect.stringMatching('no whole reply') });
  expect(await check('{"order":4}')).toMatchObject({ holds: false, brokenLink: 'file' });
});

test("the backend's status comes through, without its secrets or its address, and is confirmed", async () => {
  const { backend, call, pair, ...transfer } = await sharing(ALL);
  for (const status of [201, 202, 204, 304, 400, 401, 403, 404, 429, 500]) {
    const body = [204, 304].includes(status) ? undefined : `${status} for colour`;
    backend.answer = () => ({ status, body, headers: { 'retry-after': '7', 'set-cookie': 'a=b' } });
    for (const [method, target] of [
      ['get', '/a?q=colour'],
      ['get', ''],
      ['post', '/a'],
      ['head', '/a'],
    ]) {
      const before = backend.requests.length;
      const { text = '', headers } = await call(method, target).expect(status);
      expect([text, headers['retry-after'], headers['set-cookie']]).toEqual([
        method === 'head' ? '' : (body ?? ''),
        '7',
        undefined,
      ]);
      expect(backend.requests).toHaveLength(before + 1);
    }
  }
  backend.answer = ({ path }) => ({ status: 401, body: `backend-secret is no good for ${path}` });
  expect((await call('get', '/a?q=plant-seven').expect(401)).text).toBe(
    '*** is no good for /api/v3/a?tenant=***&q=***',
  );

  const link = `<${backend.url}/api/v3/shells?tenant=plant-seven&page=2>; rel="next", <${backend.url}/admin>; rel="up"`;
  backend.answer = () => ({ status: 201, headers: { location: 'shells/7', link } });
  const { headers } = await call('post', '/shells').expect(201);
  const base = `${pair.consumer.url}${transfer.asConsumer.path}/data`;
  expect([headers.location, headers.link]).toEqual([`${base}/shells/7`, `<${base}/shells?page=2>; rel="next"`]);

  for (const large of [{ body: BYTES }, { body: gzipSync(BYTES), headers: { 'content-encoding': 'gzip' } }]) {
    backend.answer = () => large;
    for (const method of ['get', 'post']) {
      expect(addressOf((await call(method, '/large')).bytes)).toBe(addressOf(BYTES));
    }
  }
  await transfer.asConsumer.command('completion').expect(200);
  await bothShow(transfer, 'confirmed');
});

test("no request reaches above the backend's address, or changes its fixed query", async () => {
  const { backend, raw, pair, call } = await sharing(ALL);
  const above = [
    '/..',
    '/a/../../x',
    '/%2e%2e/x',
    '/.%2E/x',
    '/..%2fx',
    '/..%5cx',
    '/..\\x',
    '/%252e%252e/x',
    '/..;/x',
    '/..%20/x',
    '/%ef%bc%8e%ef%bc%8e/x',
    '/a%00',
    '/a%0d%0aX:1',
  ];
  const queries = [
    'tenant=b',
    'TENANT=b',
    'ten%61nt=b',
    'a=1;tenant=b',
    'tenant[]=b',
    '+tenant=b',
    'tenant',
    'access_token=b',
    '_method=DELETE',
  ];
  for (const target of [...above, ...queries.flatMap((query) => [`/a?${query}`, `?${query}`])]) {
    for (const node of [pair.provider, pair.consumer]) expect([target, await raw(target, node)]).toEqual([target, 400]);
  }
  await call('post', '/a').type('form').send('tenant=b').expect(400);
  expect(await raw(`/${'a'.repeat(5000)}`)).toBe(414);
  await call('post', '/a')
    .type('text')
    .send('a'.repeat(2 ** 23 + 1))
    .expect(413);
  expect(backend.requests).toEqual([]);

  for (const target of ['//other.example/x', '/@other.example', '/a..b/...c', '/a?x=1#y']) await raw(target);
  expect(backend.requests.map(({ path }) => path)).toEqual([
    '/api/v3/other.example/x?tenant=plant-seven',
    '/api/v3/@other.example?tenant=plant-seven',
    '/api/v3/a..b/...c?tenant=plant-seven',
    '/api/v3/a?tenant=plant-seven&x=1%23y',
  ]);
});

test('only what the dataset allows is passed on, and only while the transfer runs', async () => {
  const pair = await startPair();
  const allowed = [
    [undefined, 404, 400, 405],
    [{}, 404, 400, 405],
    [{ path: true }, 200, 400, 405],
    [{ query: true, methods: ['GET', 'POST'] }, 404, 200, 200],
  ];
  for (const [pass, ...statuses] of allowed) {
    const { call, backend, client, path, asProvider } = await sharing(pass, echo, pair);
    const replies = [await call('get', '/a'), await call('get', '?a=1'), await call('post', '', {})];
    expect(replies.map(({ status }) => status)).toEqual(statuses);
    expect(backend.requests).toHaveLength(statuses.filter((status) => status === 200).length);
    await asProvider.command('suspension').expect(200);
    await client.get(`${path}/a`).expect(403);
    await client.post(path).expect(403);
  }
});

test('a running transfer keeps what may pass, and takes new credentials', async () => {
  const { pair, backend, call, agreementId } = await sharing({ path: true });
  const dataset = {
    kind: 'http',
    url: `${backend.url}/api/v3?tenant=plant-seven`,
    headers: { 'X-Key': 'new' },
    pass: ALL,
  };
  const { body } = await pair.provider.operator.patch(`/management/agreements/${agreementId}`, { dataset }).expect(200);
  expect(body.dataset.pass).toEqual(ALL);
  await call('delete', '/a').expect(405);
  await call('get', '/a').expect(200);
  expect(backend.requests.map(({ headers }) => headers['x-key'])).toEqual(['new']);
});

test('a call that can change something is on record before the backend has it, and stays so if the backend fails', async () => {
  const held = gate();
  const { pair, backend, call, asProvider, asConsumer } = await sharing(ALL, (_, response) =>
    held.passed.then(() => void response.destroy()),
  );
  const calling = call('post', '/notify', { n: 1 }).then(({ status }) => status);
  await eventually(() => expect(backend.requests).toHaveLength(1));
  const onRecord = [{ complete: false, request: { method: 'POST', path: '/notify', docId: addressOf('{"n":1}') } }];
  expect((await pair.provider.operator.get(`${asProvider.path}/deliveries`)).body.items).toMatchObject(onRecord);
  held.open();
  expect(await calling).toBe(502);
  expect(backend.requests).toHaveLength(1);
  expect(await deliveriesOf(pair.consumer, asConsumer)).toMatchObject(onRecord);
  await asConsumer.command('completion').expect(200);
  await bothShow({ asProvider, asConsumer }, 'confirmed');
});

test('calls that come together each have their own record', async () => {
  const { pair, client, path, asProvider } = await sharing(ALL);
  const targets = Array.from({ length: 40 }, (_, index) => `/${index}`);
  const replies = await Promise.all(targets.map((target) => client.get(path + target).expect(200)));
  const { items } = (await pair.provider.operator.get(`${asProvider.path}/deliveries`)).body;
  expect(Object.fromEntries(items.map(({ request, docId }) => [request.path, docId]))).toEqual(
    Object.fromEntries(replies.map(({ bytes }, index) => [targets[index], addressOf(bytes)])),
  );
});

test("a redirect is followed within the backend's origin, and for a consumer's own path only below the address", async () => {
  const other = await mockServer();
  const { backend, call } = await sharing(ALL);
  const redirecting = (status, location) =>
    (backend.answer = (seen) => (seen.path.includes('moved') ? echo(seen) : { status, headers: { location } }));
  redirecting(307, '/api/v3/moved?tenant=another');
  expect((await call('post', '/a', { n: 1 })).body).toEqual({
    method: 'POST',
    path: '/api/v3/moved?tenant=plant-seven',
    body: '{"n":1}',
  });
  redirecting(303, 'moved');
  expect((await call('post', '/a', { n: 1 })).body).toMatchObject({ method: 'GET', body: '' });
  redirecting(302, `${backend.url}/moved`);
  expect((await call('get', '').expect(200)).body.path).toBe('/moved');
  expect(backend.requests.at(-1).headers['x-key']).toBe('backend-secret');
  await call('get', '/a').expect(502);
  for (const location of [`${other.url}/moved`, '/api/v3/again', 'http://']) {
    redirecting(301, location);
    await call('get', '').expect(502);
  }
  expect(other.requests).toEqual([]);
});

test("another connector's status is passed on, but not its refusal of the token", async () => {
  const [node, plane] = [await startNode(), await mockServer(echo)];
  const transfer = await transferWith(node, 'consumer');
  await transfer.reaches('REQUESTED');
  await transfer
    .send('start', { dataAddress: dataAddress(`${plane.url}/public`, { authorization: 'pull-token' }) })
    .expect(200);
  const data = `${transfer.path}/data`;
  expect((await node.operator.get(`${data}?a=1&a=2`).expect(200)).body.path).toBe('/public?a=1&a=2');
  plane.answer = () => ({ status: 404, body: 'pull-token finds no shell' });
  expect((await node.operator.get(`${data}/shells/1`).expect(404)).text).toBe('*** finds no shell');
  plane.answer = () => 403;
  await node.operator.post(`${data}/shells`, {}).expect(502);
});

test('a receipt that gives a reply another request or status is disputed', () => {
  const subject = { providerId: 'p', consumerId: 'c', providerPid: '1', consumerPid: '2', agreement: { id: 'a' } };
  const call = {
    complete: true,
    docId: addressOf('{}'),
    size: 2,
    status: 200,
    request: { method: 'GET', path: '/%24value' },
  };
  const problems = (listed) =>
    compare(
      { ...subject, deliveries: [{ ...call, ...listed }] },
      { subject, open: [call], settled: [], listedBefore: [] },
    ).mismatches.map(({ problem }) => problem);
  expect(problems({ request: { method: 'GET', path: '/$value' } })).toEqual([]);
  for (const listed of [
    { status: 201 },
    { request: { ...call.request, method: 'DELETE' } },
    { request: { method: 'GET' } },
  ]) {
    expect(problems(listed)).toEqual(['not-received']);
  }
});

import { randomUUID } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { dataAddress, PEER, requestMessage, transferWith } from '../support/dsp-peer.js';
import { gate, mockServer } from '../support/mock-server.js';
import { startNode, useNode } from '../support/node.js';
import { CONTEXT, docIdOf, notarise } from '../support/samples.js';
import { eventually } from '../support/scratch.js';
import { holderOf } from '../support/sharing.js';

// Messages in the shapes of Eclipse EDC, from a scripted peer that can force each race. `make edc` runs the real one.
const NS = 'https://w3id.org/edc/v0.0.1/ns/';
const edc = (fields) => ({
  '@context': [...CONTEXT, 'https://w3id.org/edc/dspace/v0.0.1'],
  '@id': randomUUID(),
  ...fields,
});
const edcAddress = (endpointType, properties) => ({
  '@type': 'DataAddress',
  endpointType,
  endpointProperties: Object.entries(properties).map(([name, value]) => ({
    '@type': 'EndpointProperty',
    name: NS + name,
    value,
  })),
});

const node = useNode();
const dataset = async (content) => ({
  kind: 'object',
  docId: await docIdOf(notarise(await node.as('plant', 'notary:public'), content)),
});

test('an EDC consumer finds the pull address in its own spelling, and may leave out "Bearer"', async () => {
  const transfer = await transferWith(node, 'provider', {
    request: edc(),
    agreement: { dataset: await dataset('pulled') },
  });
  await transfer.reaches('STARTED');
  const { endpointProperties } = transfer.peer.received('start')[0].dataAddress;
  const property = (wanted) => endpointProperties.find(({ name }) => name === NS + wanted).value;

  expect(property('authType')).toBe('bearer');
  const pulled = await node.anonymous
    .get(new URL(property('endpoint')).pathname)
    .set('authorization', property('authorization'));
  expect(pulled.text).toBe('pulled');
  await transfer.send('completion', edc()).set('authorization', transfer.client.token).expect(200);
});

test("an EDC consumer's push address is followed in every part", async () => {
  const sink = await mockServer();
  const properties = {
    baseUrl: `${sink.url}/in`,
    path: 'box',
    method: 'PUT',
    contentType: 'text/csv',
    authKey: 'X-Api-Key',
    authCode: 'sesame',
  };
  const request = edc({ format: 'HttpData-PUSH', dataAddress: edcAddress('HttpData', properties) });
  await (
    await transferWith(node, 'provider', { request, agreement: { dataset: await dataset('a,b') } })
  ).reaches('COMPLETED');
  expect(sink.requests).toMatchObject([
    {
      method: 'PUT',
      path: '/in/box',
      bytes: Buffer.from('a,b'),
      headers: { 'content-type': 'text/csv', 'x-api-key': 'sesame' },
    },
  ]);
});

test("an EDC provider's 200 accepts a request, and its pull address is used", async () => {
  const source = await mockServer(() => ({ body: 'from EDC' }));
  const onMessage = () => ({
    status: 200,
    body: edc({ '@type': 'TransferProcess', providerPid: 'edc-pid', state: 'REQUESTED' }),
  });
  const transfer = await transferWith(node, 'consumer', { peerPid: 'edc-pid', onMessage });
  expect((await transfer.reaches('REQUESTED')).providerPid).toBe('edc-pid');

  const dataAddress = edcAddress('https://w3id.org/idsa/v4.1/HTTP', {
    endpoint: source.url,
    authorization: 'edr',
    authType: 'bearer',
  });
  await transfer.send('start', edc({ dataAddress })).expect(200);
  expect((await node.operator.get(`${transfer.path}/data`).expect(200)).text).toBe('from EDC');
  expect(source.requests[0].headers.authorization).toBe('Bearer edr');
});

test("EDC's 409 for a repeat that it does not recognise does not end the transfer", async () => {
  const transfer = await transferWith(node, 'consumer');
  await transfer.bringTo('STARTED');
  transfer.peer.state = 'SUSPENDED';
  transfer.peer.onMessage = ({ socket }) =>
    transfer.peer.received('suspension').length === 1 ? void socket.destroy() : 409;
  await transfer.command('suspension').expect(200);
  await eventually(() => expect(transfer.peer.requests.at(-1).method).toBe('GET'));
  await transfer.reaches('SUSPENDED');
});

const push = (address) => edc({ format: 'HttpData-PUSH', dataAddress: address });

test('a consumer that resumes a push gets a start before the completion', async () => {
  const held = gate();
  const sink = await mockServer(() => held.passed);
  const request = push(edcAddress('HttpData', { baseUrl: sink.url }));
  const transfer = await transferWith(node, 'provider', { request, agreement: { dataset: await dataset('resumed') } });
  await transfer.reaches('STARTED');
  await transfer.send('suspension', edc()).expect(200);
  await transfer.send('start', edc()).expect(200);
  held.open();
  await transfer.reaches('COMPLETED');
  expect(transfer.peer.requests.map(({ path }) => path.split('/').at(-1))).toEqual(['start', 'start', 'completion']);
});

test.each([
  ['bare', 'edr', ['Bearer edr', 'edr', 'edr']],
  ['with Bearer', 'Bearer edr', ['Bearer edr', 'Bearer edr']],
])('a data plane that wants its token %s gets it so from then on', async (_, wanted, sent) => {
  const source = await mockServer(({ headers }) => (headers.authorization === wanted ? { body: 'data' } : 403));
  const transfer = await transferWith(node, 'consumer');
  await transfer.reaches('REQUESTED');
  const dataAddress = edcAddress('HTTP', { endpoint: source.url, authorization: 'edr', authType: 'bearer' });
  await transfer.send('start', edc({ dataAddress })).expect(200);
  for (let pull = 0; pull < 2; pull++) await node.operator.get(`${transfer.path}/data`).expect(200);
  expect(source.requests.map(({ headers }) => headers.authorization)).toEqual(sent);

  source.answer = () => ({ status: 403, body: { errors: ['the policy says no'] } });
  const { body } = await node.operator.get(`${transfer.path}/data`).expect(502);
  expect(body.detail).toBe('the provider answered with HTTP 403: {"errors":["the policy says no"]}');
});

test("a standard push address goes to EDC in EDC's spelling, and to others as it is", async () => {
  const [peer, address] = [
    await mockServer(() => 503),
    dataAddress('https://127.0.0.1:1/in', { authorization: 'key' }),
  ];
  async function sentTo(base) {
    const body = { agreementId: 'a', format: 'HttpData-PUSH', providerId: PEER, connectorAddress: peer.url + base };
    const { id } = (await node.operator.post('/management/transfers', { ...body, dataAddress: address }).expect(201))
      .body;
    const sent = await eventually(() => peer.requests.find(({ json }) => json?.consumerPid === id).json.dataAddress);
    await node.operator.post(`/management/transfers/${id}/termination`).expect(200);
    return sent;
  }
  const spelt = edcAddress('HttpData', { baseUrl: address.endpoint, authKey: 'Authorization', authCode: 'Bearer key' });
  expect(await sentTo('/dsp')).toEqual(address);
  expect(await sentTo('/protocol/2025-1')).toEqual({
    ...address,
    ...spelt,
    endpointProperties: [...address.endpointProperties, ...spelt.endpointProperties],
  });
});

test("a push address's headers, query and wish for a length are honoured", async () => {
  const sink = await mockServer();
  const backend = await mockServer(
    (_, response) => void response.writeHead(200).write('in ', () => response.end('chunks')),
  );
  const address = edcAddress('HttpData', {
    baseUrl: `${sink.url}/in?a=1`,
    queryParams: 'b=2&c=x y',
    nonChunkedTransfer: 'true',
    'header:X-Full': 'name',
  });
  address.endpointProperties.push({ '@type': 'EndpointProperty', name: 'header:x-ms-blob-type', value: 'BlockBlob' });
  const agreement = { dataset: { kind: 'http', url: backend.url } };
  await (await transferWith(node, 'provider', { request: push(address), agreement })).reaches('COMPLETED');
  expect(sink.requests).toMatchObject([
    {
      path: '/in?a=1&b=2&c=x%20y',
      headers: { 'content-length': '9', 'x-full': 'name', 'x-ms-blob-type': 'BlockBlob' },
    },
  ]);
});

test.each([
  [{ secretName: 'mine' }, /"secretName", which needs a secret from the provider's vault/],
  [{ 'oauth2:tokenUrl': 'https://127.0.0.1:1' }, /"oauth2:tokenUrl"/],
  [{ 'header:Host': 'elsewhere' }, /a header that cannot be sent/],
])('a push address with %o is refused', async (properties, cause) => {
  const agreement = {
    id: randomUUID(),
    consumerId: PEER,
    formats: ['HttpData-PUSH'],
    dataset: { kind: 'measurements' },
  };
  await node.operator.post('/management/agreements', agreement).expect(201);
  const message = requestMessage({
    ...push(edcAddress('HttpData', { baseUrl: 'https://127.0.0.1:1', ...properties })),
    agreementId: agreement.id,
    consumerPid: randomUUID(),
    callbackAddress: 'https://127.0.0.1:1',
  });
  expect((await (await node.as(PEER)).post('/transfers/request', message).expect(400)).body.reason[0]).toMatch(cause);
});

test('a second start by EDC changes nothing, while one by another connector is refused', async () => {
  const transfer = await transferWith(node, 'consumer');
  await transfer.bringTo('STARTED');
  await transfer.send('start', edc()).expect(200);
  await transfer.send('start', { '@id': randomUUID() }).expect(400);
  expect((await transfer.story()).slice(1)).toEqual(['provider STARTED applied', 'provider STARTED concurred']);
});

describe("when EDC's suspension crosses a completion", () => {
  async function crossing() {
    const [transfer, answer, suspension] = [await transferWith(node, 'provider'), gate(), edc()];
    await transfer.bringTo('STARTED');
    transfer.peer.onMessage = () => answer.passed;
    await transfer.command('completion').expect(200);
    await transfer.send('suspension', suspension).expect(503);
    await transfer.send('suspension', suspension).expect(503);
    return { transfer, answer, suspension };
  }

  test('it is put off, and the completion stands if EDC takes it', async () => {
    const { transfer, answer } = await crossing();
    answer.open(200);
    await transfer.reaches('COMPLETED');
    expect((await transfer.story()).slice(2)).toEqual(['consumer SUSPENDED superseded', 'provider COMPLETED applied']);
  });

  test('it is taken on its next try if EDC refuses the completion', async () => {
    const { transfer, answer, suspension } = await crossing();
    transfer.peer.state = 'SUSPENDED';
    answer.open(409);
    await transfer.reaches('STARTED');
    await transfer.send('suspension', suspension).expect(200);
    await transfer.send('suspension', suspension).expect(200);
    expect((await transfer.story()).slice(3)).toEqual(['provider COMPLETED superseded', 'consumer SUSPENDED applied']);
  });
});

test('with a lifetime set, a pull address says when its token expires, and a resumption brings a new one', async () => {
  const own = await startNode({ env: { WAYBILL_PULL_TOKEN_SECONDS: '2' } });
  const transfer = await transferWith(own, 'provider', { agreement: { dataset: { kind: 'measurements' } } });
  await transfer.reaches('STARTED');
  const [start] = transfer.peer.received('start');
  expect(start.dataAddress.endpointProperties).toContainEqual(
    expect.objectContaining({ name: 'https://w3id.org/tractusx/auth/expiresIn', value: '2' }),
  );
  const { client, path } = holderOf(own, start);
  await client.get(path).expect(200);
  await own
    .client({ token: client.token.replace(/-\d/, '-9') })
    .get(path)
    .expect(401);
  await eventually(async () => expect((await client.get(path).expect(401)).body.detail).toMatch(/has expired/));

  await transfer.send('suspension').expect(200);
  await transfer.send('start').expect(200);
  await transfer.reaches('STARTED');
  await holderOf(own, transfer.peer.received('start')[1]).client.get(path).expect(200);
});

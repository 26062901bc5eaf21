import { once } from 'node:events';
import { request } from 'node:https';
import { text } from 'node:stream/consumers';
import { connect } from 'node:tls';
import { expect, test } from 'vitest';
import { DemoNodes } from '../../src/demo/demo-nodes.js';
import { tellStory } from '../../src/demo/story.js';
import { operatorSide } from '../support/dsp-peer.js';
import { gate, mockServer } from '../support/mock-server.js';
import { authority, startNode } from '../support/node.js';
import { ALICE, docIdOf, measurement, notarise, patterned } from '../support/samples.js';
import { eventually } from '../support/scratch.js';
import { holderOf } from '../support/sharing.js';
import { SETTINGS, startNginx } from './nginx.js';

const TRUST = { ca: authority.certificate };

/** A node with the manual's settings, whose clients go through nginx. */
async function startProxiedNode() {
  const node = await startNode({ env: SETTINGS });
  await startNginx(node.dataDir);
  node.url = SETTINGS.WAYBILL_PUBLIC_URL;
  node.operator = await node.as('operator', 'management');
  return node;
}

/** A started pull of `dataset`, from a provider behind nginx. */
async function startPull(dataset) {
  const [provider, consumer] = [await startProxiedNode(), await startNode({ env: { WAYBILL_ID: 'consumer' } })];
  const [agreementId, format] = ['backend', 'HttpData-PULL'];
  const create = async (node, name, body) => (await node.operator.post(`/management/${name}`, body).expect(201)).body;
  const introduce = (node, { id, url }) => create(node, 'partners', { id, jwksUri: `${url}/.well-known/jwks.json` });
  await Promise.all([introduce(provider, consumer), introduce(consumer, provider)]);
  await create(provider, 'agreements', { id: agreementId, consumerId: consumer.id, formats: [format], dataset });
  const { id } = await create(consumer, 'transfers', {
    agreementId,
    format,
    providerId: provider.id,
    connectorAddress: provider.url,
  });
  const started = await operatorSide(consumer, id).until(({ state }) => expect(state).toBe('STARTED'));
  return { provider, consumer, started };
}

test.each([
  ['plant', /"POST \/transfer HTTP\/1.1" 201/],
  ['partner', /"POST \/callback\/transfers\/\S+ HTTP\/1.1" 200/],
])("the demo's story runs with the %s behind nginx", async (proxied, passedThrough) => {
  let nginx;
  const stage = new DemoNodes(async (name, dataDir) => {
    if (name !== proxied) return {};
    nginx = await startNginx(dataDir);
    return SETTINGS;
  });
  await tellStory(stage);
  expect(nginx.accessLog()).toMatch(passedThrough);
});

test('an object of over 1 MiB goes up and comes back', async () => {
  const client = await (await startProxiedNode()).as(ALICE, 'notary:public');
  const content = patterned(20 * 2 ** 20);
  const docId = await docIdOf(notarise(client, content));
  expect((await client.get(`/public/${docId}/`).expect(200)).bytes.equals(content)).toBe(true);
});

test('an upload as long as 5 GiB in Base64 reaches the node before it has ended', async () => {
  const { url } = await startProxiedNode();
  const length = Math.ceil(((5 * 2 ** 30) / 57) * 78);
  const upload = request(`${url}/public/`, { ...TRUST, method: 'POST', headers: { 'content-length': length } });
  upload.write('The start');
  const [response] = await once(upload, 'response');
  upload.destroy();
  expect(response.statusCode).toBe(401);
});

test('a caller cannot name itself by the certificate header', async () => {
  const node = await startProxiedNode();
  const issued = await authority.issueClient('boiler', 1);
  await node.client(issued).post('/transfer', measurement()).expect(201);
  await node.client().post('/transfer', measurement()).set('client-cert', encodeURIComponent(issued.cert)).expect(401);
});

test('a caller in HTTP/1.0 is turned away', async () => {
  await startProxiedNode();
  const socket = connect(443, 'localhost', TRUST);
  socket.write('GET /health/live HTTP/1.0\r\n\r\n');
  expect(await text(socket)).toMatch(/^HTTP\/1.1 505 /);
});

test('a pull whose backend breaks off does not arrive as whole', async () => {
  let arrived;
  const backend = await mockServer(async (_, response) => {
    response.writeHead(200).write(patterned(100_000));
    await arrived.passed;
    response.destroy();
  });
  const { provider, consumer, started } = await startPull({ kind: 'http', url: backend.url });

  /** The backend breaks off only once the caller has the start of the body. */
  async function pullBreaks(url, token) {
    arrived = gate();
    const [response] = await once(
      request(url, { ...TRUST, headers: { authorization: `Bearer ${token}` } }).end(),
      'response',
    );
    expect(response.statusCode).toBe(200);
    await once(response, 'readable');
    arrived.open();
    await expect(text(response)).rejects.toThrow('aborted');
  }
  await pullBreaks(started.dataAddress.endpoint, holderOf(provider, started).client.token);
  await pullBreaks(`${consumer.url}/management/transfers/${started.id}/data`, consumer.operator.token);

  for (const [node, id, verdicts] of [
    [provider, started.providerPid, [false, false]],
    [consumer, started.id, [false]],
  ]) {
    await eventually(async () => {
      const { items } = (await node.operator.get(`/management/transfers/${id}/deliveries`).expect(200)).body;
      expect(items.filter(({ docId }) => docId).map(({ complete }) => complete)).toEqual(verdicts);
    });
  }
});

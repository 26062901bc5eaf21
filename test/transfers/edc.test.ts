import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { transferWith } from '../support/dsp-peer.js';
import { mockServer } from '../support/mock-server.js';
import { useNode } from '../support/node.js';
import { CONTEXT, docIdOf, notarise } from '../support/samples.js';
import { eventually } from '../support/scratch.js';

// Messages in the shapes of Eclipse EDC 0.18, from a scripted peer. No real EDC takes part.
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

import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { dataAddress, PEER, requestMessage, transferWith } from '../support/dsp-peer.js';
import { mockServer } from '../support/mock-server.js';
import { agreed, negotiating, offering } from '../support/negotiating.js';
import { startNode } from '../support/node.js';
import { startPair } from '../support/pair.js';
import { eventually } from '../support/scratch.js';
import { holderOf, pulling } from '../support/sharing.js';

const FEED = { dataset: { kind: 'measurements' } };
const remove = (node, id) => node.operator.delete(`/management/partners/${id}`).expect(204);

test("a removed partner's pulls, pushes and negotiations end at once, and it is told why", async () => {
  const pair = await startPair();
  const { provider, consumer } = pair;
  const sink = await mockServer(() => 200);
  const pull = await pulling(pair, FEED);
  const push = await pair.request({ ...FEED, format: 'HttpData-PUSH', dataAddress: dataAddress(sink.url) });
  await push.asProvider.reaches('STARTED');
  const waiting = await negotiating(pair, await offering(provider, { approval: 'manual' }));
  await waiting.asConsumer.reaches('REQUESTED');

  await remove(provider, consumer.id);
  await pull.client.get(pull.path).expect(403);
  for (const { asProvider, asConsumer } of [pull, push, waiting]) {
    expect((await asProvider.view()).state).toBe('TERMINATED');
    expect((await asConsumer.reaches('TERMINATED')).history.at(-1).code).toBe('partner-removed');
  }
});

test('a removed provider can push nothing more, and its agreements serve again once it is back', async () => {
  const pair = await startPair();
  const { provider, consumer } = pair;
  const push = await pair.request({ ...FEED, format: 'HttpData-PUSH' });
  const { client, path } = holderOf(consumer, await push.asConsumer.reaches('STARTED'));
  const agreement = await agreed(pair);

  await remove(consumer, provider.id);
  await client.post(path, { late: true }).expect(409);
  await push.asProvider.reaches('TERMINATED');
  expect((await consumer.operator.get(agreement.path)).body).toMatchObject({ inForce: false, partnerRemoved: true });
  expect((await agreement.request().expect(400)).body.detail).toMatch(/has been removed as a partner/);

  const again = { id: provider.id, jwksUri: `${provider.url}/.well-known/jwks.json` };
  await consumer.operator.post('/management/partners', again).expect(201);
  await (await agreement.transfer()).reaches('STARTED');
});

test('a removed partner with a fixed token is told with its own credential, and gets no new transfer', async () => {
  const node = await startNode();
  await node.operator
    .post('/management/partners', { id: PEER, authentication: { kind: 'header', value: 'their-key' } })
    .expect(201);
  const transfer = await transferWith(node, 'provider', { agreement: FEED });
  await transfer.reaches('STARTED');

  await remove(node, PEER);
  await transfer.reaches('TERMINATED');
  expect(transfer.peer.requests.at(-1).headers.authorization).toBe('their-key');
  const request = { consumerPid: randomUUID(), agreementId: transfer.agreementId, callbackAddress: transfer.peer.url };
  await transfer.client.post('/transfers/request', requestMessage(request)).expect(404);
  await node.operator.get(`/management/catalog?providerId=${PEER}&connectorAddress=${transfer.peer.url}`);
  expect(transfer.peer.requests.at(-1).headers.authorization).toMatch(/^Bearer ey/);
});

test('a removed partner cannot keep its data flowing by leaving a completion unanswered', async () => {
  const node = await startNode();
  await node.operator.post('/management/partners', { id: PEER }).expect(201);
  const transfer = await transferWith(node, 'provider', { agreement: FEED });
  const { client, path } = holderOf(node, await transfer.reaches('STARTED'));
  transfer.peer.onMessage = () => 503;
  await transfer.command('completion').expect(200);
  await eventually(() => expect(transfer.peer.received('completion')).not.toEqual([]));
  await client.get(path).expect(200);

  await remove(node, PEER);
  await client.get(path).expect(403);
});

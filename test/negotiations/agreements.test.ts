import { expect, test } from 'vitest';
import { operatorSide, requestMessage } from '../support/dsp-peer.js';
import { agreed, offering, useIf, when } from '../support/negotiating.js';
import { clockAt } from '../support/node.js';
import { startPair } from '../support/pair.js';
import { eventually } from '../support/scratch.js';
import { receiptsOf } from '../support/sharing.js';

const providerSide = async ({ provider }, { id }) =>
  operatorSide(
    provider,
    await eventually(
      async () => (await provider.operator.get(`/management/transfers?consumerPid=${id}`)).body.items[0].id,
    ),
  );

test('both sides hold one agreement, which outlives its dataset and is named by receipts', async () => {
  const pair = await startPair();
  const { path, datasetId, transfer } = await agreed(pair, { policy: useIf(when('purpose', 'eq', 'maintenance')) });
  const read = async (node) => (await node.operator.get(path).expect(200)).body;
  const held = await read(pair.provider);
  expect(held).toMatchObject({ datasetId, inForce: true, terms: [expect.stringContaining('maintenance')] });
  expect(await read(pair.consumer)).toMatchObject({ docId: held.docId, policy: held.policy });

  await pair.provider.operator.delete(`/management/datasets/${datasetId}`).expect(204);
  expect(await read(pair.provider)).toEqual(held);
  const side = await transfer();
  await side.reaches('STARTED');
  await pair.consumer.operator.get(`${side.path}/data`).expect(200);
  await side.command('completion').expect(200);
  await side.reaches('COMPLETED');
  const [receipt] = await receiptsOf(pair.consumer, side);
  expect(receipt.agreement).toMatchObject({ docId: held.docId, datasetId });
});

test.each(['provider', 'consumer'])("the %s's operator ends an agreement, and so its transfers", async (role) => {
  const pair = await startPair();
  const { path, transfer } = await agreed(pair);
  const side = await transfer();
  await side.reaches('STARTED');
  await pair[role].operator.delete(path).expect(204);
  await side.reaches('TERMINATED');
  await (await providerSide(pair, side)).reaches('TERMINATED');
  await pair[role].operator.get(path).expect(404);
});

test('neither side starts a transfer before its time', async () => {
  const pair = await startPair();
  const { request, agreementId } = await agreed(pair, {
    policy: useIf(when('dateTime', 'gt', '2099-01-01T00:00:00Z')),
  });
  expect((await request().expect(400)).body.detail).toMatch(/2099/);
  const message = requestMessage({ agreementId, consumerPid: 'early', callbackAddress: pair.consumer.url });
  const { body } = await (await pair.provider.as(pair.consumer.id)).post('/transfers/request', message).expect(400);
  expect(body.reason.join()).toMatch(/2099/);
});

test('a transfer ends when its time is up', async () => {
  const clock = clockAt(new Date().toISOString());
  const pair = await startPair({ provider: { clock }, consumer: { clock } });
  const side = await (
    await agreed(pair, { policy: useIf(when('inForceDate', 'lt', 'contractAgreement+20s')) })
  ).transfer();
  await side.reaches('STARTED');
  clock.advance(20_000);
  await side.reaches('TERMINATED');
});

test('a condition that is not understood holds each transfer for the operator, unless it is waived', async () => {
  const pair = await startPair();
  const policy = useIf(when('spatial', 'eq', 'EU'));
  const side = await (await agreed(pair, { policy })).transfer();
  const atProvider = await providerSide(pair, side);
  expect(JSON.stringify((await atProvider.reaches('REQUESTED')).history)).toMatch(/unevaluated.*spatial/);
  await atProvider.command('start').expect(200);
  await side.reaches('STARTED');

  await (await (await agreed(pair, { policy, waive: ['spatial'] })).transfer()).reaches('STARTED');
});

test("a provider's own offer waits for the consumer's operator, and then goes through", async () => {
  const { provider, consumer } = await startPair();
  const body = { ...(await offering(provider)), consumerId: consumer.id, connectorAddress: `${consumer.url}/callback` };
  const { id } = (await provider.operator.post('/management/negotiations/offers', body).expect(201)).body;
  const asProvider = operatorSide(provider, id, 'negotiations');
  const asConsumer = operatorSide(consumer, (await asProvider.reaches('OFFERED')).consumerPid, 'negotiations');
  expect((await asConsumer.view()).waiting).toBe(true);
  await asConsumer.command('acceptance').expect(200);
  await Promise.all([asProvider.reaches('FINALIZED'), asConsumer.reaches('FINALIZED')]);
});

import { expect, test } from 'vitest';
import { Database } from '../../src/platform/database/database.js';
import { Message } from '../../src/platform/outbox/message.table.js';
import { DAY } from '../../src/platform/time/instant.js';
import { operatorSide, requestMessage } from '../support/dsp-peer.js';
import { invitation, join, joinedPair, partnerAt, RECEIVER, stranger } from '../support/joining.js';
import { mockServer } from '../support/mock-server.js';
import { agreed, USE } from '../support/negotiating.js';
import { startNode } from '../support/node.js';
import { eventually } from '../support/scratch.js';
import { sharedFolder, subscribed } from '../support/subscribing.js';

/** An attempt that nobody answers soon ends, and a message that is merely retried soon fails. */
const HASTY = { WAYBILL_OUTBOUND_TIMEOUT_SECONDS: '0.3', WAYBILL_RETRY_FOR_SECONDS: '0.1' };

const metric = async ({ operator }, name) =>
  Number(new RegExp(`^${name} (\\d+)`, 'm').exec((await operator.get('/metrics')).text)[1]);

const troublesOf = async ({ operator }) => (await operator.get('/management/troubles').expect(200)).body.items;

/** A transfer whose consumer is the test, which collects its messages by hand. */
async function heldTransfer(provider, consumerId, consumerPid = consumerId) {
  const agreement = { id: consumerPid, consumerId, formats: ['HttpData-PULL'], dataset: { kind: 'measurements' } };
  await provider.operator.post('/management/agreements', agreement).expect(201);
  const client = await provider.as(consumerId);
  const request = requestMessage({ consumerPid, agreementId: agreement.id, callbackAddress: 'urn:waybill:held' });
  const { providerPid } = (await client.post('/transfers/request', request).expect(201)).body;
  const collect = async (body) => (await client.post('/held-messages', body).expect(200)).body.messages;
  return { ...operatorSide(provider, providerPid), collect };
}

test('a node that cannot be called negotiates, subscribes and confirms with calls that only it makes', async () => {
  const pair = await joinedPair();
  const { provider, consumer } = pair;
  const { datasetId, write } = await sharedFolder(provider, { 'a.csv': '1' });
  const subscription = await subscribed(pair, datasetId);
  await subscription.holds({ 'a.csv': '1' });
  const { asProvider, asConsumer } = await subscription.transfer();

  await asProvider.command('suspension', { reason: 'stocktaking', hold: true }).expect(200);
  expect((await asConsumer.reaches('SUSPENDED')).history.at(-1).reason).toEqual(['stocktaking']);
  write('b.csv', '2');
  await asProvider.command('start').expect(200);
  await subscription.holds({ 'a.csv': '1', 'b.csv': '2' });
  await provider.operator.get(`${asProvider.path}/evidence`).expect(200);
  await asProvider.until(({ confirmations }) => expect(confirmations.at(-1).outcome).toBe('confirmed'));
  expect((await provider.operator.get(partnerAt(consumer.id))).body.address).toBeUndefined();

  await provider.stop();
  await eventually(async () =>
    expect(await troublesOf(consumer)).toContainEqual(expect.objectContaining({ kind: 'collection' })),
  );
  await provider.start();
  await eventually(async () => expect(await troublesOf(consumer)).toEqual([]));

  await consumer.operator.delete(partnerAt(provider.id)).expect(204);
  await provider.restart();
  await eventually(async () => expect(await metric(consumer, 'waybill_outbox_pending.kind="collection".')).toBe(0));
});

test('messages come in order, and again until they are answered, and only to their own consumer', async () => {
  const provider = await startNode();
  const [first, second] = [await heldTransfer(provider, 'alice', 'one'), await heldTransfer(provider, 'alice', 'two')];
  const messages = await eventually(async () => {
    const held = await first.collect({ waitSeconds: 20 });
    expect(held.map(({ path }) => path)).toEqual(['transfers/one/start', 'transfers/two/start']);
    return held;
  });
  expect(JSON.parse(messages[0].body)).toMatchObject({ '@type': 'TransferStartMessage', consumerPid: 'one' });

  const answers = messages.map(({ id }) => ({ id, status: 200 }));
  const asMallory = await (await provider.as('mallory')).post('/held-messages', { answers }).expect(200);
  expect(asMallory.body.messages).toEqual([]);
  await (await provider.as('alice', 'measurements')).post('/held-messages', { answers }).expect(403);
  await provider.anonymous.post('/held-messages', { answers }).expect(401);
  expect(await first.collect({})).toEqual(messages);

  expect(await first.collect({ answers: answers.slice(0, 1) })).toEqual(messages.slice(1));
  await first.reaches('STARTED');
  expect((await second.view()).pending).toHaveLength(1);
  await provider.restart();
  await eventually(async () => {
    expect((await second.collect({ waitSeconds: 1 })).map(({ path }) => path)).toContain('transfers/two/start');
  });
});

test('a partner that is away for a weekend is not failed for it', async () => {
  const pair = await joinedPair();
  const { provider, consumer } = pair;
  const { transfer } = await agreed(pair, { approval: 'auto' });
  const asConsumer = await transfer();
  const asProvider = operatorSide(provider, (await asConsumer.reaches('STARTED')).providerPid);
  await asProvider.reaches('STARTED');

  await consumer.stop();
  await provider.restart({ ...HASTY, WAYBILL_START_TIMEOUT_SECONDS: '0.1' });
  const unstarted = await heldTransfer(provider, 'another');
  await asProvider.command('suspension', { reason: 'on Friday' }).expect(200);
  await eventually(async () => expect(await metric(provider, 'waybill_outbox_held')).toBeGreaterThan(1));
  await provider.get(Database).write((tx) => tx.update(Message, { kind: 'dsp' }, { queuedAt: Date.now() - 3 * DAY }));
  // Each further look finds that nobody has come.
  for (let look = 0; look < 4; look++) {
    await asProvider.command('retry').expect(200);
    expect(await metric(provider, 'waybill_outbox_oldest_seconds.kind="dsp".')).toBe(0);
    await eventually(async () => {
      const [{ lease, dueAt }] = await provider.get(Database).findAll(Message, { kind: 'dsp', lane: asProvider.id });
      expect([lease, dueAt > Date.now()]).toEqual(['held', true]);
    });
  }
  expect(await troublesOf(provider)).toEqual([]);
  expect((await asProvider.view()).history.at(-1).undelivered.lastError).toBe(
    'it is held until the partner collects it',
  );
  expect((await unstarted.view()).state).not.toBe('TERMINATED');

  await provider.restart({ WAYBILL_OUTBOUND_TIMEOUT_SECONDS: '' });
  await consumer.start();
  expect((await asConsumer.reaches('SUSPENDED')).history.at(-1).reason).toEqual(['on Friday']);
  await asProvider.reaches('SUSPENDED');
});

test('what nobody collects is given up on in the end', async () => {
  const provider = await startNode({ env: { ...HASTY, WAYBILL_HOLD_SECONDS: '1' } });
  const { until } = await heldTransfer(provider, 'gone');
  const { history } = await until(({ state }) => expect(state).toBe('TERMINATED'));
  expect(JSON.stringify(history)).toMatch(/not collected within 1 seconds/);
  await eventually(async () => expect(await troublesOf(provider)).toMatchObject([{ kind: 'dsp', failed: true }]));
});

test('a push, and a provider that cannot hold messages, fail at once with the reason', async () => {
  const node = await startNode({ env: RECEIVER });
  const other = await mockServer(() => 404);
  const party = { providerId: 'other', connectorAddress: other.url };
  const push = { ...party, agreementId: 'a', format: 'HttpData-PUSH' };
  expect((await node.operator.post('/management/transfers', push).expect(400)).body.detail).toMatch(/must be a pull/);

  for (const [collection, body] of [
    ['transfers', { ...push, format: 'HttpData-PULL' }],
    ['negotiations', { ...party, datasetId: 'd', offerId: 'o', policy: USE }],
  ]) {
    const { id } = (await node.operator.post(`/management/${collection}`, body).expect(201)).body;
    const { history } = await operatorSide(node, id, collection).until(({ state }) => expect(state).toBe('TERMINATED'));
    expect(history.at(-1).reason.join()).toMatch(/the provider cannot hold messages/);
  }
  expect(other.requests.filter(({ method }) => method !== 'GET')).toEqual([]);
});

test('a provider reaches nothing but the callback routes, and those only with its own token', async () => {
  const [real, consumer] = [await stranger(), await startNode({ env: RECEIVER })];
  await join(consumer, (await invitation(real)).code).expect(201);
  const card = (await real.anonymous.get('/.well-known/waybill')).body;
  const authorization = `Bearer ${consumer.operator.token}`;
  const paths = ['../management/partners', '/management/partners', '%2e%2e/management/partners', 'https://x.example/'];
  const messages = [...paths.map((path) => ({ path, authorization })), { path: 'transfers/1' }];
  const provider = await mockServer(({ path }) => {
    if (path === '/.well-known/waybill') return { body: card };
    if (path !== '/held-messages') return { status: 201, body: { providerPid: 'p' } };
    return { body: { messages: messages.splice(0).map((message, id) => ({ id: String(id), ...message })) } };
  });
  const request = { providerId: 'other', connectorAddress: provider.url, agreementId: 'a', format: 'HttpData-PULL' };
  await consumer.operator.post('/management/transfers', request).expect(201);
  const answers = await eventually(() => provider.requests.find(({ json }) => json?.answers?.length).json.answers);
  expect(answers.map(({ status }) => status)).toEqual([404, 404, 404, 404, 404]);
  expect(JSON.stringify(answers)).not.toContain(real.id);
  await consumer.logged('refusal', /this needs .*token/);
});

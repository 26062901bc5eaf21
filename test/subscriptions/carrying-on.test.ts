import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { Database } from '../../src/platform/database/database.js';
import { Secrets } from '../../src/platform/keys/secrets.js';
import { TransferPort } from '../../src/transfers/index.js';
import { describeOnServer } from '../support/needs.js';
import { offering } from '../support/negotiating.js';
import { startNode } from '../support/node.js';
import { submitPack } from '../support/plant.js';
import { eventually } from '../support/scratch.js';
import { forgetting } from '../support/snapshots.js';
import { processesOf, subscribed, subscribingPair } from '../support/subscribing.js';

const into = { kind: 'measurements' };

/** A subscription to a provider's measurements, which has landed the first of them. */
async function feeding(options) {
  const pair = await subscribingPair(options);
  const { datasetId } = await offering(pair.provider, {}, { source: { kind: 'measurements' } });
  const subscription = await subscribed(pair, datasetId, { into });
  const values = async () =>
    (await pair.consumer.operator.get('/management/measurements')).body.items.map(({ value }) => value);
  const sent = [];
  const send = (value) => submitPack(pair.provider, [value]).then(() => sent.push(value));
  /** Each has landed once, this new one too. */
  async function flows() {
    await send(sent.length + 1);
    await eventually(async () => expect(await values()).toEqual(sent));
    return subscription.reaches('current');
  }
  await flows();
  return { ...pair, datasetId, subscription, values, send, flows };
}

test('it is not current while the provider is away or after a restart, and opens nothing meanwhile', async () => {
  const { provider, consumer, subscription, flows } = await feeding();
  await provider.stop();
  await subscription.reaches('waiting');
  await eventually(async () =>
    expect(await subscription.troubles()).toEqual([expect.stringMatching(/cannot be reached/)]),
  );
  await consumer.restart();
  expect((await subscription.view()).state).toBe('waiting');
  await provider.start();
  expect((await flows()).troubles).toEqual([]);
  expect(await processesOf(consumer)).toEqual({ negotiations: 1, transfers: 1 });
});

test('a transfer or an agreement that the provider ends is followed by another', async () => {
  const { provider, consumer, subscription, flows } = await feeding();
  for (const move of ['termination', 'completion']) {
    await (await subscription.transfer()).asProvider.command(move).expect(200);
    await flows();
  }
  expect(await processesOf(consumer)).toEqual({ negotiations: 1, transfers: 3 });
  const { agreementId } = await subscription.view();
  await provider.operator.delete(`/management/agreements/${agreementId}`).expect(204);
  await subscription.until((now) => expect(now.agreementId).not.toBe(agreementId));
  await flows();
  expect((await processesOf(consumer)).negotiations).toBe(2);
});

test("the provider's suspension is resumed after a while, and its hold is waited out", async () => {
  const { consumer, subscription, flows, send, values } = await feeding();
  const { asProvider, asConsumer } = await subscription.transfer();
  await asProvider.command('suspension').expect(200);
  await flows();

  await asProvider.command('suspension', { hold: true, reason: 'Unpaid' }).expect(200);
  await send(3);
  await subscription.until(({ reason }) => expect(reason).toMatch(/only the provider can resume it: Unpaid/));
  const { history } = await asConsumer.view();
  await sleep(1500);
  expect([await values(), (await asConsumer.view()).history]).toEqual([[1, 2], history]);
  await asProvider.command('start').expect(200);
  await flows();
  expect(await processesOf(consumer)).toEqual({ negotiations: 1, transfers: 1 });
});

test('what its own operator stops stays stopped until it is resumed', async () => {
  const { consumer, subscription, flows, send, values } = await feeding();
  const endAgreement = async () =>
    consumer.operator.delete(`/management/agreements/${(await subscription.view()).agreementId}`).expect(204);
  const onTransfer = (move) => async () => (await subscription.transfer()).asConsumer.command(move).expect(200);
  async function suspendUntilTheProviderEndsIt() {
    const { asConsumer, asProvider } = await subscription.transfer();
    await asConsumer.command('suspension').expect(200);
    await asProvider.reaches('SUSPENDED');
    await asProvider.command('termination').expect(200);
    await asConsumer.reaches('TERMINATED');
  }
  for (const [stop, code] of [
    [() => subscription.command('pause').expect(200), 'paused'],
    [onTransfer('suspension'), 'stopped-here'],
    [onTransfer('termination'), 'stopped-here'],
    [suspendUntilTheProviderEndsIt, 'stopped-here'],
    [endAgreement, 'stopped-here'],
  ]) {
    await stop();
    await subscription.reaches('stopped', code);
    const before = [await values(), await processesOf(consumer)];
    await send(before[0].length + 1);
    await sleep(600);
    expect([await values(), await processesOf(consumer)]).toEqual(before);
    await subscription.command('resumption').expect(200);
    await flows();
  }
});

test('an expired token is refreshed, or else renewed by a suspension, within the same transfer', async () => {
  const { consumer, subscription, flows } = await feeding({ provider: { env: { WAYBILL_PULL_TOKEN_SECONDS: '2' } } });
  const { asConsumer } = await subscription.transfer();
  await sleep(2500);
  await flows();
  await asConsumer.until(({ history }) => expect(history.map(({ state }) => state)).not.toContain('SUSPENDED'));

  // As from a provider that gives no refresh token.
  const [secrets, { id }] = [consumer.get(Secrets), (await consumer.operator.get(asConsumer.path)).body];
  await consumer.get(Database).write(async (tx) => {
    const transfer = await consumer.get(TransferPort).lock(tx, id);
    const address = secrets.unseal(transfer.dataAddress);
    const endpointProperties = address.endpointProperties.filter(({ name }) => !name.includes('refresh'));
    await transfer.refreshed({ dataAddress: secrets.seal({ ...address, endpointProperties }), refresh: {} });
  });
  await sleep(2500);
  await flows();
  await asConsumer.until(({ history }) => expect(history.map(({ state }) => state)).toContain('SUSPENDED'));
  expect(await processesOf(consumer)).toEqual({ negotiations: 1, transfers: 1 });
});

test('a restored provider that has forgotten the agreement gets a new one, and its gap is a trouble', async () => {
  const pair = await subscribingPair();
  const { provider, consumer } = pair;
  const { datasetId } = await offering(provider, {}, { source: { kind: 'measurements' } });
  const values = async () =>
    (await consumer.operator.get('/management/measurements')).body.items.map(({ value }) => value);
  await submitPack(provider, [1]);
  let subscription;
  await forgetting(provider, async () => {
    await submitPack(provider, [2]);
    subscription = await subscribed(pair, datasetId, { into });
    await subscription.reaches('current');
  });
  await submitPack(provider, [3]);
  await eventually(async () => expect(await values()).toEqual([1, 2, 3]));
  expect((await subscription.reaches('current', 'gap')).reason).toMatch(/restored from a backup/);
  expect(await processesOf(consumer)).toEqual({ negotiations: 2, transfers: 3 });
  expect((await subscription.command('resumption')).body).toMatchObject({ troubles: [], losses: [{ code: 'gap' }] });
});

test('a restored provider that has forgotten its own hold is resumed', async () => {
  const { provider, consumer, subscription, flows } = await feeding();
  await forgetting(provider, async () => {
    await (await subscription.transfer()).asProvider.command('suspension', { hold: true }).expect(200);
    await subscription.until(({ reason }) => expect(reason).toMatch(/only the provider/));
  });
  await flows();
  expect((await processesOf(consumer)).negotiations).toBe(1);
});

test('a restored consumer lands again what it has lost, though its transfer has ended since', async () => {
  const { consumer, subscription, flows } = await feeding();
  await forgetting(consumer, async () => {
    await (await subscription.transfer()).asProvider.command('termination').expect(200);
    await flows();
  });
  await flows();
});

test('a provider that refuses each transfer is asked ever more rarely', async () => {
  const slow = { env: { WAYBILL_RETRY_MAX_DELAY_SECONDS: '30' } };
  const pair = await subscribingPair({ consumer: slow });
  const { datasetId } = await offering(pair.provider, {}, { source: { kind: 'measurements' } });
  const subscription = await subscribed(pair, datasetId, { into });
  for (let count = 0; count < 3; count++) {
    const { asProvider, asConsumer } = await subscription.transfer();
    await asProvider.command('termination', { reason: 'Go away' }).expect(200);
    await subscription.until(({ transferId }) => expect(transferId).not.toBe(asConsumer.id));
  }
  await eventually(async () =>
    expect(await subscription.troubles()).toEqual([expect.stringMatching(/Go away; the next try is at/)]),
  );
});

test('a node that is killed goes on by itself', async () => {
  const { consumer, send, flows } = await feeding({ consumer: { spawned: true } });
  await Promise.all([send(2), consumer.kill()]);
  await send(3);
  await consumer.start();
  await flows();
  expect(await processesOf(consumer)).toEqual({ negotiations: 1, transfers: 1 });
});

// SQLite serves one process.
describeOnServer('replicas', () => {
  test('run a subscription one at a time, obey a pause that reaches the other, and take over', async () => {
    const { consumer, subscription, send, values, flows } = await feeding({ consumer: { spawned: true } });
    const replica = await startNode({ replicaOf: consumer, env: { WAYBILL_PUBLIC_URL: consumer.url } });
    await replica.operator.post(`${subscription.path}/pause`).expect(200);
    await sleep(1500);
    await send(2);
    await sleep(500);
    expect(await values()).toEqual([1]);
    await subscription.command('resumption').expect(200);
    await flows();

    await consumer.kill();
    await send(4);
    await eventually(async () =>
      expect((await replica.operator.get(subscription.path)).body).toMatchObject({ state: 'current', landed: 4 }),
    );
    expect(await processesOf(replica)).toEqual({ negotiations: 1, transfers: 1 });
  });
});

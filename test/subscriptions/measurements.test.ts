import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { Webhook } from '../../src/dataspace/webhooks/webhook.table.js';
import { Database } from '../../src/platform/database/database.js';
import { Secrets } from '../../src/platform/keys/secrets.js';
import { Measurement } from '../../src/transfer-data/tables/measurement.table.js';
import { FEATURES } from '../../src/waybill.js';
import { assertSchema } from '../support/contract.js';
import { mockServer } from '../support/mock-server.js';
import { offering } from '../support/negotiating.js';
import { submitPack } from '../support/plant.js';
import { eventually } from '../support/scratch.js';
import { pulling, valuesOf } from '../support/sharing.js';
import { SENML, submitter } from '../support/submitting.js';
import { subscribed, subscribingPair } from '../support/subscribing.js';

const into = { kind: 'measurements' };

async function feed(pair, fields, source) {
  const { datasetId } = await offering(pair.provider, {}, { source: { kind: 'measurements', ...source } });
  return subscribed(pair, datasetId, { into, ...fields });
}

test("records keep their sensor, time and exact value, under the provider's name, and go on to destinations", async () => {
  const [pair, sink] = [await subscribingPair(), await mockServer()];
  await pair.consumer.operator.post('/management/destinations', { url: sink.url, format: 'senml' }).expect(201);
  const { send } = await submitter(pair.provider);
  const pack = `[{"n":"count","t":1760970225.123456789,"v":12345678901234567890},{"n":"zero","t":1760970226,"v":-0.0,"u":"W"},
    {"n":"note","t":1760970227,"vs":"öffnen"},{"n":"blob","t":1760970228,"vd":"AQI","ct":"42"},{"n":"on","t":1760970229,"vb":true},
    {"n":"twin","t":1760970230,"v":1},{"n":"twin","t":1760970230,"v":1},{"n":"sum","t":1760970231,"s":5}]`;
  await send(pack, SENML).expect(201);
  const old = {
    sensorId: 'Kessel 1',
    timestamp: '1969-07-20T20:17:40.5Z',
    measurementType: 't',
    value: 1,
    unit: 'K',
    metadata: { a: 'b' },
  };
  await send(JSON.stringify(old)).expect(201);
  await (await feed(pair)).until((now) => expect(now).toMatchObject({ state: 'current', landed: 9, troubles: [] }));
  // A second subscription to the same records adds none.
  expect((await (await feed(pair)).reaches('current')).landed).toBe(0);

  const read = async (node) => (await node.operator.get('/management/measurements').accept(SENML).expect(200)).text;
  const [given, taken] = [await read(pair.provider), await read(pair.consumer)];
  const plain = (text) => text.replace(/"(transferId|status|system)":[^,}]+/g, '');
  expect(plain(taken)).toBe(plain(given));
  expect(new Set(JSON.parse(taken).map(({ system }) => system))).toEqual(new Set([pair.provider.id]));
  await eventually(() => expect(sink.requests.flatMap(({ json }) => json)).toHaveLength(9));
});

test("they are shared on only by a dataset that names the provider's system", async () => {
  const pair = await subscribingPair();
  const { provider, consumer } = pair;
  await Promise.all([submitPack(provider, [1]), submitPack(consumer, [2])]);
  await (await feed(pair)).until(({ landed }) => expect(landed).toBe(1));
  for (const [source, values] of [
    [{}, [2]],
    [{ system: provider.id }, [1]],
  ]) {
    await (await feed({ provider: consumer, consumer: provider }, { once: true }, source)).reaches('stopped', 'done');
    const { items } = (await provider.operator.get('/management/measurements')).body;
    const received = items.filter(({ system }) => system === consumer.id).map(({ value }) => value);
    expect(received.filter((value) => values.includes(value))).toEqual(values);
    expect(received).toHaveLength(source.system ? 2 : 1);
  }
  expect(valuesOf(await (await pulling(pair, { dataset: { kind: 'measurements' } })).fetch())).toEqual([1]);
});

test('a record that cannot be stored is reported, and holds up no other', async () => {
  const pair = await subscribingPair();
  await submitPack(pair.provider, [1, 2, 3]);
  const spoilt = { senml: { vd: 'not base64!' }, value: '' };
  await pair.provider.get(Database).write((tx) => tx.update(Measurement, { value: '2' }, spoilt));
  const now = await (await feed(pair)).reaches('current', 'record-refused');
  expect(now).toMatchObject({
    landed: 2,
    reason: expect.stringMatching(/1 record .*: 2 \(has a vd that is not Base64url/),
  });
});

test('a finite dataset ends as done, with a confirmed receipt', async () => {
  const pair = await subscribingPair();
  await submitPack(
    pair.provider,
    Array.from({ length: 1500 }, (_, index) => index),
  );
  expect((await (await feed(pair, {}, { to: '2026-01-01' })).reaches('stopped', 'done')).landed).toBe(1500);
  await eventually(async () => {
    const [transfer] = (await pair.provider.operator.get('/management/transfers')).body.items;
    expect(transfer).toMatchObject({ state: 'COMPLETED', confirmations: [{ outcome: 'confirmed' }] });
  });
});

test('silence is a trouble in the state, the list, a metric and a webhook, and clears by itself', async () => {
  const [pair, hook, other] = [await subscribingPair(), await mockServer(), await mockServer()];
  const { operator } = pair.consumer;
  await operator.post('/management/webhooks', { url: hook.url, events: ['subscription'] }).expect(201);
  // As a release without subscriptions has stored it.
  const target = pair.consumer.get(Secrets).seal({ url: other.url, secret: `whsec_${'A'.repeat(32)}` });
  await pair.consumer.get(Database).write((tx) => tx.insert(Webhook, [{ id: 'old', target }]));
  const subscription = await feed(pair, { id: 'quiet', silenceSeconds: 2 });
  await subscription.reaches('current', 'silent');
  expect(await subscription.troubles()).toEqual([expect.stringMatching(/silent since/)]);
  expect((await operator.get('/metrics')).text).toContain('waybill_subscription_troubles{subscription="quiet"} 1');

  await submitPack(pair.provider, [1]);
  const events = () => hook.requests.map(({ json }) => json).filter(({ data }) => data.code === 'silent');
  await eventually(() =>
    expect(
      events()
        .slice(0, 2)
        .map(({ type }) => type),
    ).toEqual(['subscription.troubled', 'subscription.cleared']),
  );
  assertSchema('management', 'SubscriptionEvent', events()[0]);
  expect(new Set(other.requests.map(({ json }) => json.type.split('.')[0]))).toEqual(
    new Set(['negotiation', 'transfer']),
  );
  await operator.patch(subscription.path, { silenceSeconds: null }).expect(200);
  await subscription.until(({ troubles }) => expect(troubles).toEqual([]));
});

test('an idle subscription stores nothing on either side', async () => {
  const pair = await subscribingPair();
  const subscription = await feed(pair);
  const tables = FEATURES.flatMap(({ schema }) => schema.entities);
  const rows = () =>
    Promise.all(
      [pair.provider, pair.consumer].flatMap((node) => tables.map((table) => node.get(Database).count(table))),
    );
  const { checkedAt } = await subscription.reaches('current');
  const before = await rows();
  await sleep(2500);
  expect(await rows()).toEqual(before);
  expect((await subscription.reaches('current')).checkedAt).not.toBe(checkedAt);
});

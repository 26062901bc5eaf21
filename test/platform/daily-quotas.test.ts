import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { requestMessage, transferWith } from '../support/dsp-peer.js';
import { negotiationWith } from '../support/negotiating.js';
import { clockAt, startNode } from '../support/node.js';
import { startPair } from '../support/pair.js';
import { measurement } from '../support/samples.js';
import { pulling } from '../support/sharing.js';

const pack = (length) => Array.from({ length }, (_, v) => ({ n: 'x', v, t: 1_700_000_000 + v }));
/** Stands still, so that no test meets midnight. */
const today = (time = '12:00') => clockAt(`${new Date().toISOString().slice(0, 10)}T${time}:00Z`);

test("a sender's quota holds under concurrent posts and a restart, is its own, and begins again at midnight", async () => {
  const clock = today('23:00');
  const node = await startNode({ clock, env: { WAYBILL_DAILY_MEASUREMENTS: '5' } });
  const post = async (sender, body = measurement()) => (await node.as(sender, 'measurements')).post('/transfer', body);
  const replies = await Promise.all(Array.from({ length: 12 }, () => post('greedy')));
  expect(replies.filter(({ status }) => status === 201)).toHaveLength(5);
  expect((await post('modest')).status).toBe(201);

  await node.restart();
  const { status, headers, body } = await post('greedy');
  expect([status, headers['retry-after'], body.errorMessage]).toEqual([
    429,
    '3600',
    'the caller has used 5 of its 5 measurements for today (UTC)',
  ]);
  clock.advance(3_600_000);
  expect((await post('greedy', pack(5))).status).toBe(201);
  expect((await post('greedy')).status).toBe(429);
  // A clock that is put back does not shut the sender out.
  clock.advance(-86_400_000);
  expect((await post('greedy')).status).toBe(201);
});

test('a pack is taken whole or not at all, and repeats cost nothing', async () => {
  const node = await startNode({ clock: today(), env: { WAYBILL_DAILY_MEASUREMENTS: '5' } });
  const sensor = await node.as('sensor', 'measurements');
  const post = (length, header = ['accept', 'application/json']) =>
    sensor.post('/transfer', pack(length)).set(...header);
  expect((await post(6).expect(400)).body.errorMessage).toBe('a caller may store 5 measurements a day');
  const [key, skip] = [
    ['idempotency-key', 'first'],
    ['prefer', 'duplicates=skip'],
  ];
  const first = await post(3, key).expect(201);
  await post(3).expect(429);
  await Promise.all([1, 2, 3].map(() => post(3, ['idempotency-key', 'second']).expect(429)));
  await post(6, skip).expect(429);
  expect((await post(5, skip).expect(201)).body.duplicates).toBe(3);
  await post(3, key).expect(201, first.body);
  await post(1).expect(429);
});

test("a partner's transfers and negotiations have quotas, which a repeat and another partner do not feel", async () => {
  const env = { WAYBILL_DAILY_TRANSFERS: '1', WAYBILL_DAILY_NEGOTIATIONS: '1' };
  const node = await startNode({ clock: today(), env });
  const { client, first } = await negotiationWith(node, 'provider');
  const { agreementId, peer, pids } = await transferWith(node, 'provider');
  const request = requestMessage({
    agreementId,
    consumerPid: pids.consumerPid,
    callbackAddress: `${peer.url}/callback`,
  });
  for (const [kind, message] of [
    ['negotiations', first],
    ['transfers', request],
  ]) {
    const { body } = await client
      .post(`/${kind}/request`, { ...message, consumerPid: randomUUID() })
      .expect(503)
      .expect('retry-after', '43200');
    expect(body).toMatchObject({ code: 'quota', reason: [`the caller has used 1 of its 1 ${kind} for today (UTC)`] });
    await client.post(`/${kind}/request`, message).expect(201);
  }
  await transferWith(node, 'provider', { peerId: 'did:web:other.example' });
});

test("a consumer's pulls have one quota over all its transfers, and its node says so", async () => {
  const pair = await startPair({ provider: { clock: today(), env: { WAYBILL_DAILY_PULLS: '2' } } });
  const terms = { dataset: { kind: 'measurements' } };
  const [one, other] = [await pulling(pair, terms), await pulling(pair, terms)];
  await one.fetch().expect(200);
  await other.fetch().expect(200);
  expect((await one.fetch().expect(429).expect('retry-after', '43200')).body.code).toBe('quota');
});

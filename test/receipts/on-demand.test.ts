import { expect, test } from 'vitest';
import { verify } from '../../src/evidence/index.js';
import { bundleOf, keysOf } from '../support/bundles.js';
import { bothShow, pairWithProxy } from '../support/confirming.js';
import { transferWith } from '../support/dsp-peer.js';
import { startNode } from '../support/node.js';
import { startPair } from '../support/pair.js';
import { plant } from '../support/plant.js';
import { eventually } from '../support/scratch.js';
import { BODIES, BYTES, pulling } from '../support/sharing.js';

const dataset = { kind: 'measurements' };
const gazettesOf = async (node) => (await node.anonymous.get('/gazette/')).body.items;

test('a bundle of a running transfer has its newest delivery, confirmed, whichever side asks', async () => {
  const pair = await startPair({ provider: { env: { WAYBILL_EVIDENCE_SECONDS: '0.2' } } });
  const [{ submit }, transfer, trust] = [
    await plant(pair.provider),
    await pulling(pair, { dataset }),
    await keysOf(pair),
  ];
  for (const [node, side] of [
    [pair.consumer, transfer.asConsumer],
    [pair.provider, transfer.asProvider],
    [pair.consumer, transfer.asConsumer],
  ]) {
    await submit();
    const file = (await transfer.fetch().expect(200)).bytes;
    const { bytes: evidence, headers } = await node.operator.get(`${side.path}/evidence`).expect(200);
    expect([(await verify({ ...trust, file, evidence })).outcome, headers['waybill-incomplete']]).toEqual([
      'confirmed',
      undefined,
    ]);
  }

  // With nothing new, asking again causes nothing.
  const before = await gazettesOf(pair.provider);
  await Promise.all([bundleOf(pair.consumer, transfer.asConsumer), bundleOf(pair.provider, transfer.asProvider)]);
  expect(await gazettesOf(pair.provider)).toEqual(before);
  await bothShow(transfer, 'confirmed', 'confirmed', 'confirmed');
});

test('a bundle that is asked for just before a dispute has it, or says that the answer is yet to come', async () => {
  const pair = await startPair({ consumer: { env: { WAYBILL_LEASE_SECONDS: '6' } } });
  const [{ submit }, transfer] = [await plant(pair.provider), await pulling(pair, { dataset })];
  await transfer.fetch().expect(200);
  await submit();
  const question = { ...(await keysOf(pair)), file: (await transfer.client.get(transfer.path).expect(200)).bytes };
  const [ours, theirs] = await Promise.all([
    bundleOf(pair.consumer, transfer.asConsumer),
    pair.provider.operator.get(`${transfer.asProvider.path}/evidence`).expect(200),
  ]);
  expect(await verify({ ...question, evidence: ours })).toMatchObject({ holds: false, outcome: 'disputed' });
  const { outcome } = await verify({ ...question, evidence: theirs.bytes });
  expect(theirs.headers['waybill-incomplete'] ?? outcome).toMatch(/may dispute it|^disputed$/);
});

test('the receipts and gazettes that a partner causes keep a distance, and have a daily quota', async () => {
  const pair = await startPair({ provider: { env: { WAYBILL_EVIDENCE_SECONDS: '0.5', WAYBILL_DAILY_EVIDENCE: '6' } } });
  const { client, path, asProvider } = await pulling(pair, { dataset });
  const partner = await pair.provider.as(pair.consumer.id);
  const ask = (what) => partner.post(`/receipts/${asProvider.id}/${what}`);
  for (let round = 0; round < 3; round++) {
    await client.get(path).expect(200);
    await Promise.all([ask('issue').expect(204), ask('issue').expect(204)]);
    await ask('gazette').expect(204);
  }
  await client.get(path).expect(200);
  expect((await ask('issue').expect(429)).body.code).toBe('quota');
  await (await pair.provider.as('stranger')).post(`/receipts/${asProvider.id}/issue`).expect(404);

  const read = async (docId) => JSON.parse((await partner.get(`/private/${docId}/`)).text).issuedAt;
  const issued = await Promise.all((await asProvider.view()).receipts.map(read));
  for (const times of [
    issued,
    (await gazettesOf(pair.provider)).map(({ sig_date, signedAt }) => sig_date ?? signedAt),
  ]) {
    expect(times).toHaveLength(3);
    // These are lower bounds, which a slow machine cannot break.
    expect(Date.parse(times[2]) - Date.parse(times[1])).toBeGreaterThan(250);
  }
  // The provider's own operator has no quota.
  await bundleOf(pair.provider, asProvider);
});

test("a provider that has filled its quota on the consumer's node still has its receipts confirmed", async () => {
  const pair = await startPair({ consumer: { env: { WAYBILL_NOTARY_QUOTAS: String(BYTES.length) } } });
  const transfer = await pair.request({ format: 'HttpData-PUSH', dataset: await BODIES.http() });
  await bothShow(transfer, 'confirmed');
  const evidence = await bundleOf(pair.consumer, transfer.asConsumer);
  expect(await verify({ ...(await keysOf(pair)), file: BYTES, evidence })).toMatchObject({ outcome: 'confirmed' });
});

test("a provider's evidence has a quota of its own, and the bundle's refusal names it", async () => {
  const pair = await startPair({ consumer: { env: { WAYBILL_EVIDENCE_QUOTA: '100' } } });
  const { fetch, asConsumer } = await pulling(pair, { dataset });
  await fetch().expect(200);
  const { body } = await pair.consumer.operator.get(`${asConsumer.path}/evidence`).expect(409);
  expect(body.detail).toMatch('WAYBILL_EVIDENCE_QUOTA');
});

test('a poll asks from the last known receipt, and pulls cause none until the next receipt is due', async () => {
  const pair = await pairWithProxy({ provider: { env: { WAYBILL_EVIDENCE_SECONDS: '0.01' } } });
  const transfer = await pulling(pair, { dataset });
  const polls = () => pair.way.requests.flatMap(({ path }) => /^\/receipts\/[^/]+\?after=(\d+)/.exec(path)?.[1] ?? []);
  await transfer.fetch().expect(200);
  await eventually(() => expect(polls()).toHaveLength(1));
  for (const began = Date.now(); Date.now() - began < 2500;) await transfer.fetch().expect(200);
  expect(polls().length).toBeLessThanOrEqual(2);

  for (let count = 0; count < 3; count++) {
    await transfer.fetch().expect(200);
    await bundleOf(pair.consumer, transfer.asConsumer);
  }
  await pair.consumer.operator.get(`${transfer.asConsumer.path}/receipts`).expect(200);
  expect(polls().at(-1)).toBe('2');
});

test('a provider that has refused the request is not asked for its receipts', async () => {
  const node = await startNode();
  const transfer = await transferWith(node, 'consumer', { onMessage: () => 400 });
  await transfer.reaches('TERMINATED');
  const asked = transfer.peer.requests.length;
  await node.operator.get(`${transfer.path}/evidence`).expect(409);
  expect(transfer.peer.requests).toHaveLength(asked);
});

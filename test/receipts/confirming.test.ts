import { decodeJwt } from 'jose';
import { expect, test } from 'vitest';
import { bothShow, collected, flipped, pairWithProxy, rotating } from '../support/confirming.js';
import { assertSchema } from '../support/contract.js';
import { transferWith } from '../support/dsp-peer.js';
import { publish } from '../support/evidence.js';
import { startNode } from '../support/node.js';
import { startPair } from '../support/pair.js';
import { plant } from '../support/plant.js';
import { eventually } from '../support/scratch.js';
import { addressOf, BODIES, BYTES, pulling, receiptsOf } from '../support/sharing.js';
import { forgetting } from '../support/snapshots.js';

const OFTEN = { env: { WAYBILL_RECEIPT_SECONDS: '0.05' } };

const owesNothing = (node) =>
  eventually(async () =>
    expect((await node.operator.get('/metrics')).text.match(/^waybill_outbox_(pending|failed)\S+ [^0].*/gm)).toBeNull(),
  );

/** What the consumer has signed, as the provider has notarised it. */
async function signedFor({ provider, consumer }) {
  const reader = await provider.as(consumer.id);
  const documents = await Promise.all(
    (await reader.get('/private/')).body.map(async (docId) =>
      JSON.parse((await reader.get(`/private/${docId}/`)).text),
    ),
  );
  return documents.flatMap(({ confirmation }) => (confirmation ? decodeJwt(confirmation) : []));
}

test('a consumer confirms a receipt with nobody asking, and keeps it when the provider is gone', async () => {
  const pair = await startPair();
  const { provider, consumer } = pair;
  const transfer = await pulling(pair, { dataset: await BODIES.http() });
  await transfer.fetch().expect(200);
  await transfer.asProvider.command('completion').expect(200);
  const [{ receipt }] = await bothShow(transfer, 'confirmed');

  const [signed] = await signedFor(pair);
  assertSchema('data-plane', 'Confirmation', signed);
  const [{ at }] = (await consumer.operator.get(`${transfer.asConsumer.path}/deliveries`)).body.items;
  expect(signed).toMatchObject({
    meaning: 'received, not accepted',
    receipt,
    agreement: { id: transfer.agreementId },
    deliveries: [{ at, complete: true, docId: addressOf(BYTES), size: BYTES.length }],
  });

  await publish(provider);
  const path = `receipts/${receipt}/proof`;
  const proof = (await provider.operator.get(`${transfer.asProvider.path}/${path}`).expect(200)).bytes;
  await collected(consumer);
  await provider.stop();
  expect(await receiptsOf(consumer, transfer.asConsumer)).toMatchObject([{ docId: receipt }]);
  expect((await consumer.operator.get(`${transfer.asConsumer.path}/${path}`).expect(200)).bytes).toEqual(proof);
});

test('each receipt of a running transfer is confirmed, also where the same bytes recur', async () => {
  const pair = await startPair({ provider: OFTEN });
  await (await plant(pair.provider)).submit();
  const transfer = await pulling(pair, { dataset: { kind: 'measurements' } });
  for (const outcomes of [['confirmed'], ['confirmed', 'confirmed']]) {
    await transfer.fetch().expect(200);
    await bothShow(transfer, ...outcomes);
  }
  await transfer.asConsumer.command('termination').expect(200);
  await bothShow(transfer, 'confirmed', 'confirmed', 'confirmed');
  expect((await signedFor(pair)).map(({ deliveries }) => deliveries.length)).toEqual([1, 1, 0]);
});

test('a byte that changes on the way is disputed, and the dispute names the delivery', async () => {
  const pair = await pairWithProxy();
  const { submit } = await plant(pair.provider);
  const transfer = await pulling(pair, { dataset: { kind: 'measurements' } });
  await transfer.fetch().expect(200);
  await submit();
  let sent;
  pair.way.alter = (path, reply) =>
    path.startsWith('/data/')
      ? { ...reply, body: flipped((sent = reply.body), reply.body.indexOf('"value":') + 8) }
      : reply;
  const { bytes } = await transfer.fetch().expect(200);
  await transfer.asConsumer.command('completion').expect(200);
  const [{ mismatches }] = await bothShow(transfer, 'disputed');
  expect(mismatches).toEqual([
    { problem: 'not-received', delivery: 2, docId: addressOf(sent) },
    { problem: 'not-listed', docId: addressOf(bytes) },
  ]);
});

test('a dispute shows on the consumer, and is handed in later, while the provider will not take it', async () => {
  const pair = await pairWithProxy({ consumer: { env: { WAYBILL_RETRY_FOR_SECONDS: '0.001' } } });
  const transfer = await pulling(pair, { dataset: await BODIES.http() });
  const { answer } = pair.way;
  pair.way.answer = (seen) => (seen.path.endsWith('/confirmations') ? 500 : answer(seen));
  pair.way.alter = (path, reply) => (path.startsWith('/data/') ? { ...reply, body: flipped(reply.body) } : reply);
  await transfer.fetch().expect(200);
  await transfer.asConsumer.command('completion').expect(200);
  await transfer.asConsumer.until(({ confirmations }) =>
    expect(confirmations).toMatchObject([{ outcome: 'disputed' }]),
  );
  await eventually(async () =>
    expect((await pair.consumer.operator.get('/metrics')).text).toMatch('outbox_failed{kind="receipt-poll"} 1'),
  );
  expect((await transfer.asProvider.view()).confirmations).toMatchObject([{ outcome: 'unanswered' }]);

  // Meanwhile the key that signed it is revoked.
  await rotating(pair.consumer, { revoke: true });
  pair.way.answer = answer;
  await transfer.asConsumer.command('retry').expect(200, { retried: 1 });
  await bothShow(transfer, 'disputed');
});

test('a proof that was given up on is fetched when the bundle is asked for, and nothing stays failed', async () => {
  const pair = await pairWithProxy({ consumer: { env: { WAYBILL_RETRY_FOR_SECONDS: '0.001' } } });
  const transfer = await pulling(pair, { dataset: await BODIES.http() });
  pair.way.alter = (path, reply) => (path.endsWith('/proof') ? 500 : reply);
  await transfer.fetch().expect(200);
  await transfer.asConsumer.command('completion').expect(200);
  await bothShow(transfer, 'confirmed');
  await publish(pair.provider);
  await eventually(async () =>
    expect((await pair.consumer.operator.get('/management/troubles')).body.items).toMatchObject([
      { kind: 'proof-poll', failed: true },
    ]),
  );
  const evidence = () => pair.consumer.operator.get(`${transfer.asConsumer.path}/evidence`);
  await evidence().expect(502);
  pair.way.alter = undefined;
  await evidence().expect(200);
  await owesNothing(pair.consumer);
});

test('a receipt that changes on the way is not kept', async () => {
  const pair = await pairWithProxy();
  const transfer = await pulling(pair, { dataset: await BODIES.http() });
  pair.way.alter = (path, reply) =>
    path.startsWith('/private/') ? { ...reply, body: flipped(reply.body, 50) } : reply;
  await transfer.asConsumer.command('completion').expect(200);
  await pair.consumer.logged('error', /the provider gave other bytes/);
  pair.way.alter = undefined;
  await bothShow(transfer, 'confirmed');
});

test("data that went past the consumer's node is neither confirmed nor disputed", async () => {
  const pair = await startPair();
  const transfer = await pulling(pair, { dataset: await BODIES.http() });
  await transfer.client.get(transfer.path).expect(200);
  await transfer.asConsumer.command('completion').expect(200);
  await publish(pair.provider);
  await bothShow(transfer, 'unanswered');
  await owesNothing(pair.consumer);
  expect(await signedFor(pair)).toEqual([]);
});

test('a provider that keeps no receipts is asked once', async () => {
  const node = await startNode();
  const transfer = await transferWith(node, 'consumer');
  await transfer.bringTo('COMPLETED');
  const asked = () => transfer.peer.requests.filter(({ path }) => path.startsWith('/receipts/'));
  await eventually(() => expect(asked()).toHaveLength(1));
  await owesNothing(node);
  expect([(await transfer.view()).confirmations, asked().length]).toEqual([[], 1]);
  const { body } = await node.operator.get(`${transfer.path}/evidence`).expect(502);
  expect(body.detail).toContain('Only a Waybill node issues them');
});

test('a restored consumer takes over the answer that it gave before', async () => {
  const pair = await startPair();
  const transfer = await pulling(pair, { dataset: await BODIES.http() });
  await transfer.fetch().expect(200);
  await forgetting(pair.consumer, async () => {
    await transfer.asConsumer.command('completion').expect(200);
    await bothShow(transfer, 'confirmed');
  });
  await transfer.asConsumer.command('completion').expect(200);
  await bothShow(transfer, 'confirmed');
  expect(await signedFor(pair)).toHaveLength(1);
});

test('a proof from an older gazette is checked against what was seen, without walking the chain again', async () => {
  const pair = await pairWithProxy();
  const transfers = [];
  const hidden = new Set();
  pair.way.alter = (path, reply) => ([...hidden].some((id) => path.startsWith(`/receipts/${id}`)) ? 500 : reply);
  for (let count = 0; count < 5; count++) {
    const transfer = await pulling(pair, { dataset: { kind: 'measurements' } });
    hidden.add(transfer.asProvider.id);
    await transfer.fetch().expect(200);
    await transfer.asConsumer.command('completion').expect(200);
    await receiptsOf(pair.provider, transfer.asProvider);
    await publish(pair.provider);
    transfers.push(transfer);
  }
  for (const index of [4, 0, 2, 1, 3]) {
    hidden.delete(transfers[index].asProvider.id);
    await bothShow(transfers[index], 'confirmed');
    await publish(pair.provider);
    await collected(pair.consumer);
  }
  await owesNothing(pair.consumer);
  const walked = pair.way.requests.map(({ path }) => path).filter((path) => path.endsWith('/proof.sig'));
  // The walk from the first to the fifth, which begins by reading the first again.
  expect(walked).toHaveLength(4);
  expect((await pair.consumer.operator.get('/management/forks')).body.items).toEqual([]);
});

test("a consumer follows its provider's gazettes, and keeps and reports both when the chain forks", async () => {
  const pair = await startPair();
  const { provider, consumer } = pair;
  const forks = async () => (await consumer.operator.get('/management/forks').expect(200)).body.items;
  async function sight(gazettesBefore) {
    for (let count = 0; count < gazettesBefore; count++) await publish(provider);
    const transfer = await pulling(pair, { dataset: { kind: 'measurements' } });
    await transfer.fetch().expect(200);
    await transfer.asConsumer.command('termination').expect(200);
    await bothShow(transfer, 'confirmed');
    const { id } = await publish(provider);
    await collected(consumer);
    await owesNothing(consumer);
    return (await provider.anonymous.get(`/gazette/${id}/proof.json`)).text;
  }
  await sight(0);
  await sight(2);
  let lost;
  await forgetting(provider, async () => (lost = await sight(0)));
  expect(await forks()).toEqual([]);

  await sight(3);
  await sight(0);
  const [fork, ...more] = await forks();
  expect([fork.notaryId, fork.reason, more]).toEqual([provider.id, 'the notary has signed two gazettes 5', []]);
  expect(fork.gazettes).toMatchObject([{ number: 5, proof: lost }, { number: 5 }]);
  expect((await consumer.operator.get('/metrics')).text).toMatch(/^waybill_notary_forks 1$/m);
});

import { expect, test } from 'vitest';
import { transferWith } from '../support/dsp-peer.js';
import { keyOf, publish, saved } from '../support/evidence.js';
import { startNode, waybill } from '../support/node.js';
import { startPair } from '../support/pair.js';
import { plant } from '../support/plant.js';
import { docIdOf, notarise } from '../support/samples.js';
import { eventually } from '../support/scratch.js';
import { addressOf, holderOf, pulling, receiptsOf, withRetention } from '../support/sharing.js';

test('a transfer whose data moved outside Waybill gets a receipt of its history, for the two parties alone', async () => {
  const { provider, consumer, request } = await startPair();
  const { asProvider, asConsumer, agreementId } = await request({ validUntil: '2090-01-01T00:00:00Z' });
  await asConsumer.command('termination', { code: 'done', reason: 'Sent by post' }).expect(200);
  const [receipt, ...more] = await receiptsOf(consumer, asConsumer);

  expect(more).toEqual([]);
  expect(receipt).toMatchObject({
    providerId: provider.id,
    consumerId: consumer.id,
    providerPid: asProvider.id,
    consumerPid: asConsumer.id,
    agreement: { id: agreementId, validUntil: '2090-01-01T00:00:00.000Z' },
    state: 'TERMINATED',
    history: [{ state: 'REQUESTED' }, { state: 'TERMINATED', by: 'consumer', reason: ['Sent by post'] }],
    deliveries: [],
  });
  for (const side of [asProvider, asConsumer]) expect((await side.view()).receipts).toEqual([receipt.docId]);

  for (const [id, status] of [
    [provider.id, 200],
    [consumer.id, 200],
    [consumer.id.toLowerCase(), 404],
    ['stranger', 404],
  ]) {
    await (await provider.as(id)).get(`/private/${receipt.docId}/`).expect(status);
  }
  await (await provider.as('stranger')).get(`/receipts/${asProvider.id}`).expect(404);
  await (await provider.as(consumer.id)).get(`/private/?restrict_list=${consumer.id}`).expect(200, [receipt.docId]);
});

test('an endless transfer gets receipts as it runs, each with the deliveries since the last, and each can be verified', async () => {
  const { provider, consumer, request } = await startPair({ provider: { env: { WAYBILL_RECEIPT_SECONDS: '0.05' } } });
  const { asProvider, asConsumer } = await request({ dataset: { kind: 'measurements' } });
  const { client, path } = holderOf(provider, await asConsumer.reaches('STARTED'));
  const pages = [];
  for (const count of [1, 2]) {
    await (await plant(provider)).submit();
    pages.push((await client.get(path)).bytes);
    await asProvider.until(({ receipts }) => expect(receipts).toHaveLength(count));
  }
  await asConsumer.command('completion').expect(200);
  const receipts = await receiptsOf(consumer, asConsumer);
  expect(receipts).toMatchObject([
    { sequence: 1, previous: null, final: false, deliveries: [{ docId: addressOf(pages[0]) }] },
    { sequence: 2, previous: receipts[0].docId, final: false, deliveries: [{ docId: addressOf(pages[1]) }] },
    { sequence: 3, previous: receipts[1].docId, final: true, deliveries: [] },
  ]);

  const proofPath = `${asConsumer.path}/receipts/${receipts[0].docId}/proof`;
  await consumer.operator.get(proofPath).expect(409).expect('retry-after', /^\d+$/);
  const madeUp = receipts[0].bytes.toString().replace(addressOf(pages[0]), addressOf('never sent'));
  const poster = await provider.as('urn:some:business::1', 'notary:public');
  const madeUpId = await docIdOf(notarise(poster, madeUp, { NETWORK: provider.id }));
  await publish(provider);

  const genuine = {
    file: pages[0],
    receipt: receipts[0].bytes,
    proof: (await consumer.operator.get(proofPath).expect(200)).bytes,
    key: await keyOf(provider),
  };
  const verify = (changes) => {
    const { file, receipt, proof, key } = saved({ ...genuine, ...changes });
    return waybill(['verify', file, '--receipt', receipt, '--proof', proof, '--key', key]);
  };
  expect(await verify({})).toMatchObject({ code: 0, stdout: expect.stringMatching(`to +${consumer.id}`) });
  const failures = [
    [{ file: pages[1] }, /file: .*not among/],
    [{ file: 'never sent', receipt: madeUp }, /receipt: .*not in the proof/],
    [
      { file: 'never sent', receipt: madeUp, proof: (await poster.get(`/public/${madeUpId}/proof`)).bytes },
      /receipt: .*did not issue it/,
    ],
  ];
  for (const [changes, link] of failures) {
    expect(await verify(changes)).toMatchObject({ code: 1, stderr: expect.stringMatching(link) });
  }
});

test('verify says what each delivery was asked for, in what form, and what it lacks', async () => {
  const retention = withRetention();
  const pair = await startPair({ provider: retention.provider });
  const { submit } = await plant(pair.provider);
  const { fetch, asConsumer } = await pulling(pair, { dataset: { kind: 'measurements', to: '2026-01-01' } });
  for (const value of [1, 2]) await submit({ value });
  const cases = [
    [
      await fetch(),
      /this file\.\n[^]*asked for +the dataset, with no filter\n +page +2 measurements, from the beginning, to the end/,
    ],
    [
      await fetch('?sensorId=none&from=2025-1-1'),
      /answers a filter[^]*asked for +sensorId "none", from "2025-01-01T00:00:00.000Z"/,
    ],
    [
      await fetch('?limit=1').accept('application/senml+json'),
      /one page[^]*form +application.senml.json\n +asked for +limit 1\n.*more may follow/,
    ],
    [await retention.passDays(pair.provider, 2).then(() => fetch()), /are missing[^]*gap +retention removed 2 of/],
  ];
  await asConsumer.command('completion').expect(200);
  const [{ docId, bytes: receipt }] = await receiptsOf(pair.consumer, asConsumer);
  await publish(pair.provider);
  const proof = (await pair.consumer.operator.get(`${asConsumer.path}/receipts/${docId}/proof`)).bytes;
  for (const [{ bytes }, said] of cases) {
    const files = saved({ bytes, receipt, proof, key: await keyOf(pair.provider) });
    const { stdout } = await waybill([
      'verify',
      files.bytes,
      '--receipt',
      files.receipt,
      '--proof',
      files.proof,
      '--key',
      files.key,
    ]);
    expect(stdout).toMatch(said);
  }
});

test('a SIGKILL while transfers end neither loses nor doubles a receipt', async () => {
  const node = await startNode({ spawned: true });
  const transfers = [];
  for (const pauseMs of [0, 5, 15]) {
    const round = await Promise.all(Array.from({ length: 15 }, () => transferWith(node, 'provider')));
    await Promise.all(round.map(({ send }) => send('termination').expect(200)));
    await new Promise((resolve) => setTimeout(resolve, pauseMs));
    await node.kill();
    await node.start();
    transfers.push(...round);
  }
  for (const transfer of transfers) expect(await receiptsOf(node, transfer)).toHaveLength(1);
  await eventually(async () =>
    expect((await transfers[0].client.get('/private/')).body).toHaveLength(transfers.length),
  );
});

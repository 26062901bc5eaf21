import { expect, test } from 'vitest';
import { verify } from '../../src/evidence/index.js';
import { bundleOf, keysOf } from '../support/bundles.js';
import { bothShow, pairWithProxy } from '../support/confirming.js';
import { readInbox } from '../support/inbox.js';
import { startPair } from '../support/pair.js';
import { plant } from '../support/plant.js';
import { eventually } from '../support/scratch.js';
import { BODIES, BYTES, deliveriesOf, pulling } from '../support/sharing.js';
import { forgetting } from '../support/snapshots.js';

const dataset = { kind: 'measurements' };
const OFTEN = { env: { WAYBILL_RECEIPT_SECONDS: '0.05', WAYBILL_EVIDENCE_SECONDS: '0.05' } };
const notesOf = async (side, code) =>
  (await side.view()).history.flatMap((entry) => (entry.code === code ? entry.reason : []));

test('a restored consumer reports the hole in its inbox, and the provider pushes those measurements again', async () => {
  const pair = await startPair({ provider: OFTEN });
  const { submit } = await plant(pair.provider);
  const transfer = await pair.request({ format: 'HttpData-PUSH', dataset });
  const pushed = async (value) => {
    await submit({ value });
    await bothShow(transfer, ...Array(value).fill('confirmed'));
  };
  await pushed(1);
  await forgetting(pair.consumer, () => pushed(2).then(() => pushed(3)));

  await bothShow(transfer, 'confirmed', 'confirmed', 'confirmed');
  expect(await notesOf(transfer.asConsumer, 'gap')).toEqual(Array(2).fill(expect.stringMatching('has lost 1 of')));
  expect(await readInbox(pair.consumer, transfer.asConsumer)).toMatchObject({
    values: [1],
    gaps: [{ cause: 'lost', count: 2 }],
  });

  await submit({ value: 4 });
  await eventually(async () =>
    expect((await readInbox(pair.consumer, transfer.asConsumer)).values).toEqual([1, 2, 3, 4]),
  );
  expect((await readInbox(pair.consumer, transfer.asConsumer)).gaps).toMatchObject([{ pushedAgain: true }]);

  const losses = async () =>
    (await pair.consumer.operator.get('/management/troubles')).body.items.filter(({ kind }) => kind === 'loss');
  expect(await losses()).toMatchObject(Array(2).fill({ lane: transfer.asConsumer.id, peer: pair.provider.id }));
  await transfer.asConsumer.command('retry').expect(200);
  expect(await losses()).toEqual([]);
});

test.each([
  ['before any delivery', 0],
  ['between two deliveries', 1],
])('a consumer that is restored to %s of a pull holds the outcomes that it signed', async (_, before) => {
  const pair = await startPair({ provider: OFTEN });
  const [{ submit }, transfer] = [await plant(pair.provider), await pulling(pair, { dataset })];
  const confirmed = [];
  const pull = async () => {
    await submit();
    const { bytes } = await transfer.fetch().expect(200);
    await bothShow(transfer, ...(confirmed.push('confirmed') && confirmed));
    return bytes;
  };
  if (before) await pull();
  let file;
  await forgetting(pair.consumer, async () => (file = await pull()));

  await bothShow(transfer, ...confirmed);
  const evidence = await bundleOf(pair.consumer, transfer.asConsumer);
  expect(await verify({ ...(await keysOf(pair)), file, evidence })).toMatchObject({ outcome: 'confirmed' });
  expect((await deliveriesOf(pair.consumer, transfer.asConsumer)).at(-1)).toMatchObject({
    lost: true,
    size: file.length,
  });
});

test('a restored provider is sent the answers that it has lost, although the transfer is long over', async () => {
  const pair = await pairWithProxy();
  const transfer = await pulling(pair, { dataset: await BODIES.http() });
  const { answer } = pair.way;
  pair.way.answer = (seen) => (seen.path.endsWith('/confirmations') ? 503 : answer(seen).catch(() => 503));
  await transfer.fetch().expect(200);
  await transfer.asConsumer.command('completion').expect(200);
  await bothShow(transfer, 'unanswered');
  await forgetting(pair.provider, async () => {
    pair.way.answer = (seen) => answer(seen).catch(() => 503);
    await bothShow(transfer, 'confirmed');
  });
  await bothShow(transfer, 'confirmed');
  for (const evidence of [
    await bundleOf(pair.provider, transfer.asProvider),
    await bundleOf(pair.consumer, transfer.asConsumer),
  ]) {
    expect(await verify({ ...(await keysOf(pair)), file: BYTES, evidence })).toMatchObject({ outcome: 'confirmed' });
  }
});

test('a consumer that has a final receipt answers the one that a restored provider writes anew, and notes the loss', async () => {
  const pair = await startPair();
  const transfer = await pulling(pair, { dataset: await BODIES.http() });
  await transfer.fetch().expect(200);
  await forgetting(pair.provider, async () => {
    await transfer.asConsumer.command('completion').expect(200);
    await bothShow(transfer, 'confirmed');
  });
  const { confirmations } = await transfer.asProvider.until((view) =>
    expect(view.confirmations).toMatchObject([{ outcome: 'confirmed' }]),
  );
  await transfer.asConsumer.until((view) => expect(view.confirmations.slice(1)).toEqual(confirmations));
  expect(await notesOf(transfer.asConsumer, 'receipts-lost')).toEqual([
    expect.stringMatching('no longer lists 1 receipt'),
  ]);
});

test('a consumer finds where a restored provider has gone back to, many receipts before its own last', async () => {
  const pair = await startPair({ provider: OFTEN });
  const transfer = await pulling(pair, { dataset });
  const pull = async (times) => {
    for (let count = 0; count < times; count++) {
      await transfer.fetch().expect(200);
      await bundleOf(pair.consumer, transfer.asConsumer);
    }
  };
  await pull(2);
  await forgetting(pair.provider, () => pull(4));
  await pull(2);
  const [ours, theirs] = [await transfer.asConsumer.view(), await transfer.asProvider.view()];
  expect(ours.confirmations.toSpliced(2, 4)).toEqual(theirs.confirmations);
  expect(await notesOf(transfer.asConsumer, 'receipts-lost')).toEqual([expect.stringMatching('4 receipts')]);
});

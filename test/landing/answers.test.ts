import { expect, onTestFinished, test, vi } from 'vitest';
import { Drafts } from '../../src/data-plane/landing/places/drafts.js';
import { Confirmer } from '../../src/receipts/confirming/confirmer.js';
import { bothShow } from '../support/confirming.js';
import { folderPlace, ownerOf } from '../support/landing.js';
import { gate } from '../support/mock-server.js';
import { eventually } from '../support/scratch.js';
import { folderWith } from '../support/shared-files.js';
import { subscribingPair } from '../support/subscribing.js';

/** A real provider's file, whose receipt comes by itself, and an owner that is yet to land it. */
async function start() {
  const node = { env: { WAYBILL_RECEIPT_SECONDS: '0.3' } };
  const [pair, into] = [await subscribingPair({ provider: node, consumer: node }), folderPlace()];
  const transfer = await pair.request({ dataset: folderWith({ 'a.txt': 'one' }).source });
  await transfer.asConsumer.reaches('STARTED');
  onTestFinished(() => void vi.useRealTimers().restoreAllMocks());
  return { ...pair, into, transfer, owner: await ownerOf(pair.consumer, transfer.asConsumer, into.place) };
}

test('a file that a crash has left about to land is not disputed meanwhile', async () => {
  const { consumer, transfer, owner } = await start();
  await eventually(owner.crashingRound);
  await transfer.asConsumer.command('completion').expect(200);
  await transfer.asConsumer.reaches('COMPLETED');
  const judge = vi.spyOn(consumer.get(Confirmer), 'judge');
  await eventually(() => expect(judge).toHaveResolvedWith(false));

  await expect(owner.round()).rejects.toMatchObject({ kind: 'stopped' });
  expect(await owner.signedFor()).toEqual(['a.txt']);
  await transfer.asProvider.until(({ confirmations }) =>
    expect(new Set(confirmations.map(({ outcome }) => outcome))).toEqual(new Set(['confirmed'])),
  );
});

test('a file that was disputed while its node stood still is fetched again, and confirmed', async () => {
  const { into, transfer, owner } = await start();
  const [held, { write }] = [gate(), Drafts.prototype];
  // The delivery's heartbeat never comes.
  vi.useFakeTimers({ toFake: ['setInterval'] });
  vi.spyOn(Drafts.prototype, 'write').mockImplementationOnce(async function (...given) {
    vi.useRealTimers();
    await held.passed;
    return write.apply(this, given);
  });
  const landed = owner.roundsUntil(({ files }) => expect(files).toBe(1));
  await bothShow(transfer, 'disputed');
  held.open();
  await landed;
  expect(await into.files()).toEqual({ 'a.txt': 'one' });
  await bothShow(transfer, 'disputed', 'confirmed');
});

import { expect, test } from 'vitest';
import { verify } from '../../src/evidence/index.js';
import { Disposal } from '../../src/notary/disposal.js';
import { Database } from '../../src/platform/database/database.js';
import { HistoryRetention } from '../../src/receipts/history-retention.js';
import { Retention } from '../../src/transfer-data/retention.js';
import { bundleOf, keysOf, partsOf } from '../support/bundles.js';
import { collected } from '../support/confirming.js';
import { readInbox } from '../support/inbox.js';
import { agreed } from '../support/negotiating.js';
import { clockAt, prepareNode } from '../support/node.js';
import { startPair } from '../support/pair.js';
import { plant } from '../support/plant.js';
import { eventually } from '../support/scratch.js';
import { deliveriesOf, pulling } from '../support/sharing.js';

const dataset = { kind: 'measurements' };
const monthOf = (index) => new Date(Date.UTC(2030, index, 1)).toISOString();
const DAY = 86_400_000;

/** Two nodes on one clock. `passTo` moves it, and runs the jobs that remove things. */
async function ageing(env) {
  const clock = clockAt(monthOf(0));
  const options = { clock, env: { WAYBILL_EVIDENCE_SECONDS: '0.001', ...env } };
  const pair = await startPair({ provider: options, consumer: options });
  async function passTo(month) {
    clock.set(monthOf(month));
    clock.advance(DAY);
    for (const node of [pair.provider, pair.consumer]) {
      for (const service of [Disposal, Retention, HistoryRetention]) await node.get(service).job.runNow();
    }
  }
  return { ...pair, clock, passTo, ...(await plant(pair.provider)) };
}

const rowsOf = async (node, ...tables) => {
  const count = async (table) => (await node.get(Database).summary(`SELECT COUNT(*) AS count FROM ${table}`)).count;
  return Object.fromEntries(await Promise.all(tables.map(async (table) => [table, await count(table)])));
};

test('after eight years with default retention, the latest month of a feed verifies from either side', async () => {
  const pair = await ageing();
  const transfer = await pair.request({ format: 'HttpData-PUSH', dataset });
  await transfer.asProvider.reaches('STARTED');
  // Each quarter has a delivery, and so has each of the last months.
  const months = [...Array.from({ length: 31 }, (_, quarter) => quarter * 3), 93, 94, 95];
  for (const [index, value] of months.entries()) {
    await pair.passTo(value);
    await pair.submit({ value });
    await eventually(async () =>
      expect(await deliveriesOf(pair.provider, transfer.asProvider)).toHaveLength(index + 1),
    );
    await bundleOf(pair.consumer, transfer.asConsumer);
  }
  await pair.passTo(96);

  const inbox = await readInbox(pair.consumer, transfer.asConsumer);
  expect(inbox.values).toEqual([84, 87, 90, 93, 94, 95]);
  expect(inbox.gaps).toMatchObject([{ cause: 'expired', count: 28 }]);

  const [trust, file] = [await keysOf(pair), inbox.bodies.at(-1)];
  const query = `agreementId=${transfer.agreementId}&from=${monthOf(95)}&to=${monthOf(96)}`;
  for (const [node, side] of [
    [pair.consumer, transfer.asConsumer],
    [pair.provider, transfer.asProvider],
  ]) {
    const month = (await node.operator.get(`/management/evidence?${query}`).expect(200)).bytes;
    // The receipt before the month, the month's own, and the one that closes it.
    expect(Object.keys(partsOf(month)).filter((name) => /^receipts.*json$/.test(name))).toHaveLength(3);
    for (const evidence of [month, await bundleOf(node, side)]) {
      expect(await verify({ ...trust, file, evidence })).toMatchObject({ holds: true, outcome: 'confirmed' });
    }
    const { body } = await node.operator.get(`${side.path}/receipts`).expect(200);
    await node.operator.get(`${side.path}/receipts/${body[0]}`).expect(404);
  }
});

const SHORT = { WAYBILL_RECEIPT_MONTHS: '2', WAYBILL_INBOX_MONTHS: '1', WAYBILL_HISTORY_MONTHS: '3' };
const TABLES = ['transfer', 'transfer_move', 'negotiation', 'delivery', 'receipt', 'confirmation', 'evidence_copy'];

test('with an end to history, a running feed keeps a bounded number of rows, and goes on verifying', async () => {
  const pair = await ageing({ ...SHORT, WAYBILL_RETENTION_DAYS: '1' });
  const transfer = await pulling(pair, { dataset });
  const [sizes, trust] = [[], await keysOf(pair)];
  for (let month = 0; month < 9; month++) {
    await pair.passTo(month);
    await pair.submit({ value: month });
    const file = (await transfer.fetch().expect(200)).bytes;
    const evidence = await bundleOf(pair.consumer, transfer.asConsumer);
    expect(await verify({ ...trust, file, evidence })).toMatchObject({ outcome: 'confirmed' });
    const bounded = [...TABLES.slice(2), 'measurement_removal'];
    sizes.push([await rowsOf(pair.provider, ...bounded), await rowsOf(pair.consumer, ...bounded)]);
  }
  expect(sizes[8]).toEqual(sizes[5]);
  expect((await transfer.fetch()).body.gaps).toMatchObject([{ cause: 'retention', count: 8 }]);
  expect((await rowsOf(pair.consumer, 'notary_sighting')).notary_sighting).toBeLessThan(6);
});

test.each([
  ['are kept by default', { WAYBILL_RECEIPT_MONTHS: '2' }, 1],
  ['go with an end to history, but not before their time or while the agreement holds', SHORT, 0],
])('an ended transfer and its negotiation %s', async (_, env, left) => {
  const pair = await ageing(env);
  const agreement = await agreed(pair);
  const asConsumer = await agreement.transfer();
  await asConsumer.reaches('STARTED');
  await pair.consumer.operator.get(`${asConsumer.path}/data`).expect(200);
  await asConsumer.command('completion').expect(200);
  await bundleOf(pair.consumer, asConsumer);
  await collected(pair.consumer);
  const nodes = [pair.provider, pair.consumer];
  // As an earlier release has left them.
  await pair.consumer.get(Database).write((tx) => tx.execute('UPDATE transfer SET endedAt = NULL', [], {}));
  const expectRows = async (expected) => {
    for (const node of nodes) expect(await rowsOf(node, ...Object.keys(expected))).toEqual(expected);
  };

  await pair.passTo(2);
  await expectRows({ transfer: 1, receipt: 1, delivery: 1, negotiation: 1 });
  await pair.passTo(4);
  await expectRows({ transfer: left, receipt: left, delivery: left, confirmation: left, negotiation: 1 });
  await pair.provider.operator.delete(agreement.path).expect(204);
  await eventually(async () =>
    expect((await pair.consumer.operator.get(agreement.path)).body.validUntil).toBeDefined(),
  );
  await pair.passTo(8);
  await expectRows(left ? { negotiation: 1 } : Object.fromEntries(TABLES.map((table) => [table, 0])));
});

test('history cannot end before the receipts do', async () => {
  const node = await prepareNode({ env: { WAYBILL_HISTORY_MONTHS: '12' } });
  await expect(node.start()).rejects.toThrow(/WAYBILL_HISTORY_MONTHS must be at least .* 84/);
});

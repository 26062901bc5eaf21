import { statSync } from 'node:fs';
import { join } from 'node:path';
import { addressOfText } from '../../dist/evidence/addresser.js';
import { ReceiptCollector } from '../../dist/receipts/collecting/receipt-collector.js';
import { TransferPort } from '../../dist/transfers/index.js';
import { openNode } from '../../dist/waybill.js';
import { CLI } from '../../scripts/live-node.js';
import { addPast, deliveryRow, madeUpId, startFeed, until, withRows } from '../aged-feed.js';
import { filledFolder } from '../filled-folder.js';
import { exec, timed } from '../measure.js';
import { report } from '../report.js';
import { newFile, newFolder, stopAll } from '../rig.js';
import { compare, mapValues } from '../turns.js';

const YEAR = 8760;
const MANY = { warmUps: 100, rounds: 200 };
const FEW = { warmUps: 10, rounds: 31 };

async function compareAges(work, reference, nodes, measure, rounds) {
  const { old, young } = await compare(
    mapValues(nodes, (node) => () => timed(() => measure(node))),
    rounds,
  );
  report(work, { ours: old, unit: 'ms', reference, theirs: young });
}

/** A feed with hourly receipts for so long. The last 26 are real, and `day` is the period of the middle 24. */
async function feedOf(hours) {
  const sides = await startFeed({ kind: 'measurements' });
  const { provider, consumer } = sides;
  for (const node of [provider, consumer]) {
    await withRows(node, (insert) => addPast(insert, node.transferId, hours, { isConsumer: node === consumer }));
  }
  const times = [];
  while (times.push(new Date().toISOString()) <= 26) {
    await consumer.call(`${consumer.path}/data`);
    await consumer.call(`/management/evidence?agreementId=feed&from=${times.at(-1)}`);
  }
  return { ...sides, day: `/management/evidence?agreementId=feed&from=${times[1]}&to=${times[25]}` };
}

/** A hundred transfers, each with so many receipts. */
async function transfersOf(hours) {
  const { provider, consumer } = await startFeed({ kind: 'measurements' });
  await consumer.stop();
  await withRows(provider, (insert, database) => {
    const { serial, ...transfer } = database.prepare('SELECT * FROM transfer').get();
    addPast(insert, transfer.id, hours, { whole: false });
    for (let index = 1; index < 100; index++) {
      const id = `urn:bench:${index}`;
      insert('transfer', { ...transfer, id, providerPid: id, consumerPid: id, state: 'COMPLETED' });
      addPast(insert, id, hours, { whole: false });
    }
  });
  return provider;
}

/** One sensor's hundred readings, after so many of other sensors. */
async function sensorAmong(rows) {
  const sides = await startFeed(
    { kind: 'measurements', sensorId: 'ours' },
    { provider: { WAYBILL_DATA_DIR: await filledFolder(rows) } },
  );
  const body = Array.from({ length: 100 }, (_, value) => ({
    sensorId: 'ours',
    timestamp: '2026-01-01 00:00:00',
    measurementType: 'power',
    value,
    unit: 'W',
  }));
  await sides.provider.call('/transfer', { body });
  return sides;
}

export async function ageing() {
  const feeds = { young: await feedOf(YEAR), old: await feedOf(10 * YEAR) };
  for (const role of ['provider', 'consumer']) {
    const work = `a day's bundle from the ${role}, after ten years of hourly receipts`;
    await compareAges(work, 'after one', feeds, (feed) => feed[role].call(feed.day), FEW);
  }
  // The consumers run in this process now, so that one poll can be timed by itself.
  const polls = {};
  for (const [age, { consumer }] of Object.entries(feeds)) {
    await consumer.stop();
    const node = await openNode({ variables: { ...consumer.env, WAYBILL_LOG_LEVEL: 'silent' } });
    polls[age] = {
      node,
      stop: () => node.close(),
      transfer: await node.get(TransferPort).get({ id: consumer.transferId }),
    };
  }
  await compareAges(
    'a poll for receipts, after ten years of them',
    'after one',
    polls,
    ({ node, transfer }) => node.get(ReceiptCollector).collect(transfer),
    MANY,
  );
  await stopAll(polls, feeds.young.provider, feeds.old.provider);
}

export async function agedPages() {
  const lists = { young: await transfersOf(YEAR / 10), old: await transfersOf(YEAR) };
  await compareAges(
    'a page of 100 transfers, each with a year of hourly receipts',
    'with a tenth',
    lists,
    (node) => node.call('/management/transfers'),
    FEW,
  );
  await stopAll(lists);

  const sensors = { young: await sensorAmong(100_000), old: await sensorAmong(1_000_000) };
  await compareAges(
    "the first page of one sensor's dataset, at 1,000,000 other rows",
    'at 100,000',
    sensors,
    ({ consumer }) => consumer.call(`${consumer.path}/data`),
    MANY,
  );
  await stopAll(sensors.young, sensors.old);
}

export async function largeBundle() {
  const [count, content, NODE_OPTIONS] = [1_000_000, 'the file that is verified', '--max-old-space-size=256'];
  const { provider, consumer } = await startFeed({ kind: 'measurements' }, { NODE_OPTIONS });
  for (const node of [provider, consumer]) {
    await withRows(node, (insert) => {
      for (let index = 1; index <= count; index++) {
        const docId = index === count ? addressOfText(content) : madeUpId(String(index));
        insert('delivery', deliveryRow(node.transferId, Date.now(), docId, 0, content.length));
      }
    });
  }
  await consumer.call(`${consumer.path}/completion`, { method: 'POST' });
  await until(async () => {
    const { confirmations } = (await provider.call(provider.path)).json();
    return confirmations.filter(({ outcome }) => outcome === 'confirmed').length === count / 10_000;
  });

  const keys = [
    ...['--key', newFile((await provider.call('/gazette/key')).bytes)],
    ...['--consumer-key', newFile((await consumer.call('/.well-known/jwks.json')).bytes)],
  ];
  const run = (args, env) => exec(process.execPath, [CLI, ...args], { env: { ...env, NODE_OPTIONS } });
  for (const [role, node] of Object.entries({ provider, consumer })) {
    const bundle = join(newFolder(), 'evidence.json');
    const made = await timed(() => run(['evidence', '--agreement', 'feed', '--out', bundle], node.env));
    const verified = await timed(() => run(['verify', newFile(content), '--evidence', bundle, ...keys]));
    const what = `the ${role}'s bundle of 1,000,000 deliveries (${Math.round(statSync(bundle).size / 1e6)} MB), heap capped at 256 MB`;
    report(`making ${what}`, { ours: made / 1000, unit: 's' });
    report(`verifying ${what}`, { ours: verified / 1000, unit: 's' });
  }
  await stopAll(provider, consumer);
}

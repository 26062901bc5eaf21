// Folder to folder between two nodes, over TLS, on disk and with receipts.
import { randomBytes, randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { exec, timed } from '../measure.js';
import { hasRclone, startRclone } from '../rclone.js';
import { report } from '../report.js';
import { memoryGrowth, newFolder, startWaybill, stopAll } from '../rig.js';
import { compare } from '../turns.js';
import { newGibibyte } from '../uploads.js';

const [FILES, FILE_BYTES] = [10_000, 10 * 1024];
const REFERENCES = { sftp: 'rclone over SFTP', webdav: 'rclone over HTTPS' };

async function until(read, holds, pauseMs = 100) {
  for (const deadline = performance.now() + 600_000; ; await sleep(pauseMs)) {
    const value = await read();
    if (holds(value)) return value;
    if (performance.now() > deadline) throw new Error(`it did not get further than ${JSON.stringify(value)}`);
  }
}

async function startPair() {
  async function start(id) {
    const settings = {
      WAYBILL_ID: id,
      WAYBILL_FOLDERS: dirname(newFolder()),
      WAYBILL_OUTBOUND_ALLOW: 'localhost,127.0.0.1',
    };
    const node = await startWaybill(settings);
    const json = async (path, body) => (await node.call(`/management/${path}`, { body })).json();
    return { ...node, id, json, remove: (path) => node.call(`/management/${path}`, { method: 'DELETE' }) };
  }
  const [provider, consumer] = [await start('urn:bench:provider::1'), await start('urn:bench:consumer::1')];
  for (const [node, { id, port }] of [
    [provider, consumer],
    [consumer, provider],
  ]) {
    await node.json('partners', { id, jwksUri: `https://localhost:${port}/.well-known/jwks.json` });
  }
  return {
    provider,
    consumer,
    stop: () => stopAll(provider, consumer),
    async share(path) {
      const [id, offers] = [randomUUID(), [{ id: randomUUID(), consumers: [consumer.id] }]];
      await provider.json('datasets', {
        id,
        formats: ['HttpData-PULL'],
        source: { kind: 'folder', path, settleSeconds: 0 },
        offers,
      });
      return id;
    },
    async subscribe(datasetId, path, once) {
      const body = { providerId: provider.id, datasetId, into: { kind: 'folder', path }, once };
      return `subscriptions/${(await consumer.json('subscriptions', body)).id}`;
    },
  };
}

/** The milliseconds until the files are on disk, and until both sides have signed for them. */
async function fetchOnce(pair, datasetOf, into, count) {
  const [began, { consumer }] = [performance.now(), pair];
  const path = await pair.subscribe(await datasetOf(), into, true);
  const { agreementId } = await until(
    () => consumer.json(path),
    ({ landed }) => landed >= count,
  );
  const landed = performance.now() - began;
  const transfers = async () => (await consumer.json(`transfers?${new URLSearchParams({ agreementId })}`)).items;
  const isSigned = ({ state, confirmations }) => state === 'COMPLETED' && confirmations.length > 0;
  await until(transfers, (all) => all.every(isSigned));
  const metrics = async () => String((await consumer.call('/metrics')).bytes);
  await until(metrics, (text) => !/^waybill_outbox_pending\{kind="receipt-poll"\} [1-9]/m.test(text));
  const outcomes = (await transfers()).flatMap(({ confirmations }) => confirmations.map(({ outcome }) => outcome));
  if (outcomes.some((outcome) => outcome !== 'confirmed')) throw new Error(`the receipts are ${outcomes.join(', ')}`);
  const times = { landed, signed: performance.now() - began };
  await consumer.remove(path);
  return times;
}

/** Has `work` fill a new folder, with nothing left to sync from before, and checks what came. */
async function filling(bytes, work) {
  const into = newFolder();
  await exec('sync');
  const result = await work(into);
  const sizes = readdirSync(into, { recursive: true }).map((name) =>
    statSync(join(into, name), { throwIfNoEntry: false }),
  );
  if (sizes.reduce((sum, found) => sum + (found?.isFile() ? found.size : 0), 0) !== bytes) {
    throw new Error('other bytes came');
  }
  rmSync(into, { recursive: true });
  return result;
}

/** A source has one index for each path, so each round shares the folder under a new name, and the provider reads it anew. */
function renamed(source) {
  const path = join(dirname(source.path), randomUUID());
  renameSync(source.path, path);
  return (source.path = path);
}

async function copyTimes(source, count, bytes, withRclone, rounds) {
  const pair = await startPair();
  const servers = {};
  // rclone remembers a folder's listing, so it gets a name for the files that stays.
  const fixed = join(newFolder(), 'files');
  await exec('cp', ['-al', source.path, fixed]);
  for (const protocol of withRclone ? Object.keys(REFERENCES) : []) {
    servers[protocol] = await startRclone(protocol, dirname(fixed));
  }
  const measures = {
    async ours() {
      let id;
      const fresh = await filling(bytes, (into) =>
        fetchOnce(pair, async () => (id = await pair.share(renamed(source))), into, count),
      );
      return { fresh, shared: await filling(bytes, (into) => fetchOnce(pair, () => id, into, count)) };
    },
  };
  for (const [protocol, { copy }] of Object.entries(servers)) {
    measures[protocol] = () => filling(bytes, (into) => timed(() => copy(basename(fixed), into)));
  }
  return compare(measures, rounds).finally(() => stopAll(pair, servers));
}

function reportRates(work, times, rateOf, unit) {
  const { fresh, shared } = times.ours;
  const rows = {
    'from sharing until on disk': fresh.landed,
    'from sharing until both sides have signed': fresh.signed,
    'shared earlier, from subscribing until on disk': shared.landed,
  };
  for (const [span, ms] of Object.entries(rows)) {
    const references = Object.entries(REFERENCES).filter(([protocol]) => times[protocol]);
    if (references.length === 0) report(`${work}, ${span}`, { ours: rateOf(ms), unit });
    for (const [protocol, reference] of references) {
      report(`${work}, ${span}`, { ours: rateOf(ms), unit, reference, theirs: rateOf(times[protocol]) });
    }
  }
}

export async function smallFiles() {
  const path = join(newFolder(), 'files');
  for (let index = 0; index < FILES; index++) {
    if (index < 100) mkdirSync(join(path, `folder-${index}`), { recursive: true });
    writeFileSync(join(path, `folder-${index % 100}`, `file-${index}.bin`), randomBytes(FILE_BYTES));
  }
  const times = await copyTimes({ path }, FILES, FILES * FILE_BYTES, await hasRclone(), { warmUps: 1, rounds: 3 });
  reportRates('10,000 files of 10 KiB', times, (ms) => (FILES / ms) * 1000, 'a second');
}

export async function largeFile() {
  const source = { path: join(newFolder(), 'files') };
  mkdirSync(source.path);
  renameSync(await newGibibyte(), join(source.path, 'large.bin'));

  // After a start, since a node that has done such work before has the memory already.
  const [pair, growth] = [await startPair(), {}];
  const fetch = () => filling(2 ** 30, (into) => fetchOnce(pair, () => pair.share(source.path), into, 1));
  growth.provider = await memoryGrowth(
    pair.provider.pid,
    async () => (growth.consumer = await memoryGrowth(pair.consumer.pid, fetch)),
  );
  await pair.stop();

  const times = await copyTimes(source, 1, 2 ** 30, await hasRclone(), { warmUps: 0, rounds: 3 });
  reportRates('one file of 1 GiB', times, (ms) => 2 ** 30 / 1000 / ms, 'MB/s');
  for (const [side, ours] of Object.entries(growth)) report(`the ${side}'s memory growth for it`, { ours, unit: 'MB' });
}

/** With `settleSeconds` at 0, a file has settled as soon as it has its name. */
export async function newFile() {
  const [pair, from, into] = [await startPair(), newFolder(), newFolder()];
  // An empty source is taken for one that is not mounted.
  writeFileSync(join(from, 'first'), 'first');
  const path = await pair.subscribe(await pair.share(from), into, false);
  await until(
    () => pair.consumer.json(path),
    ({ state }) => state === 'current',
  );
  async function landingTime() {
    await sleep(500 + Math.random() * 1000);
    const name = randomUUID();
    writeFileSync(join(from, `.${name}`), randomBytes(FILE_BYTES));
    renameSync(join(from, `.${name}`), join(from, name));
    return timed(() => until(() => existsSync(join(into, name)), Boolean, 5));
  }
  const { ours } = await compare({ ours: landingTime }, { warmUps: 1, rounds: 9 }).finally(pair.stop);
  report('a new file, from settled to landed', { ours, unit: 'ms' });
}

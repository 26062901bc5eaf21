import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { report } from '../report.js';
import { newFolder, startWaybill } from '../rig.js';
import { compare } from '../turns.js';

const FILES_PER_FOLDER = 1000;

const readCallsOf = ({ pid }) => Number(/syscr: (\d+)/.exec(readFileSync(`/proc/${pid}/io`, 'utf8'))[1]);

async function sourceWhen(node, holds) {
  for (; ; await sleep(100)) {
    const [source] = (await node.call('/management/sources')).json().items;
    if (holds(source)) return source;
  }
}

/** A node that has listed so many files, and scans them only when it is asked to. */
async function sharing(count) {
  const path = newFolder();
  for (let index = 0; index < count; index++) {
    const folder = join(path, String(Math.floor(index / FILES_PER_FOLDER)));
    if (index % FILES_PER_FOLDER === 0) mkdirSync(folder);
    writeFileSync(join(folder, `report-${index}.csv`), String(index));
  }
  const node = await startWaybill({ WAYBILL_FOLDERS: path, WAYBILL_SCAN_SECONDS: '86400', WAYBILL_WATCH: 'off' });
  const source = { kind: 'folder', path, settleSeconds: 0 };
  await node.call('/management/datasets', { body: { id: 'files', formats: ['HttpData-PULL'], source, offers: [] } });
  await sourceWhen(node, ({ files, reading, scannedAt }) => files === count && reading === 0 && scannedAt);
  return node;
}

/** Any change to a dataset has its source scanned. The time is the node's own, from the first record read to the last file. */
async function scan(node) {
  const [before, readCalls] = [await sourceWhen(node, Boolean), readCallsOf(node)];
  await node.call('/management/datasets/files', { method: 'PATCH', body: { title: 'Files' } });
  await sleep(2000 * before.scanSeconds);
  const { scanSeconds } = await sourceWhen(node, ({ scannedAt }) => scannedAt !== before.scannedAt);
  return { ms: scanSeconds * 1000, readCalls: readCallsOf(node) - readCalls };
}

export async function scans() {
  const nodes = { small: await sharing(10_000), large: await sharing(100_000) };
  const { small, large } = await compare(
    { small: () => scan(nodes.small), large: () => scan(nodes.large) },
    { warmUps: 1 },
  );
  report('a scan of 100,000 unchanged files', { ours: large.ms, unit: 'ms', reference: 'of 10,000', theirs: small.ms });
  // Reading the files would take one for each.
  report("that scan's read calls, the database's included", { ours: large.readCalls, unit: 'calls' });
  await Promise.all([nodes.small.stop(), nodes.large.stop()]);
}

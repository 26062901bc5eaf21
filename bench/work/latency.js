import { setTimeout as sleep } from 'node:timers/promises';
import { copyOf, filledFolder } from '../filled-folder.js';
import { SECONDS, timed } from '../measure.js';
import { report } from '../report.js';
import { newFile, startWaybill } from '../rig.js';
import { compare, percentile } from '../turns.js';
import { curl, newGibibyte, upload } from '../uploads.js';

const PAUSE_MS = 5;
const READING = { sensorId: 's', timestamp: '2025-10-20 14:23:45', measurementType: 't', value: 1, unit: 'u' };

/** A hundred sensors' readings of a hundred seconds. */
const RECORDS = JSON.stringify(
  Array.from({ length: 10_000 }, (_, v) => ({ n: `sensor-${v % 100}`, t: Math.floor(v / 100), v })),
);
const largestPack = (index) => `[{"bt":${1.7e9 + 100 * index},${RECORDS.slice(2)}`;

/** Requests go out on time whether or not the last was answered, so a stall counts for each one that it holds up. */
async function slowestDuring(node, work) {
  const write = () => node.call('/transfer', { body: READING });
  // Opens the connections, so that no handshake is timed.
  const { transferId } = (await Promise.all(Array.from({ length: 48 }, write)))[0].json();
  const [writes, reads, working] = [[], [], work().then(() => true)];
  do {
    if (writes.length > reads.length) reads.push(timed(() => node.call(`/transfer/${transferId}`)));
    else writes.push(timed(write));
  } while (!(await Promise.race([working, sleep(PAUSE_MS)])));
  const slowest = async (times) => percentile(await Promise.all(times), 0.99);
  return { POST: await slowest(writes), GET: await slowest(reads) };
}

export async function latency() {
  const [node, source, folder] = [await startWaybill(), await newGibibyte(), await filledFolder(100_000)];
  const idle = () => sleep(SECONDS * 1000);
  let packs = 0;
  async function sendPacks() {
    const sending = ['-o', '/dev/null', '-H', `authorization: ${node.headers.authorization}`, '--json'];
    for (const end = performance.now() + SECONDS * 1000; performance.now() < end;) {
      await curl(...sending, `@${newFile(largestPack(packs++))}`, `${node.url}/transfer`);
    }
  }
  async function duringGazette() {
    const filled = await startWaybill({ WAYBILL_DATA_DIR: copyOf(folder) });
    await slowestDuring(filled, idle);
    return slowestDuring(filled, () => filled.call('/management/gazette', { method: 'POST' })).finally(filled.stop);
  }
  const { none, ...during } = await compare(
    {
      none: () => slowestDuring(node, idle),
      'a 1 GiB upload': () => slowestDuring(node, () => upload(node, source)),
      'a gazette of 100,000 entries': duringGazette,
      'packs of 10,000': () => slowestDuring(node, sendPacks),
    },
    { warmUps: 1 },
  );
  await node.stop();
  for (const [work, times] of Object.entries(during)) {
    for (const [method, ours] of Object.entries(times)) {
      report(`a ${method}'s 99th percentile during ${work}`, {
        ours,
        unit: 'ms',
        reference: 'when idle',
        theirs: none[method],
      });
    }
  }
}

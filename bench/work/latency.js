import { setTimeout as sleep } from 'node:timers/promises';
import { copyOf, filledFolder } from '../filled-folder.js';
import { compare, percentile, SECONDS, timed } from '../measure.js';
import { report } from '../report.js';
import { newFile, startWaybill } from '../rig.js';
import { curl, newGibibyte, upload } from '../uploads.js';

const PAUSE_MS = 5;
const READING = { sensorId: 's', timestamp: '2025-10-20 14:23:45', measurementType: 't', value: 1, unit: 'u' };
const LARGEST_PACK = Array.from({ length: 10_000 }, (_, t) => ({ n: `sensor-${t % 100}`, t: 1.7e9 + t, v: t }));

/** Requests go out on time whether or not the last was answered, so a stall counts for each one that it holds up. */
async function slowestDuring(node, work) {
  const [times, working] = [[], work().then(() => true)];
  do times.push(timed(() => node.call('/transfer', { body: READING })));
  while (!(await Promise.race([working, sleep(PAUSE_MS)])));
  return percentile(await Promise.all(times), 0.99);
}

export async function latency() {
  const [node, source, folder] = [await startWaybill(), await newGibibyte(), await filledFolder(100_000)];
  const idle = () => sleep(SECONDS * 1000);
  const pack = [
    '-o',
    '/dev/null',
    '-H',
    `authorization: ${node.headers.authorization}`,
    '--json',
    `@${newFile(JSON.stringify(LARGEST_PACK))}`,
  ];
  async function sendPacks() {
    for (const end = performance.now() + SECONDS * 1000; performance.now() < end;) {
      await curl(...pack, `${node.url}/transfer`);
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
  for (const [work, ours] of Object.entries(during)) {
    report(`a POST's 99th percentile during ${work}`, {
      ours,
      unit: 'ms',
      reference: 'when idle',
      theirs: none,
      atMost: 10,
    });
  }
}

import { once } from 'node:events';
import { createServer } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import pLimit from 'p-limit';
import { timed } from '../measure.js';
import { report } from '../report.js';
import { startWaybill, stopAll, withEachBuild } from '../rig.js';
import { compare, onEach } from '../turns.js';

const POSTS = 3;
const READING = { sensorId: 's', timestamp: '2025-10-20 14:23:45', measurementType: 't', value: 1, unit: 'u' };

async function withDestinations(count, build) {
  const [node, sink] = [
    await startWaybill({}, build),
    createServer((request, response) => request.resume().on('end', () => response.end())),
  ];
  await once(sink.listen(0, '127.0.0.1', 4096), 'listening');
  const url = `http://127.0.0.1:${sink.address().port}`;
  await pLimit(16).map(Array(count).fill(url), () => node.call('/management/destinations', { body: { url } }));

  /** Each POST follows the last at once, and so meets its deliveries. All are done before the next round. */
  async function postTime() {
    const ms = await timed(async () => {
      for (let post = 0; post < POSTS; post++) await node.call('/transfer', { body: READING });
    });
    while ((await node.call('/transfer?status=pending&limit=1')).json().items.length > 0) await sleep(50);
    return ms / POSTS;
  }
  return { postTime, stop: () => (sink.close(), node.stop()) };
}

export async function destinations() {
  const [few, many] = [await withDestinations(100), await withEachBuild((build) => withDestinations(1000, build))];
  const time = await compare({ few: few.postTime, many: onEach(many, ({ postTime }) => postTime()) }, { warmUps: 1 });
  await stopAll(few, many);
  const work = 'one POST with 1,000 destinations that all match';
  report(work, { ...time.many, unit: 'ms', reference: 'with 100', theirs: time.few });
}

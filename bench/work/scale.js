import { verifyProof } from '../../dist/evidence/verify-proof.js';
import { docIdOf, filledFolder, START } from '../filled-folder.js';
import { timed } from '../measure.js';
import { report } from '../report.js';
import { memoryGrowth, startWaybill, stopAll, withEachBuild } from '../rig.js';
import { compare, mapValues, onEach, oneRound, REQUEST_BY_REQUEST } from '../turns.js';

async function startOn(rows, build) {
  const WAYBILL_DATA_DIR = await filledFolder(rows, build);
  return { rows, ...(await startWaybill({ WAYBILL_DATA_DIR, NODE_OPTIONS: '--max-old-space-size=128' }, build)) };
}

/** Times one page a call. They are full pages from all over the table: a start, and the page that its cursor leads to. */
function pageTimer(node, pathFrom) {
  let [count, next] = [0];
  return () => {
    const step = Math.floor(count / 2) % 70;
    const path = count++ % 2 ? next : pathFrom(new Date(START + (node.rows * 1000 * step) / 100).toISOString(), step);
    return timed(async () => (next = /<https:\/\/[^/]+(.*)>/.exec((await node.call(path)).headers.link)[1]));
  };
}

export async function scale() {
  const [small, large] = [await startOn(100_000), await withEachBuild((build) => startOn(1_000_000, build))];
  const pages = {
    'a page of history': (time) => `/transfer?from=${time}`,
    "a page of one sensor's history": (time, step) => `/transfer?from=${time}&sensorId=sensor-${step}`,
    'a page of a notary search': (time) => `/private/?submitted_after=${time}`,
  };
  for (const [work, pathFrom] of Object.entries(pages)) {
    const time = await compare(
      { large: mapValues(large, (node) => pageTimer(node, pathFrom)), small: pageTimer(small, pathFrom) },
      REQUEST_BY_REQUEST,
    );
    report(`${work} at 1,000,000 rows`, {
      ...time.large,
      unit: 'ms',
      reference: 'at 100,000',
      theirs: time.small,
    });
  }

  const growthOf = (node) => memoryGrowth(node.pid, () => node.call('/management/gazette', { method: 'POST' }));
  const growth = await oneRound({ small: () => growthOf(small), large: onEach(large, growthOf) });
  report('memory growth for a gazette of 1,000,000 entries, heap capped at 128 MB', {
    ...growth.large,
    unit: 'MB',
    reference: 'of 100,000',
    theirs: growth.small,
  });
  const docId = docIdOf(654_321);
  async function proofSize(node) {
    const { bytes } = await node.call(`/private/${docId}/proof`);
    await verifyProof(docId, bytes, String((await node.call('/gazette/key')).bytes));
    return bytes.length / 1000;
  }
  report('a proof from that gazette', { ...(await oneRound(onEach(large, proofSize))), unit: 'kB' });
  await stopAll(small, large);
}

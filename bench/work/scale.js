import { fileBlock } from '../../dist/evidence/blocks.js';
import { verifyProof } from '../../dist/evidence/verify-proof.js';
import { NotarisationWriter } from '../../dist/notary/index.js';
import { newKey } from '../../dist/notary/stores/object-store.js';
import { Database } from '../../dist/platform/database/database.js';
import { resolvePack } from '../../dist/transfer-data/domain/senml.js';
import { Intake } from '../../dist/transfer-data/index.js';
import { openNode } from '../../dist/waybill.js';
import { compare, median, report, timed } from '../measure.js';
import { CALLER, memoryGrowth, newFolder, startWaybill } from '../rig.js';

const STEP = 1000;
const START = Date.parse('2025-01-01T00:00:00Z');

const docIdOf = (index) => fileBlock(Buffer.from(String(index))).cid.toString();

/** Fills the tables through the node's own services, a row a second. The objects' bytes are left out. */
async function filled(rows) {
  const WAYBILL_DATA_DIR = newFolder();
  let now = START;
  const node = await openNode({
    variables: { WAYBILL_DATA_DIR, WAYBILL_LOG_LEVEL: 'silent' },
    clock: { now: () => now },
  });
  const terms = {
    acCode: '3',
    network: 'urn:unregistered:waybill::local',
    durability: Date.parse('2090-01-01'),
    restrictList: [CALLER],
  };
  for (let first = 0; first < rows; first += STEP, now += STEP * 1000) {
    const indexes = Array.from({ length: STEP }, (_, offset) => first + offset);
    const pack = indexes.map((index) => ({ n: `sensor-${index % 100}`, t: START / 1000 + index, v: index }));
    await node.get(Intake).submit(CALLER, { readings: resolvePack(pack, 0), form: 'array' });
    const entries = indexes.map((index) => {
      const object = { docId: docIdOf(index), size: 1, storeKey: newKey() };
      return { object, terms, submitter: CALLER, quota: Infinity, fileName: null, mediaType: 'text/plain' };
    });
    await node.get(Database).write((tx) => node.get(NotarisationWriter).add(tx, entries));
  }
  await node.close();
  return { rows, ...(await startWaybill({ WAYBILL_DATA_DIR, NODE_OPTIONS: '--max-old-space-size=128' })) };
}

/** Full pages from all over the table: each start, and the page that its cursor leads to. */
async function pageTime(node, pathFrom) {
  const times = [];
  for (let step = 0; step < 70; step++) {
    let path = pathFrom(new Date(START + (node.rows * 1000 * step) / 100).toISOString(), step);
    for (let page = 0; page < 2; page++) {
      times.push(
        await timed(async () => (path = /<https:\/\/[^/]+(.*)>/.exec((await node.call(path)).headers.link)[1])),
      );
    }
  }
  return median(times);
}

export async function scale() {
  const [small, large] = [await filled(100_000), await filled(1_000_000)];
  const pages = {
    'a page of history': (time) => `/transfer?from=${time}`,
    "a page of one sensor's history": (time, step) => `/transfer?from=${time}&sensorId=sensor-${step}`,
    'a page of a notary search': (time) => `/private/?submitted_after=${time}`,
  };
  for (const [work, pathFrom] of Object.entries(pages)) {
    const time = await compare(
      { large: () => pageTime(large, pathFrom), small: () => pageTime(small, pathFrom) },
      { warmUps: 1 },
    );
    report(`${work} at 1,000,000 rows`, {
      ours: time.large,
      unit: 'ms',
      reference: 'at 100,000',
      theirs: time.small,
      atMost: 1.5,
    });
  }

  const growth = {};
  for (const [name, node] of Object.entries({ small, large })) {
    growth[name] = await memoryGrowth(node.pid, () => node.call('/management/gazette', { method: 'POST' }));
  }
  report('memory growth for a gazette of 1,000,000 entries, heap capped at 128 MB', {
    ours: growth.large,
    unit: 'MB',
    reference: 'of 100,000',
    theirs: growth.small,
  });
  const docId = docIdOf(654_321);
  const { bytes } = await large.call(`/private/${docId}/proof`);
  await verifyProof(docId, bytes, String((await large.call('/gazette/key')).bytes));
  report('a proof from that gazette', { ours: bytes.length / 1000, unit: 'kB' });
  await Promise.all([small.stop(), large.stop()]);
}

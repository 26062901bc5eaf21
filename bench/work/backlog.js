import { deadAddress } from '../../dist/demo/demo-nodes.js';
import { report } from '../report.js';
import { BUILDS, memoryGrowth, startWaybill } from '../rig.js';
import { compare, onEach } from '../turns.js';

const PACK = Array.from({ length: 1000 }, (_, v) => ({ n: `sensor-${v % 100}`, v }));

/** A destination that is down must cost disk, not memory. The first measurements only fill the caches. */
async function growthOf(build) {
  const node = await startWaybill({ NODE_OPTIONS: '--max-old-space-size=128' }, build);
  const { id } = (await node.call('/management/destinations', { body: { url: await deadAddress() } })).json();
  const submit = async (count) => {
    for (let sent = 0; sent < count; sent += PACK.length) await node.call('/transfer', { body: PACK });
  };
  await submit(200_000);
  const growth = await memoryGrowth(node.pid, () => submit(800_000));
  const { pending } = (await node.call(`/management/destinations/${id}`)).json().backlog;
  await node.stop();
  if (pending !== 1_000_000) throw new Error(`${pending} measurements are pending`);
  return growth;
}

export async function backlog() {
  report('memory growth as a backlog goes from 200,000 to 1,000,000, heap capped at 128 MB', {
    ...(await compare(onEach(BUILDS, growthOf), { warmUps: 0, rounds: 3 })),
    unit: 'MB',
  });
}

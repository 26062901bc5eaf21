import { setTimeout as sleep } from 'node:timers/promises';
import { startDataspace } from '../connector-pairs.js';
import { SECONDS, timed } from '../measure.js';
import { report } from '../report.js';
import { newFolder, residentMemory, stopAll } from '../rig.js';
import { compare } from '../turns.js';

const untilFirstByte = (pair) => timed(async () => pair.pull(await pair.agree()));

export async function firstByte() {
  const space = await startDataspace();
  const pairs = {
    ours: await space.twoWaybills(),
    usual: await space.twoEdcs({ stateMachines: {} }),
    eager: await space.twoEdcs(),
  };
  const time = await compare({
    ours: () => untilFirstByte(pairs.ours),
    usual: () => untilFirstByte(pairs.usual),
    eager: () => untilFirstByte(pairs.eager),
  });
  await stopAll(pairs, space);
  const [work, ours] = ['catalog request to first byte, on DCP', { ours: time.ours, unit: 'ms' }];
  report(work, { ...ours, reference: 'two EDCs', theirs: time.usual, atMost: 1 / 30 });
  report(work, { ...ours, reference: 'with waits of 100 ms', theirs: time.eager, atMost: 1 / 5 });
}

/** Each is tried, and the best counts. */
const EDC_SETTINGS = [
  { 'iteration-wait-millis': 100, 'batch-size': 20 },
  { 'iteration-wait-millis': 10, 'batch-size': 20 },
  { 'iteration-wait-millis': 10, 'batch-size': 100 },
];
const PACE = { crowded: true };

async function wholeTransferRates(pair, agreementId) {
  let count = 0;
  const [began, end] = [performance.now(), performance.now() + SECONDS * 2000];
  const transferAway = async () => {
    while (performance.now() < end) {
      try {
        await pair.complete(await pair.pull(agreementId, PACE), PACE);
        count++;
      } catch (error) {
        if (!pair.isExcused?.(error)) throw error;
        console.error('An EDC terminated a transfer, which is not counted.');
      }
    }
  };
  const completedMs = await timed(() => Promise.all(Array.from({ length: 64 }, transferAway)));
  await pair.settle();
  return { completed: (count / completedMs) * 1000, settled: (count / (performance.now() - began)) * 1000 };
}

/** Pauses a pair meanwhile. An idle EDC with short waits keeps a part of a core busy, and so does either's compiler. */
function without({ pids }, work) {
  const signal = (name) => pids.forEach((pid) => process.kill(pid, name));
  signal('SIGSTOP');
  return work().finally(() => signal('SIGCONT'));
}

export async function wholeTransfers() {
  const space = await startDataspace();
  const measureOf = async (pair, other) => {
    const agreementId = await pair.agree();
    return () => without(other, () => wholeTransferRates(pair, agreementId));
  };
  const results = [];
  for (const stateMachines of EDC_SETTINGS) {
    const [waybills, edcs] = [await space.twoWaybills(), await space.twoEdcs({ stateMachines })];
    const measures = { ours: await measureOf(waybills, edcs), edc: await measureOf(edcs, waybills) };
    // Both go on getting faster for over half a minute of work.
    const rate = await compare(measures, { warmUps: 6, rounds: 3 });
    results.push({ ...rate, stateMachines });
    await stopAll(waybills, edcs);
  }
  await space.stop();
  const [{ ours, edc, stateMachines }] = results.sort((a, b) => b.edc.completed - a.edc.completed);
  const reference = `two EDCs, waits of ${stateMachines['iteration-wait-millis']} ms, batches of ${stateMachines['batch-size']}`;
  const against = { unit: 'a second', reference, theirs: edc.completed };
  report('whole transfers, 64 at once, on DCP', { ours: ours.completed, ...against, atLeast: 10 });
  report('the same until both sides have signed each receipt', { ours: ours.settled, ...against });
}

const IDLE_MS = 25_000;

export async function footprint() {
  const space = await startDataspace();
  const [startEdc, WAYBILL_DATA_DIR] = [await space.prepareEdc({ stateMachines: {} }), newFolder()];
  async function footprintOf(start) {
    const server = await start();
    await sleep(IDLE_MS);
    const memory = residentMemory(server.pid);
    await server.stop();
    return { ready: server.readyMs, memory };
  }
  const { ours, edc } = await compare(
    {
      ours: () => footprintOf(() => space.startWaybill({ WAYBILL_DATA_DIR })),
      edc: () => footprintOf(startEdc),
    },
    { warmUps: 1, rounds: 3 },
  );
  await space.stop();
  const half = { reference: 'EDC without its wallet', atMost: 0.5 };
  report('time to be ready', { ours: ours.ready, theirs: edc.ready, unit: 'ms', ...half });
  report('memory when idle', { ours: ours.memory, theirs: edc.memory, unit: 'MB', ...half });
}

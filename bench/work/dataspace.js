import { setTimeout as sleep } from 'node:timers/promises';
import { startDataspace } from '../connector-pairs.js';
import { SECONDS, timed } from '../measure.js';
import { report } from '../report.js';
import { newFolder, residentMemory, stopAll } from '../rig.js';
import { compare, mapValues, onEach, oneRound } from '../turns.js';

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
  report(work, { ...ours, reference: 'two EDCs', theirs: time.usual });
  report(work, { ...ours, reference: 'with waits of 100 ms', theirs: time.eager });
}

export async function heldFirstByte() {
  const space = await startDataspace();
  const pairs = { held: await space.twoJoined({ WAYBILL_INBOUND: 'off' }), called: await space.twoJoined() };
  const time = await compare(
    mapValues(pairs, (pair) => () => untilFirstByte(pair)),
    { warmUps: 50, rounds: 51 },
  );
  await stopAll(pairs, space);
  report('catalog request to first byte, for a node that cannot be called', {
    ...{ ours: time.held, unit: 'ms' },
    ...{ reference: 'one that can', theirs: time.called },
  });
}

/** EDC's fastest here. Waits of 10 ms are slower, in batches of 20 and of 100. */
const STATE_MACHINES = { 'iteration-wait-millis': 100, 'batch-size': 20 };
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
  const [waybills, edcs] = [await space.twoWaybills(), await space.twoEdcs({ stateMachines: STATE_MACHINES })];
  const measures = { ours: await measureOf(waybills, edcs), edc: await measureOf(edcs, waybills) };
  // Both go on getting faster for over half a minute of work.
  const { ours, edc } = await compare(measures, { warmUps: 6, rounds: 3 });
  await stopAll(waybills, edcs);
  await space.stop();
  const reference = 'two EDCs, waits of 100 ms, batches of 20';
  const against = { unit: 'a second', reference, theirs: edc.completed };
  report('whole transfers, 64 at once, on DCP', { ours: ours.completed, ...against });
  report('the same until both sides have signed each receipt', { ours: ours.settled, ...against });
}

const IDLE_MS = 25_000;

export async function footprint() {
  const space = await startDataspace();
  const [startEdc, WAYBILL_DATA_DIR] = [await space.prepareEdc({ stateMachines: {} }), newFolder()];
  const starts = { ours: () => space.startWaybill({ WAYBILL_DATA_DIR }), edc: startEdc };
  const readyTime = (start) => start().then((server) => server.stop().then(() => server.readyMs));
  const ready = await compare(onEach(starts, readyTime), { warmUps: 1 });
  /** They start in turns, and idle side by side. */
  async function idleMemory() {
    const servers = await oneRound(starts);
    await sleep(IDLE_MS);
    const memory = mapValues(servers, ({ pid }) => residentMemory(pid));
    await stopAll(servers);
    return memory;
  }
  const memory = await compare(idleMemory, { warmUps: 0, rounds: 3 });
  await space.stop();
  const reference = 'EDC without its wallet';
  report('time to be ready', { ours: ready.ours, theirs: ready.edc, unit: 'ms', reference });
  report('memory when idle', { ours: memory.ours, theirs: memory.edc, unit: 'MB', reference });
}

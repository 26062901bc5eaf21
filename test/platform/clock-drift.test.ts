import { expect, test } from 'vitest';
import { noDrift, doubtOf, nextDrift } from '../../src/platform/time/clock-drift.js';

const HOUR = 3_600_000;
const DAY = 24 * HOUR;

function machine() {
  let [now, reckoning] = [0, noDrift(0)];
  const read = (passed, ranMs) => {
    reckoning = nextDrift(reckoning, { now: (now += passed), ranMs }, 7 * DAY);
    return { lag: reckoning.offset, doubted: doubtOf(reckoning) !== undefined };
  };
  return { run: (ms) => read(ms, ms), stop: (ms) => read(ms, null), jump: (ms) => read(ms, 0) };
}

const SOUND = { lag: 0, doubted: false };

test('a weekend is no cause for doubt, but deleting lags until the node has run as long again', () => {
  const { run, stop } = machine();
  expect([stop(2 * DAY), run(DAY), run(DAY)]).toEqual([
    { lag: 2 * DAY, doubted: false },
    { lag: 2 * DAY, doubted: false },
    SOUND,
  ]);
});

test('a node that is stopped each night lags by days at most', () => {
  const { run, stop } = machine();
  for (let day = 0; day < 3; day++) expect([stop(4 * HOUR), run(20 * HOUR)].at(-1)).toEqual(SOUND);
  const lags = Array.from({ length: 300 }, () => (stop(10 * HOUR), run(14 * HOUR).lag));
  expect(Math.max(...lags)).toBeLessThan(7 * DAY);
});

test.each([
  ['a stop of years', 'stop', 1000 * DAY, 7 * DAY],
  ['a jump ahead', 'jump', HOUR, HOUR],
  ['a jump back', 'jump', -12 * HOUR, 12 * HOUR],
  ['a start in the past', 'stop', -1000 * DAY, 7 * DAY],
])('%s is doubted until it is undone, or has lasted', (_, event, ms, trialMs) => {
  const [undone, lasting] = [machine(), machine()];
  for (const one of [undone, lasting]) {
    expect([one[event](ms), one.run(trialMs - 1)].at(-1)).toEqual({ lag: ms, doubted: true });
  }
  expect([undone.jump(-ms), lasting.run(1)]).toEqual([SOUND, SOUND]);
});

test('a jump is not believed on the credit of a short stop before it', () => {
  const { run, stop, jump } = machine();
  expect([stop(HOUR), jump(1000 * DAY), run(2 * HOUR)].at(-1)).toEqual({ lag: 1000 * DAY, doubted: true });
});

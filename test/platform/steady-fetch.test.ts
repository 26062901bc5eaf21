import { expect, test } from 'vitest';
import { SteadyFetch } from '../../src/platform/outbound/steady-fetch.js';

test('an address that fails is asked ever more rarely, and its last good answer serves for a bounded time', async () => {
  let [now, works] = [0, true];
  const asked = [];
  const fetch = async () => {
    asked.push(now);
    if (!works) throw new Error('away');
    return `of ${now}`;
  };
  const steady = new SteadyFetch(fetch, 100_000, () => now);
  expect(await Promise.all([steady.get(), steady.get()])).toEqual(['of 0', 'of 0']);

  works = false;
  for (now = 100; now < 100_000; now += 100) expect(await steady.get()).toBe('of 0');
  expect(asked).toEqual([0, 100, 200, 700, 1700, 3700, 7700, 15_700, 31_700, 61_700, 91_700]);
  await expect(steady.get()).rejects.toThrow('away');

  [now, works] = [121_700, true];
  expect(await steady.get()).toBe('of 121700');
});

import { expect, test } from 'vitest';
import { backingOff, FetchCache } from '../../src/platform/outbound/fetch-cache.js';
import { gate } from '../support/mock-server.js';

test('an address that fails is asked ever more rarely, and its last good answer serves for a bounded time', async () => {
  let [now, works] = [0, true];
  const asked = [];
  const fetch = async () => {
    asked.push(now);
    if (!works) throw new Error('away');
    return `of ${now}`;
  };
  const cache = new FetchCache({ maxSize: 1, keepMs: () => 0, pauseMs: backingOff, staleMs: 100_000 }, () => now);
  const steady = { get: () => cache.get('keys', fetch) };
  expect(await Promise.all([steady.get(), steady.get()])).toEqual(['of 0', 'of 0']);

  works = false;
  for (now = 100; now < 100_000; now += 100) expect(await steady.get()).toBe('of 0');
  expect(asked).toEqual([0, 100, 200, 700, 1700, 3700, 7700, 15_700, 31_700, 61_700, 91_700]);
  await expect(steady.get()).rejects.toThrow('away');

  [now, works] = [121_700, true];
  expect(await steady.get()).toBe('of 121700');
});

test('a value serves for its own time, and a failure for the pause that follows it', async () => {
  let now = 0;
  const cache = new FetchCache({ maxSize: 1, keepMs: (value) => value, pauseMs: () => 5 }, () => now);
  const valueAt = (time, load) => ((now = time), cache.get('key', load));
  expect(await valueAt(0, async () => 10)).toBe(10);
  expect(await valueAt(9, async () => 20)).toBe(10);
  await expect(valueAt(10, () => Promise.reject(new Error('away')))).rejects.toThrow('away');
  await expect(valueAt(14, async () => 20)).rejects.toThrow('away');
  expect(await valueAt(15, async () => 20)).toBe(20);
});

test('a refusal to begin a fetch is not remembered', async () => {
  const cache = new FetchCache({ maxSize: 1, keepMs: () => Infinity, pauseMs: () => Infinity });
  const refuse = () => {
    throw new Error('too many fetches');
  };
  await expect(cache.get('key', refuse)).rejects.toThrow('too many fetches');
  expect(await cache.get('key', async () => 'fetched')).toBe('fetched');
});

test('a fetch that ends late does not overwrite a newer value', async () => {
  const [cache, answer] = [new FetchCache({ maxSize: 1, keepMs: () => Infinity }), gate()];
  const late = cache.get('key', () => answer.passed.then(() => 'old'));
  cache.put('key', 'new');
  answer.open();
  expect([await late, await cache.get('key', async () => 'another')]).toEqual(['old', 'new']);
});

test('values count by the size that they have once they are fetched', async () => {
  const cache = new FetchCache({ maxSize: 10, sizeOf: (value) => value?.length ?? 1, keepMs: () => Infinity });
  for (const key of ['first', 'second']) await cache.get(key, async () => 'sixsix');
  expect([await cache.get('second', async () => 'a'), await cache.get('first', async () => 'a')]).toEqual([
    'sixsix',
    'a',
  ]);
});

import { GCProfiler } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { countSpent } from '../../src/platform/spent-buffers.js';

test('a large stream has the young generation collected as it goes, and nothing else gets the collector', () => {
  const [chunk, profiler] = [Buffer.alloc(2 ** 20), new GCProfiler()];
  profiler.start();
  for (let count = 0; count < 120; count++) countSpent(chunk);
  const young = profiler.stop().statistics.filter(({ gcType }) => gcType === 'Scavenge');
  expect(young.length).toBeGreaterThanOrEqual(10);
  expect(young.length).toBeLessThan(20);
  expect(runInNewContext('typeof gc')).toBe('undefined');
});

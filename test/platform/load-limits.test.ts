import { expect, test } from 'vitest';
import { Environment } from '../../src/platform/config/environment.js';
import { LoadLimits } from '../../src/platform/http/load-limits.js';

const MIB = 2 ** 20;
const newRequest = () => ({ raw: { socket: {} }, reservedBytes: 0 });

test('of large bodies that arrive together, those that fit are taken, although no refusal has gone out yet', () => {
  const limits = new LoadLimits(new Environment({}));
  const requests = Array.from({ length: 24 }, newRequest);
  const arriving = new Set(requests);
  for (let piece = 0; piece < 8; piece++) {
    for (const request of arriving) {
      try {
        limits.reserve(request, MIB);
      } catch {
        arriving.delete(request);
      }
    }
  }
  expect(arriving.size).toBe(4);

  for (const request of requests) limits.leave(request);
  limits.reserve(newRequest(), 32 * MIB);
  expect(() => limits.reserve(newRequest(), 1)).toThrow('overloaded');
});

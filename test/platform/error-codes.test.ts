import { expect, test } from 'vitest';
import { codeOf } from '../../src/platform/refusal.js';

test.each([
  ['EIO', 'EIO'],
  [0, '0'],
  [undefined, ''],
  [null, ''],
])('the code %s of an error reads as %j', (code, text) => {
  expect(codeOf(Object.assign(new Error(), { code }))).toBe(text);
});

import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { canonical } from '../../src/platform/json/canonical.js';

const textWith = (keys) => `{${keys.map((key) => `"${key}":0`).join()}}`;

test('keys that are array indexes come first in numeric order, and the rest by UTF-16 code units', () => {
  const indexes = ['0', '2', '10', '4294967294'];
  const others = ['', '-1', '01', '1.5', '4294967295', '@id', 'Z', 'a', 'é', '\u{1F600}', '\uFB33'];
  const keys = [...indexes, ...others];
  expect(canonical(JSON.parse(textWith(keys.toReversed())))).toBe(textWith(keys));
});

test('objects are ordered at every depth, arrays are not, and there is no white space', () => {
  const given = '{ "b": [ { "10": 1.0, "9": 1e21 }, "z", "\\u00e9\\n" ], "a": null }';
  expect(canonical(JSON.parse(given))).toBe('{"a":null,"b":[{"9":1e+21,"10":1},"z","é\\n"]}');
});

test("the manual's example is canonical", () => {
  const [, example] = /## Canonical JSON.*?```text\n(.*?)\n/s.exec(readFileSync('docs/evidence-formats.md', 'utf8'));
  expect(canonical(JSON.parse(example))).toBe(example);
});

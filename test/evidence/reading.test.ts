import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BundleIndex } from '../../src/evidence/bundle-index.js';
import { sourceOf } from '../../src/evidence/byte-source.js';
import { verify } from '../../src/evidence/index.js';
import { delivery, evidenceMaker } from '../support/made-bundles.js';

const { trust, chain, bundle } = await evidenceMaker();
const receipts = await chain([[delivery('one', 1, { path: 'Übersicht "1"\\∢.csv' })], [delivery('two', 2)]]);
const genuine = await bundle(receipts);
const check = (evidence, more = {}) => verify({ ...trust, file: Buffer.from('one'), evidence, ...more });

const ENCODINGS = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-8 with a mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16LE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
};

test.each(Object.entries(ENCODINGS))('layout and the order of parts do not matter, in %s', async (_, encode) => {
  const { type, parts } = JSON.parse(genuine);
  const turned = { parts: Object.fromEntries(Object.entries(parts).reverse()), type };
  const expected = await check(genuine);
  expect(expected).toMatchObject({ holds: true, outcome: 'confirmed' });
  for (const text of [
    JSON.stringify(turned, null, '\t').replaceAll('\n', '\r\n'),
    genuine.replaceAll('/Qm', '\\/\\u0051m'),
  ]) {
    expect(await check(new Blob([encode(text)]))).toEqual(expected);
  }
});

test('the index finds the parts that JSON.parse finds, wherever a slice ends', async () => {
  const text = fc.string({
    unit: fc.constantFrom('"', '\\', '{', '}', ':', ',', 'a', '\n', '∢', '尢', '😀'),
    maxLength: 6,
  });
  const encodings = fc.constantFrom(ENCODINGS['UTF-8'], ENCODINGS['UTF-16BE']);
  await fc.assert(
    fc.asyncProperty(
      fc.dictionary(text, text, { minKeys: 2 }),
      fc.nat(40),
      encodings,
      async (parts, before, encode) => {
        const start = '{"type":"waybill-evidence/1","parts":{"filler":"';
        const units = encode === ENCODINGS['UTF-8'] ? 2 ** 22 : 2 ** 21;
        const whole = `${start.padEnd(units - before, 'x')}",${JSON.stringify(parts).slice(1)}}`;
        const index = await BundleIndex.of(sourceOf(encode(whole)));
        expect(index.names.sort()).toEqual(['filler', ...Object.keys(parts)].sort());
        for (const [name, content] of Object.entries(parts)) expect(await index.text(name)).toBe(content);
      },
    ),
    { numRuns: 40, seed: 28 },
  );
});

test('a bundle that is cut short anywhere says so', async () => {
  for (const length of [40, 100, genuine.length >> 1, genuine.length - 2, genuine.length - 1]) {
    expect((await check(genuine.slice(0, length))).summary).toMatch(`bundle: it was cut short after`);
  }
  expect((await check(genuine + genuine)).summary).toMatch('it is damaged');
  expect((await check(genuine.replace('evidence/1', 'evidence/3'))).summary).toMatch('a later version of Waybill');
});

test('a part that changes after the seal was checked is not used', async () => {
  const [before, after] = [Buffer.from(genuine), Buffer.from(genuine.replace('bersicht', 'berblick'))];
  let sealed = false;
  const read = async (start, end) => {
    const bytes = (sealed ? after : before).subarray(start, end);
    sealed ||= bytes.toString().startsWith('"-----BEGIN PGP SIGNATURE');
    return bytes;
  };
  expect((await check({ size: before.length, read })).summary).toMatch('changed while it was read');
});

test('a broken receipt is named before a broken seal, and that before a broken answer', async () => {
  const [first, second] = receipts.map(({ id }) => id);
  const answers = { [`confirmations/${first}.jws`]: 'a.b.c' };
  const edited = (changes) =>
    JSON.stringify({ type: 'waybill-evidence/2', parts: { ...JSON.parse(genuine).parts, ...changes } });
  expect(await check(edited({ ...answers, [`receipts/${second}.json`]: '{}' }))).toMatchObject({
    brokenLink: 'receipt',
  });
  expect(await check(edited(answers))).toMatchObject({ brokenLink: 'bundle' });
  const sealed = await bundle([{ parts: { ...receipts[0].parts, ...answers } }, receipts[1]]);
  expect(await check(sealed)).toMatchObject({ brokenLink: 'confirmation' });
});

test('each step reports its progress', async () => {
  const steps = new Set();
  await check(genuine, { onProgress: (step, done, total) => steps.add(done <= total && step) });
  expect([...steps]).toEqual(['Reading the file', 'Reading the bundle', 'Checking the receipts']);
});

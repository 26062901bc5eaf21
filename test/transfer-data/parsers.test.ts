import { encode, Tagged } from 'cborg';
import { stringify as toCsv } from 'csv-stringify/sync';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { numericOf } from '../../src/platform/json/digits.js';
import { Refusal } from '../../src/platform/refusal.js';
import { isNumeric, readingAt, timeOf } from '../../src/transfer-data/domain/measurement.js';
import { isoTimestamp, NANOS, parseTime, utcTimestamp } from '../../src/transfer-data/domain/time.js';
import { readSubmission } from '../../src/transfer-data/input/submission.js';
import { renderPage } from '../../src/transfer-data/output-formats.js';
import { assertSchema } from '../support/contract.js';
import { contentOf } from '../support/csv.js';
import { measurement } from '../support/samples.js';
import { CBOR, CSV, SENML } from '../support/submitting.js';

// FUZZ_SEED and FUZZ_RUNS make a longer or a different run of the same checks.
const seed = Number(process.env.FUZZ_SEED ?? 8949);
const holds = (numRuns, ...property) =>
  fc.assert(fc.property(...property), { seed, numRuns: Number(process.env.FUZZ_RUNS ?? numRuns) });

const submit = (bytes, type, Prefer) =>
  readSubmission(
    { bytes: Buffer.from(bytes), query: {}, headers: { Prefer }, request: { headers: { 'content-type': type } } },
    1.8e9,
  ).readings;
const stored = (readings) => readings.map((reading) => ({ ...reading, id: 1, owner: 'o', status: 'completed' }));

const time = fc.bigInt(2n ** 28n * NANOS, 253_402_300_799n * NANOS);
const counter = fc.bigInt(-(2n ** 63n), 2n ** 64n - 1n);
const text = fc.string({ unit: 'grapheme', maxLength: 8 });
const value = fc.oneof(
  fc
    .double({ noNaN: true, noDefaultInfinity: true })
    .filter((v) => !Number.isInteger(v))
    .map((v) => ['v', 2, v]),
  counter.map((v) => ['v', 2, v]),
  counter.map((s) => ['s', 5, s]),
  fc.boolean().map((vb) => ['vb', 4, vb]),
  text.map((vs) => ['vs', 3, vs]),
);
const pack = fc.array(fc.tuple(fc.stringMatching(/^[a-z/][\w:./-]{0,9}$/), time, value), {
  minLength: 1,
  maxLength: 6,
});
const inJson = (records) =>
  `[${records.map(([n, t, [label, , v]]) => `{"n":"${n}","t":${t}e-9,"${label}":${typeof v === 'bigint' ? v : JSON.stringify(v)}}`)}]`;
const inCbor = (records) =>
  encode(
    records.map(
      ([n, t, [, label, v]]) =>
        new Map([
          [0, n],
          [6, new Tagged(4, [-9, new Tagged(2, Buffer.from(t.toString(16).padStart(20, '0'), 'hex'))])],
          [label, v],
        ]),
    ),
  );

test('any time comes back to the nanosecond from each of its spellings, and is stored within its second', () => {
  holds(500, fc.bigInt(-62_167_219_200n * NANOS, 253_402_300_800n * NANOS - 1n), (given) => {
    const reading = readingAt(given, {});
    expect([timeOf(reading), parseTime('t', isoTimestamp(given))]).toEqual([given, given]);
    expect(utcTimestamp(reading.takenAt)).toBe(isoTimestamp(given).slice(0, 19).replace('T', ' '));
  });
  holds(200, fc.bigInt(10n ** 8n, 10n ** 11n - 1n), fc.constantFrom(0n, 3n, 6n, 9n), (seconds, places) => {
    expect(parseTime('t', numericOf(String(seconds * 10n ** places)))).toBe(seconds * NANOS);
  });
});

test('any pack is the same in JSON and in CBOR, and after a round trip through SenML or CSV', () => {
  holds(200, pack, (records) => {
    const readings = submit(inJson(records), SENML);
    expect(readings.map(timeOf)).toEqual(records.map(([, t]) => t));
    expect(submit(inCbor(records), CBOR)).toEqual(readings);
    for (const type of [SENML, CSV]) {
      expect(submit(renderPage({ items: stored(readings), next: null }, type).text, type)).toEqual(readings);
    }
  });
});

test('any table gives the same readings, however a spreadsheet saves it', () => {
  const row = fc.tuple(
    fc.date({ min: new Date('1980-01-01'), max: new Date('2060-01-01'), noInvalidDate: true }),
    fc.integer(),
  );
  const saving = fc.record({
    delimiter: fc.constantFrom(...',;\t|'),
    record_delimiter: fc.constantFrom('\n', '\r\n', '\r'),
    quoted: fc.boolean(),
  });
  const choices = [
    fc.constantFrom('utf-8', 'utf-16le', 'utf-16be', 'windows-1252'),
    fc.constantFrom('.', ','),
    fc.constantFrom('$1-$2-$3', '$3.$2.$1', '$3/$2/$1'),
  ];
  holds(
    200,
    fc.array(row, { minLength: 1, maxLength: 5 }),
    saving,
    fc.boolean(),
    ...choices,
    (rows, options, titled, encoding, mark, date) => {
      const cells = rows.map(([at, cents]) => [
        at.toISOString().replace(/(\d+)-(\d+)-(\d+)T/, `${date} `),
        (cents / 100).toFixed(2).replace('.', mark),
      ]);
      const file = iconv.encode(
        toCsv([...(titled ? [['Log'], ['Site', 'north']] : []), ['time', 'a [°C]'], ...cells], options),
        encoding,
        { addBOM: true },
      );
      const readings = contentOf(file, { dateOrder: 'dmy', implausibleTimes: 'keep' }).readings;
      expect(readings.map(({ takenAt, value, unit }) => [takenAt, Number(value), unit])).toEqual(
        rows.map(([at, cents]) => [at / 1000, cents / 100, '°C']),
      );
    },
  );
});

const SPLINTERS = [
  '"',
  ',',
  ';',
  '\n',
  '[',
  '{',
  '-',
  '.',
  'e999',
  'e-999',
  '99999999999999999999',
  'null',
  '\0',
  '\xff',
  '\x7f',
  '\x9b',
  '\xc4',
  ' PM',
  '+99',
];
const edits = fc.array(
  fc.tuple(
    fc.nat(),
    fc.nat(3),
    fc.oneof(
      fc.uint8Array({ maxLength: 2 }),
      fc.constantFrom(...SPLINTERS).map((part) => Buffer.from(part, 'latin1')),
    ),
  ),
  { minLength: 1, maxLength: 4 },
);

test.each([
  [SENML, pack.map(inJson)],
  [CBOR, pack.map(inCbor)],
  [CSV, pack.map((records) => renderPage({ items: stored(submit(inJson(records), SENML)), next: null }, CSV).text)],
  [
    CSV,
    fc.constant(
      'Log;7\nDatum;Zeit (Europe/Berlin);a [V];b\n14.03.2025;9:30:01,5 PM;1.250,5;true\n30 Mar 2025;01:00;-2e3;\n',
    ),
  ],
  [
    'application/json',
    fc
      .constantFrom('2025-10-20T14:23:45.5+02:00', 1_750_000_000_123)
      .map((timestamp) => JSON.stringify([measurement({ timestamp })])),
  ],
])('damaged %s is refused with a cause, or gives readings that every format can show', (type, sample) => {
  holds(600, sample, edits, fc.constantFrom(undefined, 'handling=lenient'), (given, changes, prefer) => {
    const damaged = changes.reduce(
      (bytes, [place, cut, added]) =>
        Buffer.concat([bytes.subarray(0, place % bytes.length), added, bytes.subarray((place % bytes.length) + cut)]),
      Buffer.from(given),
    );
    let items;
    try {
      items = stored(submit(damaged, type, prefer));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return void expect([400, 413]).toContain(error.status);
    }
    assertSchema('transfer-data', 'ResolvedPack', JSON.parse(renderPage({ items }, SENML).text));
    assertSchema(
      'transfer-data',
      'TransferRecordPage',
      JSON.parse(renderPage({ items: items.filter(isNumeric), next: null }, 'application/json').text),
    );
  });
});

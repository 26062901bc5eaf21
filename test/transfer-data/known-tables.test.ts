import { stringify } from 'csv-stringify/sync';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Refusal } from '../../src/platform/refusal.js';
import { contentOf } from '../support/csv.js';

const MINUTE = 60_000;
/** An instant at which each zone's clocks went back, one at which they went forward, and a quiet one. */
const ZONES = {
  'Europe/Berlin': ['2024-10-27T01:00Z', '2024-03-31T01:00Z'],
  'America/New_York': ['2024-11-03T06:00Z', '2024-03-10T07:00Z'],
  'America/Santiago': ['2024-04-07T03:00Z', '2024-09-08T04:00Z'],
  'Australia/Lord_Howe': ['2024-04-06T15:00Z', '2024-10-05T15:30Z'],
  'Asia/Kolkata': ['2024-02-28T18:30Z', '2024-12-31T18:30Z'],
};
const CLOCKS = Object.fromEntries(
  Object.keys(ZONES).map((timeZone) => [
    timeZone,
    new Intl.DateTimeFormat('sv', { timeZone, dateStyle: 'short', timeStyle: 'medium' }),
  ]),
);

/** Each writes a wall clock's `YYYY-MM-DD HH:mm:ss`, or the instant itself. */
const FORMS = [
  (wall) => [wall],
  (wall) => wall.split(' '),
  (wall) => [wall.replace(/(\d+)-(\d+)-(\d+)/, '$3.$2.$1')],
  (wall) => [
    wall.replace(
      /(\d+)-(\d+)-(\d+) (\d+)(.*)/,
      (_, y, m, d, h, rest) => `${m}/${d}/${y} ${h % 12 || 12}${rest} ${h < 12 ? 'AM' : 'PM'}`,
    ),
  ],
  (wall) => wall.replaceAll(':', '.').split(' '),
  (wall) => [wall.replace(/\D/g, '').slice(0, 12)],
  (wall) => [wall.replace(/\D/g, '').slice(2, 14)],
  (_, instant) => [String(instant / 1000)],
  (_, instant) => [new Date(instant).toISOString()],
];

/** The headings, and the rows for one time. `values` has one for each series. */
const wide = (heading) => (values) => [values.map((_, at) => heading(at)), [values]];
const long = (headings, row) => (values) => [headings, values.map((value, at) => row(at, value))];
const LAYOUTS = [
  wide((at) => `s${at} [V]`),
  wide((at) => `T(${at + 1})`),
  wide((at) => `Hall, ${['east', 'west', 'top'][at]}`),
  wide((at) => `T, °C (S/N ${at})`),
  wide(() => 'T'),
  long(['sensor', 'value'], (at, value) => [`s${at}`, value]),
  long(['meter', 'use'], (at, value) => [`${at}X`, value]),
  long(['site', 'use'], (at, value) => [`place ${at}`, value]),
  long(['amount', 'unit'], (at, value) => [value, ['l', 'kg', 'J'][at]]),
  long(['sensor', 'phase', 'value'], (at, value) => ['s', at + 1, value]),
  long(['serial', 'use'], (at, value) => [9000 + at, value]),
];

const ORDERS = [
  (rows) => rows,
  (rows) => rows.toReversed(),
  (rows) => rows.toSorted((one, other) => one.place - other.place),
  (rows) => rows.toSorted((one, other) => one.wall.localeCompare(other.wall)),
];

const table = fc.record({
  zone: fc.constantFrom(...Object.keys(ZONES)),
  change: fc.constantFrom(0, 0, 0, 1),
  step: fc.constantFrom(10, 15, 30, 60, 120, 1440),
  before: fc.nat(9),
  shift: fc.constantFrom(0, 0, 5),
  kept: fc.array(fc.nat(9).map(Boolean), { minLength: 1, maxLength: 16, size: 'max' }),
  series: fc.integer({ min: 1, max: 3 }),
  form: fc.constantFrom(...FORMS),
  layout: fc.constantFrom(...LAYOUTS),
  order: fc.constantFrom(...ORDERS),
  zoneInFile: fc.boolean(),
  delimiter: fc.constantFrom(...',;\t'),
});

/** A value names its series and its time, so each reading shows where it belongs. */
function write({ zone, change, step, before, shift, kept, series, form, layout, order, zoneInFile, delimiter }) {
  const start = Date.parse(ZONES[zone][change]) + (shift - before * step) * MINUTE;
  const instants = kept.flatMap((isKept, index) => (isKept || index === 0 ? start + index * step * MINUTE : []));
  const known = new Map();
  let headings;
  const rows = instants.flatMap((instant, index) => {
    const values = Array.from({ length: series }, (_, at) => index * 10 + at + 0.5);
    values.forEach((value, at) => known.set(String(value), { at, instant }));
    const [wall, [names, cells]] = [CLOCKS[zone].format(instant), layout(values)];
    const time = form(wall, instant);
    headings = [
      ...['date', 'time'].slice(-time.length).map((name) => (zoneInFile ? `${name} (${zone})` : name)),
      ...names,
    ];
    return cells.map((rest, place) => ({ wall, place, cells: [...time, ...rest] }));
  });
  const file = stringify([headings, ...order(rows).map(({ cells }) => cells)], { delimiter });
  return { file, known, options: { timeZone: zoneInFile ? 'Pacific/Auckland' : zone } };
}

function isEven(times) {
  const sorted = [...new Set(times)].sort((one, other) => one - other);
  return sorted.length > 2 && new Set(sorted.slice(1).map((time, at) => time - sorted[at])).size === 1;
}

test('a table of known readings is read right or refused, in any layout, zone and change of the clock', () => {
  const outcomes = { read: 0, refused: 0 };
  const check = (given) => {
    const { file, known, options } = write(given);
    let readings;
    try {
      ({ readings } = contentOf(file, options));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      expect(error.message, file).toMatch(/[a-z]=\S/);
      return void outcomes.refused++;
    }
    // A gap of just the repeated hour can leave a file that is, to the byte, that of a logger with no gap.
    const times = readings.map(({ takenAt }) => takenAt * 1000);
    fc.pre(!isEven(times) || isEven([...known.values()].map(({ instant }) => instant)));
    outcomes.read++;
    expect(readings.map(({ value, takenAt }) => [value, takenAt * 1000]).sort(), file).toEqual(
      [...known].map(([value, { instant }]) => [value, instant]).sort(),
    );
    const seriesOf = ({ sensorId, measurementType, unit }) => `${sensorId}|${measurementType}|${unit}`;
    const pairs = new Set(readings.map((reading) => `${seriesOf(reading)}|${known.get(reading.value).at}`));
    expect([pairs.size, new Set(readings.map(seriesOf)).size], file).toEqual([given.series, given.series]);
  };
  fc.assert(fc.property(table, check), {
    seed: Number(process.env.FUZZ_SEED ?? 4180),
    numRuns: Number(process.env.FUZZ_RUNS ?? 1000),
  });
  expect(outcomes.read).toBeGreaterThan(outcomes.refused);
});

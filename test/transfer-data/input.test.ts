import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { startNode, useNode } from '../support/node.js';
import { measurement } from '../support/samples.js';

const node = useNode();

async function roundTrip(body, on = node) {
  const sensor = await on.as('gateway', 'measurements');
  const { transferId } = (
    await sensor
      .post('/transfer')
      .type('json')
      .serialize((data) => data)
      .send(body)
      .expect(201)
  ).body;
  return (await sensor.get(`/transfer/${transferId}`).expect(200)).body;
}
const stored = (changes, on) => roundTrip(JSON.stringify(measurement(changes)), on);

const SPELLINGS = [
  '2025-10-20 14:23:45',
  '2025-10-20T14:23:45',
  '2025-10-20T14:23:45.999Z',
  '2025-10-20t16:23:45+02:00',
  '2025-10-20T08:53:45-0530',
  '2025-10-21T01:23:45+11',
  '20251020T142345Z',
  '2025-10-20T14:23:45Z[UTC]',
  ' 2025/10/20 14:23:45 UTC ',
];

describe('a timestamp', () => {
  test.each(SPELLINGS)('written as "%s" is that instant in UTC', async (timestamp) => {
    expect((await stored({ timestamp })).timestamp).toBe('2025-10-20 14:23:45');
  });

  test.each([
    '0001-01-01 00:00:00',
    '1969-12-31 23:59:59',
    '2024-02-29 00:00:00',
    '2038-01-19 03:14:08',
    '9999-12-31 23:59:59',
  ])('of %s comes back unchanged', async (timestamp) =>
    expect((await stored({ timestamp })).timestamp).toBe(timestamp),
  );

  test("gives the same results in any of the machine's time zones", async () => {
    // The second and third do not exist, or exist twice, in New York.
    const timestamps = [...SPELLINGS, '2025-03-09 02:30:00', '2025-11-02 01:30:00'];
    const results = [];
    for (const TZ of ['UTC', 'America/New_York', 'Pacific/Chatham']) {
      const zoned = await startNode({ spawned: true, env: { TZ } });
      for (const timestamp of timestamps) await stored({ timestamp }, zoned);
      const list = (await zoned.as('gateway', 'measurements')).get('/transfer?from=2025-03-09T02:00&to=2025-11-03');
      results.push((await list.accept('text/csv')).text);
    }
    expect(results[0].trim().split('\r\n')).toHaveLength(timestamps.length + 1);
    expect(results).toEqual(Array(3).fill(results[0]));
  });
});

test.each([
  [{ timestamp: '2025-02-29 10:00:00' }, /^timestamp .* a day that does not exist/],
  [{ timestamp: '2025-10-20 24:00:01' }, /^timestamp .* a time of day that does not exist/],
  [{ timestamp: '03/04/2025 10:00:00' }, /^timestamp .* day first or month first/],
  [{ timestamp: '2025-10-20' }, /^timestamp .* no time of day/],
  [{ timestamp: true }, 'timestamp must be a string or a number, not a boolean'],
  [{ timestamp: 1e30 }, 'timestamp is outside the years 0000 to 9999'],
  [{ value: '23.5' }, 'value must be a number, not a string'],
  [{ value: null }, 'value must be a number, not null'],
  [{ sensorId: '' }, 'sensorId must not be empty'],
  [{ unit: 'x'.repeat(256) }, 'unit is longer than 255 characters'],
  [{ unit: undefined }, 'unit is required'],
  [{ metadata: { floor: 3 } }, 'metadata.floor must be a string, not a number'],
  [{ metadata: Object.fromEntries([...'abcde'].map((name) => [name, 'x'.repeat(4000)])) }, /16384 characters in all/],
  [{ metaData: {} }, /^metaData is not known here/],
])('bad field %# gets 400 with the cause, and stores nothing', async (changes, errorMessage) => {
  const sensor = await node.as('careless', 'measurements');
  const { body } = await sensor.post('/transfer', measurement(changes)).expect(400);
  expect(body).toMatchObject({ errorCode: 400, exceptionType: 'BAD_PAYLOAD' });
  expect(body.errorMessage).toMatch(errorMessage);
  expect((await sensor.get('/transfer')).body.items).toEqual([]);
});

test('any finite value comes back exactly', async () => {
  const values = [
    -0,
    5e-324,
    Number.MAX_VALUE,
    0.1 + 0.2,
    ...fc.sample(fc.double({ noNaN: true, noDefaultInfinity: true }), { seed: 64, numRuns: 40 }),
  ];
  for (const value of values) {
    const text = JSON.stringify(measurement({ value: 0 })).replace(
      '"value":0',
      `"value":${Object.is(value, -0) ? '-0.0' : value}`,
    );
    expect((await roundTrip(text)).value).toBe(value);
  }
});

test('names and metadata in any script stay as they are', async () => {
  const text = {
    sensorId: '🌡'.repeat(255),
    measurementType: "温度'); DROP TABLE measurement;-- ?",
    unit: '°C\u0000\\ ',
  };
  const metadata = JSON.parse('{"__proto__": "text", "constructor": "\\n", "": ""}');
  expect(JSON.stringify(await stored({ ...text, metadata }))).toContain(JSON.stringify(metadata));
  expect(await stored({ ...text, metadata: null })).toMatchObject(text);
});

test.each([
  ['UTF-8 with a byte-order mark', (text) => Buffer.from(`\ufeff${text}`)],
  ['UTF-16 LE', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['UTF-16 BE', (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
])('a body in %s reads as plain UTF-8 does', async (_, encode) => {
  expect((await roundTrip(encode(JSON.stringify(measurement({ unit: '°C' }))))).unit).toBe('°C');
});

describe('Idempotency-Key', () => {
  test('makes twenty concurrent copies one measurement, with one reply', async () => {
    const sensor = await node.as('retrying', 'measurements');
    const replies = await Promise.all(
      Array.from({ length: 20 }, () => sensor.post('/transfer', measurement()).set('Idempotency-Key', 'k').expect(201)),
    );
    expect(new Set(replies.map(({ text }) => text)).size).toBe(1);
    expect((await sensor.get('/transfer')).body.items).toHaveLength(1);
  });

  test('belongs to one system and one body, and outlasts a restart', async () => {
    const own = await startNode();
    const post = async (system, body) =>
      (await own.as(system, 'measurements')).post('/transfer', body).set('Idempotency-Key', 'k');
    const pack = [
      { n: 'a', v: 1 },
      { n: 'b', v: 2 },
    ];
    const first = await post('one', pack);
    await own.restart();
    expect((await post('one', pack)).body).toEqual(first.body);
    expect((await post('one', measurement())).body.errorMessage).toBe('Idempotency-Key was used for a different body');
    expect((await post('two', pack)).body[0].transferId).toBeGreaterThan(2);
  });
});

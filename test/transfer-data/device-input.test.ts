import { deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { dataAddress } from '../support/dsp-peer.js';
import { mockServer } from '../support/mock-server.js';
import { startNode, useNode } from '../support/node.js';
import { startPair } from '../support/pair.js';
import { plant } from '../support/plant.js';
import { measurement } from '../support/samples.js';
import { eventually } from '../support/scratch.js';
import { deliveriesOf, pulling, valuesOf } from '../support/sharing.js';
import { CBOR, CSV, SENML, submitter } from '../support/submitting.js';

const node = useNode();
const json = (changes) => JSON.stringify(measurement(changes));
const withRaw = (field, text) => json({ [field]: 'RAW' }).replace('"RAW"', text);

test('a boolean, a text, data, a link and a lone sum read back in SenML as they came, and JSON has the numeric ones', async () => {
  const { sensor, send, senml, records } = await submitter(node);
  const values = [
    { vb: false },
    { vs: '' },
    { vs: 'läuft' },
    { vd: '-_8', ct: '60' },
    { vlo: '3:0' },
    { s: 17.25 },
    { v: 2, s: 3 },
  ];
  const pack = values.map((value, index) => ({ n: `/34/0/${index}`, t: 1_750_000_000 + index, ...value }));
  const { body } = await send(JSON.stringify(pack), SENML).expect(201);
  expect(await senml()).toEqual(pack.map((record) => ({ ...record, measurementType: record.n })));
  expect((await records()).map(({ sensorId, value }) => [sensorId, value])).toEqual([
    ['/34/0/0', 0],
    ['/34/0/5', 17.25],
    ['/34/0/6', 2],
  ]);

  const path = `/transfer/${body[2].transferId}`;
  expect((await sensor.get(path).expect(406)).body.errorMessage).toMatch('SenML');
  expect((await sensor.get(path).accept(SENML).expect(200)).body[0].vs).toBe('läuft');
  expect((await sensor.get('/transfer?limit=2')).body.items).toHaveLength(2);
});

test("a record's timestamp and unit labels count only where it has no time or unit, and RFC 9100's version is read", async () => {
  const { send, senml } = await submitter(node);
  const labels = { timestamp: '2024-02-29 12:00:00', unit: 'kWh' };
  const pack = [
    { bver: 26, n: 'a', v: 1, ...labels },
    { bt: 1_700_000_005, bu: 'W', n: 'b', v: 1, sensorId: 7, timestamp: 'noon', unit: 'J' },
  ];
  await send(JSON.stringify(pack)).expect(201);
  expect(await senml()).toMatchObject([
    { t: 1_709_208_000, u: 'kWh' },
    { t: 1_700_000_005, u: 'W' },
  ]);
});

test('a pack in CBOR is the same as in JSON, with decimal fractions, half floats and strings in pieces', async () => {
  const [asJson, asCbor] = [await submitter(node), await submitter(node)];
  await asJson
    .send(
      '[{"bn":"/7/","n":"ab","bt":1750000000.000000001,"v":1.5},{"n":"c","v":18446744073709551615},{"n":"d","vd":"AQI"}]',
      SENML,
    )
    .expect(201);
  const records = [
    `a4 21 632f372f 00 7f61616162ff 22 c4 82 28 1b${1_750_000_000_000_000_001n.toString(16)} 02 f93e00`,
    'a2 00 6163 02 1bffffffffffffffff',
    'a2 00 6164 08 420102',
  ];
  await asCbor.send(Buffer.from(`9f${records.join('')}ff`.replaceAll(' ', ''), 'hex'), CBOR).expect(201);
  const withoutIds = async ({ text }) => (await text(SENML)).replace(/"transferId":\d+/g, '');
  expect(await withoutIds(asCbor)).toBe(await withoutIds(asJson));
  expect(await withoutIds(asCbor)).toContain('"v":18446744073709551615,"t":1750000000.000000001');

  for (const [hex, cause] of [
    ['81a2006161', /not CBOR/],
    ['81a20061ff0201', /not UTF-8/],
    ['81a200616102f97e00', /\[0\].v must be a number/],
    ['81'.repeat(50_000), /deeper than 32/],
  ]) {
    expect(await asCbor.refusal(Buffer.from(hex, 'hex'), CBOR)).toMatch(cause);
  }
});

test('an array of measurements is stored whole or not at all, and an error names the index', async () => {
  const { send, records, refusal } = await submitter(node);
  expect(await refusal(`[${json()},${json({ unit: undefined })}]`)).toBe('[1].unit is required');
  expect(await refusal(`[${json()},${json({ timestamp: 'noon' })}]`)).toMatch(/^\[1\].timestamp "noon" is not/);
  expect(await refusal(`[${json()},7]`)).toBe('[1] must be an object, not a number');
  expect(
    (await send(`[${json({ value: 1 })},${json({ value: 2 })}]`, undefined, '?device=7').expect(201)).body,
  ).toHaveLength(2);
  expect((await records()).map(({ value }) => value)).toEqual([1, 2]);
});

test.each([
  ['1750000000', '2025-06-15 15:06:40', undefined],
  ['1750000000.25', '2025-06-15 15:06:40', '2025-06-15T15:06:40.25Z'],
  ['1750000000123', '2025-06-15 15:06:40', '2025-06-15T15:06:40.123Z'],
  ['1750000000123456', '2025-06-15 15:06:40', '2025-06-15T15:06:40.123456Z'],
  ['1750000000999999999', '2025-06-15 15:06:40', '2025-06-15T15:06:40.999999999Z'],
  ['"2025-06-15T17:06:40.000000001+02:00"', '2025-06-15 15:06:40', '2025-06-15T15:06:40.000000001Z'],
  ['"9999-12-31T23:59:59.999999Z"', '9999-12-31 23:59:59', '9999-12-31T23:59:59.999999Z'],
  ['-0.5', '1969-12-31 23:59:59', '1969-12-31T23:59:59.5Z'],
])('the time %s is cut to %s, and kept whole as %s', async (given, timestamp, precise) => {
  const { send, records, text } = await submitter(node);
  await send(withRaw('timestamp', given)).expect(201);
  const [record] = await records();
  expect([record.timestamp, record.preciseTimestamp]).toEqual([timestamp, precise]);
  const inCsv = precise ?? `${timestamp.replace(' ', 'T')}Z`;
  expect(await text(CSV)).toMatch(new RegExp(`,preciseTimestamp\r\n.*,${inCsv}\r\n$`));
});

test('a 64-bit counter keeps its digits in each format, destination, pull and push', async () => {
  const pair = await startPair();
  const [sink, digits] = [await mockServer(), ['18446744073709551615', '-9223372036854775807', '9007199254740993']];
  for (const format of ['records', 'senml']) {
    await (await plant(pair.provider)).addDestination({ url: sink.url, format });
  }
  const { send, text } = await submitter(pair.provider);
  const pack = `[{"n":"a","v":${digits[0]}},{"n":"b","s":${digits[1]}},{"n":"c","bv":9007199254740992,"v":1},{"n":"9007199254740997","vs":"9007199254740995"}]`;
  await send(pack, SENML).expect(201);
  await pair.request({
    format: 'HttpData-PUSH',
    dataAddress: dataAddress(sink.url),
    dataset: { kind: 'measurements' },
  });
  const { fetch, asProvider } = await pulling(pair, { dataset: { kind: 'measurements' } });
  await eventually(() => expect(sink.requests).toHaveLength(3));

  const pulls = [(await fetch()).text, (await fetch().accept(SENML)).text];
  const bodies = [
    await text('application/json'),
    await text(SENML),
    await text(CSV),
    ...pulls,
    ...sink.requests.map(({ bytes }) => String(bytes)),
  ];
  for (const body of bodies) for (const number of digits) expect(body).toMatch(new RegExp(`[:,]${number}[,}]`));
  // Only SenML and CSV have the text record, and the record of a pull says when it was left out.
  expect(bodies.filter((body) => body.includes('9007199254740995'))).toHaveLength(4);
  expect((await deliveriesOf(pair.provider, asProvider)).map(({ query }) => query)).toEqual([
    { values: 'numeric' },
    {},
  ]);
});

test('a JSON pull fills its page with numeric records, however many of text lie between', async () => {
  const pair = await startPair();
  const pack = Array.from({ length: 12 }, (_, index) => ({
    n: 'x',
    ...(index % 4 === 3 ? { v: index } : { vs: 'text' }),
  }));
  await (await submitter(pair.provider)).send(JSON.stringify(pack)).expect(201);
  const { fetch } = await pulling(pair, { dataset: { kind: 'measurements' } });
  const first = await fetch('?limit=2');
  expect([valuesOf(first), valuesOf(await fetch(`?cursor=${first.body.next}`))]).toEqual([[3, 7], [11]]);
});

test.each([
  ['gzip', gzipSync],
  ['deflate', deflateSync],
  ['deflate', deflateRawSync],
])('a body in %s is unpacked, and a broken one refused', async (coding, pack) => {
  const { send, records } = await submitter(node);
  await send(pack(json())).set('content-encoding', coding).expect(201);
  const { body } = await send(pack(json()).subarray(0, 40)).set('content-encoding', coding).expect(400);
  expect(body.errorMessage).toMatch(`not valid ${coding}`);
  expect(await records()).toHaveLength(1);
});

test('on a capped heap, bodies that would swell are refused, and the node goes on', async () => {
  const { send } = await submitter(
    await startNode({ spawned: true, env: { NODE_OPTIONS: '--max-old-space-size=128' } }),
  );
  const packed = (body, type) => send(gzipSync(body), type).set('content-encoding', 'gzip');
  // Members of a gzip stream may follow each other, so this unpacks to 4 GiB.
  const bomb = Buffer.concat(Array(256).fill(gzipSync(Buffer.alloc(2 ** 24, ' '))));
  expect((await send(bomb).set('content-encoding', 'gzip').expect(413)).body.errorMessage).toBe(
    'the body unpacks to more than 8388608 bytes',
  );
  await packed(json().padEnd(2 ** 23 + 1)).expect(413);
  await packed(Buffer.alloc(2 ** 23, 0xa0).fill(0x9f, 0, 1), CBOR).expect(413);
  for (const filler of [',', '\n', '\n1,1', '"']) {
    await packed('time,a\n2025-01-01,1'.padEnd(2 ** 23, filler), CSV).expect(400);
  }
  await packed(json().padEnd(2 ** 23)).expect(201);
});

describe('with Prefer: handling=lenient', () => {
  const leniently = async (request) => (await request.set('prefer', 'wait=5, handling="lenient"').expect(201)).body;

  test('the good records are stored, and each refused one is listed, also for a repeat', async () => {
    const { send, senml, refusal } = await submitter(node);
    const pack = JSON.stringify([
      { bn: 'probe:', n: 'a', v: null },
      { n: 'b', v: 2 },
      { n: 'c', v: 3, t: 1.75e12 },
    ]);
    expect(await refusal(pack)).toBe('[0].v must be a number, not null');
    const reply = await leniently(send(pack).set('idempotency-key', 'k'));
    expect(reply).toMatchObject({
      accepted: [{ sensorId: 'probe:b' }],
      refused: [
        { index: 0, errorMessage: '[0].v must be a number, not null' },
        { index: 2, errorMessage: expect.stringMatching('not milliseconds') },
      ],
    });
    expect(await leniently(send(pack).set('idempotency-key', 'k'))).toEqual(reply);
    expect(await senml()).toHaveLength(1);
    expect(await leniently(send(`[${json({ value: 'x' })}]`))).toMatchObject({ accepted: [], refused: [{ index: 0 }] });
  });

  test('a record is refused if a base field that it depends on was', async () => {
    const pack = [{ bn: 'a', v: 1 }, { bn: 7, v: 2 }, { v: 3 }, { bn: 'c', v: 4 }];
    const { accepted, refused } = await leniently((await submitter(node)).send(JSON.stringify(pack)));
    expect(accepted.map(({ sensorId }) => sensorId)).toEqual(['a', 'c']);
    expect(refused[1]).toEqual({
      index: 2,
      errorMessage: expect.stringMatching('depends on the bn of the record at index 1'),
    });
  });
});

test('with Prefer: duplicates=skip, each stored record stands for one that is sent, also when two runs meet', async () => {
  const { send, records } = await submitter(node);
  const skipping = async (...values) =>
    (
      await send(`[${values.map((value) => json({ value }))}]`)
        .set('prefer', 'duplicates=skip')
        .expect(201)
    ).body;
  expect(
    (await Promise.all([skipping(1, 1, 2), skipping(1, 1, 2)])).map(({ duplicates }) => duplicates).sort(),
  ).toEqual([0, 3]);
  expect(await skipping(1, 1, 1, 3)).toMatchObject({ duplicates: 2 });
  expect((await records()).map(({ value }) => value).sort()).toEqual([1, 1, 1, 2, 3]);
});

test('an error about a value from a fixed set lists the set', async () => {
  const { sensor, refusal } = await submitter(node);
  expect((await sensor.get('/transfer?status=done').expect(400)).body.errorMessage).toBe(
    'status must be accepted or pending or completed or failed or cancelled',
  );
  expect(await refusal('time,a', CSV, '?dateOrder=eu')).toBe('dateOrder must be dmy or mdy or ymd');
  for (const [path, body, detail] of [
    ['destinations', { url: 'http://127.0.0.1:1', format: 3 }, 'format must be records or senml, not a number'],
    ['partners', { id: 'p', authentication: { kind: 'basic' } }, 'authentication.kind must be jwt or header or oauth2'],
  ]) {
    expect((await node.operator.post(`/management/${path}`, body).expect(400)).body.detail).toBe(detail);
  }
});

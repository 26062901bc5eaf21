import { describe, expect, test } from 'vitest';
import { timeOf } from '../../src/transfer-data/domain/measurement.js';
import { isoTimestamp } from '../../src/transfer-data/domain/time.js';
import { MessageReader } from '../../src/transfer-data/feeds/messages/message-reader.js';

const NOW = '2026-06-01T12:00:00.25Z';
const RECORD = { sensorId: 's', measurementType: 'level', value: 2, unit: 'm', timestamp: '2026-05-01 08:00:00' };

function read(payload, settings = {}, { topic = 'plant/hall/tank', at = NOW } = {}) {
  const bytes = Buffer.from(
    typeof payload === 'string' || Buffer.isBuffer(payload) ? payload : JSON.stringify(payload),
  );
  const { readings, fault } = new MessageReader({ topic: '#', ...settings }).read(topic, bytes, Date.parse(at));
  return {
    fault,
    readings,
    series: readings.map(({ sensorId, measurementType, value }) => `${sensorId} ${measurementType} ${value}`),
    times: readings.map((reading) => isoTimestamp(timeOf(reading))),
  };
}

describe('by default', () => {
  test.each([
    ['21.5', '21.5'],
    [' +021.50\r\n', '21.5'],
    ['-.5', '-0.5'],
    ['0', '0'],
    ['1E3', '1000'],
    ['7\0', '7'],
    ['\ufeff7', '7'],
    ['true', '1'],
    ['18446744073709551615', '18446744073709551615'],
  ])('the bare value %j is %s, of the topic, at its arrival', (payload, value) => {
    expect(read(payload)).toMatchObject({ series: [`plant/hall/tank value ${value}`], times: [NOW] });
  });

  test("each number's path is a measurement type, and text is left out", () => {
    expect(read({ a: 1, b: { c: [2, 3], d: 'text', e: null }, open: false }, {}, { topic: 't' }).series).toEqual([
      't a 1',
      't b.c.0 2',
      't b.c.1 3',
      't open 0',
    ]);
  });

  test('a record keeps its own names and time, and may leave out its time and unit', () => {
    expect(read(RECORD)).toMatchObject({ series: ['s level 2'], times: ['2026-05-01T08:00:00Z'] });
    const { timestamp, unit, ...bare } = RECORD;
    expect(read(bare)).toMatchObject({ readings: [{ unit: 'unknown' }], times: [NOW] });
  });

  test('SenML is resolved, in JSON and in CBOR', () => {
    const pack = [{ bn: 'dev/', n: 'a', v: 1, t: -60 }];
    expect(read(pack)).toMatchObject({ series: ['dev/a a 1'], times: ['2026-06-01T11:59:00.25Z'] });
    expect(read(Buffer.from('81a20061610201', 'hex')).series).toEqual(['a a 1']);
  });

  test("a list's good records are kept beside the fault of a bad one", () => {
    const { series, fault } = read([RECORD, { ...RECORD, value: 'high' }]);
    expect([series, fault]).toEqual([['s level 2'], expect.stringMatching(/^\[1\]\.value/)]);
  });

  test.each([
    ['ON', /not JSON/],
    ['21,5', /not JSON/],
    ['nan', /not JSON/],
    ['1e999', /beyond binary64/],
    ['{"level":"21.5"}', /has no number/],
    ['{"a.b":1,"a":{"b":2}}', /would be one series/],
    [`{"${'n'.repeat(256)}":1}`, /measurementType comes out longer/],
    ['{"":1}', /measurementType comes out empty/],
    [`[${Array(10_001).fill(1).join()}]`, /more than 10000 numbers/],
    ['['.repeat(100), /nested deeper/],
    [' '.repeat(2 ** 20 + 1), /larger than/],
    [Buffer.from([0xc3, 0x28]), /not UTF-8/],
    [JSON.stringify({ ...RECORD, timestamp: '01/02/2026 10:00' }), /day first or month first/],
  ])('message %# is unreadable, with the cause', (payload, cause) => {
    expect(read(payload)).toMatchObject({ readings: [], fault: expect.stringMatching(cause) });
  });
});

describe('a feed can say otherwise', () => {
  test('names come from the topic, the path and the payload, whose fields are then no readings', () => {
    const names = { sensorId: '{topic[1]}/{payload.id}/{path[0]}', measurementType: '{topic[-1]}:{path[1:]}' };
    expect(read({ id: 7, left: { x: { y: 1 } } }, names).series).toEqual(['hall/7/left tank:x.y 1']);
    expect(read({ a: 1 }, names).fault).toMatch('sensorId needs a text or a number at "id"');
    expect(read('1', { sensorId: '{topic[3]}' }).fault).toMatch('the topic is only "plant/hall/tank"');
  });

  test('numbers are chosen by their place and their paths, and the longest path gives the unit', () => {
    const settings = {
      values: 'data.PM2.5',
      include: ['a', '*.t'],
      exclude: ['a.raw'],
      units: { a: 'V', 'a.i': 'A', '*.t': '{payload.scale}' },
    };
    const inner = { a: { u: 1, i: 2, raw: 3 }, ab: 4, b: { t: 5, top: 6 } };
    const { readings } = read({ n: 0, scale: 'K', data: { 'PM2.5': inner } }, settings);
    expect(readings.map(({ measurementType, unit }) => `${measurementType} ${unit}`)).toEqual([
      'a.u V',
      'a.i A',
      'b.t K',
    ]);
    expect(read({ n: 0 }, settings).fault).toBe('the message has no number at "data.PM2.5"');
  });

  test('two numbers never become one series', () => {
    expect(read({ a: 1, b: 2 }, { measurementType: 'level' }).fault).toMatch('"a" and "b" would be one series');
  });

  test('what the settings leave out is not unreadable', () => {
    for (const settings of [{ exclude: ['*'] }, { excludeTopics: ['plant/+/tank/#'] }, { topic: 'plant/+' }]) {
      expect(read({ a: 1 }, settings)).toMatchObject({ readings: [], fault: undefined });
    }
    expect(read('1', { excludeTopics: ['plant/h.ll/#', 'plant/hall/t/#', '(', '+'] }).readings).toHaveLength(1);
    expect(read('1', { topic: '$share/group/plant/#' }).readings).toHaveLength(1);
  });

  test('quotedNumbers reads text that is a number, and no other', () => {
    const payload = { a: '21.5', b: ' 007', c: '21,5', d: '', e: '1.2.3', f: 1 };
    expect(read(payload, { quotedNumbers: true }, { topic: 't' }).series).toEqual(['t a 21.5', 't b 7', 't f 1']);
  });

  test('plainJson reads what looks like SenML by its paths', () => {
    expect(read([{ v: 230 }], { plainJson: true }).series).toEqual(['plant/hall/tank 0.v 230']);
  });

  test('a list that has the fields which the settings name is no SenML', () => {
    const list = [{ id: 'o', ts: 1_780_000_000, n: 'x', v: 3 }];
    expect(read(list, { time: 'ts', sensorId: '{payload.id}' })).toMatchObject({
      series: ['o v 3'],
      times: ['2026-05-28T20:26:40Z'],
    });
  });

  test('a missing unit loses no reading, and a list from an unset clock does not collapse into one time', () => {
    expect(read({ a: 1 }, { units: { a: '{payload.scale}' } }).readings).toMatchObject([{ unit: 'unknown' }]);
    expect(
      read(
        [10, 70].map((ts) => ({ ts, a: 1 })),
        { time: 'ts' },
      ).fault,
    ).toMatch('clock that was not set');
    expect(() => read({}, { time: '{payload.ts}' })).toThrow('no template');
  });

  test('a list of objects that each have the time is a series', () => {
    const list = [0, 1].map((step) => ({ ts: 1_780_000_000 + step, level: step }));
    expect(read(list, { time: 'ts' }).series).toEqual(['plant/hall/tank level 0', 'plant/hall/tank level 1']);
  });
});

describe("the payload's time", () => {
  const berlin = { time: 'at', timeZone: 'Europe/Berlin' };

  test.each([
    [1_780_000_000.5, NOW, '2026-05-28T20:26:40.5Z'],
    ['1780000000500', NOW, '2026-05-28T20:26:40.5Z'],
    ['2026-06-01T13:00:00', NOW, '2026-06-01T11:00:00Z'],
    ['20260601130000', NOW, '2026-06-01T11:00:00Z'],
    ['2026-06-01T10:00:00.123456789-01:00', NOW, '2026-06-01T11:00:00.123456789Z'],
    ['2026-10-25T02:30:00', '2026-10-25T00:30:01Z', '2026-10-25T00:30:00Z'],
    ['2026-10-25T02:30:00', '2026-10-25T01:29:59Z', '2026-10-25T01:30:00Z'],
  ])('%j, arriving at %s, is %s', (at, arrival, time) => {
    expect(read({ at, a: 1 }, berlin, { at: arrival }).times).toEqual([time]);
  });

  test.each([
    [undefined, NOW, /has no time at "at"/],
    ['2026-06-03T12:00:00', NOW, /in the future/],
    ['2026-03-29T02:30:00', NOW, /skips/],
    ['2026-10-25T02:30:00', '2026-10-25T09:00:00Z', /comes twice/],
  ])('%j, arriving at %s, is not guessed', (at, arrival, cause) => {
    expect(read({ at, a: 1 }, berlin, { at: arrival }).fault).toMatch(cause);
  });

  test('needs a zone from the message or the feed', () => {
    expect(read({ at: '2026-06-01T13:00:00', a: 1 }, { time: 'at' }).fault).toMatch("set the feed's timeZone");
  });

  test('gives way to the time of arrival while the clock is not set, and the reading says so', () => {
    expect(read({ at: '1970-01-01T00:00:12', a: 1 }, berlin)).toMatchObject({
      times: [NOW],
      readings: [{ metadata: { timeSource: 'arrival' } }],
    });
  });
});

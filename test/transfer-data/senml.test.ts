import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { resolvedRecordOf, resolvePack } from '../../src/transfer-data/domain/senml.js';
import { useNode } from '../support/node.js';
import { measurement } from '../support/samples.js';

const NOW = 1_800_000_000;
const SENML = 'application/senml+json';
const resolved = (pack) => resolvePack(pack, NOW).map(resolvedRecordOf);

describe('RFC 8428', () => {
  test.each([
    [
      '4.1: a base name goes before each name, until the next',
      [
        { bn: 'a/', n: 'x', v: 1 },
        { n: 'y', v: 1 },
        { bn: 'b', v: 1 },
      ],
      [{ n: 'a/x' }, { n: 'a/y' }, { n: 'b' }],
    ],
    [
      '4.1: a base time is added to each time',
      [
        { n: 'x', bt: 1e9, v: 1 },
        { n: 'x', t: -2.5, v: 1 },
      ],
      [{ t: 1e9 }, { t: 1e9 - 2.5 }],
    ],
    [
      '4.1: a base unit serves where there is no unit',
      [
        { n: 'x', bu: 'A', v: 1 },
        { n: 'x', u: 'V', v: 1 },
        { n: 'x', v: 1 },
      ],
      [{ u: 'A' }, { u: 'V' }, { u: 'A' }],
    ],
    [
      '4.1: a base value is added to each value',
      [
        { n: 'x', bv: 100, v: 1 },
        { n: 'x', v: -1 },
        { n: 'x', bv: 0, v: 1 },
      ],
      [{ v: 101 }, { v: 99 }, { v: 1 }],
    ],
    [
      '4.1, 4.5.4: a base sum is added to each sum, and a missing one is zero',
      [
        { n: 'x', bs: 10, s: 1, v: 1 },
        { n: 'x', v: 1 },
      ],
      [{ s: 11 }, { s: 10 }],
    ],
    [
      '4: a record may hold base fields only',
      [
        { bn: 'a/', bt: 1e9, bu: 'A' },
        { n: 'x', v: 1 },
      ],
      [{ n: 'a/x', t: 1e9, u: 'A' }],
    ],
    ['4.2: an update time is kept', [{ n: 'x', v: 1, ut: 60 }], [{ ut: 60 }]],
    [
      '4.4: an unknown label is ignored, and an earlier version is read',
      [
        { n: 'x', v: 1, foo: 1, bver: 5 },
        { n: 'y', v: 2 },
      ],
      [{ v: 1 }, { v: 2 }],
    ],
    ['4.5.2: a record may have no unit', [{ n: 'x', v: 1 }], [{ u: undefined }]],
    [
      '4.5.3: no time is now, and a time below 2^28 counts from now',
      [
        { n: 'x', v: 1 },
        { n: 'x', t: -5, v: 1 },
        { n: 'x', t: 2 ** 28 - 1, v: 1 },
      ],
      [{ t: NOW }, { t: NOW - 5 }, { t: NOW + 2 ** 28 - 1 }],
    ],
    [
      '4.5.3: the sum of base time and time decides what is absolute',
      [{ n: 'x', bt: 2 ** 28 - 1, t: 1, v: 1 }],
      [{ t: 2 ** 28 }],
    ],
  ])('%s', (_, pack, expected) => expect(resolved(pack)).toMatchObject(expected));

  test('4.6: a resolved record has no base fields', () => {
    expect(
      Object.keys(resolved([{ bn: 'a', bt: 1e9, bu: 'A', bv: 1, bs: 1, bver: 10, v: 1 }])[0]).filter((label) =>
        label.startsWith('b'),
      ),
    ).toEqual([]);
  });

  test.each([
    ['4.4: a label that ends in _ must be understood', { n: 'x', v: 1, foo_: 1 }, /"foo_"/],
    ['4.4: all records have one version', { n: 'x', v: 1, bver: 5 }, /version/],
    ['4.5.1: a record has a name', { v: 1 }, /no name/],
    ['4.5.1: a name has only the listed characters', { n: 'room 1', v: 1 }, /"room 1"/],
    ['4.5.1: a name begins with a letter or digit', { n: '-x', v: 1 }, /"-x"/],
    ['4.2: a record has one value', { n: 'x', v: 1, vs: 'on' }, /has vs/],
    ['4.2: a record has a value or a sum', { n: 'x', ut: 1 }, /no value/],
    ['4.3: data is in Base64', { n: 'x', vd: 'a b' }, /not Base64url/],
    ['a time in milliseconds is pointed out', { n: 'x', v: 1, t: 1.76e12 }, /not milliseconds/],
    ['a value stays within binary64', { n: 'x', bv: 1e308, v: 1e308 }, /binary64/],
  ])('%s', (_, record, why) => {
    expect(() => resolvePack([{ n: 'ok', v: 1 }, record], NOW)).toThrow(new RegExp(`index 1 .*${why.source}`));
  });
});

describe('a pack', () => {
  const node = useNode();

  test.each([SENML, 'application/json'])('sent as %s is answered in its order', async (type) => {
    const sensor = await node.as(type, 'measurements');
    const pack = [
      { bn: 'boiler/', bt: 1760970225, n: 'temperature', u: 'Cel', v: 71.4 },
      { n: 'p', measurementType: 'pressure', v: 2, t: -0.5 },
    ];
    const { body } = await sensor.post('/transfer').type(type).send(JSON.stringify(pack)).expect(201);
    expect(body).toMatchObject([
      { sensorId: 'boiler/temperature' },
      { sensorId: 'boiler/p', transferId: body[0].transferId + 1 },
    ]);

    expect((await sensor.get(`/transfer/${body[0].transferId}`)).body).toMatchObject({
      measurementType: 'temperature',
      unit: 'Cel',
    });
    const second = `/transfer/${body[1].transferId}`;
    expect((await sensor.get(second)).body).toMatchObject({
      measurementType: 'pressure',
      unit: 'unknown',
      timestamp: '2025-10-20 14:23:44',
    });
    expect((await sensor.get(second).accept(SENML).expect('content-type', /senml/)).body).toMatchObject([
      { t: 1760970224.5 },
    ]);
  });

  test('holds up to 10,000 records, and is stored whole or not at all', async () => {
    const sensor = await node.as('bulk', 'measurements');
    const pack = Array.from({ length: 10_000 }, (_, v) => ({ n: 'x', v }));
    expect((await sensor.post('/transfer', [...pack, pack[0]]).expect(400)).body.errorMessage).toBe(
      'the body has more than 10000 entries',
    );
    expect((await sensor.post('/transfer', pack.with(9999, { n: 'x', v: '1' })).expect(400)).body.errorMessage).toMatch(
      '[9999].v must be a number',
    );
    await sensor.post('/transfer', pack.with(9999, { n: 'x' })).expect(400);
    expect((await sensor.get('/transfer')).body.items).toEqual([]);
    expect((await sensor.post('/transfer', pack).expect(201)).body).toHaveLength(10_000);
  });

  test('of numeric readings survives a round trip', async () => {
    const number = fc.double({ noNaN: true, noDefaultInfinity: true }).filter((value) => !Object.is(value, -0));
    const record = fc.record(
      {
        n: fc.stringMatching(/^[A-Za-z0-9][\w\-:./]{0,30}$/),
        v: number,
        t: fc.double({ min: 2 ** 28, max: 4e9, noNaN: true }),
        u: fc.constantFrom('Cel', '%RH'),
        s: number,
      },
      { requiredKeys: ['n', 'v', 't'], noNullPrototype: true },
    );
    for (const [index, pack] of fc
      .sample(fc.array(record, { minLength: 1, maxLength: 50 }), { seed: 8428, numRuns: 15 })
      .entries()) {
      const sensor = await node.as(`trip-${index}`, 'measurements');
      await sensor.post('/transfer', pack).expect(201);
      const { body } = await sensor.get('/transfer').accept(SENML);
      expect(
        body
          .sort((a, b) => a.transferId - b.transferId)
          .map(({ transferId, status, measurementType, ...rest }) => rest),
      ).toEqual(pack);
    }
  });

  test('that Waybill writes has valid names, whatever the sensor is called', async () => {
    const sensor = await node.as('scripts', 'measurements');
    await sensor.post('/transfer', measurement({ sensorId: 'Öl 1' })).expect(201);
    const { body } = await sensor.get('/transfer').accept(SENML);
    expect(body).toMatchObject([{ n: 'x_d6_l_20_1', sensorId: 'Öl 1' }]);
    await sensor.post('/transfer', body).expect(201);
  });
});

import { expect, test } from 'vitest';
import { clockAt, startNode } from '../support/node.js';
import { deadAddress } from '../../src/demo/demo-nodes.js';
import { ALICE, docIdOf, notarise } from '../support/samples.js';
import { publish } from '../support/evidence.js';
import { eventually } from '../support/scratch.js';
import { runSql } from '../support/sql.js';

const T = 1_760_000_000;
const sending = async (node) => {
  const sensor = await node.as('gateway', 'measurements');
  return {
    sensor,
    send: (pack) => sensor.post('/transfer').type('application/senml+json').send(JSON.stringify(pack)).expect(201),
  };
};
const read = async (node, path) => (await node.operator.get(`/management/${path}`).expect(200)).body;

test('sensors are listed by id with the last value of each type, in pages and by their start', async () => {
  const node = await startNode();
  const { sensor, send } = await sending(node);
  const reading = (sensorId, measurementType, value, second) => ({
    sensorId,
    measurementType,
    value,
    unit: 'W',
    timestamp: T + second,
  });
  await sensor
    .post('/transfer', [
      reading('a', 'x', 2, 5),
      reading('a', 'x', 1, 1),
      reading('a', 'y', 3, 0),
      reading('ab', 'x', 4, 0),
    ])
    .expect(201);
  await send([{ n: 'b', vs: 'open', t: T }]);
  const { items, next } = await read(node, 'sensors?limit=2');
  expect(items).toMatchObject([
    { id: 'a', last: [{ measurementType: 'x', value: '2' }, { value: '3' }] },
    { id: 'ab' },
  ]);
  expect(await read(node, `sensors?cursor=${next}`)).toMatchObject({
    items: [{ id: 'b', last: [{ text: 'open' }] }],
    next: null,
  });
  expect((await read(node, 'sensors?startingWith=ab')).items).toMatchObject([{ id: 'ab' }]);
});

test('a summary counts each reading once, keeps the peaks, and leaves out what is cancelled', async () => {
  const node = await startNode();
  await node.operator.post('/management/destinations', { url: await deadAddress() }).expect(201);
  const { sensor } = await sending(node);
  const values = Array.from(
    { length: 1000 },
    (_, index) => ({ 333: 1.5e308, 334: 1.5e308, 777: -90, 778: 500 })[index] ?? 9 + (index % 3),
  );
  const readings = values.map((value, index) => ({
    sensorId: 's',
    measurementType: 'x',
    unit: 'W',
    value,
    timestamp: T + index,
  }));
  const { body } = await sensor.post('/transfer', [...readings, { ...readings[0], measurementType: 'y' }]).expect(201);
  await eventually(() => sensor.delete(`/transfer/${body[778].transferId}`).expect(200));

  const summary = (query) => read(node, `measurements/summary?sensorId=s&measurementType=x&${query}`);
  const { parts } = await summary('parts=7');
  expect(parts.reduce((sum, { count }) => sum + count, 0)).toBe(999);
  expect(parts.map(({ min, max }) => [min, max])).toEqual([
    [9, 11],
    [9, 11],
    [9, 1.5e308],
    [9, 11],
    [9, 11],
    [-90, 11],
    [9, 11],
  ]);
  expect(parts[2].mean / 1e306).toBeCloseTo(300 / parts[2].count);
  const period = (from, to) =>
    `from=${new Date((T + from) * 1000).toISOString()}&to=${new Date((T + to) * 1000).toISOString()}`;
  expect((await summary(period(1, 3))).parts).toEqual(
    [1, 2].map((second) => ({ at: T + second, count: 1, min: 9 + second, max: 9 + second, mean: 9 + second })),
  );
  expect((await summary(period(0, 1))).parts).toHaveLength(1);
  expect((await summary('unit=V')).parts).toEqual([]);
});

test('intake is counted by the hour, across the leaps of restarts', async () => {
  const clock = clockAt('2030-01-01T00:30:00Z');
  const node = await startNode({ clock });
  const { send } = await sending(node);
  for (const [hours, count, restart] of [
    [0, 7],
    [23, 1, true],
    [1, 2],
    [0, 3, true],
    [2, 4],
    [0, 1, true],
  ]) {
    clock.advance(hours * 3_600_000);
    await send(Array.from({ length: count }, (_, v) => ({ n: 's', v })));
    if (restart) await node.restart();
  }
  const { hours } = await read(node, 'measurements/intake');
  expect(hours.map(({ count }) => count)).toEqual([...Array(20).fill(0), 1, 5, 0, 5]);
  expect(hours.at(-1).from).toBe('2030-01-02T02:00:00.000Z');
});

test('a lane in trouble is listed once, with its error', async () => {
  const node = await startNode();
  const { id } = (await node.operator.post('/management/destinations', { url: await deadAddress() })).body;
  await (
    await sending(node)
  ).send([
    { n: 's', v: 1 },
    { n: 's', v: 2 },
  ]);
  await eventually(async () =>
    expect((await read(node, 'troubles')).items).toMatchObject([
      { kind: 'measurement', lane: id, failed: false, lastError: expect.stringMatching('ECONNREFUSED') },
    ]),
  );
});

test("the operator finds anyone's notarisation by its address or name, newest first, and gets its proof", async () => {
  const node = await startNode();
  const poster = await node.as(ALICE, 'notary:private');
  const docIds = [];
  for (const filename of ['100%.txt', '1000.txt']) {
    docIds.push(await docIdOf(notarise(poster, filename, { AC_CODE: '3', RESTRICT_LIST: [ALICE] }, { filename })));
  }
  const {
    items: [newest],
    next,
  } = await read(node, 'notarisations?limit=1');
  expect(newest).toMatchObject({ fileName: '1000.txt', isPublic: false, gazetted: false, submitter: ALICE });
  for (const query of [`cursor=${next}`, 'search=0%25', `search=${docIds[0]}`]) {
    expect((await read(node, `notarisations?${query}`)).items).toMatchObject([{ docId: docIds[0] }]);
  }
  const proof = () => node.operator.get(`/management/notarisations/${newest.id}/proof`);
  await proof().expect(409);
  await publish(node);
  expect((await proof().expect(200)).bytes).toEqual((await poster.get(`/private/${docIds[1]}/proof`)).bytes);
});

test('a summary tells units apart, also long ones and those of records from an earlier release', async () => {
  const node = await startNode();
  const { send } = await sending(node);
  const [long, longer] = ['x'.repeat(65), 'x'.repeat(66)];
  const units = ['W', 'kW', long, longer];
  await send(units.map((u, v) => ({ n: 's', u, v, t: T })));
  await runSql(node, 'UPDATE measurement SET plotUnit = NULL');
  await send([0, 1].flatMap((late) => units.map((u, v) => ({ n: 's', u, v: v + 10, t: T + late * 100 }))));
  const parts = async (unit) =>
    (await read(node, `measurements/summary?sensorId=s&measurementType=s&parts=2${unit}`)).parts;
  for (const [v, unit] of units.entries()) {
    expect(await parts(`&unit=${unit}`)).toMatchObject([
      { count: 2, min: v, max: v + 10, mean: v + 5 },
      { count: 1, min: v + 10, max: v + 10 },
    ]);
  }
  expect(await parts('')).toMatchObject([{ count: 8 }, { count: 4 }]);
});

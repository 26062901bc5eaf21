import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { saved } from '../support/evidence.js';
import { gate, mockServer } from '../support/mock-server.js';
import { useNode, waybill } from '../support/node.js';
import { startPair } from '../support/pair.js';
import { plant } from '../support/plant.js';
import { eventually } from '../support/scratch.js';
import { pulling, valuesOf } from '../support/sharing.js';
import { CSV, submitter } from '../support/submitting.js';

const node = useNode();

const T = 1_750_000_000;
const fileOf = (sensor, count) =>
  [`time,${sensor}`, ...Array.from({ length: count }, (_, at) => `${T + at},${at}`)].join('\n');
const send = (file, query = '', caller = node.operator) =>
  caller.post(`/management/imports?${query}`).type(CSV).send(file);
const undo = async (id, { operator } = node) =>
  (await operator.post(`/management/imports/${id}/undo`).expect(200)).body.undone;
const stored = async (sensorId, { operator } = node) =>
  (await operator.get(`/management/measurements?sensorId=${sensorId}`)).body.items;
const run = (text, ...flags) => waybill(['import', saved({ 'log.csv': text })['log.csv'], ...flags], node.env);

test('a dry run needs no node, shows the series and the columns, and asks in the words of the command', async () => {
  const { file } = saved({
    file: 'no,time,site,t [K],note\n1,2025-04-03 10:00,series=a,1,x\n2,2025-04-03 10:00,b,2,x',
  });
  const dry = (...flags) => waybill(['import', file, '--dry-run', ...flags], {});
  expect(await dry()).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(
      /with "series=a" and "b"; if it names the series, use --series site; .* --repeats keep/,
    ),
  });
  const { stdout } = await dry('--series', 'site', '--time-zone', '+02:00');
  expect(stdout).toMatch(/^b +t +K +1 +2025-04-03T08:00:00Z +2025-04-03T08:00:00Z +2 +2$/m);
  expect(stdout).toMatch(/Kept as text: "note"\nLeft out: "no"\n.*\+02:00\nNothing was stored/);
});

test('a file is stored once, whoever imports it and how, and the command takes its own import back', async () => {
  const earlier = await node.as('operator', 'measurements');
  await earlier.post('/transfer').type(CSV).send(fileOf('once', 1)).expect(201);
  await send(fileOf('once', 2), 'system=alice', await node.as('alice', 'management')).expect(200);
  expect((await send(fileOf('once', 3))).body).toMatchObject({ system: 'import', stored: 1, duplicates: 2 });

  const { stdout, stderr } = await run(fileOf('once', 2500));
  expect(stdout).toBe('Stored 2497 measurements as the system import. Already there: 3. Refused: 0.\n');
  const [, id] = /waybill import --undo (\w+)/.exec(stderr);
  for (let turn = 0; turn < 2; turn++) {
    expect((await waybill(['import', '--undo', id], node.env)).stdout).toMatch(
      /^Measurements removed in all: 2497\. Kept, .*: 0\.$/m,
    );
  }
  expect((await stored('once')).map(({ value }) => value)).toEqual([0, 1, 2]);
  expect((await node.operator.get('/management/imports')).body.items[0]).toMatchObject({
    id,
    fileName: 'log.csv',
    stored: 2497,
    undone: { finished: true },
  });
  await send(fileOf('once', 4), `id=${id}`).expect(409);
  expect((await send(fileOf('once', 4))).body.stored).toBe(1);
});

test("the command keeps a file's own repeats, also across its parts, and adds none the second time", async () => {
  const twice = `${fileOf('twice', 1100)}\n${fileOf('twice', 1100)}`;
  expect((await run(twice)).stdout).toMatch('Stored 2200 measurements');
  expect(await run(twice)).toMatchObject({
    stdout: expect.stringMatching(/Stored 0 .* Already there: 2200/),
    stderr: '',
  });
});

test('a refused cell stores nothing, unless the sender is lenient', async () => {
  const file = `${fileOf('cells', 2)}\n${T + 9},ERR`;
  expect((await send(file).expect(400)).body.detail).toMatch(/^line 4, .* lenient=true$/);
  expect(await stored('cells')).toEqual([]);
  expect((await send(file, 'lenient=true')).body).toMatchObject({ stored: 2, refused: 1 });
});

test('a token without the scope management still imports as its subject, and is told that this is final', async () => {
  const token = await node.token('gateway', 'measurements');
  const { file } = saved({ file: fileOf('own', 2) });
  const importing = (...flags) => waybill(['import', file, ...flags], { ...node.env, WAYBILL_TOKEN: token });
  expect(await importing('--system', 'other')).toMatchObject({ code: 1, stderr: expect.stringMatching(/scope/) });
  expect(await importing()).toMatchObject({
    stdout: expect.stringMatching('Stored 2 measurements as the system gateway'),
    stderr: expect.stringMatching('cannot be taken back'),
  });
});

test('two meters with a file each lose no reading in which they agree', async () => {
  const importing = async (meter) => (await send(`time,meter,agreed\n${T},${meter},1`)).body.stored;
  expect([await importing('A'), await importing('B'), await importing('A')]).toEqual([1, 1, 0]);
});

test('what a partner has pulled stays, and the rest never reaches it', async () => {
  const pair = await startPair();
  const { id } = (await send(fileOf('pulled', 5), '', pair.provider.operator).expect(200)).body;
  const { fetch } = await pulling(pair, { dataset: { kind: 'measurements' } });
  const first = await fetch('?limit=2');
  expect(await undo(id, pair.provider)).toEqual({ removed: 3, kept: 2, finished: true });
  expect([valuesOf(first), valuesOf(await fetch(`?cursor=${first.body.next}`))]).toEqual([[0, 1], []]);
  expect(await stored('pulled', pair.provider)).toHaveLength(2);
});

test('what a destination has or is being sent stays, and what only waits for it goes', async () => {
  const held = gate();
  const sink = await mockServer(() => (sink.requests.length > 1 ? held.passed.then(() => 200) : 200));
  const sensorId = randomUUID();
  const { backlog } = await (await plant(node)).addDestination({ url: sink.url, sensorId });
  for (const count of [1, 2]) {
    await send(fileOf(sensorId, count), 'id=sent').expect(200);
    await eventually(() => expect(sink.requests).toHaveLength(count));
  }
  await send(fileOf(sensorId, 5), 'id=sent').expect(200);
  expect(await undo('sent')).toEqual({ removed: 3, kept: 2, finished: true });
  held.open();
  await eventually(async () => expect((await backlog()).pending).toBe(0));
  expect([sink.requests.length, (await stored(sensorId)).length]).toEqual([2, 2]);
});

test("the node's export says that it is UTC, imports to the same instants in any zone, and revives nothing", async () => {
  const { sensor, send: submit } = await submitter(node);
  await (
    await plant(node)
  ).addDestination({ url: (await mockServer(undefined, { listening: false })).url, sensorId: 'exported' });
  const { body } = await submit(
    'time,sensor,value,unit\n2025-04-03 10:00,exported,1,V\n2025-04-03 11:00,exported,2,V\n2025-04-03 12:00,exported,3,A',
    CSV,
  );
  await eventually(() => sensor.delete(`/transfer/${body[1].transferId}`).expect(200));
  const { text } = await node.operator.get('/management/measurements?sensorId=exported&unit=V').accept(CSV);
  expect(text).toMatch(/,2025-04-03 10:00:00,.*,2025-04-03T10:00:00Z\r\n/);

  const released = text.replace(/,[^,]*Z\r/g, ',\r');
  for (const file of [text, released]) {
    const preview = await node.operator
      .post('/management/import-preview?timeZone=Asia/Tokyo')
      .type(CSV)
      .send(file)
      .expect(200);
    expect(preview.body).toMatchObject({
      readings: 1,
      skipped: 1,
      series: [{ unit: 'V', first: '2025-04-03T10:00:00Z' }],
    });
    expect((await send(file, 'timeZone=Asia/Tokyo')).body).toEqual({
      system: 'import',
      stored: 0,
      duplicates: 1,
      refused: 0,
    });
  }
});

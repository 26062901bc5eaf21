import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { describe, expect, onTestFinished, test } from 'vitest';
import { Webhooks } from '../../src/dataspace/webhooks/webhooks.js';
import { Database } from '../../src/platform/database/database.js';
import { mockServer } from '../support/mock-server.js';
import { startNode, useNode } from '../support/node.js';
import { plant } from '../support/plant.js';
import { eventually, reservePort } from '../support/scratch.js';

const node = useNode();

const upTo = (count) => Array.from({ length: count }, (_, index) => index + 1);
const isGood = (value) => value > 0;
const spoiling = (count, faulty) => upTo(count).map((value) => (faulty.includes(value) ? -value : value));

/** A server that fails on any batch with a negative value. */
async function picky(fail = () => 500) {
  const sink = await mockServer(({ json }, response) => {
    const values = json.map(({ value }) => value);
    return values.every(isGood) ? void sink.taken.push(...values) : fail(response);
  });
  return Object.assign(sink, { taken: [] });
}

/** A destination for a sensor of its own. */
async function feeding({ url }, on = node) {
  const [{ sensor, reaches, addDestination }, sensorId] = [await plant(on, randomUUID()), randomUUID()];
  const { path, backlog } = await addDestination({ sensorId, url });
  const send = async (values) =>
    (
      await sensor
        .post(
          '/transfer',
          values.map((v) => ({ n: sensorId, v })),
        )
        .expect(201)
    ).body.map(({ transferId }) => transferId);
  const shows = (expected) => eventually(async () => expect(await backlog()).toMatchObject(expected), 60_000);
  const listed = async (query = '') => (await on.operator.get(`${path}/backlog${query}`).expect(200)).body;
  return { path, sensorId, send, shows, listed, reaches, addDestination };
}

describe('a record on which a destination always fails', () => {
  test.each([
    ['first', [1], () => 500],
    ['in the middle', [50], () => 503],
    ['one of several', [7, 8, 9, 60, 140], () => 502],
    ['answered by hanging up', [50], (response) => void response.destroy()],
  ])('is set aside and named when it is %s, and the rest arrive in order', async (_, faulty, fail) => {
    const [sink, values] = [await picky(fail), spoiling(150, faulty)];
    const { send, shows, listed, reaches } = await feeding(sink);
    const ids = await send(values);
    await shows({ pending: 0, failed: faulty.length });
    expect(sink.taken).toEqual(values.filter(isGood));
    expect((await listed()).items).toMatchObject(
      faulty
        .map((place) => String(ids[place - 1]))
        .map((id) => ({ id, state: 'failed', lastError: expect.stringContaining(`measurement ${id},`) })),
    );
    await reaches(ids[faulty[0] - 1], 'failed');
  });

  test('is not blamed while nothing else has passed it, and holds up no later one', async () => {
    const sink = await picky();
    const { send, shows, listed } = await feeding(sink);
    const [, , last] = await send([1, 2, -3]);
    await shows({ pending: 1, failed: 0 });
    expect((await listed('?state=pending')).items).toMatchObject([{ id: String(last), lastError: 'HTTP 500' }]);
    await send([4]);
    await shows({ pending: 0, failed: 1 });
    expect(sink.taken).toEqual([1, 2, 4]);
  });

  test('holds up nothing although it is one of a long run', async () => {
    const sink = await picky();
    await (await feeding(sink)).send(spoiling(45, upTo(40)));
    await eventually(() => expect(sink.taken.toSorted()).toEqual([41, 42, 43, 44, 45]), 60_000);
  });

  test('does not take its neighbours along when their retries run out', async () => {
    const sink = await picky();
    const { send, shows } = await feeding(sink, await startNode({ env: { WAYBILL_RETRY_FOR_SECONDS: '0.01' } }));
    await send(spoiling(20, [5]));
    await shows({ pending: 0, failed: 1 });
  });

  test('can be discarded, alone or with all that failed, and is then neither sent nor completed', async () => {
    const [sink, other] = [await picky(), await mockServer(undefined, { listening: false })];
    const { path, sensorId, send, shows, listed, reaches, addDestination } = await feeding(sink);
    await addDestination({ sensorId, url: other.url });
    const ids = await send([-1, -2, -3, 4, 5, -6]);
    await shows({ pending: 1, failed: 3 });
    const { next } = await listed('?limit=2');
    expect((await listed(`?cursor=${next}`)).items).toMatchObject([{ id: String(ids[2]) }]);

    await (await node.as('auditor', 'management:read')).delete(`${path}/backlog/${ids[0]}`).expect(403);
    await node.operator.delete(`${path}/backlog/${ids[0]}`).expect(204);
    await node.operator.delete(`${path}/backlog/${ids[0]}`).expect(404);
    await node.operator.post(`${path}/discard`).expect(200, { discarded: 2 });
    await node.operator.delete(`${path}/backlog/${ids[5]}`).expect(204);
    await node.operator.post(`${path}/retry`).expect(200, { retried: 0 });
    await shows({ pending: 0, failed: 0 });

    await other.up();
    await reaches(ids[4], 'completed');
    for (const index of [0, 1, 2, 5]) await reaches(ids[index], 'failed');
  });
});

test.each([500, 503])(
  'a destination that answers everything with %i has nothing blamed, and gets all in order later',
  async (status) => {
    let [down, singles] = [true, 0];
    const taken = [];
    const sink = await mockServer(({ json }) => {
      // It comes back between two attempts, after two searches.
      if (json.length === 1) singles++;
      else if (singles >= 10) down = false;
      return down ? status : void taken.push(...json.map(({ value }) => value));
    });
    const { send, shows } = await feeding(sink);
    await send(upTo(150));
    await shows({ pending: 0, failed: 0 });
    expect(taken).toEqual(upTo(150));
  },
);

test('an event on which a webhook always fails is set aside, and can be discarded', async () => {
  const [own, taken] = [await startNode(), []];
  const sink = await mockServer(({ json: { data } }) => (isGood(data.value) ? void taken.push(data.value) : 500));
  const path = `/management/webhooks/${(await own.operator.post('/management/webhooks', { url: sink.url })).body.id}`;
  const events = [1, -2, 3, 4, 5].map((value) => ({ type: 'transfer.started', data: { value } }));
  await own.get(Database).write((tx) => own.get(Webhooks).announce(tx, events));
  await eventually(async () =>
    expect((await own.operator.get(path)).body.backlog).toMatchObject({ pending: 0, failed: 1 }),
  );
  expect(taken).toEqual([1, 3, 4, 5]);

  const id = sink.requests[1].headers['webhook-id'];
  expect((await own.operator.get(`${path}/backlog`)).body.items).toMatchObject([{ id }]);
  expect((await own.operator.get('/management/troubles')).text).toContain(id);
  await own.operator.delete(`${path}/backlog/${id}`).expect(204);
  await own.operator.post(`${path}/discard`).expect(200, { discarded: 0 });
  expect((await own.operator.get('/management/troubles')).body.items).toEqual([]);
});

test('a record that a broker refuses with no specific reason is set aside', async () => {
  const [port, taken] = [await reservePort(), []];
  // As much of MQTT 5 as a publisher needs.
  const broker = createServer((socket) => {
    let bytes = Buffer.alloc(0);
    socket
      .on('error', () => undefined)
      .on('data', (chunk) => {
        if (chunk[0] === 0x10 && bytes.length === 0) return socket.write(Buffer.from([0x20, 3, 0, 0, 0]));
        bytes = Buffer.concat([bytes, chunk]);
        const start = bytes.indexOf('[{"');
        if (start === -1 || !bytes.toString().endsWith('}]')) return;
        const values = JSON.parse(bytes.subarray(start)).map(({ value }) => value);
        if (values.every(isGood)) taken.push(...values);
        socket.write(Buffer.from([0x40, 3, ...bytes.subarray(start - 3, start - 1), values.every(isGood) ? 0 : 0x80]));
        bytes = Buffer.alloc(0);
      });
  });
  await once(broker.listen(port, '127.0.0.1'), 'listening');
  onTestFinished(() => void broker.close());
  const { send, shows } = await feeding({ url: `mqtt://127.0.0.1:${port}/t` });
  await send(spoiling(20, [5]));
  await shows({ pending: 0, failed: 1 });
  expect(taken).toEqual(spoiling(20, [5]).filter(isGood));
});

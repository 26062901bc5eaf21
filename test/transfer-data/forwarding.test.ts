import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { gate, mockServer } from '../support/mock-server.js';
import { startNode } from '../support/node.js';
import { plant } from '../support/plant.js';
import { eventually } from '../support/scratch.js';

const idsAt = (destination) => destination.requests.flatMap(({ json }) => json.map(({ transferId }) => transferId));

test('a measurement goes through each status, across an outage and a SIGKILL, and nothing acknowledged is lost', async () => {
  const node = await startNode({ spawned: true });
  const { sensor, submit, reaches, addDestination } = await plant(node);
  const destination = await mockServer(() => 400, { listening: false });
  const { path, backlog } = await addDestination({ url: destination.url });

  const [kept, withdrawn] = [await submit(), await submit()];
  await reaches(kept, 'pending');
  await sensor.delete(`/transfer/${withdrawn}`).expect(200);
  await eventually(async () =>
    expect(await backlog()).toMatchObject({
      pending: 1,
      failed: 0,
      lastError: expect.stringContaining('ECONNREFUSED'),
    }),
  );

  const more = await Promise.all(Array.from({ length: 50 }, () => submit()));
  await node.kill();
  await destination.up();
  await node.start();
  await reaches(kept, 'failed');
  await eventually(async () => expect(await backlog()).toEqual({ pending: 0, failed: 51, lastError: 'HTTP 400' }));

  destination.answer = () => 200;
  destination.requests.length = 0;
  await node.operator.post(`${path}/retry`).expect(200, { retried: 51 });
  for (const id of [kept, ...more]) await reaches(id, 'completed');
  await reaches(withdrawn, 'cancelled');
  expect(idsAt(destination)).toEqual([kept, ...more].sort((a, b) => a - b));
});

test('a backlog is told as it was at one moment, while its messages come and go', async () => {
  const { submit, reaches, addDestination } = await plant(await startNode());
  const { backlog } = await addDestination({ url: (await mockServer()).url });
  const seen = [];
  let sending = true;
  const watchers = Array.from({ length: 4 }, async () => {
    while (sending) seen.push(await backlog());
  });
  try {
    for (let count = 0; count < 10; count++) await reaches(await submit(), 'completed');
  } finally {
    sending = false;
    await Promise.all(watchers);
  }
  expect(seen.filter(({ pending, oldest }) => pending > 0 !== Boolean(oldest))).toEqual([]);
});

describe('a destination', () => {
  test('gets what matches it, in order and in batches, in its format and with its credentials', async () => {
    const node = await startNode();
    const { sensor, submit, reaches, addDestination } = await plant(node);
    const [all, some] = [await mockServer(), await mockServer()];
    await addDestination({ url: all.url, batchSize: 4, headers: { 'X-Key': 'header-secret' } });
    await addDestination({
      url: some.url.replace('//', '//user:url-secret@'),
      sensorId: 'a',
      measurementType: 'a',
      format: 'senml',
    });

    await sensor
      .post(
        '/transfer',
        Array.from({ length: 10 }, (_, v) => ({ n: v % 5 ? 'b' : 'a', v })),
      )
      .expect(201);
    await reaches(await submit({ sensorId: 'a' }), 'completed');
    await reaches(6, 'completed');

    expect(idsAt(all)).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11]);
    expect(all.requests[0]).toMatchObject({
      json: { length: 4, 0: { sensorId: 'a', value: 0 } },
      headers: { 'x-key': 'header-secret' },
    });
    expect(some.requests).toMatchObject([
      {
        json: [
          { n: 'a', v: 0, transferId: 1 },
          { n: 'a', v: 5, transferId: 6 },
        ],
        headers: { 'content-type': 'application/senml+json', authorization: `Basic ${btoa('user:url-secret')}` },
      },
    ]);
    expect((await node.operator.get('/management/destinations')).text).not.toMatch(/secret/);
  });

  test('that hangs holds up neither intake nor another destination', async () => {
    const { submit, reaches, addDestination } = await plant(await startNode());
    const release = gate();
    const [hanging, healthy] = [await mockServer(() => release.passed), await mockServer()];
    for (const { url } of [hanging, healthy]) await addDestination({ url });

    const ids = [await submit(), await submit(), await submit()];
    await eventually(() => expect(idsAt(healthy)).toEqual(ids));
    await reaches(ids[0], 'pending');
    release.open();
    await reaches(ids[2], 'completed');
  });

  test('whose retries run out, or that is removed, leaves its measurements failed', async () => {
    const node = await startNode({ env: { WAYBILL_RETRY_FOR_SECONDS: '0.2' } });
    const { submit, reaches, addDestination } = await plant(node);
    await addDestination({ url: (await mockServer(() => 503)).url, sensorId: 'refusing' });
    await reaches(await submit({ sensorId: 'refusing' }), 'failed');

    const { path } = await addDestination({ url: (await mockServer(() => gate().passed)).url, sensorId: 'removed' });
    const id = await submit({ sensorId: 'removed' });
    await node.operator.delete(path).expect(204);
    await reaches(id, 'failed');
  });
});

describe('cancelling', () => {
  test('is refused, with the reason, once a destination has the measurement or may have it', async () => {
    const { sensor, submit, reaches, addDestination } = await plant(await startNode());
    const refusal = async (id) => (await sensor.delete(`/transfer/${id}`).expect(400)).body.errorMessage;
    expect(await refusal(await submit())).toMatch('it is completed');

    const reply = gate();
    const [slow, down] = [await mockServer(() => reply.passed), await mockServer(undefined, { listening: false })];
    const { backlog } = await addDestination({ url: slow.url });
    await addDestination({ url: down.url });
    const id = await submit();
    await eventually(() => expect(slow.requests).toHaveLength(1));
    expect(await refusal(id)).toMatch('may have it');
    reply.open();
    await eventually(async () => expect((await backlog()).pending).toBe(0));
    expect(await refusal(id)).toMatch('already has it');
    await reaches(id, 'pending');
  });

  test('works at any moment while the destination refuses connections, and can be repeated', async () => {
    const node = await startNode({ env: { WAYBILL_RETRY_MAX_DELAY_SECONDS: '0.05' } });
    const { sensor, submit, addDestination } = await plant(node);
    await addDestination({ url: (await mockServer(undefined, { listening: false })).url });
    for (let round = 0; round < 30; round++) {
      const path = `/transfer/${await submit()}`;
      await sensor.delete(path).expect(200);
      await sensor.delete(path).expect(200);
    }
  });

  test('in a race with delivery: what was cancelled never arrives, and everything else does', async () => {
    const { sensor, submit, addDestination } = await plant(await startNode());
    const destination = await mockServer(() => sleep(5));
    const { backlog } = await addDestination({ url: destination.url, batchSize: 3 });

    const outcomes = { 200: [], 400: [] };
    await Promise.all(
      Array.from({ length: 12 }, async (_, worker) => {
        for (let round = 0; round < 25; round++) {
          const id = await submit();
          await sleep((worker * round) % 20);
          outcomes[(await sensor.delete(`/transfer/${id}`)).status].push(id);
        }
      }),
    );
    await eventually(async () => expect((await backlog()).pending).toBe(0));
    expect(idsAt(destination)).toEqual(outcomes[400].sort((a, b) => a - b));
    expect(Math.min(outcomes[200].length, outcomes[400].length)).toBeGreaterThan(0);
  });
});

import { randomUUID } from 'node:crypto';
import mqtt from 'mqtt';
import { expect, onTestFinished, test } from 'vitest';
import { mockServer } from '../support/mock-server.js';
import { startMosquitto } from '../support/mosquitto.js';
import { describeWith } from '../support/needs.js';
import { useNode } from '../support/node.js';
import { plant } from '../support/plant.js';
import { eventually } from '../support/scratch.js';

const node = useNode();

/** A destination for a sensor of its own, and the means to send it a pack. */
async function feeding(destination) {
  const [{ sensor, reaches, addDestination }, sensorId] = [await plant(node, randomUUID()), randomUUID()];
  const { path, backlog } = await addDestination({ sensorId, ...destination });
  async function send(records) {
    const pack = records.map((record) => ({ n: sensorId, ...(typeof record === 'number' ? { v: record } : record) }));
    const { body } = await sensor.post('/transfer', pack).expect(201);
    return body.map(({ transferId }) => transferId);
  }
  const settled = () =>
    eventually(async () => {
      const found = await backlog();
      expect(found.pending).toBe(0);
      return found;
    });
  return { path, send, settled, reaches };
}

const upTo = (count) => Array.from({ length: count }, (_, index) => index);

test.each([400, 422])(
  'a batch refused with %i is split, so that only the records at fault fail, and the rest keep their order',
  async (status) => {
    const taken = [];
    const sink = await mockServer(({ json }) =>
      json.some(({ value }) => value < 0)
        ? { status, body: { message: 'below the range' } }
        : void taken.push(...json.map(({ value }) => value)),
    );
    const { send, settled, reaches } = await feeding({ url: sink.url });
    const values = upTo(300).map((value) => ([7, 8, 170].includes(value) ? -value : value));
    const ids = await send(values);
    expect(await settled()).toMatchObject({ failed: 3, lastError: `HTTP ${status}: below the range` });
    expect(taken).toEqual(values.filter((value) => value >= 0));
    await reaches(ids[7], 'failed');
    await reaches(ids[9], 'completed');
    expect(sink.requests.length).toBeLessThan(75);
  },
);

test('a destination that takes only small bodies gets everything, and one that refuses the sender gets no parts', async () => {
  const [small, closed] = [
    await mockServer(({ bytes }) => (bytes.length > 2000 ? 413 : 200)),
    await mockServer(() => 403),
  ];
  const [toSmall, toClosed] = [await feeding({ url: small.url }), await feeding({ url: closed.url })];
  await Promise.all([toSmall.send(upTo(100)), toClosed.send(upTo(100))]);
  expect([(await toSmall.settled()).failed, (await toClosed.settled()).failed, closed.requests.length]).toEqual([
    0, 100, 1,
  ]);
  expect(
    small.requests.filter(({ bytes }) => bytes.length <= 2000).flatMap(({ json }) => json.map(({ value }) => value)),
  ).toEqual(upTo(100));
});

test('a rate limit does not make the node forget how small a batch must be', async () => {
  const sink = await mockServer(({ json }) => (sink.requests.length % 3 === 0 ? 429 : json.length > 10 ? 413 : 200));
  const { send, settled } = await feeding({ url: sink.url });
  await send(upTo(50));
  expect((await settled()).failed).toBe(0);
});

test('a text record that was queued for SenML fails alone once the format is records', async () => {
  const taken = [];
  // It never takes SenML, since an attempt that began before the change may arrive after it.
  const sink = await mockServer(({ headers, json }) =>
    headers['content-type'].includes('senml') ? 503 : void taken.push(...json.map(({ value }) => value)),
  );
  const { path, send, settled } = await feeding({ url: sink.url, format: 'senml' });
  await send([1, { vs: 'text' }, 2]);
  await node.operator.patch(path, { format: 'records' }).expect(200);
  expect(await settled()).toMatchObject({ failed: 1, lastError: 'a record of text or data needs the format senml' });
  expect(taken).toEqual([1, 2]);
});

describeWith(['mosquitto'], 'Mosquitto', () => {
  test.each([
    ['max_packet_size', '5', /packets of up to 2048 bytes/],
    ['message_size_limit', '5', /too large/i],
    ['max_packet_size', '3.1.1', /closed the connection|ECONNRESET|EPIPE/],
  ])('with a %s, in MQTT %s, gets all but the one record that is too large', async (limit, version, cause) => {
    const port = await startMosquitto([`${limit} 2048`]);
    const subscriber = await mqtt.connectAsync(`mqtt://127.0.0.1:${port}`);
    onTestFinished(() => subscriber.endAsync(true));
    const received = [];
    await subscriber
      .on('message', (_, payload) => received.push(...JSON.parse(payload).map(({ value }) => value)))
      .subscribeAsync('t', { qos: 1 });

    const { send, settled } = await feeding({ url: `mqtt://127.0.0.1:${port}/t?version=${version}` });
    await send([...upTo(60), { v: -1, metadata: { long: 'x'.repeat(3000) } }, 60]);
    expect(await settled()).toMatchObject({ failed: 1, lastError: expect.stringMatching(cause) });
    await eventually(() => expect(received).toEqual(upTo(61)));
  });
});

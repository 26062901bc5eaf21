import { randomUUID } from 'node:crypto';
import mqtt from 'mqtt';
import { expect, onTestFinished, test } from 'vitest';
import { describeWith } from '../support/needs.js';
import { startNode } from '../support/node.js';
import { plant } from '../support/plant.js';
import { eventually } from '../support/scratch.js';
import { tcpRelay } from '../support/tcp-relay.js';

test('a topic with a wildcard is refused', async () => {
  const { operator } = await startNode();
  for (const topic of ['a/+/b', 'a/#', 'a/%23']) {
    await operator.post('/management/destinations', { url: `mqtt://127.0.0.1:1/${topic}` }).expect(400);
  }
});

describeWith(['TEST_MQTT_URL'], 'an MQTT broker', () => {
  test('gets measurements at QoS 1, in order, and those from an outage once it is back', async () => {
    const topic = `plant/${randomUUID()}`;
    const subscriber = await mqtt.connectAsync(process.env.TEST_MQTT_URL);
    onTestFinished(() => subscriber.endAsync());
    const received = [];
    subscriber.on('message', (_, payload, { qos }) =>
      received.push(...JSON.parse(payload).map(({ transferId }) => ({ transferId, qos }))),
    );
    await subscriber.subscribeAsync(topic, { qos: 2 });

    const broker = await tcpRelay(process.env.TEST_MQTT_URL);
    const { sensor, submit, reaches, addDestination } = await plant(await startNode());
    const { backlog } = await addDestination({ url: `${broker.url}/${topic}`, format: 'senml' });
    await reaches(await submit(), 'completed');

    broker.down();
    await submit();
    await eventually(async () => expect((await backlog()).lastError).toMatch('ECONNREFUSED'));
    await sensor.delete(`/transfer/${await submit()}`).expect(200);
    const last = await submit();
    await broker.up();
    await reaches(last, 'completed');
    await eventually(() => expect(received).toEqual([1, 2, 4].map((transferId) => ({ transferId, qos: 1 }))));
  });
});

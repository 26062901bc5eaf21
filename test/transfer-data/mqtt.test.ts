import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { Aedes } from 'aedes';
import mqtt from 'mqtt';
import { expect, onTestFinished, test } from 'vitest';
import { saved } from '../support/evidence.js';
import { startMosquitto } from '../support/mosquitto.js';
import { describeWith } from '../support/needs.js';
import { startNode } from '../support/node.js';
import { plant } from '../support/plant.js';
import { eventually, reservePort } from '../support/scratch.js';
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

describeWith(['mosquitto'], 'a version 5 broker whose access rules deny the topic', () => {
  test('fails the measurement, also after a lost connection', async () => {
    const port = await startMosquitto([`acl_file ${saved({ acl: 'topic readwrite allowed' }).acl}`]);
    const broker = await tcpRelay(`mqtt://127.0.0.1:${port}`);
    broker.hangUps = 1;
    const { sensor, submit, addDestination } = await plant(await startNode());
    const { backlog } = await addDestination({ url: `${broker.url}/denied` });
    const id = await submit();
    await eventually(async () => expect((await backlog()).pending).toBe(0));
    expect((await sensor.get(`/transfer/${id}`)).body.status).toBe('failed');
    expect((await backlog()).lastError).toMatch('Not authorized');
  });
});

test('a broker that says it lacks version 5 is spoken to in 3.1.1, unless the operator insists', async () => {
  const [broker, port, node] = [await Aedes.createBroker(), await reservePort(), await startNode()];
  const server = createServer(broker.handle).listen(port, '127.0.0.1');
  onTestFinished(() => (server.close(), broker.close()));
  await once(server, 'listening');
  const topics = [];
  broker.on('publish', ({ topic }, client) => client && topics.push(topic));

  const { submit, reaches, addDestination } = await plant(node);
  const warnings = () => node.logs.filter(({ msg }) => msg.includes('lacks MQTT 5')).length;
  for (const [sensorId, query, warned] of [
    ['told', '?version=3.1.1', 0],
    ['found', '', 1],
  ]) {
    await addDestination({ url: `mqtt://127.0.0.1:${port}/${sensorId}${query}`, sensorId });
    await reaches(await submit({ sensorId }), 'completed');
    expect(warnings()).toBe(warned);
  }
  const { backlog } = await addDestination({ url: `mqtt://127.0.0.1:${port}/strict?version=5`, sensorId: 'strict' });
  await submit({ sensorId: 'strict' });
  await eventually(async () => expect((await backlog()).lastError).toMatch(/protocol version/i));
  expect(topics).toEqual(['told', 'found']);
  await node.operator.post('/management/destinations', { url: `mqtt://127.0.0.1:${port}/a?version=4` }).expect(400);
});

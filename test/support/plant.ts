import { expect } from 'vitest';
import { measurement } from './samples.js';
import { eventually } from './scratch.js';

/** One system that reports to a node, and the operator's means to send its measurements on. */
export async function plant(node, system = 'gateway') {
  const sensor = await node.as(system, 'measurements');
  return {
    sensor,
    submit: async (changes) => (await sensor.post('/transfer', measurement(changes)).expect(201)).body.transferId,
    reaches: (id, status) =>
      eventually(async () => expect((await sensor.get(`/transfer/${id}`)).body.status).toBe(status)),
    async addDestination(destination) {
      const path = `/management/destinations/${(await node.operator.post('/management/destinations', destination).expect(201)).body.id}`;
      return { path, backlog: async () => (await node.operator.get(path)).body.backlog };
    },
  };
}

/** One reading for each value, taken so many seconds after a fixed time. */
export async function submitPack(node, values, sensorId = 'meter') {
  const pack = values.map((v) => ({ n: sensorId, u: 'W', t: 1760970225 + v, v }));
  const sensor = await node.as('sensor', 'measurements');
  await sensor.post('/transfer').type('application/senml+json').send(JSON.stringify(pack)).expect(201);
}

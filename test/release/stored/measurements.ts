import { expect } from 'vitest';
import { mockServer } from '../../support/mock-server.js';
import { eventually } from '../../support/scratch.js';
import { collection, pagesOf } from '../replies.js';
import { shows } from '../scene.js';

export const reading = (sensorId, value) => ({
  sensorId,
  timestamp: '2025-10-20 14:23:45',
  measurementType: 'temperature',
  value,
  unit: 'Cel',
});

/** Measurements in each status, idempotency keys, destinations with a backlog, and a client certificate. */
export async function measurements({ plant }) {
  const [sensor, system] = [plant.client(plant.certificate), await plant.as('gateway-2', 'measurements')];
  const post = async (body, headers?) => (await sensor(201, 'POST', '/transfer', body, headers)).json;
  const statusOf = ({ transferId }, status) => shows(sensor, `/transfer/${transferId}`, { status });
  const destination = async (fields) =>
    `/management/destinations/${(await plant.operator(201, 'POST', '/management/destinations', fields)).json.id}`;

  const [away, refusing] = [await mockServer(undefined, { listening: false }), await mockServer(() => 400)];
  const backlogged = await destination({
    url: away.url,
    sensorId: 'owed',
    batchSize: 2,
    headers: { 'X-Key': 'secret' },
  });
  const refused = await destination({ url: refusing.url, sensorId: 'refused', format: 'senml' });

  const once = [{ ...reading('Kühler 温度', 0.1 + 0.2), metadata: { room: '7' } }, { 'idempotency-key': 'once' }];
  const first = await post(...once);
  const pack = [
    { bn: 'urn:dev:mac:1:', bt: 1760970225.125, bu: 'V', n: 'voltage', v: -1.5e-300, ut: 60 },
    { n: 'energy', t: 1, u: 'J', v: 2 ** 53, s: 12.5 },
  ];
  await post(pack, { 'content-type': 'application/senml+json' });
  await system(201, 'POST', '/transfer', reading('other', 1));
  const failed = await post(reading('refused', 1));
  await statusOf(failed, 'failed');
  const owed = [];
  for (const value of [1, 2, 3, 4]) owed.push(await post(reading('owed', value)));
  const [cancelled] = owed.splice(1, 1);
  // An attempt that is under way holds its measurements.
  await eventually(() => sensor(200, 'DELETE', `/transfer/${cancelled.transferId}`));
  await shows(plant.operator, backlogged, { backlog: { lastError: expect.any(String) } });

  let newest;
  return {
    async reads() {
      const { items } = (await plant.operator(200, 'GET', '/management/measurements')).json;
      expect(new Set(items.map(({ status }) => status))).toEqual(
        new Set(['completed', 'pending', 'failed', 'cancelled']),
      );
      newest = Math.max(...items.map(({ transferId }) => transferId));
      return [
        ...(await pagesOf(sensor, '/transfer')),
        ...(await pagesOf(plant.operator, '/management/measurements')),
        ...(await collection(plant.operator, 'destinations')),
        ...[first, failed, cancelled, ...owed].map(({ transferId }) => [sensor, `/transfer/${transferId}`]),
        ...['application/senml+json', 'text/csv'].map((accept) => [sensor, '/transfer', { headers: { accept } }]),
        [sensor, '/transfer?sensorId=owed&status=pending'],
        [system, '/transfer'],
        [system, `/transfer/${first.transferId}`, { status: 404 }],
      ];
    },

    async resume() {
      expect(await post(...once)).toMatchObject(first);
      await sensor(400, 'POST', '/transfer', reading('another', 1), once[1]);
      const fresh = await post(reading('owed', 5));
      expect(fresh.transferId).toBeGreaterThan(newest);

      await away.up();
      for (const measurement of [...owed, fresh]) await statusOf(measurement, 'completed');
      expect(away.requests.flatMap(({ json }) => json.map(({ value }) => value))).toEqual([1, 3, 4, 5]);
      expect(away.requests[0].headers['x-key']).toBe('secret');

      refusing.answer = () => 200;
      await plant.operator(200, 'POST', `${refused}/retry`);
      await statusOf(failed, 'completed');
    },
  };
}

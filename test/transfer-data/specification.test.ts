import { describe, expect, test } from 'vitest';
import { mockServer } from '../support/mock-server.js';
import { clockAt, startNode, useNode } from '../support/node.js';
import { measurement } from '../support/samples.js';

const metadata = { location: 'room-301', accuracy: '+-0.1' };

describe("the specification's listings", () => {
  test('a transfer is accepted and read back, also after a restart (listings 1 to 4)', async () => {
    const node = await startNode({ clock: clockAt('2025-10-20T14:23:46Z') });
    const sensor = await node.withCertificate('gateway-1');
    const accepted = {
      transferId: 1,
      status: 'accepted',
      timestamp: '2025-10-20 14:23:46',
      sensorId: 'temp-sensor-01',
    };
    await sensor.post('/transfer', measurement({ metadata })).expect(201, accepted);

    await node.restart();
    const record = { transferId: 1, ...measurement({ metadata }), status: 'completed' };
    await sensor.get('/transfer/1').accept('application/json').expect(200, record);
  });

  test('a pending transfer is deleted with 200 and no body (listings 5 and 6)', async () => {
    const node = await startNode();
    const { url } = await mockServer(undefined, { listening: false });
    await node.operator.post('/management/destinations', { url }).expect(201);
    const sensor = await node.withCertificate('gateway-1');
    await sensor.post('/transfer', measurement()).expect(201);

    expect((await sensor.delete('/transfer/1').expect(200)).text).toBe('');
    expect((await sensor.get('/transfer/1')).body.status).toBe('cancelled');
  });
});

describe('access', () => {
  const node = useNode();

  test('echo answers anyone (listing 7)', async () => {
    expect((await node.anonymous.get('/echo').expect(200)).text).toBe('Got it!');
  });

  test('a call with no credential gets 401, and a token without the scope 403', async () => {
    const { body } = await node.anonymous.post('/transfer', measurement()).expect(401);
    expect(body).toMatchObject({ errorCode: 401, exceptionType: 'AUTH', origin: '/transfer' });
    await (await node.as('gateway', 'notary:public')).post('/transfer', measurement()).expect(403);
  });

  test("another system's record is as unknown as one that does not exist", async () => {
    const [own, other] = [await node.withCertificate('gateway'), await node.withCertificate('Gateway')];
    const { transferId } = (await own.post('/transfer', measurement())).body;
    const unknown = (await own.get('/transfer/999999').expect(404)).body;

    expect(unknown.exceptionType).toBe('DATA_NOT_FOUND');
    await other.get(`/transfer/${transferId}`).expect(404, { ...unknown, origin: `/transfer/${transferId}` });
    await other.delete(`/transfer/${transferId}`).expect(404);
    await (await node.as('gateway ', 'measurements')).get(`/transfer/${transferId}`).expect(404);
    await (await node.as('gateway', 'measurements')).get(`/transfer/${transferId}`).expect(200);
  });
});

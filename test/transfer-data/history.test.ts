import { beforeAll, describe, expect, test } from 'vitest';
import { DAY } from '../../src/platform/time/instant.js';
import { Retention } from '../../src/transfer-data/retention.js';
import { mockServer } from '../support/mock-server.js';
import { clockAt, startNode, useNode } from '../support/node.js';
import { plant } from '../support/plant.js';
import { measurement } from '../support/samples.js';

describe('the history', () => {
  const node = useNode();
  let sensor;
  beforeAll(async () => {
    const own = await plant(node);
    sensor = own.sensor;
    await own.addDestination({ url: 'http://127.0.0.1:1', sensorId: 'waiting' });
    const days = [3, 1, 2, 2, 2, 4];
    for (const [index, day] of days.entries()) {
      await own.submit({
        timestamp: `2025-01-0${day} 00:00:00`,
        sensorId: index === 3 ? 'waiting' : 'a',
        measurementType: index % 2 ? 'odd' : 'even',
      });
    }
    await (await plant(node, 'other')).submit({ timestamp: '2025-01-01 12:00:00' });
  });

  async function ids(client, path) {
    const found = [];
    for (let next = path; next;) {
      const { body, links } = await client.get(next).expect(200);
      found.push(...body.items.map(({ transferId }) => transferId));
      next = links.next?.replace(node.url, '');
      expect(body.next === null).toBe(next === undefined);
    }
    return found;
  }

  test.each([
    ['', [2, 3, 4, 5, 1, 6]],
    ['sensorId=a', [2, 3, 5, 1, 6]],
    ['sensorId=A', []],
    ['measurementType=odd', [2, 4, 6]],
    ['status=pending', [4]],
    ['status=completed&sensorId=a&measurementType=even', [3, 5, 1]],
    ['from=2025-01-02&to=2025-01-04', [3, 4, 5, 1]],
    ['from=2025-01-03T01:00:00+01:00', [1, 6]],
  ])('with "%s" is the same in pages of any size', async (filter, expected) => {
    for (const limit of [1, 2, 100]) expect(await ids(sensor, `/transfer?limit=${limit}&${filter}`)).toEqual(expected);
  });

  test("is everyone's for the operator, with each record's system", async () => {
    expect(await ids(node.operator, '/management/measurements?limit=2')).toEqual([2, 7, 3, 4, 5, 1, 6]);
    expect((await node.operator.get('/management/measurements?system=other')).body.items).toMatchObject([
      { transferId: 7, system: 'other' },
    ]);
  });

  test.each([
    'sensorid=a',
    'limit=0',
    'limit=1001',
    'limit=1e400',
    'limit=0x10',
    'cursor=nonsense',
    'status=done',
    'from=yesterday',
    'sensorId=a&sensorId=b',
  ])('with %s gets 400', async (query) => {
    const { body } = await sensor.get(`/transfer?${query}`).expect(400);
    expect(body).toMatchObject({
      exceptionType: 'INVALID_PARAMETER',
      errorMessage: expect.stringMatching(`^${query.split('=')[0]}`),
    });
  });

  test('as CSV keeps formulas as text and numbers as numbers', async () => {
    const own = await plant(node, 'spreadsheet');
    const id = await own.submit({
      sensorId: '=HYPERLINK("x")',
      measurementType: ' @SUM(1,2)',
      unit: '-',
      value: -1.5,
      metadata: { a: '+1' },
    });
    const { text } = await own.sensor
      .get('/transfer')
      .accept('text/csv')
      .expect('content-type', 'text/csv; charset=utf-8');
    expect(text.split('\r\n')).toEqual([
      'transferId,sensorId,timestamp,measurementType,value,unit,status,metadata,preciseTimestamp',
      `${id},"'=HYPERLINK(""x"")",2025-10-20 14:23:45,"' @SUM(1,2)",-1.5,'-,completed,"{""a"":""+1""}",2025-10-20T14:23:45Z`,
      '',
    ]);
  });
});

describe('retention', () => {
  async function after(days, env) {
    const clock = clockAt('2030-01-01T00:00:00Z');
    const node = await startNode({ clock, env });
    const { sensor, submit, reaches, addDestination } = await plant(node);
    await addDestination({ url: 'http://127.0.0.1:1', sensorId: 'pending' });
    const refusing = await addDestination({ url: (await mockServer(() => 400)).url, sensorId: 'failed' });
    const keyed = () => sensor.post('/transfer', measurement({ sensorId: 'keyed' })).set('Idempotency-Key', 'k');
    await keyed();
    await submit({ sensorId: 'pending' });
    await reaches(await submit({ sensorId: 'failed' }), 'failed');
    clock.advance(days * DAY);
    await submit({ sensorId: 'young' });
    await node.get(Retention).job.runNow();
    const left = (await sensor.get('/transfer')).body.items.map(({ sensorId }) => sensorId);
    return { left, failed: (await refusing.backlog()).failed, repeat: (await keyed()).body.transferId };
  }

  test('removes old records, but never pending ones, and no id is given out again', async () => {
    expect(await after(31, { WAYBILL_RETENTION_DAYS: '30' })).toEqual({
      left: ['pending', 'young'],
      failed: 0,
      repeat: 5,
    });
  });

  test('removes nothing by default, and keeps idempotency keys for a week', async () => {
    expect(await after(7)).toEqual({ left: ['keyed', 'pending', 'failed', 'young'], failed: 1, repeat: 1 });
    expect((await after(4000)).left).toHaveLength(4);
  });
});

import { once } from 'node:events';
import { get } from 'node:https';
import { Readable } from 'node:stream';
import { describe, expect, test, vi } from 'vitest';
import { DeliveryRecorder } from '../../src/data-plane/delivery-recorder.js';
import { transferWith } from '../support/dsp-peer.js';
import { gate, mockServer } from '../support/mock-server.js';
import { authority, clockAt, startNode } from '../support/node.js';
import { startPair } from '../support/pair.js';
import { plant } from '../support/plant.js';
import { eventually } from '../support/scratch.js';
import { addressOf, BODIES, BYTES, holderOf, pulling, receiptsOf, valuesOf } from '../support/sharing.js';

test.each(Object.keys(BODIES))(
  'a dataset of the kind %s is pulled whole, and both sides record its address',
  async (kind) => {
    const pair = await startPair();
    const { fetch, asConsumer, asProvider } = await pulling(pair, { dataset: await BODIES[kind](pair.provider) });
    const { bytes } = await fetch().expect(200).expect('content-type', 'image/png');
    expect(bytes.equals(BYTES)).toBe(true);
    await fetch('?sensorId=a').expect(400);

    for (const [node, side] of [
      [pair.provider, asProvider],
      [pair.consumer, asConsumer],
    ]) {
      const deliveries = async () => (await node.operator.get(`${side.path}/deliveries`)).body.items;
      await eventually(async () =>
        expect(await deliveries()).toMatchObject([{ docId: addressOf(BYTES), size: BYTES.length, complete: true }]),
      );
    }
  },
);

describe('measurements', () => {
  test("come as JSON or SenML without the cancelled ones, and a caller's filter narrows but never widens", async () => {
    const pair = await startPair();
    const { sensor, submit, addDestination } = await plant(pair.provider);
    await addDestination({ url: 'http://127.0.0.1:1' });
    for (const value of [1, 2, 3, 4, 5]) {
      await submit({ value, timestamp: `2025-01-0${value} 00:00:00`, measurementType: `t${value}` });
    }
    await submit({ value: 6, timestamp: '2025-01-03 00:00:00', sensorId: 'private' });
    await sensor.delete('/transfer/3').expect(200);
    const { fetch } = await pulling(pair, {
      dataset: { kind: 'measurements', sensorId: 'temp-sensor-01', from: '2025-01-02', to: '2025-01-05' },
    });

    const queries = {
      '': [2, 4],
      '?from=2020-01-01&to=2099-01-01': [2, 4],
      '?from=2025-01-03': [4],
      '?measurementType=t2': [2],
      '?sensorId=private': [],
    };
    for (const [query, values] of Object.entries(queries)) {
      const page = await fetch(query).expect(200);
      expect([valuesOf(page), page.body.next], query).toEqual([values, null]);
    }
    const first = await fetch('?limit=1').accept('application/senml+json');
    const second = await pair.consumer.operator
      .get(first.links.next.replace(pair.consumer.url, ''))
      .accept('application/senml+json');
    expect([first.body, second.body]).toMatchObject([[{ v: 2, transferId: 2 }], [{ v: 4, transferId: 4 }]]);

    expect((await sensor.delete('/transfer/2').expect(400)).body.errorMessage).toMatch('partner already has it');
    await sensor.delete('/transfer/6').expect(200);
  });

  test('are neither skipped nor repeated by the cursor while two replicas take more in', async () => {
    const pair = await startPair();
    const replica = await startNode({ replicaOf: pair.provider });
    const { client, path } = await pulling(pair, { dataset: { kind: 'measurements' } });
    const clients = [client, replica.client({ token: client.token })];

    const submitted = [];
    const intake = Promise.all(
      [pair.provider, replica].flatMap((node) =>
        Array.from({ length: 4 }, async () => {
          const { submit } = await plant(node);
          for (let count = 0; count < 40; count++) submitted.push(await submit());
        }),
      ),
    );
    const pulled = [];
    for (let round = 0, cursor = ''; pulled.length < 320 && round < 5000; round++) {
      const { body } = await clients[round % 2].get(`${path}?limit=7${cursor}`).expect(200);
      pulled.push(...body.items.map(({ transferId }) => transferId));
      cursor = `&cursor=${body.next}`;
    }
    await intake;
    expect(pulled).toEqual(submitted.sort((a, b) => a - b));
  });
});

describe("a transfer's token", () => {
  test('opens that transfer and nothing else, and no other token opens it', async () => {
    const pair = await startPair();
    const [one, other] = [
      await pulling(pair, { dataset: { kind: 'measurements' } }),
      await pulling(pair, { dataset: { kind: 'measurements' } }),
    ];
    await one.client.get(one.path).expect(200);
    for (const path of [other.path, '/private/', '/transfer', '/management/transfers']) {
      await one.client.get(path).expect(401);
    }
    await one.client.get(`/transfers/${one.asProvider.id}`).expect(404);
    for (const client of [pair.provider.operator, await pair.provider.as(pair.consumer.id), pair.provider.anonymous]) {
      await client.get(one.path).expect(401);
    }
  });

  test.each(['asProvider', 'asConsumer'])(
    'stops at a suspension and works again after a resumption %s, until the end',
    async (side) => {
      const transfer = await pulling(await startPair(), { dataset: { kind: 'measurements' } });
      for (const [move, state, direct, relayed] of [
        ['suspension', 'SUSPENDED', 403, 409],
        ['start', 'STARTED', 200, 200],
        ['completion', 'COMPLETED', 403, 409],
      ]) {
        await transfer[side].command(move).expect(200);
        await Promise.all([transfer.asProvider.reaches(state), transfer.asConsumer.reaches(state)]);
        await transfer.client.get(transfer.path).expect(direct);
        await transfer.fetch().expect(relayed);
      }
    },
  );

  test('stops the moment that its agreement ends', async () => {
    const clock = clockAt('2030-01-01T00:00:00Z');
    const { client, path, asConsumer } = await pulling(await startPair({ provider: { clock } }), {
      dataset: { kind: 'measurements' },
      validUntil: '2030-01-02T00:00:00Z',
    });
    await client.get(path).expect(200);
    clock.set('2030-01-02T00:00:00Z');
    await client.get(path).expect(403);
    expect((await asConsumer.reaches('TERMINATED')).history.at(-1).reason).toEqual(['the agreement has ended']);
  });

  test('acknowledges the start that carried it and no other, and stops while a suspension is still on its way', async () => {
    const node = await startNode();
    const transfer = await transferWith(node, 'provider', {
      agreement: { dataset: { kind: 'measurements' } },
      onMessage: () => 503,
    });
    const holder = async (index) =>
      holderOf(
        node,
        await eventually(
          () =>
            [...new Map(transfer.peer.received('start').map((start) => [start['@id'], start])).values()].at(index) ??
            expect.fail(),
        ),
      );
    const first = await holder(0);
    await first.client.get(first.path).expect(200);
    await transfer.reaches('STARTED');

    await transfer.command('suspension').expect(200);
    await first.client.get(first.path).expect(403);
    transfer.peer.onMessage = ({ path }) => (path.endsWith('start') ? 503 : 200);
    await transfer.reaches('SUSPENDED');
    await transfer.command('start').expect(200);
    await first.client.get(first.path).expect(403);
    await (await holder(1)).client.get(first.path).expect(200);
    await first.client.get(first.path).expect(200);
  });
});

describe('a delivery that breaks off is marked so', () => {
  test.each([
    ['when the transfer is terminated', ({ transfer }) => transfer.asProvider.command('termination')],
    ['when the consumer hangs up', ({ response }) => response.destroy()],
    ['when the backend fails', ({ backend }) => backend.down()],
  ])('%s', async (_, interrupt) => {
    const pair = await startPair();
    // It never ends, so the first bytes can arrive only if they are streamed.
    const backend = await mockServer((_, response) => (response.writeHead(200).write('the first part'), gate().passed));
    const transfer = await pulling(pair, { dataset: { kind: 'http', url: backend.url } });
    const options = { ca: authority.certificate, headers: { authorization: pair.consumer.operator.token } };
    const [response] = await once(get(`${pair.consumer.url}${transfer.asConsumer.path}/data`, options), 'response');
    expect(String((await once(response, 'data'))[0])).toBe('the first part');

    await interrupt({ transfer, response: response.on('error', () => undefined), backend });
    await eventually(() =>
      expect([response.destroyed, response.complete, backend.requests[0].socket.destroyed]).toEqual([
        true,
        false,
        true,
      ]),
    );
    await transfer.asProvider.command('termination');
    const [receipt] = await receiptsOf(pair.provider, transfer.asProvider);
    expect(receipt.deliveries).toMatchObject([{ complete: false, size: 14, docId: addressOf('the first part') }]);
  });
});

test('a delivery that loses its lease before its first byte is not logged as a failure of the node', async () => {
  const pair = await startPair();
  const { client, path } = await pulling(pair, { dataset: { kind: 'measurements' } });
  const recorder = pair.provider.get(DeliveryRecorder);
  const respond = recorder.respond.bind(recorder);
  // After a freeze, the lease and the first read end in one turn, before the connection has closed.
  vi.spyOn(recorder, 'respond').mockImplementation((id, response, replyOf) => {
    const lease = new AbortController();
    const content = new Readable({ read: () => (lease.abort(), content.destroy()) });
    return respond(id, response, replyOf, (carry) => carry(content, lease.signal));
  });
  await expect(client.get(path)).rejects.toMatchObject({ code: 'ECONNRESET' });
  await pair.provider.logged('msg', 'GET pullData');
  expect(pair.provider.logs.filter(({ level }) => level === 'error')).toEqual([]);
});

test("a backend that is away gives 502, which shows nothing of the backend's address", async () => {
  const { client, path } = await pulling(await startPair(), {
    dataset: { kind: 'http', url: 'http://127.0.0.1:1/inner' },
  });
  expect((await client.get(path).expect(502)).text).not.toMatch(/127|inner/);
});

test("the consumer's node does not pull from an address that its policy forbids", async () => {
  const [node, inner] = [await startNode({ env: { WAYBILL_OUTBOUND_ALLOW: '' } }), await mockServer()];
  const transfer = await transferWith(node, 'consumer');
  await transfer
    .send('start', { dataAddress: { '@type': 'DataAddress', endpointType: 'HTTP', endpoint: inner.url } })
    .expect(200);
  expect((await node.operator.get(`${transfer.path}/data`).expect(502)).body.detail).toMatch('must be an https URL');
  expect(inner.requests).toEqual([]);
});

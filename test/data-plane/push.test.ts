import { expect, test } from 'vitest';
import { dataAddress, requestMessage, transferWith } from '../support/dsp-peer.js';
import { gate, mockServer } from '../support/mock-server.js';
import { startNode } from '../support/node.js';
import { startPair } from '../support/pair.js';
import { plant } from '../support/plant.js';
import { eventually } from '../support/scratch.js';
import { addressOf, BODIES, BYTES, receiptsOf } from '../support/sharing.js';

const range = (count) => Array.from({ length: count }, (_, index) => index + 1);

async function pushing(pair, agreement, answer, properties) {
  const sink = await mockServer(answer);
  const address = dataAddress(`${sink.url}/inbox`, { authorization: 'sink-secret', ...properties });
  const ids = () => sink.requests.flatMap(({ json }) => json.map(({ transferId }) => transferId));
  return { sink, ids, ...(await pair.request({ format: 'HttpData-PUSH', dataAddress: address, ...agreement })) };
}

async function withReadings(pair, count) {
  const source = await plant(pair.provider);
  await source.sensor
    .post(
      '/transfer',
      range(count).map((v) => ({ n: 'temp-sensor-01', v, t: 1.7e9 })),
    )
    .expect(201);
  return source;
}

test.each(Object.keys(BODIES))(
  "a dataset of the kind %s is pushed with the consumer's credentials, again after a failure, and completes",
  async (kind) => {
    const pair = await startPair();
    let calls = 0;
    const { sink, asConsumer, asProvider } = await pushing(pair, { dataset: await BODIES[kind](pair.provider) }, () =>
      ++calls === 1 ? 503 : 201,
    );
    await asConsumer.reaches('COMPLETED');

    const headers = {
      authorization: 'Bearer sink-secret',
      'content-type': 'image/png',
      'idempotency-key': asProvider.id,
    };
    expect(
      sink.requests.map(({ path, headers, bytes }) => ({ path, headers, whole: bytes.equals(BYTES) })),
    ).toMatchObject(Array(2).fill({ path: '/inbox', headers, whole: true }));
    const [receipt] = await receiptsOf(pair.consumer, asConsumer);
    expect(receipt.deliveries).toMatchObject([{ complete: false }, { complete: true, docId: addressOf(BYTES) }]);
    expect(receipt.bytes.toString()).not.toMatch(/secret|private-path|inbox/);
  },
);

test('a finite dataset of measurements is pushed in order, in SenML if asked, and completes', async () => {
  const pair = await startPair();
  await withReadings(pair, 1200);
  const { sink, ids, asConsumer } = await pushing(
    pair,
    { dataset: { kind: 'measurements', to: '2025-01-01' } },
    undefined,
    { contentType: 'application/senml+json' },
  );
  await asConsumer.reaches('COMPLETED');
  expect(ids()).toEqual(range(1200));
  expect(sink.requests[0]).toMatchObject({
    headers: { 'content-type': 'application/senml+json' },
    json: { 0: { v: 1, t: 1.7e9 } },
  });
});

test('a dataset whose end lies ahead completes when that has come', async () => {
  const pair = await startPair();
  await withReadings(pair, 1);
  const to = Date.now() + 1500;
  const { ids, asProvider } = await pushing(pair, {
    dataset: { kind: 'measurements', to: new Date(to).toISOString() },
  });
  const { history } = await asProvider.reaches('COMPLETED');
  expect([ids(), Date.parse(history.at(-1).at) >= to]).toEqual([[1], true]);
});

test('an endless dataset keeps flowing, pauses while suspended, goes on where it stopped, and ends with its agreement', async () => {
  const pair = await startPair();
  const { submit } = await withReadings(pair, 2);
  const { ids, asConsumer, asProvider, agreementId } = await pushing(pair, {
    dataset: { kind: 'measurements', sensorId: 'temp-sensor-01' },
  });
  await submit({ sensorId: 'another' });
  await submit();
  await eventually(async () => {
    const { items } = (await pair.provider.operator.get(`${asProvider.path}/deliveries`)).body;
    expect([ids(), items.every(({ complete }) => complete)]).toEqual([[1, 2, 4], true]);
  });

  await asConsumer.command('suspension').expect(200);
  await asConsumer.reaches('SUSPENDED');
  await Promise.all([submit(), submit()]);
  await new Promise((resolve) => setTimeout(resolve, 300));
  expect(ids()).toEqual([1, 2, 4]);
  await asConsumer.command('start').expect(200);
  await eventually(() => expect(ids()).toEqual([1, 2, 4, 5, 6]));

  await pair.provider.operator.delete(`/management/agreements/${agreementId}`).expect(204);
  await submit();
  await asConsumer.reaches('TERMINATED');
  await receiptsOf(pair.provider, asProvider);
  expect(ids()).toEqual([1, 2, 4, 5, 6]);
});

test('a body whose push a suspension cuts off is sent whole after the resumption', async () => {
  const pair = await startPair();
  const { sink, asProvider } = await pushing(
    pair,
    { dataset: await BODIES.object(pair.provider) },
    () => gate().passed,
  );
  await eventually(() => expect(sink.requests).toHaveLength(1));
  await asProvider.command('suspension').expect(200);
  await eventually(() => expect(sink.requests[0].socket.destroyed).toBe(true));
  sink.answer = () => 200;
  await asProvider.command('start').expect(200);
  await asProvider.reaches('COMPLETED');
  expect(sink.requests[1].bytes.equals(BYTES)).toBe(true);
});

test('after a SIGKILL of the provider in the middle of a push, each measurement arrives, and repeats can be recognised', async () => {
  const pair = await startPair({ provider: { spawned: true } });
  await withReadings(pair, 2000);
  let calls = 0;
  const { sink, ids, asConsumer } = await pushing(pair, { dataset: { kind: 'measurements', to: '2025-01-01' } }, () =>
    ++calls === 2 ? gate().passed : 200,
  );
  await eventually(() => expect(sink.requests).toHaveLength(2));
  await pair.provider.kill();
  await pair.provider.start();
  await asConsumer.reaches('COMPLETED');

  expect([...new Set(ids())]).toEqual(range(2000));
  expect(sink.requests[2].headers['idempotency-key']).toBe(sink.requests[1].headers['idempotency-key']);
  const receipts = await receiptsOf(pair.consumer, asConsumer);
  expect(receipts.map(({ deliveries }) => deliveries.map(({ docId }) => docId))).toEqual([
    sink.requests.map(({ bytes }, index) => (index === 1 ? undefined : addressOf(bytes))),
  ]);
});

test.each([
  [403, {}],
  [500, { WAYBILL_RETRY_FOR_SECONDS: '0.2' }],
])('lasting failure with %i terminates the transfer, with the reason', async (status, env) => {
  const pair = await startPair({ provider: { env } });
  await withReadings(pair, 1);
  const { asConsumer } = await pushing(pair, { dataset: { kind: 'measurements' } }, () => status);
  expect((await asConsumer.reaches('TERMINATED')).history.at(-1)).toMatchObject({
    code: 'push-failed',
    reason: [`the data could not be pushed: HTTP ${status}`],
  });
});

test.each([
  ['that the policy forbids', dataAddress('https://localhost:1/'), /public address/],
  ['without an endpoint', dataAddress(undefined), /no endpoint/],
  ['with a header that cannot be sent', dataAddress('http://127.0.0.2:1/', { authorization: 'a\r\nb' }), /header/],
  ['with a method that sends no body', dataAddress('http://127.0.0.2:1/', { method: 'DELETE' }), /method/],
])('a push address %s gets 400', async (_, address, reason) => {
  const node = await startNode({ env: { WAYBILL_OUTBOUND_ALLOW: '127.0.0.2' } });
  const format = 'HttpData-PUSH';
  await node.operator
    .post('/management/agreements', { id: 'a', consumerId: 'c', formats: [format], dataset: { kind: 'measurements' } })
    .expect(201);
  const message = requestMessage({
    agreementId: 'a',
    consumerPid: 'p',
    format,
    callbackAddress: 'http://127.0.0.2:1/',
    dataAddress: address,
  });
  expect((await (await node.as('c')).post('/transfers/request', message).expect(400)).body.reason[0]).toMatch(reason);
});

test('a completion that loses to a termination still on its way is not sent again at once', async () => {
  const [node, sink] = [await startNode(), await mockServer()];
  const transfer = await transferWith(node, 'provider', {
    agreement: { dataset: await BODIES.object(node) },
    request: { format: 'HttpData-PUSH', dataAddress: dataAddress(sink.url) },
    onMessage: ({ path }) => (path.endsWith('completion') ? { status: 400, body: { code: 'crossed' } } : 200),
  });
  await transfer.until(({ history }) => expect(history.at(-1).outcome).toBe('superseded'));
  await new Promise((resolve) => setTimeout(resolve, 300));
  await transfer.send('termination').expect(200);
  expect([transfer.peer.received('completion').length, sink.requests.length]).toEqual([1, 1]);
});

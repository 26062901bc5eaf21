import { once } from 'node:events';
import { request } from 'node:https';
import { expect, test } from 'vitest';
import { bothShow } from '../support/confirming.js';
import { transferWith } from '../support/dsp-peer.js';
import { authority, startNode } from '../support/node.js';
import { startPair } from '../support/pair.js';
import { plant } from '../support/plant.js';
import { eventually } from '../support/scratch.js';
import { addressOf, BODIES, BYTES, deliveriesOf, holderOf } from '../support/sharing.js';

const PUSH = { format: 'HttpData-PUSH' };
const nextOf = ({ headers }) => headers.link && /<https:\/\/[^/]+([^>]+)>/.exec(headers.link)[1];

/** A node that waits for a scripted provider's push. */
async function awaiting(env) {
  const node = await startNode({ env });
  const transfer = await transferWith(node, 'consumer', { request: PUSH });
  await transfer.reaches('REQUESTED');
  const { client, path } = holderOf(node, transfer.peer.received('request')[0]);
  const push = (bytes, type = 'application/octet-stream') => client.post(path).type(type).send(bytes);
  return {
    ...transfer,
    node,
    push,
    token: client.token,
    inbox: path,
    fetch: (query = '') => node.operator.get(`${transfer.path}/data${query}`),
  };
}

test("a body that is pushed to the consumer's own node is stored, confirmed, and there when the provider is gone", async () => {
  const pair = await startPair();
  const transfer = await pair.request({ ...PUSH, dataset: await BODIES.object(pair.provider) });
  await bothShow(transfer, 'confirmed');
  await pair.provider.stop();
  await pair.consumer.restart();
  const { bytes, headers } = await pair.consumer.operator.get(`${transfer.asConsumer.path}/data`).expect(200);
  expect([addressOf(bytes), headers['content-type'], headers.link]).toEqual([addressOf(BYTES), 'image/png', undefined]);
});

test('batches of measurements are fetched in order, and the link waits for the next', async () => {
  const pair = await startPair();
  const { submit } = await plant(pair.provider);
  const transfer = await pair.request({ ...PUSH, dataset: { kind: 'measurements' } });
  let path = `${transfer.asConsumer.path}/data`;
  for (const value of [1, 2]) {
    await pair.consumer.operator.get(path).expect(409).expect('retry-after', '1');
    await submit({ value });
    const reply = await eventually(() => pair.consumer.operator.get(path).expect(200));
    expect(reply.body).toMatchObject([{ value }]);
    path = nextOf(reply);
  }
  await transfer.asProvider.command('completion').expect(200);
  await bothShow(transfer, 'confirmed');
  await pair.consumer.operator.get(path).expect(404);
});

test('a push may come before its start, keeps its exact bytes and labels, and counts once if it is repeated', async () => {
  const { push, send, fetch } = await awaiting();
  const text = '{ "not":  json ';
  const early = push(text, 'application/json')
    .set('content-disposition', 'attachment; filename="../a.json"')
    .then((reply) => reply);
  await send('start').expect(200);
  expect((await early).status).toBe(204);
  await push(text, 'application/json').expect(204);
  const gaps = '[{"cause":"restore"}]';
  await push('').set('waybill-gaps', gaps).expect(204);
  await send('completion').expect(200);

  const first = await fetch().expect(200).expect('content-disposition', 'attachment; filename="a.json"');
  expect(first.text).toBe(text);
  const second = await fetch(nextOf(first).replace(/.*\?/, '?')).expect(200).expect('waybill-gaps', gaps);
  expect([second.text, second.headers.link]).toEqual(['', undefined]);
});

test("a push is refused for another's token, its size, its coding, the provider's quota and the transfer's state", async () => {
  const { node, push, send, fetch, inbox, ...transfer } = await awaiting({
    WAYBILL_MAX_OBJECT_SIZE: '1000',
    WAYBILL_NOTARY_QUOTAS: '1500',
  });
  await send('start').expect(200);
  await node.operator.post(inbox).type('text/plain').send('a').expect(401);
  await node.client({ token: transfer.token }).get(inbox.replace('inbox', 'data')).expect(404);
  await push(Buffer.alloc(1001)).expect(413);
  await push('a').set('content-encoding', 'gzip').expect(415);
  await push('a').set('waybill-gaps', '[').expect(400);
  await push(Buffer.alloc(1000)).expect(204);
  expect((await push(Buffer.alloc(1000, 1)).expect(403)).body.code).toBe('quota');
  await fetch('?limit=1').expect(400);
  await send('suspension').expect(200);
  await push('a').expect(503);
  await send('termination').expect(200);
  await push('a').expect(409);
  expect(await deliveriesOf(node, transfer)).toMatchObject([{ complete: true }, { complete: false }]);
});

test('a body in chunks that breaks off, or passes the limit, is recorded as broken and is not kept', async () => {
  const { node, send, fetch, inbox, token, ...transfer } = await awaiting({ WAYBILL_MAX_OBJECT_SIZE: '1000' });
  await send('start').expect(200);
  const begin = (bytes) => {
    const sending = request(node.url + inbox, {
      method: 'POST',
      ca: authority.certificate,
      headers: { authorization: token },
    });
    sending.on('error', () => undefined).write(bytes);
    return sending;
  };
  const cut = begin('half');
  await eventually(async () =>
    expect((await node.operator.get(`${transfer.path}/deliveries`)).body.items).toHaveLength(1),
  );
  cut.destroy();
  const large = begin(Buffer.alloc(1001));
  expect((await once(large, 'response'))[0].statusCode).toBe(413);
  large.destroy();
  expect(await deliveriesOf(node, transfer)).toMatchObject([{ complete: false }, { complete: false }]);
  await fetch().expect(409);
});

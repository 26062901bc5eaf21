import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Webhook } from 'standardwebhooks';
import { describe, expect, test } from 'vitest';
import { assertSchema } from '../support/contract.js';
import { dataAddress, transferWith } from '../support/dsp-peer.js';
import { mockServer } from '../support/mock-server.js';
import { startNode, useNode } from '../support/node.js';
import { eventually } from '../support/scratch.js';
import { runSql } from '../support/sql.js';

const node = useNode();

describe.each([
  ['agreements', (id) => ({ id, consumerId: 'c', formats: ['f'] }), { formats: ['g'] }],
  ['partners', (id) => ({ id }), { jwksUri: 'https://127.0.0.1:1/keys' }],
  ['webhooks', () => ({ url: 'http://127.0.0.1:1/a' }), { url: 'http://127.0.0.1:1/b' }],
  ['destinations', () => ({ url: 'http://127.0.0.1:1/a' }), { format: 'senml', sensorId: 's' }],
])('%s', (name, sample, change) => {
  test('can be created, read, listed in pages, changed and removed', async () => {
    const { operator } = await startNode();
    const ids = [];
    for (const id of ['a/b c', 'A/B C', "é'%"]) {
      ids.push((await operator.post(`/management/${name}`, sample(id)).expect(201)).body.id);
    }
    const first = (await operator.get(`/management/${name}?limit=2`)).body;
    const second = (await operator.get(`/management/${name}?limit=2&cursor=${first.next}`)).body;
    expect([...first.items, ...second.items].map(({ id }) => id)).toEqual(ids.toSorted());
    expect(second.next).toBeNull();

    const path = `/management/${name}/${encodeURIComponent(ids[0])}`;
    await operator.patch(path, {}).expect(200);
    await operator.patch(path, change).expect(200);
    expect((await operator.get(path).expect(200)).body).toMatchObject(change);
    await operator.delete(path).expect(204);
    for (const request of [operator.get(path), operator.patch(path, change), operator.delete(path)]) {
      await request.expect(404);
    }
  });
});

test('of several who register the same id at once, one succeeds and the others get 409', async () => {
  const replies = await Promise.all(
    Array.from({ length: 8 }, () =>
      node.operator.post('/management/agreements', { id: 'same', consumerId: 'c', formats: ['f'] }),
    ),
  );
  expect(replies.map(({ status }) => status).sort()).toEqual([201, ...Array(7).fill(409)]);
});

test('an agreement starts its transfers by itself only if it has a dataset', async () => {
  const create = async (id, dataset) =>
    (await node.operator.post('/management/agreements', { id, consumerId: 'c', formats: ['f'], dataset })).body.start;
  expect([await create('without'), await create('with', { kind: 'measurements' })]).toEqual(['manual', 'auto']);
});

test.each([
  [{ consumerID: 'c', consumerId: undefined }, 'consumerId is required, and "consumerID" is not known here'],
  [{ dataset: null }, 'dataset must be an object, not null'],
  [{ formats: [] }, 'formats must not be empty'],
  [{ validUntil: '31/12/2030' }, /^validUntil .* write the year first/],
  [{ dataset: { kind: 'ftp' } }, 'dataset.kind must be measurements or object or http'],
  [{ dataset: { kind: 'measurements', sensorID: 's' } }, /^dataset.sensorID is not known here/],
  [
    { dataset: { kind: 'measurements', from: '2030-01-02', to: '2030-01-01' } },
    'dataset.to must be after dataset.from',
  ],
  [
    { dataset: { kind: 'object', docId: 'QmbFMke1KXqnYyBBWxB74N4c5SBnJMVAiMNRcGu6x1AwQH' } },
    "dataset.docId is not in this node's notary",
  ],
  [{ dataset: { kind: 'http', url: 'http://127.0.0.1:1', headers: { Host: 'x' } } }, /^dataset.headers/],
])('an agreement with %j gets 400', async (fields, detail) => {
  const { body } = await node.operator
    .post('/management/agreements', { id: 'bad', consumerId: 'c', formats: ['f'], ...fields })
    .expect(400);
  expect(body.detail).toMatch(detail);
  await node.operator.get('/management/agreements/bad').expect(404);
});

test("a dataset's period is shown as it was understood", async () => {
  const dataset = { kind: 'measurements', from: '2025/01/31', to: '2025-02-01 10:00+10:00' };
  const { body } = await node.operator.post('/management/agreements', {
    id: 'period',
    consumerId: 'c',
    formats: ['f'],
    dataset,
  });
  expect(body.dataset).toMatchObject({ from: '2025-01-31T00:00:00.000Z', to: '2025-02-01T00:00:00.000Z' });
});

test('transfers can be filtered by agreement, state, role and either pid', async () => {
  const [provided, consumed] = [await transferWith(node, 'provider'), await transferWith(node, 'consumer')];
  await consumed.bringTo('SUSPENDED');
  const ids = async (query) =>
    (await node.operator.get(`/management/transfers?${new URLSearchParams(query)}`).expect(200)).body.items.map(
      ({ id }) => id,
    );

  for (const { id, agreementId, pids } of [provided, consumed]) {
    for (const filter of Object.entries({ agreementId, ...pids })) expect(await ids([filter])).toEqual([id]);
  }
  expect(await ids({ state: 'SUSPENDED' })).toEqual([consumed.id]);
  expect(await ids({ role: 'consumer', agreementId: provided.agreementId })).toEqual([]);
});

test("a push address's credentials are in no list, log, table or file", async () => {
  const request = {
    format: 'HttpData-PUSH',
    dataAddress: dataAddress('http://127.0.0.1:1/in', { authorization: 'push-secret' }),
  };
  const transfer = await transferWith(node, 'provider', { request });
  await transfer.bringTo('STARTED');
  expect((await transfer.view()).dataAddress).toEqual(request.dataAddress);

  const tables = await Promise.all(
    ['transfer', 'transfer_move', 'outbox'].map((table) => runSql(node, `SELECT * FROM ${table}`)),
  );
  const files = readdirSync(node.dataDir, { withFileTypes: true }).filter(
    (entry) => entry.isFile() && !entry.name.includes('sqlite'),
  );
  const everything = [
    tables,
    node.logs,
    (await node.operator.get('/management/transfers')).body,
    files.map(({ name }) => readFileSync(join(node.dataDir, name), 'utf8')),
  ];
  expect(JSON.stringify(everything)).not.toContain('push-secret');
});

describe('a webhook', () => {
  async function subscribe(answer) {
    const [own, application] = [await startNode(), await mockServer(answer)];
    const { body } = await own.operator.post('/management/webhooks', { url: application.url }).expect(201);
    return { own, application, secret: body.secret, path: `/management/webhooks/${body.id}` };
  }

  test('gets each state change in order, signed, and again after a failure', async () => {
    const { own, application, secret, path } = await subscribe(() => (application.requests.length === 2 ? 500 : 204));
    const transfer = await transferWith(own, 'provider');
    await transfer.bringTo('STARTED');
    await transfer.send('termination', { reason: ['Done'] }).expect(200);
    await eventually(() => expect(application.requests).toHaveLength(4));

    const events = application.requests.map(({ bytes, headers }) =>
      new Webhook(secret).verify(bytes.toString(), headers),
    );
    for (const event of events) assertSchema('management', 'TransferEvent', event);
    expect(events.map(({ type }) => type)).toEqual([
      'transfer.requested',
      'transfer.started',
      'transfer.started',
      'transfer.terminated',
    ]);
    expect(events[3].data).toMatchObject({ id: transfer.id, by: 'consumer', reason: ['Done'] });
    expect(new Set(application.requests.map(({ headers }) => headers['webhook-id'])).size).toBe(3);
    expect((await own.operator.get(path)).text).not.toContain(secret);
  });

  test('shows what it refused, which the operator can retry', async () => {
    const { own, application, path } = await subscribe(() => 401);
    await transferWith(own, 'provider');
    await eventually(async () =>
      expect((await own.operator.get(path)).body.backlog).toEqual({ pending: 0, failed: 1, lastError: 'HTTP 401' }),
    );
    application.answer = () => 200;
    await own.operator.post(`${path}/retry`).expect(200, { retried: 1 });
    await eventually(async () =>
      expect((await own.operator.get(path)).body.backlog).toEqual({ pending: 0, failed: 0 }),
    );
    expect(application.requests).toHaveLength(2);
  });
});

test('each set of filters finds a transfer, and none finds it by a wrong value', async () => {
  const transfer = await transferWith(node, 'provider');
  const filters = Object.entries({
    ...transfer.pids,
    agreementId: transfer.agreementId,
    state: 'REQUESTED',
    role: 'provider',
  });
  for (let set = 1; set < 2 ** filters.length; set++) {
    const chosen = Object.fromEntries(filters.filter((_, index) => set & (1 << index)));
    const finds = async (query) =>
      (
        await node.operator.get(`/management/transfers?limit=1000&${new URLSearchParams(query)}`).expect(200)
      ).body.items.some(({ id }) => id === transfer.id);
    expect([await finds(chosen), await finds({ ...chosen, role: 'consumer' })]).toEqual([true, false]);
  }
});

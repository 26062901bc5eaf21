import { expect, test } from 'vitest';
import { Database } from '../../src/platform/database/database.js';
import { mockServer } from '../support/mock-server.js';
import { startNode } from '../support/node.js';
import { startPair } from '../support/pair.js';
import { plant } from '../support/plant.js';
import { eventually } from '../support/scratch.js';
import { pulling, valuesOf } from '../support/sharing.js';
import { forgetting } from '../support/snapshots.js';

const dataset = { kind: 'measurements' };

test('a cursor from before a restore passes over nothing new, and its page tells of the restore', async () => {
  const pair = await startPair();
  const [{ submit }, { fetch }] = [await plant(pair.provider), await pulling(pair, { dataset })];
  await submit({ value: 1 });
  const kept = (await fetch()).body.next;
  let lost;
  await forgetting(pair.provider, async () => {
    for (const value of [2, 3, 4]) await submit({ value });
    lost = (await fetch(`?cursor=${kept}`)).body.next;
  });
  for (const value of [5, 6, 7, 8]) await submit({ value });

  const [afterLost, afterKept] = [await fetch(`?cursor=${lost}`), await fetch(`?cursor=${kept}`)];
  expect([valuesOf(afterLost), afterLost.body.gaps]).toEqual([[5, 6, 7, 8], [{ cause: 'restore' }]]);
  expect([valuesOf(afterKept), afterKept.body.gaps]).toEqual([[5, 6, 7, 8], undefined]);
});

test('a cursor from beyond every id begins again', async () => {
  const pair = await startPair();
  const [{ submit }, { fetch }] = [await plant(pair.provider), await pulling(pair, { dataset })];
  await submit({ value: 1 });
  const page = await fetch(`?cursor=${Buffer.from('[5]').toString('base64url')}`);
  expect([valuesOf(page), page.body.gaps]).toEqual([[1], [{ cause: 'restore' }]]);
});

test('a destination that drops repeats by id keeps all that is new, also if the backup was empty', async () => {
  const [node, sink] = [await startNode(), await mockServer()];
  const { submit, reaches, addDestination } = await plant(node);
  await addDestination({ url: sink.url });
  await forgetting(node, async () => reaches(await submit({ value: 1 }), 'completed'));
  await reaches(await submit({ value: 2 }), 'completed');
  const [first, second] = sink.requests.map(({ json }) => json[0].transferId);
  expect(second).toBeGreaterThan(first);
});

test('no id is given out again when the database goes back under a running node', async () => {
  const node = await startNode();
  const { submit } = await plant(node);
  const [kept, lost] = [await submit(), await submit()];
  await node.get(Database).write(async (tx) => {
    await tx.session.execute(`DELETE FROM measurement WHERE id = ${lost}`, []);
    await tx.session.execute(`UPDATE counter SET value = ${kept} WHERE name = 'measurement'`, []);
  });
  expect(await submit()).toBeGreaterThan(lost);
});

test('a consumer that counts its receipts misses none that a restored provider issues', async () => {
  const pair = await startPair({ provider: { env: { WAYBILL_RECEIPT_SECONDS: '0.05' } } });
  const { client, path, asProvider, asConsumer } = await pulling(pair, { dataset });
  const counting = await pair.provider.as(pair.consumer.id);
  const listed = async (after) => (await counting.get(`/receipts/${asProvider.id}?after=${after}`)).body;
  await forgetting(pair.provider, async () => {
    await client.get(path).expect(200);
    await eventually(async () =>
      expect((await pair.consumer.operator.get(`${asConsumer.path}/receipts`)).body).toHaveLength(1),
    );
  });
  // The consumer's own node would be told of the new receipt first.
  await pair.consumer.stop();
  await client.get(path).expect(200);
  const [docId] = await eventually(async () => {
    const { body } = await pair.provider.operator.get(`${asProvider.path}/receipts`).expect(200);
    expect(body).toHaveLength(1);
    return body;
  });
  expect([await listed(1), await listed(1)]).toEqual([[docId], []]);
  await pair.consumer.start();
  expect((await pair.consumer.operator.get(`${asConsumer.path}/receipts`)).body).toEqual([expect.any(String), docId]);
});

test.each([
  ['provider', 'asProvider', 'asConsumer'],
  ['consumer', 'asConsumer', 'asProvider'],
])("a restored %s's next move is not discarded as an old one", async (role, own, other) => {
  const pair = await startPair();
  const transfer = await pulling(pair, { dataset });
  const bothReach = (state) => Promise.all([transfer[own].reaches(state), transfer[other].reaches(state)]);
  await bothReach('STARTED');
  await forgetting(pair[role], async () => {
    for (const [move, state] of [
      ['suspension', 'SUSPENDED'],
      ['start', 'STARTED'],
    ]) {
      await transfer.asProvider.command(move).expect(200);
      await bothReach(state);
    }
  });
  await transfer[own].command('suspension').expect(200);
  await transfer[own].until(({ pending }) => expect(pending).toEqual([]));
  expect([(await transfer[own].view()).state, (await transfer[other].view()).state]).toEqual([
    'SUSPENDED',
    'SUSPENDED',
  ]);
  await transfer[other].command('start').expect(200);
  await bothReach('STARTED');
});

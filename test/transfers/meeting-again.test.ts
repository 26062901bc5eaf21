import { expect, test } from 'vitest';
import { transferWith } from '../support/dsp-peer.js';
import { agreed, negotiating, negotiationWith, offering } from '../support/negotiating.js';
import { startNode } from '../support/node.js';
import { startPair } from '../support/pair.js';
import { eventually } from '../support/scratch.js';
import { pulling } from '../support/sharing.js';
import { forgetting } from '../support/snapshots.js';

const IMPATIENT = { env: { WAYBILL_RETRY_FOR_SECONDS: '0.2' } };
const givenUp = (side) =>
  side.until(({ history }) => expect(history.some(({ undelivered }) => undelivered?.failed)).toBe(true));
const troublesOf = async (node) => (await node.operator.get('/management/troubles').expect(200)).body.items;

test.each([
  ['consumer', 'asProvider', 'asConsumer'],
  ['provider', 'asConsumer', 'asProvider'],
])('a %s that was away for longer than the retries learns of each termination, and why', async (away, own, other) => {
  const pair = await startPair({ provider: IMPATIENT, consumer: IMPATIENT });
  const transfer = await pulling(pair, { dataset: { kind: 'measurements' } });
  const negotiation = await negotiating(pair, await offering(pair.provider, { approval: 'manual' }));
  await Promise.all([negotiation.asConsumer.reaches('REQUESTED'), transfer.asProvider.reaches('STARTED')]);

  await pair[away].stop();
  for (const process of [transfer, negotiation]) {
    await process[own].command('termination', { reason: 'the contract is over' }).expect(200);
    await givenUp(process[own]);
  }
  await pair[away].start();
  for (const process of [transfer, negotiation]) {
    await process[own].reaches('TERMINATED');
    await process[other].until(({ state, history }) => {
      expect(state).toBe('TERMINATED');
      expect(JSON.stringify(history)).toContain('the contract is over');
    });
  }
});

test('a node that starts asks where its open processes stand, and follows only an end', async () => {
  const node = await startNode();
  const [ended, running] = [await transferWith(node, 'consumer'), await transferWith(node, 'consumer')];
  const negotiation = await negotiationWith(node, 'consumer');
  await Promise.all([ended.bringTo('STARTED'), running.bringTo('STARTED'), negotiation.bringTo('REQUESTED')]);
  [ended.peer.state, running.peer.state, negotiation.peer.state] = ['COMPLETED', 'SUSPENDED', 'FINALIZED'];

  await node.restart();
  await ended.reaches('COMPLETED');
  await eventually(async () => {
    expect((await node.operator.get('/metrics')).text).toContain('waybill_outbox_pending{kind="state-check"} 0');
  });
  expect([(await running.view()).state, (await negotiation.view()).state]).toEqual(['STARTED', 'REQUESTED']);
});

test('a provider that no longer knows a transfer is a trouble, until the transfer ends', async () => {
  const node = await startNode();
  const transfer = await transferWith(node, 'consumer');
  await transfer.bringTo('STARTED');
  await node.restart();
  const checks = async () => (await troublesOf(node)).filter(({ kind }) => kind === 'state-check');
  await eventually(async () =>
    expect(await checks()).toMatchObject([
      { lane: transfer.id, lastError: expect.stringMatching(/does not know the transfer/) },
    ]),
  );
  await transfer.send('termination').expect(200);
  expect(await checks()).toEqual([]);
});

test('a termination that was given up on is sent again once the other side answers', async () => {
  const transfer = await transferWith(await startNode(IMPATIENT), 'provider');
  await transfer.bringTo('STARTED');
  transfer.peer.onMessage = () => 503;
  await transfer.command('termination').expect(200);
  await givenUp(transfer);
  Object.assign(transfer.peer, { onMessage: undefined, state: 'STARTED' });
  await transfer.reaches('TERMINATED');
});

const endsOn = (node, { path }) =>
  eventually(async () => expect((await node.operator.get(path).expect(200)).body.inForce).toBe(false));

test.each([
  ['provider', 'consumer'],
  ['consumer', 'provider'],
])('an agreement that the %s shortens or ends does so on the other side too, after any absence', async (own, other) => {
  const pair = await startPair({ [own]: IMPATIENT });
  const agreement = await agreed(pair);
  const validUntil = '2090-01-01T00:00:00.000Z';
  await pair[own].operator.patch(agreement.path, { validUntil }).expect(200);
  await eventually(async () =>
    expect((await pair[other].operator.get(agreement.path)).body).toMatchObject({ validUntil, inForce: true }),
  );

  await pair[other].stop();
  await pair[own].operator.delete(agreement.path).expect(204);
  const deletedBy = Date.now();
  await eventually(async () =>
    expect(await troublesOf(pair[own])).toMatchObject([{ kind: 'agreement-end', failed: false }]),
  );
  await pair[other].start();
  await endsOn(pair[other], agreement);
  expect(Date.parse((await pair[other].operator.get(agreement.path)).body.validUntil)).toBeLessThanOrEqual(deletedBy);
});

test('a consumer that is restored from before the end of an agreement learns of it at its next request', async () => {
  const pair = await startPair();
  const agreement = await agreed(pair);
  await forgetting(pair.consumer, async () => {
    await pair.provider.operator.delete(agreement.path).expect(204);
    await endsOn(pair.consumer, agreement);
  });

  await (await agreement.transfer()).reaches('TERMINATED');
  await endsOn(pair.consumer, agreement);
});

test('only its other party can end an agreement, and another connector is sent nothing', async () => {
  const node = await startNode();
  const negotiation = await negotiationWith(node, 'provider');
  const end = `/negotiations/${negotiation.id}/agreement/end`;
  await negotiation.client.post(end, { ended: true }).expect(400);
  await negotiation.bringTo('FINALIZED');
  await (await node.as('someone else')).post(end, { ended: true }).expect(404);
  expect((await negotiation.client.post(end, { ended: false }).expect(200)).body).toEqual({ ended: false });

  await node.operator.delete(`/management/agreements/${(await negotiation.view()).agreementId}`).expect(204);
  expect((await node.operator.get('/metrics')).text).toContain('waybill_outbox_pending{kind="agreement-end"} 0');
  expect(negotiation.peer.requests.filter(({ path }) => path.endsWith('/end'))).toEqual([]);
});

import { describe, expect, test } from 'vitest';
import { readCode, writeCode } from '../../src/joining/code.js';
import { Invitation } from '../../src/joining/invitation.table.js';
import { Database } from '../../src/platform/database/database.js';
import { DAY } from '../../src/platform/time/instant.js';
import { operatorSide } from '../support/dsp-peer.js';
import {
  catalogStatus,
  invitation,
  join,
  joinedPair,
  partnerAt,
  partnersOf,
  RECEIVER,
  refusedJoin,
  stranger,
} from '../support/joining.js';
import { offering } from '../support/negotiating.js';
import { clockAt } from '../support/node.js';
import { eventually } from '../support/scratch.js';
import { forgetting } from '../support/snapshots.js';
import { filesIn, sharedFolder, subscribed } from '../support/subscribing.js';

const stateOf = async (node, { id }) => (await node.operator.get(`/management/invitations/${id}`).expect(200)).body;

const offered = async (consumer, { url }) =>
  (await consumer.operator.get(`/management/catalog?connectorAddress=${url}`).expect(200)).body.items.map(
    ({ id }) => id,
  );

test('one code makes two strangers partners, with one fingerprint and each other’s keys', async () => {
  const [inviter, joiner] = [await stranger(), await stranger()];
  for (const id of ['meant', 'other']) await offering(inviter, { consumers: [] }, { id });
  await offering(joiner, {}, { id: 'theirs' });
  const issued = await invitation(inviter, { datasets: ['meant'] });
  expect(Date.parse(issued.expiresAt) - Date.parse(issued.createdAt)).toBe(7 * DAY);

  const { body } = await join(joiner, issued.code).expect(201);
  expect(body).toMatchObject({ state: 'joined', partnerId: inviter.id, address: inviter.url, datasets: ['meant'] });
  const { fingerprint } = body;
  expect(fingerprint).toMatch(/^\d{5}( \d{5}){4}$/);
  expect(await partnersOf(joiner)).toMatchObject([{ id: inviter.id, addressTrust: 'accepted', fingerprint }]);
  expect(await partnersOf(inviter)).toMatchObject([{ id: joiner.id, addressTrust: 'claimed', fingerprint }]);
  expect(await stateOf(inviter, issued)).toMatchObject({ state: 'used', usedBy: joiner.id, fingerprint });
  expect(await offered(joiner, inviter)).toEqual(['meant']);
  expect(await catalogStatus(inviter, joiner)).toBe(200);

  for (const [node, other] of [
    [inviter, joiner],
    [joiner, inviter],
  ]) {
    await node.operator.delete(partnerAt(other.id)).expect(204);
    const kept = (await node.operator.get(`${partnerAt(other.id)}/keys`).expect(200)).body;
    expect(kept.notaryKeys).toEqual([(await other.anonymous.get('/gazette/key')).text]);
    expect(other.keys.publicKeys()).toMatchObject(kept.keys);
  }
  const stored = JSON.stringify([await inviter.get(Database).findAll(Invitation, {}), inviter.logs, joiner.logs]);
  for (const secret of [readCode(issued.code).secret, issued.code]) expect(stored).not.toContain(secret);
});

test('a code serves one party, which can repeat its join a year later, but not after its removal', async () => {
  const clock = clockAt(new Date().toISOString());
  const [inviter, first, second] = [await stranger({}, { clock }), await stranger(RECEIVER), await stranger(RECEIVER)];
  await offering(inviter, { consumers: [] }, { id: 'meant' });
  const { id, code } = await invitation(inviter, { datasets: ['meant'] });
  const replies = await Promise.all([first, second].map((node) => join(node, code)));
  expect(replies.map(({ status }) => status).sort()).toEqual([201, 409]);
  const [winner, loser] = replies[0].status === 201 ? [first, second] : [second, first];
  expect(await refusedJoin(loser, code, 'code-used')).toMatch(/used by another party/);
  expect(await partnersOf(inviter)).toMatchObject([{ id: winner.id }]);
  await inviter.operator.delete(`/management/invitations/${id}`).expect(409);

  // A repeat does not give again what the operator has taken away.
  const offers = [{ id: 'meant-offer', consumers: [] }];
  await inviter.operator.patch('/management/datasets/meant', { offers }).expect(200);
  clock.advance(366 * DAY);
  await join(winner, code).expect(201);
  expect(await offered(winner, inviter)).toEqual([]);

  await inviter.operator.delete(partnerAt(winner.id)).expect(204);
  expect(await refusedJoin(winner, code, 'code-used')).toMatch(/removed/);
  expect(await partnersOf(inviter)).toEqual([]);
});

test('a code that is cut short, withdrawn, expired or unknown says which, and tries are bounded', async () => {
  const clock = clockAt(new Date().toISOString());
  const [inviter, joiner, known] = [await stranger({}, { clock }), await stranger(), await stranger(RECEIVER)];
  const [withdrawn, brief, good, used] = [
    await invitation(inviter),
    await invitation(inviter, { ttlSeconds: 60 }),
    await invitation(inviter),
    await invitation(inviter),
  ];
  await join(known, used.code).expect(201);
  await inviter.operator.delete(`/management/invitations/${withdrawn.id}`).expect(204);
  clock.advance(60_000);

  expect(await refusedJoin(joiner, good.code.slice(0, -9), 'code-damaged')).toMatch(/cut short/);
  expect(await refusedJoin(joiner, withdrawn.code, 'code-withdrawn')).toMatch(/withdrawn/);
  expect(await refusedJoin(joiner, brief.code, 'code-expired')).toMatch(/expired at/);
  const guess = writeCode({ ...readCode(good.code), secret: '00'.repeat(16) });
  await refusedJoin(joiner, guess, 'code-unknown');
  await refusedJoin(inviter, good.code, 'id-taken');
  const { items } = (await inviter.operator.get('/management/invitations').expect(200)).body;
  expect(items.map(({ state }) => state)).toEqual(['withdrawn', 'expired', 'open', 'used']);
  expect(await partnersOf(inviter)).toMatchObject([{ id: known.id }]);

  const send = (secret) => inviter.anonymous.post('/joins', { secret, card: 'none' });
  const guesses = await Promise.all(Array.from({ length: 40 }, (_, n) => send(String(n).padStart(32, 'f'))));
  expect(guesses.filter(({ status }) => status === 404).length).toBeLessThan(20);
  // A right secret then gets the same answer as a wrong one.
  await eventually(async () => {
    await send('f'.repeat(32));
    await send(readCode(good.code).secret).expect(429);
  });
  await join(known, used.code).expect(201);
  await eventually(() => join(joiner, good.code).expect(201));
});

describe('a code gives no claim to an id', () => {
  test('another party’s id is refused, however it is spelt, and the code stays open', async () => {
    const { provider, consumer } = await joinedPair();
    await provider.operator.post('/management/partners', { id: 'urn:test:firm::acme' }).expect(201);
    const before = await partnersOf(provider);
    const issued = await invitation(provider);
    const keyId = `urn:unregistered:waybill::${'0'.repeat(32)}`;
    const impostor = await stranger(RECEIVER);
    for (const WAYBILL_ID of [consumer.id, consumer.id.toUpperCase(), 'urn:test:firm::ACME', keyId]) {
      await impostor.restart({ WAYBILL_ID });
      await refusedJoin(impostor, issued.code, 'id-taken');
    }
    expect(await partnersOf(provider)).toEqual(before);
    expect(await stateOf(provider, issued)).toMatchObject({ state: 'open' });

    // Nor can an inviter take the place of the joiner's partner.
    await impostor.restart({ WAYBILL_ID: 'urn:test:firm::acme', WAYBILL_INBOUND: 'on' });
    const forged = await invitation(impostor);
    await refusedJoin(provider, forged.code, 'id-taken');
    expect(await stateOf(impostor, forged)).toMatchObject({ state: 'open' });
  });

  test('an id that is neither named nor proved waits for the operator, and gets nothing until then', async () => {
    const [inviter, joiner] = [await stranger(), await stranger({ ...RECEIVER, WAYBILL_ID: 'urn:test:firm::acme' })];
    await offering(inviter, { consumers: [joiner.id] }, { id: 'for-acme' });
    const [refused, issued] = [await invitation(inviter), await invitation(inviter)];
    await join(joiner, refused.code).expect(201);
    await inviter.operator.delete(`/management/invitations/${refused.id}`).expect(204);
    await inviter.operator.post(`/management/invitations/${refused.id}/approval`).expect(409);

    const { body } = await join(joiner, issued.code).expect(201);
    expect(body.state).toBe('waiting');
    expect([await catalogStatus(joiner, inviter), await partnersOf(inviter)]).toEqual([502, []]);
    const troubles = async () => (await inviter.operator.get('/management/troubles')).body.items;
    expect(await troubles()).toMatchObject([{ kind: 'invitation', lane: issued.id, peer: joiner.id }]);
    expect(await stateOf(inviter, issued)).toMatchObject({ state: 'waiting', fingerprint: body.fingerprint });

    await inviter.operator.post(`/management/invitations/${issued.id}/approval`).expect(200);
    expect([await offered(joiner, inviter), await troubles()]).toEqual([['for-acme'], []]);
    expect((await join(joiner, (await invitation(inviter)).code).expect(201)).body.state).toBe('joined');
  });

  test('an invitation that names a partner replaces its keys, and is for no other id', async () => {
    const { provider, consumer: lost, code } = await joinedPair();
    const named = () => invitation(provider, { partnerId: lost.id });
    const replacement = await stranger(RECEIVER);
    expect((await join(replacement, (await named()).code).expect(201)).body.state).toBe('waiting');

    await replacement.restart({ WAYBILL_ID: lost.id });
    expect((await join(replacement, (await named()).code).expect(201)).body.state).toBe('joined');
    expect([await catalogStatus(replacement, provider), await catalogStatus(lost, provider)]).toEqual([200, 502]);
    await refusedJoin(lost, code, 'code-used');
    await refusedJoin(lost, (await invitation(provider)).code, 'id-taken');
  });
});

test('a removed party that uses a new code gets only what that code is for', async () => {
  const [provider, consumer] = [await stranger(), await stranger(RECEIVER)];
  const pair = { provider, consumer };
  const [old, next] = [
    await sharedFolder(provider, { a: '1' }, { consumers: [] }),
    await sharedFolder(provider, { b: '2' }, { consumers: [] }),
  ];
  const invited = async ({ datasetId }) =>
    join(consumer, (await invitation(provider, { datasets: [datasetId] })).code).expect(201);
  await invited(old);
  const subscription = await subscribed(pair, old.datasetId);
  await subscription.holds({ a: '1' });
  const { agreementId } = await subscription.view();
  await provider.operator.delete(partnerAt(consumer.id)).expect(204);
  old.write('later', '3');

  await invited(next);
  expect(await offered(consumer, provider)).toEqual([next.datasetId]);
  const { body } = await consumer.operator.post('/management/transfers', { agreementId, format: 'HttpData-PULL' });
  expect(await operatorSide(consumer, body.id).reaches('TERMINATED')).toMatchObject({ providerPid: null });
  expect(filesIn(subscription.folder)).toEqual({ a: '1' });

  await invited(old);
  await subscription.holds({ a: '1', later: '3' });
});

test('a join that either side has lost in a restore can be made again with the same code', async () => {
  const [inviter, joiner] = [await stranger(), await stranger(RECEIVER)];
  const { code } = await invitation(inviter);
  for (const node of [inviter, joiner]) {
    await joiner.operator.delete(partnerAt(inviter.id));
    await forgetting(node, () => join(joiner, code).expect(201));
    expect(await catalogStatus(joiner, inviter)).toBe(502);
    await join(joiner, code).expect(201);
    expect(await catalogStatus(joiner, inviter)).toBe(200);
  }
});

test('an invitation that could not work is refused with the cause', async () => {
  const node = await stranger();
  await offering(node, { consumers: 'members' }, { id: 'members-only' });
  const refusal = async (body) => (await node.operator.post('/management/invitations', body)).body.detail;
  expect(await refusal({ datasets: ['none'] })).toMatch(/"none", which is not published/);
  expect(await refusal({ datasets: ['members-only'] })).toMatch(/no offer that another partner could be added to/);
  expect(await refusal({ partnerId: node.id })).toMatch(/both nodes have the id/);
  await node.restart({ WAYBILL_PUBLIC_URL: 'http://gateway.example' });
  expect(await refusal({})).toMatch(/must be https/);
  await node.restart(RECEIVER);
  expect(await refusal({})).toMatch(/WAYBILL_INBOUND is off/);
});

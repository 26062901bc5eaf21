import { randomUUID } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { PEER, requestMessage } from '../support/dsp-peer.js';
import { mockServer } from '../support/mock-server.js';
import { NEGOTIATION_MOVES, negotiationWith, offering, USE, useIf, when } from '../support/negotiating.js';
import { startNode, useNode } from '../support/node.js';
import { CONTEXT } from '../support/samples.js';
import { eventually } from '../support/scratch.js';

const node = useNode();
const STRICT = useIf(when('dateTime', 'lt', '2099-01-01T00:00:00Z'), when('purpose', 'eq', 'maintenance'));

// From the specification's state diagram: who may move a negotiation where.
const ALLOWED = {
  REQUESTED: { provider: ['OFFERED', 'AGREED', 'TERMINATED'], consumer: ['TERMINATED'] },
  OFFERED: { provider: ['TERMINATED'], consumer: ['REQUESTED', 'ACCEPTED', 'TERMINATED'] },
  ACCEPTED: { provider: ['AGREED', 'TERMINATED'], consumer: ['TERMINATED'] },
  AGREED: { provider: ['TERMINATED'], consumer: ['VERIFIED', 'TERMINATED'] },
  VERIFIED: { provider: ['FINALIZED', 'TERMINATED'], consumer: ['TERMINATED'] },
  FINALIZED: { provider: [], consumer: [] },
  TERMINATED: { provider: [], consumer: [] },
};
const STATES = Object.keys(ALLOWED);

describe.each([
  ['provider', 'consumer'],
  ['consumer', 'provider'],
])('as %s', (role, other) => {
  test.each(STATES)('in %s, only the allowed moves change anything, and only from the other party', async (state) => {
    const negotiation = await negotiationWith(node, role);
    await negotiation.bringTo(state);
    const before = await negotiation.story();
    const strangers = [await node.as('did:web:stranger.example'), await node.as(PEER.toUpperCase()), node.operator];

    for (const to of STATES) {
      const { by, step } = NEGOTIATION_MOVES[to];
      if (by.includes(other)) for (const from of strangers) await negotiation.send(to, {}, { from }).expect(404);
      if (!ALLOWED[state][role].includes(to)) await negotiation.command(step).expect(400);
      // A message for the present state is a repeat.
      if (!ALLOWED[state][other].includes(to) && to !== state) {
        const { status } = await negotiation.send(to, { '@id': randomUUID() });
        expect([400, 404], to).toContain(status);
      }
    }
    for (const from of strangers) await from.get(`/negotiations/${negotiation.id}`).expect(404);
    expect(await negotiation.story()).toEqual(before);

    for (const to of ALLOWED[state][other]) {
      const another = await negotiationWith(node, role);
      await another.bringTo(state);
      await another.send(to).expect(200);
      await another.reaches(to);
    }
  });
});

describe('a provider', () => {
  const requestFor = ({ datasetId, offerId }, callbackAddress, rules = USE) => ({
    '@context': CONTEXT,
    '@type': 'ContractRequestMessage',
    consumerPid: randomUUID(),
    offer: { '@id': offerId, '@type': 'Offer', target: datasetId, ...rules },
    callbackAddress,
  });

  test('answers a hidden offer as one that does not exist, and stores nothing', async () => {
    const [{ url }, peer] = [await mockServer(), await node.as(PEER)];
    const hidden = await offering(node, { consumers: ['did:web:other.example'] });
    const own = await offering(node, { consumers: [PEER] });
    const reasons = [];
    for (const wanted of [hidden, { ...own, offerId: hidden.offerId }, { datasetId: 'none', offerId: 'none' }]) {
      const message = requestFor(wanted, url);
      const { body } = await peer.post('/negotiations/request', message).expect(404);
      reasons.push(`${body['@type']} ${body.reason}`);
      const stored = await node.operator.get(`/management/negotiations?consumerPid=${message.consumerPid}`);
      expect(stored.body.items).toEqual([]);
    }
    expect([...new Set(reasons)]).toEqual([expect.stringMatching(/^ContractNegotiationError /)]);
    await (await node.as(PEER, 'measurements')).post('/negotiations/request', requestFor(own, url)).expect(404);
  });

  test.each([
    ['without its conditions', USE],
    ['with one condition less', useIf(STRICT.permission[0].constraint[1])],
    ['with a later end', useIf(when('dateTime', 'lt', '2199-01-01T00:00:00Z'), STRICT.permission[0].constraint[1])],
    ['with its conditions as alternatives', useIf({ or: STRICT.permission[0].constraint })],
    ['with a further permission', { permission: [...STRICT.permission, { action: 'use' }] }],
  ])('leaves an offer that is asked for %s to the operator', async (_, asked) => {
    const { view } = await negotiationWith(node, 'provider', { approval: 'auto', policy: STRICT, asked });
    expect(await view()).toMatchObject({ state: 'REQUESTED', pending: [], waiting: true });
  });

  test('agrees to its own terms in another order, and repeats them as they were asked for', async () => {
    const asked = useIf(...STRICT.permission[0].constraint.toReversed());
    const { reaches, peer } = await negotiationWith(node, 'provider', { approval: 'auto', policy: STRICT, asked });
    await reaches('AGREED');
    const [{ agreement }] = peer.received('ContractAgreementMessage');
    expect(agreement).toMatchObject({ ...asked, assigner: node.id, assignee: PEER });
  });

  test('answers a repeated request alike, and refuses its pid for other content', async () => {
    const { client, first, id } = await negotiationWith(node, 'provider');
    expect((await client.post('/negotiations/request', first).expect(201)).body.providerPid).toBe(id);
    const changed = { ...first, offer: { ...first.offer, ...STRICT } };
    const { body } = await client.post('/negotiations/request', changed).expect(400);
    expect(body.reason.join()).toMatch(/consumerPid/);
  });

  test.each(['AGREED', 'VERIFIED'])('refuses a transfer while the negotiation is %s', async (state) => {
    const { bringTo, view, client, peer } = await negotiationWith(node, 'provider');
    await bringTo(state);
    const { agreementId } = await view();
    const message = requestMessage({ agreementId, consumerPid: randomUUID(), callbackAddress: peer.url });
    await client.post('/transfers/request', message).expect(404);
    await node.operator.get(`/management/agreements/${agreementId}`).expect(404);
  });

  test('gives a transfer under a final agreement to its consumer alone', async () => {
    const { bringTo, view, client, peer } = await negotiationWith(node, 'provider');
    await bringTo('FINALIZED');
    const { agreementId } = await view();
    const message = requestMessage({ agreementId, consumerPid: randomUUID(), callbackAddress: peer.url });
    await (await node.as('did:web:stranger.example')).post('/transfers/request', message).expect(404);
    await client.post('/transfers/request', message).expect(201);
  });

  test('limits open negotiations for each partner, counts them, and ends those that stay open', async () => {
    const own = await startNode({ env: { WAYBILL_MAX_OPEN_NEGOTIATIONS: '1' } });
    const { client, first, reaches } = await negotiationWith(own, 'provider');
    const second = { ...first, consumerPid: randomUUID() };
    expect((await client.post('/negotiations/request', second).expect(400)).body.code).toBe('too-many-negotiations');
    await negotiationWith(own, 'provider', { peerId: 'did:web:other.example' });
    const { text } = await own.operator.get('/metrics').expect(200);
    expect(text).toContain('waybill_negotiations_open{role="provider",state="REQUESTED"} 2');

    await own.restart({ WAYBILL_NEGOTIATION_TIMEOUT_SECONDS: '1' });
    expect((await reaches('TERMINATED')).history.at(-1).code).toBe('not-finalized');
    await client.post('/negotiations/request', second).expect(201);
  });

  test('tells a webhook of each state, in order', async () => {
    const [own, application] = [await startNode(), await mockServer(() => 204)];
    await own.operator.post('/management/webhooks', { url: application.url }).expect(201);
    await (await negotiationWith(own, 'provider')).bringTo('FINALIZED');
    await eventually(() =>
      expect(application.requests.map(({ json }) => json.type)).toEqual(
        ['requested', 'agreed', 'verified', 'finalized'].map((state) => `negotiation.${state}`),
      ),
    );
  });
});

describe('a consumer', () => {
  test.each([
    ['rules', { permission: [{ action: 'use', constraint: [when('purpose', 'eq', 'marketing')] }] }],
    ['rules', { obligation: [{ action: 'compensate' }] }],
    ['target', { target: 'another dataset' }],
    ['assigner', { assigner: 'did:web:stranger.example' }],
    ['assignee', { assignee: 'did:web:stranger.example' }],
  ])('ends a negotiation whose agreement differs in its %s', async (field, change) => {
    const { send, reaches, agreement, peer } = await negotiationWith(node, 'consumer', { approval: 'auto' });
    await reaches('REQUESTED');
    await send('AGREED', { agreement: { ...agreement, ...change } }).expect(200);
    const { code, reason } = (await reaches('TERMINATED')).history.at(-1);
    expect([code, ...reason]).toEqual(['agreement-differs', expect.stringContaining(field)]);
    expect(peer.received('ContractAgreementVerificationMessage')).toEqual([]);
    await node.operator.get(`/management/agreements/${agreement['@id']}`).expect(404);
  });

  test("does not let a new agreement take another's id", async () => {
    const earlier = await negotiationWith(node, 'consumer');
    await earlier.bringTo('FINALIZED');
    const { send, reaches, agreement } = await negotiationWith(node, 'consumer', { approval: 'auto' });
    await reaches('REQUESTED');
    await send('AGREED', { agreement: { ...agreement, '@id': earlier.agreement['@id'] } }).expect(200);
    await reaches('TERMINATED');
  });

  test('leaves a counter-offer on other terms to the operator', async () => {
    const { send, reaches, offer } = await negotiationWith(node, 'consumer', { approval: 'auto' });
    await reaches('REQUESTED');
    await send('OFFERED', { offer: { ...offer, ...STRICT } }).expect(200);
    expect(await reaches('OFFERED')).toMatchObject({ waiting: true, terms: [expect.stringContaining('maintenance')] });
  });
});

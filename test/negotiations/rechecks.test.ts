import { describe, expect, test } from 'vitest';
import { operatorSide, PEER } from '../support/dsp-peer.js';
import { mockServer } from '../support/mock-server.js';
import { agreed, CATALOG_REQUEST, negotiationWith, offering, USE, useIf, when } from '../support/negotiating.js';
import { clockAt, startNode, useNode } from '../support/node.js';
import { startPair } from '../support/pair.js';
import { runSql } from '../support/sql.js';

const node = useNode();
const OTHER = 'did:web:other.example';
const AUDIT = useIf(when('odrl:purpose', 'eq', 'audit'));
const until = (time) => useIf(when('dateTime', 'lt', time));

const reoffer = (at, { datasetId, offerId }, offer) =>
  at.operator
    .patch(`/management/datasets/${datasetId}`, { offers: [{ id: offerId, consumers: [PEER], ...offer }] })
    .expect(200);
const withdraw = (at, { datasetId }) => at.operator.delete(`/management/datasets/${datasetId}`).expect(204);
async function republish(at, wanted, offer, dataset) {
  await withdraw(at, wanted);
  await offering(at, offer, { id: wanted.datasetId, ...dataset });
}

describe.each([
  ['is withdrawn', /withdrawn/, (wanted) => withdraw(node, wanted)],
  ['is replaced by one for someone else', /withdrawn/, (wanted) => republish(node, wanted, { consumers: [OTHER] })],
  ['is withdrawn and published again', /withdrawn/, (wanted) => republish(node, wanted, { consumers: [PEER] })],
  ['is offered to someone else', /no longer offered/, (wanted) => reoffer(node, wanted, { consumers: [OTHER] })],
  ['loses the offer', /offer .*no longer/, (wanted) => reoffer(node, wanted, { id: `${wanted.offerId}-2` })],
  ['gets other terms', /has changed/, (wanted) => reoffer(node, wanted, { policy: AUDIT })],
])('after a dataset %s,', (_, cause, change) => {
  test.each([
    ['REQUESTED', 'agreement'],
    ['ACCEPTED', 'agreement'],
    ['VERIFIED', 'finalization'],
  ])('the operator cannot take a %s negotiation to its %s', async (state, step) => {
    const negotiation = await negotiationWith(node, 'provider');
    await negotiation.bringTo(state);
    await change(negotiation);
    expect((await negotiation.command(step).expect(400)).body.detail).toMatch(cause);
    expect(await negotiation.view()).toMatchObject({ state, pending: [] });
  });

  test.each([
    ['ACCEPTED', AUDIT],
    ['VERIFIED', USE],
  ])('the node answers %s with a termination', async (state, asked) => {
    const negotiation = await negotiationWith(node, 'provider', { approval: 'auto', asked });
    if (state === 'ACCEPTED') await negotiation.command('offer').expect(200);
    await negotiation.reaches(state === 'ACCEPTED' ? 'OFFERED' : 'AGREED');
    await change(negotiation);
    await negotiation.send(state).expect(200);
    const { code, reason } = (await negotiation.reaches('TERMINATED')).history.at(-1);
    expect([code, ...reason]).toEqual(['withdrawn', expect.stringMatching(cause)]);
  });
});

test('the operator cannot offer a dataset that is now for someone else, on any terms', async () => {
  const negotiation = await negotiationWith(node, 'provider');
  await reoffer(node, negotiation, { consumers: [OTHER] });
  for (const body of [{}, { policy: AUDIT }]) await negotiation.command('offer', body).expect(400);
});

test('a request for terms that have changed can be answered with the new ones', async () => {
  const negotiation = await negotiationWith(node, 'provider');
  await reoffer(node, negotiation, { policy: AUDIT, approval: 'manual' });
  await negotiation.bringTo('ACCEPTED');
  expect((await negotiation.command('agreement').expect(200)).body.agreement).toMatchObject(AUDIT);
});

test('an offer that has been made manual is not finalised by itself', async () => {
  const negotiation = await negotiationWith(node, 'provider', { approval: 'auto' });
  await negotiation.reaches('AGREED');
  await reoffer(node, negotiation, { approval: 'manual' });
  await negotiation.send('VERIFIED').expect(200);
  expect(await negotiation.view()).toMatchObject({ state: 'VERIFIED', waiting: true });
});

test.each([
  ['names whom it did', {}, 'FINALIZED'],
  ['is for others now', { consumers: [PEER] }, 'TERMINATED'],
])('a consumer who was approached with an offer that %s is judged by that', async (_, change, end) => {
  const { provider, consumer } = await startPair();
  const wanted = await offering(provider, { consumers: [OTHER] });
  const body = { ...wanted, consumerId: consumer.id, connectorAddress: `${consumer.url}/callback` };
  const { id } = (await provider.operator.post('/management/negotiations/offers', body).expect(201)).body;
  const asProvider = operatorSide(provider, id, 'negotiations');
  const { consumerPid } = await asProvider.reaches('OFFERED');
  await reoffer(provider, wanted, { consumers: [OTHER], ...change });
  await operatorSide(consumer, consumerPid, 'negotiations').command('acceptance').expect(200);
  await asProvider.reaches(end);
});

test('a negotiation that an earlier release began is checked too', async () => {
  const own = await startNode();
  const [kept, lost] = [await negotiationWith(own, 'provider'), await negotiationWith(own, 'provider')];
  await runSql(own, 'UPDATE negotiation SET basis = NULL');
  await runSql(own, 'UPDATE dataset SET publication = NULL');
  await reoffer(own, lost, { consumers: [OTHER] });
  await lost.command('agreement').expect(400);
  await kept.bringTo('FINALIZED');
});

describe('an offer that has run out', () => {
  test('is neither listed, nor requested, nor offered, and costs a page no place', async () => {
    const [own, { url }] = [await startNode(), await mockServer()];
    const policy = until('2021-01-01T00:00:00Z');
    const old = await offering(own, { consumers: [PEER], policy }, { id: 'a' });
    await offering(own, { consumers: [PEER], policy: until('contractAgreement+1s') }, { id: 'b' });
    await offering(own, { consumers: [PEER], policy: until('2099-01-01T00:00:00Z') }, { id: 'c' });
    async function expectListed() {
      const peer = await own.as(PEER);
      for (const [offset, id] of ['b', 'c'].entries()) {
        const filter = [{ '@type': 'QuerySpec', offset, limit: 1 }];
        const { body } = await peer.post('/catalog/request', { ...CATALOG_REQUEST, filter }).expect(200);
        expect(body.dataset.map((dataset) => dataset['@id'])).toEqual([id]);
      }
    }
    await expectListed();
    await (await own.as(PEER)).get('/catalog/datasets/a').expect(404);
    await expect(negotiationWith(own, 'provider', { policy })).rejects.toThrow(/404/);
    const approach = { ...old, consumerId: PEER, connectorAddress: url };
    expect((await own.operator.post('/management/negotiations/offers', approach).expect(400)).body.detail).toMatch(
      /2021/,
    );

    // As an earlier release has stored it.
    await runSql(own, 'UPDATE dataset_audience SET `until` = NULL');
    await runSql(own, "DELETE FROM migrations WHERE name LIKE 'Publications%'");
    await own.restart();
    await expectListed();
  });

  test.each([
    ['REQUESTED', 'agreement'],
    ['VERIFIED', 'finalization'],
  ])('while it was %s gets no %s', async (state, step) => {
    const clock = clockAt(new Date().toISOString());
    const policy = until(new Date(clock.now() + 20_000).toISOString());
    const negotiation = await negotiationWith(await startNode({ clock }), 'provider', { policy });
    await negotiation.bringTo(state);
    clock.advance(20_000);
    expect((await negotiation.command(step).expect(400)).body.detail).toMatch(/ran out/);
  });
});

test.each([
  [
    'changed for someone else',
    (at, { datasetId, offerId }, source) =>
      at.operator
        .patch(`/management/datasets/${datasetId}`, { source, offers: [{ id: offerId, consumers: [OTHER] }] })
        .expect(200),
  ],
  [
    'published again for someone else',
    (at, wanted, source) => republish(at, wanted, { consumers: [OTHER] }, { source }),
  ],
  ['published again for approval', (at, wanted, source) => republish(at, wanted, { approval: 'manual' }, { source })],
])('an agreement does not take the credentials of a dataset that is %s', async (_, change) => {
  const [pair, backend] = [await startPair(), await mockServer(({ headers }) => ({ body: headers['x-tenant'] }))];
  const source = (tenant) => ({ kind: 'http', url: backend.url, headers: { 'X-Tenant': tenant } });
  const agreement = await agreed(pair, {}, { source: source('ours') });
  await change(pair.provider, agreement, source('theirs'));
  const side = await agreement.transfer();
  await side.reaches('STARTED');
  expect((await pair.consumer.operator.get(`${side.path}/data`).expect(200)).text).toBe('ours');
});

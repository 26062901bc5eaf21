import { expect, test } from 'vitest';
import { operatorSide } from '../support/dsp-peer.js';
import { agreed, offering, USE, useIf, when } from '../support/negotiating.js';
import { didNode, trusting } from '../support/participant.js';
import { submitPack } from '../support/plant.js';
import { eventually } from '../support/scratch.js';
import { processesOf, subscribed, SUBSCRIBING, subscribingPair } from '../support/subscribing.js';

const [into, source] = [{ kind: 'measurements' }, { kind: 'measurements' }];
const FOR_RESEARCH = useIf(when('purpose', 'eq', 'research'));

test('an agreement that serves is used, and shown in words', async () => {
  const pair = await subscribingPair();
  const { datasetId, agreementId } = await agreed(pair, { policy: FOR_RESEARCH });
  const subscription = await subscribed(pair, datasetId, { into });
  expect(await subscription.reaches('current')).toMatchObject({
    agreementId,
    terms: [expect.stringMatching(/research/)],
  });
  await pair.provider.operator.delete(`/management/agreements/${agreementId}`).expect(204);
  await subscription.until((now) => expect([agreementId, null]).not.toContain(now.agreementId));
  await subscription.reaches('current');
});

test('terms that have changed are agreed to only once they are accepted', async () => {
  const pair = await subscribingPair();
  const { datasetId, offerId } = await offering(pair.provider, {}, { source });
  const subscription = await subscribed(pair, datasetId, { into });
  const { agreementId } = await subscription.reaches('current');
  await subscription.command('acceptance').expect(409);
  const offers = [{ id: offerId, consumers: 'partners', policy: FOR_RESEARCH }];
  await pair.provider.operator.patch(`/management/datasets/${datasetId}`, { offers }).expect(200);
  await pair.provider.operator.delete(`/management/agreements/${agreementId}`).expect(204);

  const { offered, reason } = await subscription.reaches('stopped', 'terms-changed');
  expect([reason, await subscription.troubles()]).toEqual([expect.stringMatching(/research/), [reason]]);
  await subscription.command('resumption').expect(200);
  await subscription.reaches('stopped', 'terms-changed');
  await subscription.command('acceptance', { policy: USE }).expect(409);
  expect((await processesOf(pair.consumer)).negotiations).toBe(1);

  await subscription.command('acceptance', { policy: offered[0].policy }).expect(200);
  expect(await subscription.reaches('current')).toMatchObject({ terms: offered[0].terms, troubles: [] });
});

test('a counter-offer waits for the operator, and so do other terms than those given, and a choice of offers', async () => {
  const pair = await subscribingPair();
  const { provider, consumer } = pair;
  const shown = await offering(provider, {}, { source });
  await (await subscribed(pair, shown.datasetId, { into, policy: FOR_RESEARCH })).reaches('stopped', 'terms-changed');
  const offers = [
    { id: 'plain', consumers: 'partners' },
    { id: 'research', consumers: 'partners', policy: FOR_RESEARCH },
  ];
  const choice = await subscribed(pair, (await offering(provider, {}, { source, offers })).datasetId, { into });
  await choice.reaches('stopped', 'offer-needed');
  await choice.command('acceptance').expect(400);
  expect((await processesOf(consumer)).negotiations).toBe(0);

  const haggling = await subscribed(pair, (await offering(provider, { approval: 'manual' }, { source })).datasetId, {
    into,
  });
  const id = await eventually(async () => (await provider.operator.get('/management/negotiations')).body.items[0].id);
  const asProvider = operatorSide(provider, id, 'negotiations');
  await asProvider.command('offer', { policy: FOR_RESEARCH }).expect(200);
  await haggling.reaches('stopped', 'terms-changed');
  await asProvider.reaches('OFFERED');
  await haggling.command('acceptance').expect(200);
  await asProvider.reaches('ACCEPTED');
  await asProvider.command('agreement').expect(200);
  await asProvider.until(({ state }) => expect(['VERIFIED', 'FINALIZED']).toContain(state));
  await asProvider.command('finalization');
  expect((await haggling.reaches('current')).terms).toEqual([expect.stringMatching(/research/)]);

  await choice.command('acceptance', { offerId: 'research' }).expect(200);
  await choice.reaches('current');
});

test('a dataset with a new source is agreed again, and what both sources have lands once', async () => {
  const pair = await subscribingPair();
  await submitPack(pair.provider, [1], 'other');
  await submitPack(pair.provider, [2], 'meter');
  const { datasetId } = await offering(pair.provider, {}, { source: { ...source, sensorId: 'meter' } });
  const subscription = await subscribed(pair, datasetId, { into });
  expect((await subscription.reaches('current')).landed).toBe(1);
  await pair.provider.operator.patch(`/management/datasets/${datasetId}`, { source }).expect(200);
  await subscription.until((now) => expect(now).toMatchObject({ state: 'current', landed: 2 }));
  expect((await pair.consumer.operator.get('/management/measurements')).body.items.map(({ value }) => value)).toEqual([
    1, 2,
  ]);
  expect(await processesOf(pair.consumer)).toEqual({ negotiations: 2, transfers: 2 });
});

test('a dataset that is not offered yet is waited for', async () => {
  const pair = await subscribingPair();
  const subscription = await subscribed(pair, 'later', { into });
  await subscription.reaches('waiting', 'not-offered');
  await offering(pair.provider, {}, { id: 'later', source });
  await subscription.reaches('current');
});

test("a member finds the provider's address in its DID", async () => {
  const env = (did) => ({ ...SUBSCRIBING, WAYBILL_DCP_ISSUERS: trusting(did) });
  const provider = await didNode(env);
  const consumer = await didNode(env(provider.id));
  for (const node of [provider, consumer]) {
    const { credential } = (
      await provider.operator.post('/management/issued-credentials', { subject: node.id }).expect(201)
    ).body;
    await node.operator.post('/management/credentials', { credential }).expect(201);
  }
  await submitPack(provider, [1]);
  const { datasetId } = await offering(provider, { consumers: 'members' }, { source });
  expect((await (await subscribed({ provider, consumer }, datasetId, { into })).reaches('current')).landed).toBe(1);
});

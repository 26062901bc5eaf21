import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test, vi } from 'vitest';
import { operatorSide } from '../support/dsp-peer.js';
import { agreed, negotiating, offering } from '../support/negotiating.js';
import { didNode } from '../support/participant.js';
import { eventually } from '../support/scratch.js';
import { holderOf } from '../support/sharing.js';

const TYPES = ['MembershipCredential', 'IsoCredential'];

/** Three real nodes, of which one only issues. */
async function dataspace({ cacheSeconds = '0' } = {}) {
  const issuer = await didNode();
  const env = {
    WAYBILL_DCP_ISSUERS: JSON.stringify([{ id: issuer.id, types: TYPES }]),
    WAYBILL_DCP_CACHE_SECONDS: cacheSeconds,
  };
  const [provider, consumer] = [await didNode(env), await didNode(env)];
  async function admit(node, fields) {
    const { body } = await issuer.operator
      .post('/management/issued-credentials', { subject: node.id, ...fields })
      .expect(201);
    await node.operator.post('/management/credentials', { credential: body.credential }).expect(201);
    return () => issuer.operator.post(`/management/issued-credentials/${body.id}/revocation`).expect(200);
  }
  async function started(offer, format = 'HttpData-PULL') {
    const agreement = await agreed(
      { provider, consumer },
      { consumers: 'members', ...offer },
      { formats: [format], source: { kind: 'measurements' } },
    );
    const { body } = await consumer.operator
      .post('/management/transfers', { agreementId: agreement.agreementId, format })
      .expect(201);
    const asConsumer = operatorSide(consumer, body.id);
    const view = await asConsumer.reaches('STARTED');
    const asProvider = operatorSide(provider, view.providerPid);
    await asProvider.reaches('STARTED');
    return { ...agreement, asConsumer, asProvider, ...holderOf(format.endsWith('PULL') ? provider : consumer, view) };
  }
  return { issuer, provider, consumer, admit, started };
}

const lapses = (side, code) => side.until(({ history }) => expect(history.map((entry) => entry.code)).toContain(code));

test('a member whose credential is revoked gets no more data, and goes on once it has a new one', async () => {
  const { provider, consumer, admit, started } = await dataspace({ cacheSeconds: '1' });
  await admit(provider);
  const revoke = await admit(consumer);
  const { asProvider, asConsumer, client, path } = await started();
  await client.get(path).expect(200);

  await revoke();
  await lapses(asConsumer, 'credential-revoked');
  await asProvider.reaches('SUSPENDED');
  await client.get(path).expect(403);
  expect((await asProvider.command('start').expect(400)).body.code).toBe('credential-revoked');
  await asConsumer.command('start').expect(200);
  await asConsumer.until(({ state, pending, history }) => {
    expect({ state, pending }).toEqual({ state: 'SUSPENDED', pending: [] });
    expect(history.at(-1).reason[0]).toMatch(/refused to resume/);
  });

  await admit(consumer);
  // The provider asks for no new presentation while it has the last one in its cache.
  await sleep(1000);
  await eventually(() => consumer.operator.get(`/management/catalog?connectorAddress=${provider.url}`).expect(200));
  await asConsumer.command('start').expect(200);
  await asProvider.reaches('STARTED');
  await client.get(path).expect(200);
});

test('a member gets no more data once the further credential that its offer asked for is revoked', async () => {
  const { provider, consumer, admit, started } = await dataspace();
  await admit(provider);
  await admit(consumer);
  const revoke = await admit(consumer, { type: 'IsoCredential' });
  const { asProvider, client, path } = await started({ credential: 'IsoCredential' });
  await revoke();
  await lapses(asProvider, 'credential-revoked');
  await client.get(path).expect(403);
});

test('a transfer that is suspended when its member is revoked cannot be resumed, also while the list is away', async () => {
  const { issuer, provider, consumer, admit, started } = await dataspace();
  await admit(provider);
  const revoke = await admit(consumer);
  const { asProvider } = await started();
  await asProvider.command('suspension').expect(200);
  await asProvider.reaches('SUSPENDED');

  await revoke();
  await asProvider.command('start').expect(400);
  await lapses(asProvider, 'credential-revoked');
  await issuer.stop();
  await asProvider.command('start').expect(503);
});

test('a member whose credential expires gets no more data', async () => {
  const { provider, consumer, admit, started } = await dataspace({ cacheSeconds: '3600' });
  await admit(provider);
  await admit(consumer);
  const { asProvider, client, path } = await started();
  const { now } = Date;
  // The clock is confirmed, as if the year had really passed.
  const later = vi.spyOn(Date, 'now').mockImplementation(() => now() + 366 * 86_400_000);
  try {
    const operator = await provider.as('operator', 'management');
    await operator.post('/management/clock/confirmation');
    await lapses(operatorSide({ operator }, asProvider.id), 'credential-dates');
    await client.get(path).expect(403);
  } finally {
    later.mockRestore();
  }
});

test('a status list that cannot be had is no revocation', async () => {
  const { issuer, provider, consumer, admit, started } = await dataspace();
  await admit(provider);
  const revoke = await admit(consumer);
  const { asProvider, client, path } = await started();

  await issuer.stop();
  await new Promise((resolve) => setTimeout(resolve, 2500));
  await client.get(path).expect(200);
  await issuer.start();
  await revoke();
  await lapses(asProvider, 'credential-revoked');
});

test('a provider whose credential is revoked can push nothing more', async () => {
  const { provider, consumer, admit, started } = await dataspace();
  const revoke = await admit(provider);
  await admit(consumer);
  const { asConsumer, client, path } = await started({}, 'HttpData-PUSH');
  await revoke();
  await lapses(asConsumer, 'credential-revoked');
  await client.post(path, { late: true }).expect(503);
});

test('a member learns that a provider with no credential of its own has terminated its negotiation', async () => {
  const pair = await dataspace();
  await pair.admit(pair.consumer);
  const { asProvider, asConsumer } = await negotiating(
    pair,
    await offering(pair.provider, { consumers: 'members', approval: 'manual' }),
  );
  await asProvider.command('termination', { reason: 'not now' }).expect(200);
  expect((await asConsumer.reaches('TERMINATED')).history.at(-1).reason).toEqual(['not now']);
});

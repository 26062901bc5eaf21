import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join as joinPath } from 'node:path';
import { expect, test } from 'vitest';
import { JoinedKeys } from '../../src/dataspace/partners/joined-keys.js';
import { readCode, writeCode } from '../../src/joining/code.js';
import { CertificateAuthority } from '../../src/platform/keys/certificate-authority.js';
import { DataFolder } from '../../src/platform/keys/data-folder.js';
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
import { mockServer } from '../support/mock-server.js';
import { agreed, CATALOG_REQUEST } from '../support/negotiating.js';
import { authority } from '../support/node.js';
import { eventually, scratchFolder } from '../support/scratch.js';
import { sharedFolder, subscribed } from '../support/subscribing.js';

test('a server with another certificate never gets the secret, even one that the joiner trusts, or with the true card', async () => {
  const [inviter, other] = [await stranger(), await stranger()];
  const code = readCode((await invitation(inviter)).code);
  const joiner = await stranger({ WAYBILL_OUTBOUND_CA: other.caFile });
  const tls = await other.authority.server('https://localhost');
  for (const node of [inviter, other, undefined]) {
    const body = node && (await node.anonymous.get('/.well-known/waybill').expect(200)).body;
    const impostor = await mockServer(() => (node ? { body } : 404), { tls });
    const why = await refusedJoin(joiner, writeCode({ ...code, url: impostor.url }), 'wrong-certificate');
    expect(why).toMatch(/the secret was not sent/);
    expect(impostor.requests.map(({ method, path }) => `${method} ${path}`)).toEqual(['GET /.well-known/waybill']);
  }
  // Without a hash, the certificate must be one that the joiner trusts anyway.
  await refusedJoin(joiner, writeCode({ ...code, pin: undefined }), 'wrong-certificate');
  expect(await partnersOf(inviter)).toEqual([]);

  await inviter.restart({ WAYBILL_PUBLIC_CA: 'public' });
  expect(readCode((await invitation(inviter)).code).pin).toBeUndefined();
  await inviter.restart({ WAYBILL_PUBLIC_CA: other.caFile });
  expect(readCode((await invitation(inviter)).code).pin).toBe(readCode((await invitation(other)).code).pin);
});

test('a certificate from an authority that neither node knows is itself what the code names, and can be renewed', async () => {
  const issuer = await CertificateAuthority.open(new DataFolder(scratchFolder()));
  const file = joinPath(scratchFolder(), 'server.pem');
  async function renew() {
    const { key, cert } = await issuer.renewServer('https://localhost');
    writeFileSync(file, key + cert);
  }
  await renew();
  const inviter = await stranger({ WAYBILL_TLS_CERT: file, WAYBILL_TLS_KEY: file });
  inviter.authority = issuer;
  inviter.operator = await inviter.as('operator', 'management');
  const joiner = await stranger(RECEIVER);
  await join(joiner, (await invitation(inviter)).code).expect(201);
  expect(await catalogStatus(joiner, inviter)).toBe(200);

  await renew();
  await inviter.restart();
  await eventually(async () => expect(await catalogStatus(joiner, inviter)).toBe(200));
});

test('a partner’s authority and private address are trusted for that partner alone', async () => {
  const { provider, consumer, joined } = await joinedPair({ consumer: {} });
  // The joiner's private address is under the outbound policy, so the provider never called it, and holds its messages.
  expect(joined.collects).toBe(true);
  expect(consumer.logs.filter(({ path }) => path === '/.well-known/waybill')).toEqual([]);
  const { agreementId } = await agreed(
    { provider, consumer },
    {},
    { source: { kind: 'measurements' }, formats: ['HttpData-PUSH'] },
  );
  const push = async () => {
    const { body } = await consumer.operator.post('/management/transfers', { agreementId, format: 'HttpData-PUSH' });
    return operatorSide(consumer, body.id);
  };
  expect(JSON.stringify(await (await push()).reaches('TERMINATED'))).toMatch(/must lead to a public address/);

  await provider.operator.patch(partnerAt(consumer.id), { address: consumer.url }).expect(200);
  await (await push()).reaches('STARTED');

  const request = { ...CATALOG_REQUEST, '@type': 'TransferRequestMessage', consumerPid: 'p', format: 'HttpData-PULL' };
  await provider.operator
    .post('/management/agreements', { id: 'others', consumerId: 'other', formats: [request.format] })
    .expect(201);
  const asOther = await (
    await provider.as('other')
  ).post('/transfers/request', { ...request, agreementId: 'others', callbackAddress: `${consumer.url}/callback` });
  expect(asOther.body.reason).toEqual(['callbackAddress must lead to a public address']);
  const query = new URLSearchParams({ connectorAddress: provider.url, providerId: 'other' });
  expect((await consumer.operator.get(`/management/catalog?${query}`).expect(502)).body.detail).toMatch(/certificate/);
});

test('a joiner that the inviter can reach is called, and shares in the other direction too', async () => {
  const { provider, consumer, joined } = await joinedPair({
    provider: { WAYBILL_OUTBOUND_ALLOW: 'localhost' },
    consumer: {},
  });
  expect([joined.collects, (await partnersOf(provider))[0].addressTrust]).toEqual([false, 'reached']);
  for (const pair of [
    { provider, consumer },
    { provider: consumer, consumer: provider },
  ]) {
    const { datasetId } = await sharedFolder(pair.provider, { 'a.csv': '1' });
    await (await subscribed(pair, datasetId)).holds({ 'a.csv': '1' });
  }
  expect([...provider.logs, ...consumer.logs].filter(({ path }) => path === '/held-messages')).toEqual([]);
});

test('keys, certificates and the authority can rotate, and a revoked key is refused from the next call on', async () => {
  const pair = await joinedPair();
  const { provider, consumer } = pair;
  const stolen = await consumer.keys.partnerToken(
    consumer.id,
    provider.id,
    300,
    await consumer.get(JoinedKeys).header(),
  );
  const withStolen = () => provider.client({ token: stolen }).post('/catalog/request', CATALOG_REQUEST);
  await withStolen().expect(200);

  for (const { keys } of [provider, consumer]) {
    const kid = await keys.rotate({ revoke: true });
    expect(keys.publicKeys()).toMatchObject([{ kid }]);
  }
  await provider.stop();
  for (const name of ['keys/ca.pem', 'keys/server.pem', 'ca.crt']) rmSync(joinPath(provider.dataDir, name));
  provider.authority = await CertificateAuthority.open(new DataFolder(provider.dataDir));
  provider.operator = await provider.as('operator', 'management');
  consumer.operator = await consumer.as('operator', 'management');
  await provider.start();
  await consumer.restart();

  const { datasetId } = await sharedFolder(provider, { 'a.csv': '1' });
  const subscription = await subscribed(pair, datasetId);
  await subscription.holds({ 'a.csv': '1' });
  const { asProvider, asConsumer } = await subscription.transfer();
  await consumer.operator.get(`${asConsumer.path}/evidence`).expect(200);
  await asProvider.until(({ confirmations }) => expect(confirmations).toMatchObject([{ outcome: 'confirmed' }]));
  // Its own list of keys, which was true once, does not bring it back.
  await provider.restart();
  await withStolen().expect(401);
  expect((await provider.operator.get(`${partnerAt(consumer.id)}/keys`)).body.keys).toHaveLength(2);
});

test('a used code still serves its joiner after a move to another authority, and no copy of the card moves the partner', async () => {
  const [inviter, other] = [await stranger(), await stranger()];
  const joiner = await stranger({ ...RECEIVER, WAYBILL_OUTBOUND_CA: other.caFile });
  const { code } = await invitation(inviter);
  await join(joiner, code).expect(201);
  await inviter.stop();
  for (const name of ['keys/ca.pem', 'keys/server.pem', 'ca.crt']) rmSync(joinPath(inviter.dataDir, name));
  inviter.authority = await CertificateAuthority.open(new DataFolder(inviter.dataDir));
  await inviter.start();
  await join(joiner, code).expect(201);
  expect(await catalogStatus(joiner, inviter)).toBe(200);
  await refusedJoin(other, code, 'wrong-certificate');

  const { body } = await inviter.client({}).get('/.well-known/waybill').expect(200);
  const impostor = await mockServer(() => ({ body: { ...body, state: 'joined', datasets: [], callable: false } }), {
    tls: await other.authority.server('https://localhost'),
  });
  await refusedJoin(joiner, writeCode({ ...readCode(code), url: impostor.url, pin: undefined }), 'id-taken');
  expect(await partnersOf(joiner)).toMatchObject([{ address: inviter.url }]);
});

test('a copy of a card does not make its server the partner of a node that has yet to join', async () => {
  const [inviter, other] = [await stranger({ WAYBILL_PUBLIC_CA: 'public' }), await stranger()];
  const joiner = await stranger({ ...RECEIVER, WAYBILL_OUTBOUND_CA: other.caFile });
  const code = readCode((await invitation(inviter)).code);
  const { body } = await inviter.anonymous.get('/.well-known/waybill').expect(200);
  const impostor = await mockServer(() => ({ body: { ...body, state: 'joined', datasets: [], callable: false } }), {
    tls: await other.authority.server('https://localhost'),
  });
  expect(await refusedJoin(joiner, writeCode({ ...code, url: impostor.url }), 'unreachable')).toContain(inviter.url);
  expect(impostor.requests.map(({ method }) => method)).toEqual(['GET']);
});

test.each([
  ['is refused if it is older than what is known', -60_000, false],
  ['is refused if it is dated far ahead', 86_400_000, false],
  ['counts if it is current', 1000, true],
])('a joined partner’s card with another authority %s', async (_, aheadMs, counts) => {
  const { provider, consumer, code } = await joinedPair();
  const other = await stranger();
  const { says } = (await provider.anonymous.get('/.well-known/waybill').expect(200)).body;
  const authority = readFileSync(other.caFile, 'utf8');
  const card = await provider.identity.sign('waybill-card', { ...says, authority, at: Date.now() + aheadMs });
  await provider.stop();
  const server = await mockServer(() => ({ body: { card, state: 'joined', datasets: [], callable: false } }), {
    tls: await other.authority.server('https://localhost'),
    port: provider.port,
  });
  await join(consumer, code).expect(counts ? 201 : 502);
  expect(server.requests.some(({ path }) => path === '/joins')).toBe(counts);
});

test('a list of keys counts only if the partner’s identity key has signed it', async () => {
  const { provider, consumer } = await joinedPair();
  const other = await stranger(RECEIVER);
  await join(other, (await invitation(provider)).code).expect(201);
  const token = await other.keys.partnerToken(consumer.id, provider.id, 300, await other.get(JoinedKeys).header());
  await provider.client({ token }).post('/catalog/request', CATALOG_REQUEST).expect(401);
  expect(await catalogStatus(consumer, provider)).toBe(200);
});

test('a check of a partner that was added by hand names what is wrong', async () => {
  const [node, partner] = [await stranger(), await stranger({ WAYBILL_ID: 'did:web:partner.example' })];
  const recordOf = (other) => ({ id: other.id, jwksUri: `${other.url}/.well-known/jwks.json` });
  const ca = partner.authority.certificate;
  async function wrongWith(fields) {
    const record = { ...recordOf(partner), ca, ...fields };
    await node.operator.post('/management/partners', record).expect(201);
    const { body } = await node.operator.post(`${partnerAt(record.id)}/check`).expect(200);
    await node.operator.delete(partnerAt(record.id)).expect(204);
    const faults = body.findings.filter(({ outcome }) => outcome === 'wrong');
    expect(body.ok).toBe(faults.length === 0);
    return Object.fromEntries(faults.map(({ about, detail }) => [about, detail]));
  }
  const saying = (words) => expect.stringMatching(words);

  expect(await wrongWith({})).toEqual({ recognition: saying(/does not know this node/) });
  await partner.operator.post('/management/partners', recordOf(node)).expect(201);
  expect(await wrongWith({})).toEqual({ recognition: saying(/keys of the token's issuer cannot be fetched/) });
  await partner.operator.patch(partnerAt(node.id), { ca: node.authority.certificate }).expect(200);
  expect(await wrongWith({})).toEqual({});

  const [silent, website] = [await mockServer(undefined, { listening: false }), await mockServer(() => 404)];
  expect(await wrongWith({ address: silent.url })).toEqual({ address: saying(/cannot be reached.*ECONNREFUSED/) });
  expect(await wrongWith({ address: website.url })).toEqual({ address: saying(/is no connector/) });
  expect(await wrongWith({ ca: authority.certificate })).toMatchObject({ certificate: saying(/not accepted/) });
  expect(await wrongWith({ id: 'did:web:typo.example' })).toEqual({
    id: saying(/has the id "did:web:partner.example"/),
  });
  const address = partner.url;
  expect(await wrongWith({ address, jwksUri: `${address}/jwks` })).toEqual({ keys: saying(/HTTP 404/) });
  expect(await wrongWith({ address, jwksUri: recordOf(node).jwksUri })).toEqual({ keys: saying(/lacks the key/) });
  await node.operator.post('/management/partners', { id: 'x', ca: 'no PEM' }).expect(400);

  // Two such partners can move to a code.
  await node.operator.post('/management/partners', { ...recordOf(partner), ca }).expect(201);
  await join(node, (await invitation(partner)).code).expect(201);
  await eventually(async () => expect((await node.operator.post(`${partnerAt(partner.id)}/check`)).body.ok).toBe(true));
  expect(await partnersOf(node)).toMatchObject([{ fingerprint: expect.any(String) }]);
});

import { decodeJwt, decodeProtectedHeader, importJWK, jwtVerify } from 'jose';
import supertest from 'supertest';
import { expect, test } from 'vitest';
import { mockServer } from '../support/mock-server.js';
import { DCP_CONTEXT, didNode, participant, scopeOf } from '../support/participant.js';
import { eventually } from '../support/scratch.js';
import { verifying } from '../support/verifying.js';

const QUERY = { '@context': DCP_CONTEXT, type: 'PresentationQueryMessage' };
const MEMBERSHIP = scopeOf('MembershipCredential');

/** A node that is its own wallet, and a verifier that it has called. */
async function holding(env = {}) {
  const { node, issuer } = await verifying(env);
  const verifier = await participant();
  const wanted = new URLSearchParams({ providerId: verifier.did, connectorAddress: verifier.server.url });
  await node.operator.get(`/management/catalog?${wanted}`).expect(502);
  const sent = verifier.seen('/catalog/request')[0].headers.authorization.slice(7);
  const query = (body, { from = verifier, token = decodeJwt(sent).token } = {}) =>
    node.client({ token: from.token(node.id, { token }) }).post('/dcp/presentations/query', { ...QUERY, ...body });
  const hold = (credential) => node.operator.post('/management/credentials', { credential });
  const shown = async (...scope) =>
    (await query({ scope }).expect(200)).body.presentation
      .flatMap((jwt) => decodeJwt(jwt).vp.verifiableCredential)
      .sort();
  const fromIssuer = (path, body, from = issuer) =>
    node
      .client({ token: from.token(node.id, { token: undefined }) })
      .post(`/dcp/${path}`, { '@context': DCP_CONTEXT, ...body });
  return { node, issuer, verifier, sent, query, hold, shown, fromIssuer };
}

test("the node's token verifies with a key that its DID document lists for that purpose", async () => {
  const { node, verifier, sent } = await holding();
  const { body: document } = await node.anonymous.get('/.well-known/did.json').expect(200);
  const { kid } = decodeProtectedHeader(sent);
  expect(document).toMatchObject({
    id: node.id,
    capabilityInvocation: [kid],
    authentication: [kid],
    assertionMethod: [kid],
  });
  expect(document.service.map(({ serviceEndpoint }) => serviceEndpoint)).toEqual([
    `${node.url}/dcp`,
    `${node.url}/.well-known/dspace-version`,
  ]);
  const key = await importJWK(document.verificationMethod[0].publicKeyJwk, 'ES256');
  await jwtVerify(sent, key, {
    issuer: node.id,
    subject: node.id,
    audience: verifier.did,
    requiredClaims: ['jti', 'exp', 'token'],
  });
});

test('a DID with a path is served there, and an id that is no DID has no document', async () => {
  const node = await didNode({}, { path: ':plants:north' });
  expect(
    (await supertest(node.url).get('/plants/north/did.json').agent(node.anonymous.agent).expect(200)).body.id,
  ).toBe(node.id);
  await node.anonymous.get('/plants/south/did.json').expect(404);
  await node.restart({ WAYBILL_ID: 'urn:example::1' });
  await node.anonymous.get('/.well-known/did.json').expect(404);
  await node.operator.post('/management/credentials', { credential: 'a.b.c' }).expect(409);
});

test('a verifier gets the valid credentials that it both asks for and was granted', async () => {
  const { node, issuer, hold, shown } = await holding({
    WAYBILL_DCP_GRANT: 'MembershipCredential,org.eclipse.edc.vc.type:urn:a:b',
  });
  const list = issuer.statusList([0]);
  const [membership, colons, secret] = [
    issuer.issue(node.id, { id: 'urn:one' }),
    issuer.issue(node.id, { type: 'urn:a:b', credentialStatus: list(0) }),
    issuer.issue(node.id, { type: 'SecretCredential' }),
  ];
  const ids = [];
  for (const credential of [membership, colons, secret]) ids.push((await hold(credential).expect(201)).body.id);

  expect(await shown(MEMBERSHIP, scopeOf('SecretCredential'))).toEqual([membership]);
  expect(await shown('org.eclipse.tractusx.vc.type:urn:a:b')).toEqual([colons]);
  expect(await shown('org.eclipse.dspace.dcp.vc.id:urn:one')).toEqual([membership]);

  const revoked = new URL(issuer.statusList([0xff])(0).statusListCredential).pathname;
  issuer.routes[new URL(list(0).statusListCredential).pathname] = issuer.routes[revoked];
  expect(await shown(scopeOf('urn:a:b'))).toEqual([]);
  expect((await node.operator.get(`/management/credentials/${ids[1]}`)).body.status).toBe('credential-revoked');
  await node.operator.delete(`/management/credentials/${ids[0]}`).expect(204);
  expect(await shown(MEMBERSHIP)).toEqual([]);
  expect(JSON.stringify([node.logs, (await node.operator.get('/management/credentials')).body])).not.toContain(secret);
});

test('a query needs a grant that was made for its sender, and scopes', async () => {
  const { query } = await holding();
  const stranger = await participant();
  const definition = { id: 'one', input_descriptors: [{ id: 'a' }] };
  await query({ scope: [MEMBERSHIP] }, { from: stranger }).expect(401);
  await query({ scope: [MEMBERSHIP] }, { token: 'made up' }).expect(401);
  expect(stranger.server.requests).toEqual([]);
  await query({ type: undefined, '@type': 'PresentationQueryMessage', scope: [MEMBERSHIP] }).expect(200);
  for (const body of [
    {},
    { scope: [] },
    { presentationDefinition: {} },
    { scope: [MEMBERSHIP], presentationDefinition: definition },
  ]) {
    await query(body).expect(400);
  }
  await query({ presentationDefinition: definition }).expect(501);
});

test('an import takes a credential as it was pasted, and refuses one that could never work', async () => {
  const { node, issuer, hold } = await holding();
  const good = issuer.issue(node.id);
  const { body } = await hold(good).expect(201);
  expect(body).toMatchObject({
    issuer: issuer.did,
    types: ['MembershipCredential'],
    profile: 'vc11-sl2021/jwt',
    status: 'valid',
  });
  expect((await hold(` ${good.replace(/.{64}/g, '$&\r\n')}\n`).expect(201)).body).toEqual(body);
  for (const [credential, code] of [
    ['not one', 'credential-malformed'],
    [good.slice(0, -4), 'credential-signature'],
    [issuer.issue('did:web:other.example'), 'credential-subject'],
    [issuer.issue(node.id, { expirationDate: '2020-01-01T00:00:00Z' }), 'credential-dates'],
  ]) {
    expect((await hold(credential).expect(400)).body.code).toBe(code);
  }
  expect((await node.operator.get('/management/credentials')).body.items).toHaveLength(1);

  const away = await participant();
  await away.server.down();
  expect((await hold(away.issue(node.id)).expect(201)).body.status).toBe('unchecked');
});

test('a credential is requested by its type, and stored only as the trusted issuer delivers it for that request', async () => {
  const { node, issuer, verifier, shown, fromIssuer } = await holding();
  issuer.routes['/metadata'] = () => ({
    body: { credentialsSupported: [{ id: 'def-1', credentialType: 'MembershipCredential' }] },
  });
  issuer.routes['/credentials'] = () => ({ status: 503, body: 'at lunch' });
  const ask = (from) =>
    node.operator.post('/management/credential-requests', { issuer: from.did, credentials: ['MembershipCredential'] });
  await ask(verifier).expect(400);
  const { id: holderPid } = (await ask(issuer).expect(201)).body;
  const becomes = (fields) =>
    eventually(async () =>
      expect((await node.operator.get(`/management/credential-requests/${holderPid}`)).body).toMatchObject(fields),
    );
  await becomes({ state: 'pending', detail: 'HTTP 503: at lunch' });
  issuer.routes['/credentials'] = () => ({ status: 201, headers: { location: '/requests/7' } });
  await becomes({ state: 'received', statusUrl: `${issuer.server.url}/requests/7` });
  expect(issuer.seen('/credentials').at(-1).json).toMatchObject({ holderPid, credentials: [{ id: 'def-1' }] });

  const good = issuer.issue(node.id);
  const message = (...payloads) => ({
    type: 'CredentialMessage',
    issuerPid: '7',
    holderPid,
    status: 'ISSUED',
    credentials: payloads.map((payload) => ({ payload })),
  });
  await fromIssuer('credentials', message(good), verifier).expect(401);
  await fromIssuer('credentials', { ...message(good), holderPid: 'unknown' }).expect(400);
  for (const bad of [
    issuer.issue(verifier.did),
    verifier.issue(node.id),
    issuer.issue(node.id, { type: 'Other' }),
    `${good}A`,
  ]) {
    await fromIssuer('credentials', message(good, bad)).expect(400);
  }
  expect(await shown(MEMBERSHIP)).toEqual([]);
  await fromIssuer('credentials', { ...message(), status: 'REJECTED', rejectionReason: 'not yet' }).expect(200);
  await becomes({ state: 'rejected', detail: 'not yet' });
  await fromIssuer('credentials', message(good)).expect(200);
  await becomes({ state: 'issued' });
  expect(await shown(MEMBERSHIP)).toEqual([good]);

  const offer = {
    type: 'CredentialOfferMessage',
    issuer: issuer.did,
    credentials: [{ id: 'def-1', offerReason: 'reissue' }],
  };
  for (let count = 0; count < 2; count++) await fromIssuer('offers', offer).expect(200);
  expect((await node.operator.get('/management/credential-offers')).body.items).toMatchObject([
    { issuer: issuer.did, credential: 'def-1', credentialType: 'MembershipCredential', reason: 'reissue' },
  ]);
});

test("an outside wallet's token service makes each token, and its refusal is shown without the secret", async () => {
  const sts = await mockServer(({ bytes }) => ({
    body: { access_token: `for-${new URLSearchParams(String(bytes)).size}` },
  }));
  const { node, member } = await verifying({
    WAYBILL_STS_URL: sts.url,
    WAYBILL_STS_CLIENT_ID: 'me',
    WAYBILL_STS_CLIENT_SECRET: 'sts-secret',
  });
  const party = await member();
  party.routes['/presentations/query'] = () => ({ body: { presentation: [party.present(node.id)] } });
  const read = () =>
    node.operator.get(
      `/management/catalog?${new URLSearchParams({ providerId: party.did, connectorAddress: party.server.url })}`,
    );
  await read().expect(502);
  await party.catalog().expect(200);
  const client = {
    grant_type: 'client_credentials',
    client_id: 'me',
    client_secret: 'sts-secret',
    audience: party.did,
  };
  expect(sts.requests.map(({ bytes }) => Object.fromEntries(new URLSearchParams(String(bytes))))).toEqual([
    { ...client, bearer_access_scope: MEMBERSHIP },
    { ...client, token: 'a grant' },
  ]);
  expect(party.seen('/catalog/request')[0].headers.authorization).toBe('Bearer for-5');
  await node.anonymous.get('/.well-known/did.json').expect(404);

  sts.answer = () => ({ status: 401, body: { error: 'invalid_client', error_description: 'sts-secret is wrong' } });
  expect((await read().expect(503)).body.detail).toMatch(/HTTP 401: invalid_client; \*\*\* is wrong/);
  await party.catalog().expect(503);
});

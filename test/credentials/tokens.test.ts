import { decodeJwt } from 'jose';
import { expect, test } from 'vitest';
import { OPERATIONS } from '../../src/platform/contract/documents.js';
import { startNode } from '../support/node.js';
import { inSeconds, scopeOf, trusting } from '../support/participant.js';
import { expectVerdicts, verdictOf, verifying } from '../support/verifying.js';

test('a token is accepted only if it keeps every rule, and a refusal names the one that it broke', async () => {
  const { node, member, catalogWith } = await verifying();
  const [party, other] = [await member(), await member()];
  const token = (claims, header) => party.token(node.id, claims, header);
  const fragment = party.kid.split('#')[1];
  await expectVerdicts(
    {
      'in order': [token(), 200],
      'to several, this node among them': [token({ aud: ['x', node.id] }), 200],
      'from a clock 20 seconds ahead': [token({ iat: inSeconds(20), nbf: inSeconds(20) }), 200],
      'with the kid #key': [token({}, { kid: `#${fragment}` }), 200],
      'with the kid key': [token({}, { kid: fragment }), 200],
      'without a kid, from a DID with one key': [token({}, { kid: undefined }), 200],
      misaddressed: [token({ aud: other.did }), 'token-audience'],
      'for another subject': [token({ sub: other.did }), 'token-subject'],
      expired: [token({ exp: inSeconds(-40) }), 'token-dates'],
      'not valid yet': [token({ nbf: inSeconds(40) }), 'token-dates'],
      'issued in the future': [token({ iat: inSeconds(40) }), 'token-dates'],
      'without an expiry': [token({ exp: undefined }), 'token-dates'],
      'that lasts for days': [token({ exp: inSeconds(90_000) }), 'token-dates'],
      'without a jti': [token({ jti: undefined }), 'token-malformed'],
      'without a grant': [token({ token: undefined }), 'token-grant'],
      'by another kind of DID': [token({ iss: 'did:key:z6', sub: 'did:key:z6' }), 'token-malformed'],
      "with another DID's key": [other.token(node.id, { iss: party.did, sub: party.did }), 'token-key'],
      "with another's key under the right kid": [
        other.token(node.id, { iss: party.did, sub: party.did }, { kid: party.kid }),
        'token-signature',
      ],
      'with an algorithm that its key does not allow': [token({}, { alg: 'ES256K' }), 'token-signature'],
      unsigned: [token({}, { alg: 'none' }).replace(/[^.]+$/, ''), 'token-signature'],
    },
    catalogWith,
  );
  await node.logged('refusal', /^token-audience: the token is addressed to/);
  expect(verdictOf(await party.catalog().set('authorization', token()))).toBe('token-malformed');

  const { aud, iss, token: grant } = decodeJwt(party.seen('/presentations/query')[0].headers.authorization.slice(7));
  expect({ aud, iss, grant }).toEqual({ aud: party.did, iss: node.id, grant: 'a grant' });
  expect(party.seen('/presentations/query')[0].json.scope).toEqual([scopeOf('MembershipCredential')]);
});

test('each kind of key works, and a document that lists keys for a purpose is held to it', async () => {
  const { member } = await verifying();
  for (const alg of ['ES256K', 'EdDSA', 'Ed25519', 'RS256', 'PS256']) {
    await (await member({ alg })).catalog().expect(200);
  }

  const listing = async (document) => {
    const party = await member();
    party.newKey();
    const [first, used] = party.document.verificationMethod.map(({ id }) => id);
    Object.assign(party.document, document({ first, used }));
    return party.catalog();
  };
  await expectVerdicts(
    {
      'the key in use': [({ used }) => ({ capabilityInvocation: [used], authentication: [used] }), 200],
      'no key': [() => ({ capabilityInvocation: [], authentication: [] }), 200],
      'another key for tokens': [({ first }) => ({ capabilityInvocation: [first] }), 'token-key'],
      'another key for presentations': [
        ({ first, used }) => ({ capabilityInvocation: [used], authentication: [first] }),
        'presentation-key',
      ],
      'another id': [() => ({ id: 'did:web:other.example' }), 'did-unresolvable'],
      'no wallet': [() => ({ service: [] }), 'did-unresolvable'],
    },
    listing,
  );
});

test('a token works once on all replicas together, also when copies arrive at once', async () => {
  // Replicas need a database server. Without one, a restart stands in for the other replica.
  const { node, member, catalogWith } = await verifying();
  const replica = process.env.TEST_DATABASE_URL ? await startNode({ replicaOf: node }) : node;
  const token = (await member()).token(node.id);
  const replies = await Promise.all([node, replica, node, replica].map((at) => catalogWith(token, at)));
  expect(replies.map(verdictOf).sort()).toEqual([200, 'token-replayed', 'token-replayed', 'token-replayed']);
  await node.restart();
  expect(verdictOf(await catalogWith(token))).toBe('token-replayed');
});

test('a request that gets 503 does not use its token up', async () => {
  const { node, member, catalogWith } = await verifying();
  const party = await member();
  const [token, wallet] = [party.token(node.id), party.routes['/presentations/query']];
  party.routes['/presentations/query'] = () => 502;
  await catalogWith(token).expect(503);
  party.routes['/presentations/query'] = wallet;
  await catalogWith(token).expect(200);
  expect(verdictOf(await catalogWith(token))).toBe('token-replayed');
});

test('a new key is found by one more fetch, and forged key ids cause no further one', async () => {
  const party = await (await verifying()).member();
  await party.catalog().expect(200);
  party.newKey();
  await party.catalog().expect(200);
  for (let count = 0; count < 20; count++) await party.catalog({}, { kid: `#forged-${count}` }).expect(503);
  expect(party.seen('/.well-known/did.json').length).toBeLessThanOrEqual(3);
});

test('without trusted issuers nobody gets in by credentials, and nothing is fetched', async () => {
  const { member } = await verifying({ WAYBILL_DCP_ISSUERS: '' });
  const party = await member();
  await party.catalog().expect(401);
  expect(party.server.requests).toEqual([]);
});

test('a member reaches the protocol, its receipts, and nothing else, whatever its token claims', async () => {
  const { node, member } = await verifying();
  const party = await member();
  const reached = [];
  const isProtocol = (id) =>
    /catalog|negotiations|transfers/.test(OPERATIONS.find((operation) => operation.id === id).document);
  for (const { id, method, path, security } of OPERATIONS.filter(
    ({ security }) => !security.some((way) => Object.keys(way).length === 0),
  )) {
    const token = party.token(node.id, { scope: 'management measurements notary:public notary:private' });
    const asked = party.seen('/presentations/query').length;
    const { status } = await node.client({ token })[method.toLowerCase()](path.replace(/\{\w+\}/g, '1'));
    if (party.seen('/presentations/query').length > asked) reached.push(id);
    // To end something, a party need only prove who it is.
    else if (isProtocol(id) && /\/(termination|agreement\/end)$/.test(path)) expect(status, id).toBe(415);
    else if (id === 'refreshToken') expect(status, 'it lacks a refresh token').toBe(400);
    else expect(status, `${id} ${JSON.stringify(security)}`).toBe(401);
  }
  expect(reached.filter((id) => !isProtocol(id)).sort()).toEqual([
    'collectMessages',
    'confirmReceipt',
    'getConfirmation',
    'inspectPrivate',
    'listProviderReceipts',
    'noteReceipts',
    'provePrivate',
    'readPrivate',
    'requestGazette',
    'requestReceipt',
  ]);
});

test.each([
  [{ WAYBILL_DCP_ISSUERS: trusting('did:web:issuer') }, /WAYBILL_DCP_ISSUERS needs a WAYBILL_ID that is a did:web/],
  [{ WAYBILL_DCP_ISSUERS: '[{"id": "did:web:issuer"}]' }, /WAYBILL_DCP_ISSUERS .*types is required/],
  [{ WAYBILL_DCP_ISSUERS: trusting('https://issuer') }, /\[0\].id is not a did:web/],
  [{ WAYBILL_DCP_SCOPES: 'a:b:read' }, /WAYBILL_DCP_SCOPES must list scopes such as/],
  [
    { WAYBILL_ID: 'did:web:a', WAYBILL_DCP_ISSUERS: trusting('did:web:b'), WAYBILL_DCP_SCOPES: 'Other' },
    /"Other", for which/,
  ],
  [{ WAYBILL_STS_URL: 'https://127.0.0.1:1' }, /must be set together/],
])('the settings %o are refused', async (env, message) => {
  await expect(startNode({ env })).rejects.toThrow(message);
});

import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { transferWith } from '../support/dsp-peer.js';
import { offering, USE } from '../support/negotiating.js';
import { inSeconds, participant } from '../support/participant.js';
import { CONTEXT } from '../support/samples.js';
import { expectVerdicts, verifying } from '../support/verifying.js';

const ago = (seconds) => new Date(Date.now() - seconds * 1000).toISOString();

test('only a good credential of the right type, issuer and subject admits its holder', async () => {
  const { issuer, member } = await verifying();
  const [party, stranger] = [await member(), await participant()];
  const issue = (fields) => issuer.issue(party.did, fields);
  await expectVerdicts(
    {
      'version 1.1': [[issue({ issuanceDate: ago(60), expirationDate: ago(-60) })], 200],
      'version 2.0': [[issue({ version: '2.0', issuer: { id: issuer.did }, validUntil: ago(-60) })], 200],
      'beside a further good one': [[issue(), issue({ type: 'AuditCredential' })], 200],
      expired: [[issue({ expirationDate: ago(60) })], 'credential-dates'],
      'expired, in version 2.0': [[issue({ version: '2.0', validUntil: ago(60) })], 'credential-dates'],
      'expired by the JWT alone': [[issue({ version: '2.0', exp: inSeconds(-60) })], 'credential-dates'],
      'not valid yet': [[issue({ issuanceDate: ago(-60) })], 'credential-dates'],
      'with an unreadable date': [[issue({ expirationDate: 'never' })], 'credential-dates'],
      borrowed: [[issuer.issue(stranger.did)], 'credential-subject'],
      'about nobody': [[issue({ credentialSubject: { member: true } })], 'credential-subject'],
      untrusted: [[stranger.issue(party.did)], 'credential-untrusted'],
      'self-issued': [[party.issue(party.did)], 'credential-untrusted'],
      "in the issuer's name, by another": [
        [stranger.issue(party.did, { version: '2.0', issuer: issuer.did })],
        'credential-key',
      ],
      'with two issuers': [[stranger.issue(party.did, { issuer: issuer.did })], 'credential-malformed'],
      altered: [[issue().replace(/[^.]+$/, issue({ id: 'x' }).split('.')[2])], 'credential-signature'],
      'of a type that its issuer may not issue': [[issue({ type: 'membershipcredential' })], 'credential-untrusted'],
      'of another type': [[issue({ type: 'AuditCredential' })], 'credential-missing'],
      'beside a bad one': [[issue(), issue({ expirationDate: ago(60) })], 'credential-dates'],
      none: [[], 'credential-missing'],
      'with a JSON-LD proof': [[{ type: 'VerifiableCredential', proof: {} }], 'credential-malformed'],
    },
    (credentials) => Object.assign(party, { credentials }).catalog(),
  );
  expect(stranger.server.requests).toEqual([]);
});

test("a presentation must be the caller's own, current, and made for this node", async () => {
  const { node, member } = await verifying();
  const [party, other] = [await member(), await member()];
  const enveloped = (media, jwt) => `data:application/${media}+jwt,${jwt}`;
  const version2 = (signer, claims) =>
    signer.sign({
      holder: party.did,
      verifiableCredential: [{ id: enveloped('vc', party.credentials[0]) }],
      ...claims,
    });
  const wrapped = (jwt) => party.sign({ type: 'EnvelopedVerifiablePresentation', id: enveloped('vp', jwt) });
  await expectVerdicts(
    {
      'version 2.0': [version2(party), 200],
      'version 2.0, wrapped twice': [wrapped(version2(party)), 200],
      "wrapped around another's": [wrapped(version2(other)), 'presentation-key'],
      'version 2.0, for another': [wrapped(version2(party, { aud: other.did })), 'presentation-audience'],
      'for another': [party.present(other.did), 'presentation-audience'],
      'for nobody': [party.present(undefined), 'presentation-audience'],
      expired: [party.present(node.id, { exp: inSeconds(-60) }), 'presentation-dates'],
      "another's": [other.present(node.id), 'presentation-holder'],
      'no JWT': [{ proof: {} }, 'presentation-malformed'],
    },
    (presentation) => {
      party.routes['/presentations/query'] = () => ({ body: { presentation: [presentation] } });
      return party.catalog();
    },
  );
});

test("a status list is believed only if it is the issuer's, fits the entry and unpacks under the cap", async () => {
  const { node, issuer, member } = await verifying();
  const party = await member();
  const bits = [0b1000_0000, 0b0100_0000];
  const [old, bitstring] = [
    issuer.statusList(bits),
    issuer.statusList(bits, { kind: 'BitstringStatusList', version: '2.0' }),
  ];
  const unsigned = issuer.statusList(bits, { signer: null });
  const attempt = (credentialStatus) =>
    Object.assign(party, { credentials: [issuer.issue(party.did, { credentialStatus })] }).catalog();
  await expectVerdicts(
    {
      'a clear bit': [old('7'), 200],
      'a clear bit in a Bitstring list': [bitstring(8), 200],
      'the first bit': [old('0'), 'credential-revoked'],
      'a later bit in a Bitstring list': [bitstring(9), 'credential-revoked'],
      'the second of two lists': [
        [old(1), issuer.statusList(bits, { purpose: 'suspension' })(0)],
        'credential-suspended',
      ],
      'an index past the end': [old(16), 'status-list'],
      'a negative index': [old(-1), 'status-list'],
      'another purpose': [old(1, 'suspension'), 'status-list'],
      'an unknown kind': [{ ...old(1), type: 'RevocationList2020Status' }, 'status-list'],
      "the holder's own list": [issuer.statusList(bits, { signer: party })(1), 'status-list'],
      'an expired list': [issuer.statusList(bits, { expirationDate: ago(60) })(1), 'status-list'],
      'an unsigned list': [unsigned(1), 'status-list'],
      'a list at the cap': [issuer.statusList(Buffer.alloc(4 * 2 ** 20))(2 ** 25 - 1), 200],
      'a list past the cap': [issuer.statusList(Buffer.alloc(4 * 2 ** 20 + 1))(1), 'status-list'],
      'a list that is away': [{ ...old(1), statusListCredential: 'http://127.0.0.1:1/' }, 503],
    },
    attempt,
  );
  await node.restart({ WAYBILL_DCP_UNSIGNED_LISTS: 'on' });
  await expectVerdicts({ clear: [unsigned(1), 200], set: [unsigned(0), 'credential-revoked'] }, attempt);
});

test('a subject must fit its schema, in any draft', async () => {
  const { issuer, member } = await verifying();
  const party = await member();
  const [subject, draft4] = [
    { required: ['level'], properties: { level: { minimum: 2 } } },
    'http://json-schema.org/draft-04/schema#',
  ];
  await expectVerdicts(
    {
      fits: [[subject, 2], 200],
      'does not': [[subject, 1], 'credential-schema'],
      'fits draft 4': [[{ $schema: draft4, id: 'x', ...subject }, 2], 200],
      "is at draft 4's exclusive bound": [
        [{ $schema: draft4, properties: { level: { minimum: 2, exclusiveMinimum: true } } }, 2],
        'credential-schema',
      ],
      'fits a schema of the whole': [[{ required: ['issuer'], properties: { credentialSubject: subject } }, 2], 200],
      'has a schema that refers elsewhere': [[{ $ref: 'http://127.0.0.1:1/' }, 2], 'credential-schema'],
    },
    ([schema, level]) => {
      const path = `/${randomUUID()}`;
      issuer.routes[path] = () => ({ body: schema });
      const fields = {
        credentialSchema: { id: issuer.server.url + path },
        credentialSubject: { id: party.did, level },
      };
      return Object.assign(party, { credentials: [issuer.issue(party.did, fields)] }).catalog();
    },
  );
});

test('a verdict is remembered, but not past the expiry of its credential, and the token is checked each time', async () => {
  const { issuer, member } = await verifying({ WAYBILL_DCP_CACHE_SECONDS: '3600' });
  const [lasting, ending] = [await member(), await member()];
  ending.credentials = [issuer.issue(ending.did, { expirationDate: ago(1) })];
  for (const party of [lasting, lasting, ending, ending]) await party.catalog().expect(200);
  expect([lasting, ending].map((party) => party.seen('/presentations/query').length)).toEqual([1, 2]);
  await lasting.catalog({ aud: 'another' }).expect(401);
});

test('an offer that requires a credential is shown, and agreed, only to those who show it', async () => {
  const { node, issuer, member } = await verifying();
  const [plain, audited, strict] = [await member(), await member(), await member()];
  audited.credentials.push(issuer.issue(audited.did, { type: 'AuditCredential' }));
  // It is trusted for membership, and that lends no weight to a second type.
  plain.credentials = [issuer.issue(plain.did, { type: ['MembershipCredential', 'OtherCredential'] })];
  const wallet = strict.routes['/presentations/query'];
  strict.routes['/presentations/query'] = (seen) => (seen.json.scope.length > 1 ? 403 : wallet(seen));

  await offering(node, { consumers: 'members' }, { id: 'open' });
  await offering(node, { consumers: 'partners' }, { id: 'registered' });
  const { offerId } = await offering(node, { consumers: 'members', credential: 'AuditCredential' }, { id: 'closed' });
  const seenBy = async (party) => (await party.catalog().expect(200)).body.dataset.map((dataset) => dataset['@id']);
  expect([await seenBy(plain), await seenBy(audited), await seenBy(strict)]).toEqual([
    ['open'],
    ['closed', 'open'],
    ['open'],
  ]);

  const request = (party) =>
    party.client().post('/negotiations/request', {
      '@context': CONTEXT,
      '@type': 'ContractRequestMessage',
      consumerPid: randomUUID(),
      callbackAddress: party.server.url,
      offer: { '@id': offerId, '@type': 'Offer', target: 'closed', ...USE },
    });
  await request(plain).expect(404);
  await request(audited).expect(201);

  for (const [offer, cause] of [
    [{ consumers: 'partners', credential: 'AuditCredential' }, /needs "members"/],
    [{ consumers: 'members', credential: 'OtherCredential' }, /trusts no issuer/],
  ]) {
    const { body } = await node.operator
      .patch('/management/datasets/open', { offers: [{ id: 'o', ...offer }] })
      .expect(400);
    expect(body.detail).toMatch(cause);
  }
});

test("the history names the rule that refused the other party, once, and a stranger's refusal is not in it", async () => {
  const { node, issuer, member } = await verifying();
  const [party, stranger] = [await member(), await member()];
  const transfer = await transferWith(node, 'provider', { peerId: party.did });
  await transfer.bringTo('STARTED');
  party.credentials = [issuer.issue(party.did, { credentialStatus: issuer.statusList([0xff])(0) })];
  stranger.credentials = [];
  for (const caller of [party, party, stranger]) await caller.client().get(transfer.base).expect(404);

  const { body } = await party.client().get('/transfers/unknown').expect(404);
  expect(body).toMatchObject({
    code: 'credential-revoked',
    reason: ['the credential "MembershipCredential" is revoked'],
  });
  expect((await transfer.view()).history.slice(2)).toMatchObject([
    { code: 'credential-revoked', reason: [`a request of the consumer was refused: ${body.reason}`] },
  ]);
});

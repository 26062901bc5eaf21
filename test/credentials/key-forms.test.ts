import { createPublicKey, ECDH, generateKeyPairSync } from 'node:crypto';
import { base58btc } from 'multiformats/bases/base58';
import { expect, test } from 'vitest';
import { keyFileIn } from '../../src/evidence/consumer-keys.js';
import { participant } from '../support/participant.js';
import { expectVerdicts, verifying } from '../support/verifying.js';

const PREFIXES = {
  Ed25519: 'ed01',
  Ed448: '8324',
  secp256k1: 'e701',
  'P-256': '8024',
  'P-384': '8124',
  'P-521': '8224',
};

function bytesOf({ privateKey }) {
  const key = createPublicKey(privateKey);
  const { kty, crv, x, y } = key.export({ format: 'jwk' });
  if (kty === 'RSA') return ['8524', key.export({ type: 'pkcs1', format: 'der' })];
  if (kty === 'OKP') return [PREFIXES[crv], Buffer.from(x, 'base64url')];
  const point = Buffer.concat([Buffer.of(4), Buffer.from(x, 'base64url'), Buffer.from(y, 'base64url')]);
  return [PREFIXES[crv], ECDH.convertKey(point, key.asymmetricKeyDetails.namedCurve, null, null, 'compressed')];
}

function multikey(party, encode = base58btc.encode.bind(base58btc)) {
  const [prefix, bytes] = bytesOf(party);
  return { type: 'Multikey', publicKeyMultibase: encode(Buffer.concat([Buffer.from(prefix, 'hex'), bytes])) };
}

const giving = (party, method) => (party.document.verificationMethod = [{ id: party.kid, ...method }]);

test('a member is admitted with each algorithm, whether its key is a JWK or a multikey', async () => {
  const { member, issuer } = await verifying();
  giving(issuer, multikey(issuer));
  for (const alg of ['ES256', 'ES384', 'ES512', 'ES256K', 'EdDSA', 'Ed448', 'RS384', 'PS512']) {
    await (await member({ alg })).catalog().expect(200);
    const party = await member({ alg });
    giving(party, multikey(party));
    await party.catalog().expect(200);
  }
  await (await member({ alg: 'Ed448' })).catalog({}, { alg: 'EdDSA' }).expect(200);
});

test("a key is read in each base and older form, and another's key or an unreadable one is told apart", async () => {
  const { member } = await verifying();
  const other = await participant({ alg: 'EdDSA' });
  const raw = (party) => base58btc.encode(bytesOf(party)[1]);
  await expectVerdicts(
    {
      base64url: [(party) => multikey(party, (bytes) => `u${bytes.toString('base64url')}`), 200],
      'the 2020 suite': [(party) => ({ ...multikey(party), type: 'Ed25519VerificationKey2020' }), 200],
      'no prefix': [(party) => ({ type: 'Ed25519VerificationKey2020', publicKeyMultibase: raw(party) }), 200],
      base58: [(party) => ({ type: 'Ed25519VerificationKey2018', publicKeyBase58: raw(party).slice(1) }), 200],
      "another's": [() => multikey(other), 'token-signature'],
      'cut short': [(party) => multikey(party, (bytes) => base58btc.encode(bytes.subarray(0, 20))), 'token-key'],
      'no base': [() => ({ publicKeyMultibase: '!' }), 'token-key'],
      none: [() => ({ blockchainAccountId: 'eip155:1:0x0' }), 'token-key'],
    },
    async (method) => {
      const party = await member({ alg: 'EdDSA' });
      giving(party, method(party));
      return party.catalog();
    },
  );
});

test('a refusal names an unknown algorithm or a weak key, and does not blame the signature', async () => {
  const { member } = await verifying();
  const reasonOf = async (request) => (await request.expect(401)).body.reason.join();
  expect(await reasonOf((await member()).catalog({}, { alg: 'HS256' }))).toMatch(/"HS256", which is not one of ES256/);
  const weak = await member({ alg: 'RS256' });
  weak.privateKey = generateKeyPairSync('rsa', { modulusLength: 1024 }).privateKey;
  giving(weak, multikey(weak));
  expect(await reasonOf(weak.catalog())).toMatch(/1024 bits/);
});

test('the offline verifier reads the same multikey', async () => {
  const party = await participant({ alg: 'ES512' });
  const [{ publicKeyJwk }] = party.document.verificationMethod;
  giving(party, multikey(party));
  expect(keyFileIn(JSON.stringify(party.document)).keys).toEqual([publicKeyJwk]);
});

test('a status list is read from a host that has only JSON, unsigned only if the operator allows that', async () => {
  const { node, issuer, member } = await verifying();
  async function attempt({ index, type = 'application/json', status = 406, enveloped = false }) {
    const entry = issuer.statusList([0x80], { signer: enveloped ? issuer : null })(index);
    const path = new URL(entry.statusListCredential).pathname;
    const { body: list } = issuer.routes[path]();
    const body = enveloped ? { type: 'EnvelopedVerifiableCredential', id: `data:application/vc+jwt,${list}` } : list;
    issuer.routes[path] = ({ headers }) => ([type, '*/*'].includes(headers.accept) ? { body } : status);
    const party = await member();
    party.credentials = [issuer.issue(party.did, { credentialStatus: entry })];
    return party.catalog();
  }
  expect((await attempt({ index: 1 })).body.reason.join()).toMatch(/not signed, and WAYBILL_DCP_UNSIGNED_LISTS is off/);
  await expectVerdicts({ enveloped: [{ index: 1, enveloped: true }, 200] }, attempt);

  await node.restart({ WAYBILL_DCP_UNSIGNED_LISTS: 'on' });
  await expectVerdicts(
    {
      clear: [{ index: 1 }, 200],
      set: [{ index: 0 }, 'credential-revoked'],
      'JSON-LD only': [{ index: 1, type: 'application/ld+json', status: 415 }, 200],
    },
    attempt,
  );
});

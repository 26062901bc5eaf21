import { constants, createHmac, generateKeyPairSync, sign } from 'node:crypto';
import { expect, test } from 'vitest';
import { verifyJwt } from '../../src/platform/auth/jwt-verifier.js';

const ACCESS = { kind: 'access', issuer: 'issuer', audience: 'node' };
const DID = { kind: 'did' };
const CLAIMS = { iss: 'issuer', aud: 'node' };

const curve = (namedCurve) => generateKeyPairSync('ec', { namedCurve });
const [rsa, edwards] = [generateKeyPairSync('rsa', { modulusLength: 2048 }), generateKeyPairSync('ed25519')];
const CURVES = { ES256: curve('P-256'), ES384: curve('P-384'), ES512: curve('P-521'), ES256K: curve('secp256k1') };
const keysFor = (alg) => CURVES[alg] ?? (alg.startsWith('Ed') ? edwards : rsa);

const contentOf = (alg, claims) =>
  [{ alg }, claims].map((part) => Buffer.from(JSON.stringify(part)).toString('base64url')).join('.');

function signed(alg, claims, { privateKey } = keysFor(alg)) {
  const content = contentOf(alg, claims);
  const pss = alg.startsWith('PS') && {
    padding: constants.RSA_PKCS1_PSS_PADDING,
    saltLength: constants.RSA_PSS_SALTLEN_DIGEST,
  };
  const digest = alg.startsWith('Ed') ? null : `sha${alg.slice(2, 5)}`;
  const signature = sign(digest, Buffer.from(content), { key: privateKey, dsaEncoding: 'ieee-p1363', ...pss });
  return `${content}.${signature.toString('base64url')}`;
}

/** Whether it passes as an access token, and as what a DID has signed. */
const verdicts = async (jwt, { publicKey }) =>
  (await Promise.allSettled([ACCESS, DID].map((use) => verifyJwt(jwt, publicKey, use)))).map(
    ({ status }) => status === 'fulfilled',
  );

const FOR_BOTH = ['ES256', 'ES384', 'ES512', 'RS256', 'RS384', 'RS512', 'PS256', 'PS384', 'PS512', 'EdDSA', 'Ed25519'];

test.each([...FOR_BOTH.map((alg) => [alg, true, true]), ['ES256K', false, true]])(
  '%s passes for an access token: %s, for a DID: %s, and never with changed claims',
  async (alg, ...expected) => {
    const jwt = signed(alg, CLAIMS);
    expect(await verdicts(jwt, keysFor(alg))).toEqual(expected);
    const changed = `${contentOf(alg, { ...CLAIMS, sub: 'another' })}.${jwt.split('.')[2]}`;
    expect(await verdicts(changed, keysFor(alg))).toEqual([false, false]);
  },
);

test.each(FOR_BOTH)("with %s, an access token's claims are checked, and a DID's are left to DCP", async (alg) => {
  for (const wrong of [{ iss: 'another' }, { aud: 'another' }, { exp: 1 }, { nbf: 2 ** 33 }]) {
    expect(await verdicts(signed(alg, { ...CLAIMS, ...wrong }), keysFor(alg))).toEqual([false, true]);
  }
});

test('an algorithm must fit its key, and a public key is no shared secret', async () => {
  const hmac = createHmac('sha256', rsa.publicKey.export({ type: 'spki', format: 'pem' }));
  const content = contentOf('HS256', CLAIMS);
  for (const [jwt, keys] of [
    [signed('ES256K', CLAIMS, CURVES.ES256), CURVES.ES256],
    [signed('ES256', CLAIMS, CURVES.ES256K), CURVES.ES256K],
    [signed('EdDSA', CLAIMS, CURVES.ES256), CURVES.ES256],
    [`${content}.${hmac.update(content).digest('base64url')}`, rsa],
    [`${contentOf('none', CLAIMS)}.`, rsa],
  ]) {
    expect(await verdicts(jwt, keys)).toEqual([false, false]);
  }
});

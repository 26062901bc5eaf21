import { type KeyObject, verify } from 'node:crypto';
import { compactVerify, decodeProtectedHeader, jwtVerify } from 'jose';
import passport from 'passport';
import { Strategy } from 'passport-jwt';
import { messageOf } from '../refusal.js';

/** An access token of one issuer for one audience, or what a DID has signed, whose claims DCP has its own rules for. */
export type JwtUse =
  { readonly kind: 'access'; readonly issuer: string; readonly audience: string } | { readonly kind: 'did' };

type Check = (jwt: string, alg: string, key: KeyObject, use: JwtUse) => void | Promise<unknown>;

/** For `nbf`. `TokenAuthenticator` gives expiry no grace. */
const CLOCK_SKEW_SECONDS = 30;

/** Every algorithm that a node accepts, and for what. `passport-jwt` checks all that it knows. */
const ALGORITHMS = new Map<string, { readonly uses: readonly JwtUse['kind'][]; readonly check: Check }>([
  ['ES256', { uses: ['access', 'did'], check: byPassport }],
  ['ES384', { uses: ['access', 'did'], check: byPassport }],
  ['ES512', { uses: ['access', 'did'], check: byPassport }],
  ['RS256', { uses: ['access', 'did'], check: byPassport }],
  ['RS384', { uses: ['access', 'did'], check: byPassport }],
  ['RS512', { uses: ['access', 'did'], check: byPassport }],
  ['PS256', { uses: ['access', 'did'], check: byPassport }],
  ['PS384', { uses: ['access', 'did'], check: byPassport }],
  ['PS512', { uses: ['access', 'did'], check: byPassport }],
  ['EdDSA', { uses: ['access', 'did'], check: byJose }],
  ['Ed25519', { uses: ['access', 'did'], check: byJose }],
  ['Ed448', { uses: ['did'], check: byNode('ed448', null) }],
  ['ES256K', { uses: ['did'], check: byNode('secp256k1', 'sha256') }],
]);

export const algorithmsFor = (kind: JwtUse['kind']): string[] =>
  [...ALGORITHMS].flatMap(([name, { uses }]) => (uses.includes(kind) ? [name] : []));

/** Rejects, with the reason, unless `key` has signed the JWT by an algorithm that fits both the key and the use. */
export async function verifyJwt(jwt: string, key: KeyObject, use: JwtUse): Promise<void> {
  const { alg = '' } = decodeProtectedHeader(jwt);
  // EdDSA leaves the curve to the key.
  const algorithm = ALGORITHMS.get(alg === 'EdDSA' && key.asymmetricKeyType === 'ed448' ? 'Ed448' : alg);
  if (!algorithm?.uses.includes(use.kind)) throw new Error('invalid algorithm');
  await algorithm.check(jwt, alg, key, use);
}

function byPassport(jwt: string, alg: string, key: KeyObject, use: JwtUse): Promise<void> {
  const claimRules =
    use.kind === 'access'
      ? { issuer: use.issuer, audience: use.audience, jsonWebTokenOptions: { clockTolerance: CLOCK_SKEW_SECONDS } }
      : { ignoreExpiration: true, jsonWebTokenOptions: { ignoreNotBefore: true } };
  const strategy = new Strategy(
    { jwtFromRequest: () => jwt, secretOrKey: key as unknown as Buffer, algorithms: [alg as never], ...claimRules },
    (_claims, done) => done(null, true),
  );
  return new Promise((resolve, reject) => {
    const authenticate = passport.authenticate(strategy, (error: unknown, passed: boolean, why: unknown) =>
      passed ? resolve() : reject(new Error(messageOf(error ?? why))),
    ) as (request: object, response: object, next: typeof reject) => void;
    authenticate({}, {}, reject);
  });
}

function byJose(jwt: string, alg: string, key: KeyObject, use: JwtUse): Promise<unknown> {
  if (use.kind === 'did') return compactVerify(jwt, key, { algorithms: [alg] });
  const { issuer, audience } = use;
  return jwtVerify(jwt, key, { issuer, audience, algorithms: [alg], clockTolerance: CLOCK_SKEW_SECONDS });
}

/** For a curve that neither library has. No claim is checked here, so it will not do for an access token. */
function byNode(curve: string, digest: string | null): Check {
  return (jwt, _alg, key) => {
    const cut = jwt.lastIndexOf('.');
    const [signed, signature] = [Buffer.from(jwt.slice(0, cut)), Buffer.from(jwt.slice(cut + 1), 'base64url')];
    const fits = (key.asymmetricKeyDetails?.namedCurve ?? key.asymmetricKeyType) === curve;
    if (!fits || !verify(digest, signed, { key, dsaEncoding: 'ieee-p1363' }, signature)) {
      throw new Error('invalid signature');
    }
  };
}

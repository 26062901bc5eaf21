import { constants, createPublicKey, type KeyObject, type SigningOptions, verify } from 'node:crypto';
import { decodeJwt, decodeProtectedHeader } from 'jose';
import { type Claims, textsOf } from './domain/claims.js';
import { broken } from './domain/rules.js';

/** A JWT that has been read, but not verified. */
export interface Jwt {
  readonly text: string;
  readonly alg: string;
  readonly kid: string | undefined;
  readonly claims: Claims;
}

/** What a JWT is, as the rules that it can break are named. */
export type JwtKind = 'token' | 'presentation' | 'credential';

const ECDSA = { dsaEncoding: 'ieee-p1363' } as const;
const PSS = { padding: constants.RSA_PKCS1_PSS_PADDING, saltLength: 32 };

/** By a key's curve or type, the algorithms that it allows. `jose` lacks ES256K, so all go by `node:crypto`. */
const ALGORITHMS = new Map<string, [digest: string | null, options: SigningOptions]>([
  ['P-256 ES256', ['sha256', ECDSA]],
  ['P-384 ES384', ['sha384', ECDSA]],
  ['secp256k1 ES256K', ['sha256', ECDSA]],
  ['Ed25519 EdDSA', [null, {}]],
  ['Ed25519 Ed25519', [null, {}]],
  ['RSA RS256', ['sha256', {}]],
  ['RSA PS256', ['sha256', PSS]],
]);

/** Importing a key takes nearly as long as checking a signature. One is kept for as long as its document. */
const KEYS = new WeakMap<Claims, KeyObject>();

export function openJwt(text: string, kind: JwtKind): Jwt {
  try {
    const [{ alg, kid, crit }, claims] = [decodeProtectedHeader(text), decodeJwt(text)];
    const plain = typeof alg === 'string' && typeof (kid ?? '') === 'string' && crit === undefined;
    if (plain && /^[\w.-]+$/.test(text)) return { text, alg, kid: kid ?? undefined, claims };
  } catch {
    // The library's words would not help the sender.
  }
  throw broken(`${kind}-malformed`, `a ${kind} is not a signed JWT`);
}

export function isSignedBy({ text, alg }: Jwt, jwk: Claims): boolean {
  const [digest, options] = ALGORITHMS.get(`${textsOf(jwk.kty === 'RSA' ? jwk.kty : jwk.crv).join()} ${alg}`) ?? [];
  if (!options) return false;
  try {
    const key = KEYS.get(jwk) ?? KEYS.set(jwk, createPublicKey({ key: jwk, format: 'jwk' })).get(jwk)!;
    if ((key.asymmetricKeyDetails?.modulusLength ?? Infinity) < 2048) return false;
    const cut = text.lastIndexOf('.');
    return verify(
      digest,
      Buffer.from(text.slice(0, cut)),
      { key, ...options },
      Buffer.from(text.slice(cut + 1), 'base64url'),
    );
  } catch {
    return false;
  }
}

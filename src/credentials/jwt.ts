import { createPublicKey, type KeyObject } from 'node:crypto';
import { decodeJwt, decodeProtectedHeader } from 'jose';
import { algorithmsFor, verifyJwt } from '../platform/auth/jwt-verifier.js';
import { quote } from '../platform/refusal.js';
import type { Claims } from './domain/claims.js';
import { broken } from './domain/rules.js';

const ALGORITHMS = algorithmsFor('did');
const MIN_RSA_BITS = 2048;

/** A JWT that has been read, but not verified. */
export interface Jwt {
  readonly text: string;
  readonly alg: string;
  readonly kid: string | undefined;
  readonly claims: Claims;
}

/** What a JWT is, as the rules that it can break are named. */
export type JwtKind = 'token' | 'presentation' | 'credential';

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

/** A refusal blames the signature only if the node could check it. */
export async function checkSignedBy({ text, alg }: Jwt, kind: JwtKind, jwk: Claims): Promise<void> {
  if (!ALGORITHMS.includes(alg)) {
    throw broken(
      `${kind}-signature`,
      `a ${kind} names the algorithm ${quote(alg)}, which is not one of ${ALGORITHMS.join(', ')}`,
    );
  }
  await verifyJwt(text, keyOf(jwk, kind), { kind: 'did' }).catch(() => {
    throw broken(`${kind}-signature`, `a ${kind}'s signature by ${quote(alg)} does not fit its key`);
  });
}

function keyOf(jwk: Claims, kind: JwtKind): KeyObject {
  const unusable = (why: string): Error => broken(`${kind}-key`, `the key of a ${kind} ${why}`);
  let key: KeyObject;
  try {
    key = createPublicKey({ key: jwk, format: 'jwk' });
  } catch {
    throw unusable(
      'cannot be read from its DID document, which must give an RSA, P-256, P-384, P-521, secp256k1, Ed25519 or Ed448 key ' +
        'as publicKeyJwk, publicKeyMultibase or publicKeyBase58',
    );
  }
  const bits = key.asymmetricKeyDetails?.modulusLength ?? Infinity;
  if (bits < MIN_RSA_BITS) throw unusable(`has ${bits} bits, and RSA needs ${MIN_RSA_BITS}`);
  return key;
}

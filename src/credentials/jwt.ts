import { createPublicKey } from 'node:crypto';
import { decodeJwt, decodeProtectedHeader } from 'jose';
import { verifyJwt } from '../platform/auth/jwt-verifier.js';
import type { Claims } from './domain/claims.js';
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

export async function isSignedBy({ text }: Jwt, jwk: Claims): Promise<boolean> {
  try {
    const key = createPublicKey({ key: jwk, format: 'jwk' });
    if ((key.asymmetricKeyDetails?.modulusLength ?? Infinity) < 2048) return false;
    await verifyJwt(text, key, { kind: 'did' });
    return true;
  } catch {
    return false;
  }
}

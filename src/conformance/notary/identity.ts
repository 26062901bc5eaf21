import { randomUUID } from 'node:crypto';
import { decodeJwt, type JWTPayload } from 'jose';

const BUSINESS_ID = /^urn:[^\s,]+::[^\s,]+$/i;

/** A well-formed identifier that belongs to nobody. */
export const stranger = (): string => `urn:unregistered:conformance::${randomUUID()}`;

/** The first business that a token names: in an `ausdigital-idp/1` claim, or else as its subject. */
export function businessOf(token: string | undefined): string | undefined {
  const claims = claimsOf(token?.split(' ').at(-1) ?? '');
  const claimed = Object.entries(claims).flatMap(([prefix, entries]) =>
    (Array.isArray(entries) ? entries : [])
      .flatMap((entry: unknown) => (typeof entry === 'object' ? Object.entries(entry ?? {}) : []))
      .map(([scheme, value]) => `${prefix}:${scheme}::${String(value)}`),
  );
  return [...claimed, String(claims.sub)].find((id) => BUSINESS_ID.test(id));
}

function claimsOf(token: string): JWTPayload {
  try {
    return decodeJwt(token);
  } catch {
    return {};
  }
}

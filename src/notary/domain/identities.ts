import { comparable, isBusinessId } from '../../evidence/party-id.js';

/** A token's claims cannot make a search arbitrarily wide. */
const MAX_IDENTITIES = 100;

/**
 * A token's subject, and then its `ausdigital-idp/1` claims: `"urn:unregistered": [{ "foo": "1234" }]` stands for
 * `urn:unregistered:foo::1234`.
 */
export function identitiesOf({ id, claims }: { id: string; claims: Readonly<Record<string, unknown>> }): string[] {
  const claimed = Object.entries(claims).flatMap(([prefix, entries]) =>
    (Array.isArray(entries) ? (entries as unknown[]) : [])
      .flatMap((entry) => (entry && typeof entry === 'object' ? Object.entries(entry) : []))
      .filter(([, value]) => typeof value === 'string' || Number.isSafeInteger(value))
      .map(([scheme, value]) => `${prefix}:${scheme}::${String(value)}`),
  );
  return [...new Set([id, ...claimed.filter(isBusinessId)].filter(Boolean).map(comparable))].slice(0, MAX_IDENTITIES);
}

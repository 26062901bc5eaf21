const BUSINESS_ID = /^urn:[a-z0-9][a-z0-9-]{0,31}(?::[^\s:,]+)*::[^\s,]+$/i;
/** A token's claims cannot make a search arbitrarily wide. */
const MAX_IDENTITIES = 100;

/** `urn:<scheme>::<value>`. It is stored in lower case, which can be longer. */
export const isBusinessId = (text: string): boolean =>
  text.toLowerCase().length <= 255 && BUSINESS_ID.test(text) && !/\p{Cc}/u.test(text);

/** Business identifiers ignore case. Other participant ids, such as `did:web:…`, do not. */
export const comparable = (id: string): string => (isBusinessId(id) ? id.toLowerCase() : id);

export const sameId = (one: string, other: string): boolean => comparable(one) === comparable(other);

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

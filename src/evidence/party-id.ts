const BUSINESS_ID = /^urn:[a-z0-9][a-z0-9-]{0,31}(?::[^\s:,]+)*::[^\s,]+$/i;

/** `urn:<scheme>::<value>`. It is stored in lower case, which can be longer. */
export const isBusinessId = (text: string): boolean =>
  text.toLowerCase().length <= 255 && BUSINESS_ID.test(text) && !/\p{Cc}/u.test(text);

/** Business identifiers ignore case. Other participant ids, such as `did:web:…`, do not. */
export const comparable = (id: string): string => (isBusinessId(id) ? id.toLowerCase() : id);

export const sameId = (one: string, other: string): boolean => comparable(one) === comparable(other);

export const isWebDid = (text: string): boolean => /^did:web:[\w.%-]+(:[\w.%-]+)*$/.test(text);

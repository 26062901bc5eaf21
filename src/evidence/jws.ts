import { base64url, compactVerify, importJWK } from 'jose';
import { isObject } from '../platform/json/fields.js';

const ALGORITHMS = [
  'ES256',
  'ES384',
  'ES512',
  'EdDSA',
  'Ed25519',
  'RS256',
  'RS384',
  'RS512',
  'PS256',
  'PS384',
  'PS512',
];
const PUBLIC_MEMBERS = ['kty', 'crv', 'x', 'y', 'n', 'e'];

/** A public JWK, with no member but those that make it the key that it is. */
export type PublicKey = Record<string, string>;

export function publicKeyOf(jwk: unknown): PublicKey {
  const members = isObject(jwk) ? jwk : {};
  return Object.fromEntries(
    PUBLIC_MEMBERS.flatMap((name) => (typeof members[name] === 'string' ? [[name, members[name]]] : [])),
  );
}

/** The one of these keys that has signed a compact JWS. Key ids play no part, since anyone can write them. */
export async function signerAmong(jws: string, keys: readonly PublicKey[]): Promise<PublicKey | undefined> {
  for (const key of keys) {
    try {
      await compactVerify(jws, ({ alg }) => importJWK(key, alg), { algorithms: ALGORITHMS });
      return key;
    } catch {
      // It is another's.
    }
  }
  return undefined;
}

/** With its signature unchecked. */
export function payloadOf(jws: string): Uint8Array {
  const [, payload] = /^[\w-]+\.([\w-]+)\.[\w-]+$/.exec(jws) ?? [];
  if (!payload) throw new Error('it is not a compact JWS');
  return base64url.decode(payload);
}

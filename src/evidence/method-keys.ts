import { DER } from '@noble/curves/abstract/weierstrass.js';
import { p256, p384, p521 } from '@noble/curves/nist.js';
import { secp256k1 } from '@noble/curves/secp256k1.js';
import { numberToVarBytesBE } from '@noble/curves/utils.js';
import { base64url } from 'jose';
import { varint } from 'multiformats';
import { base58btc } from 'multiformats/bases/base58';
import { bases } from 'multiformats/basics';
import { isObject } from '../platform/json/fields.js';
import { listOfAny } from './policy-rules.js';

type Json = Readonly<Record<string, unknown>>;
type Reader = (bytes: Uint8Array) => Json | undefined;

const edwards =
  (crv: string, length: number): Reader =>
  (bytes) =>
    bytes.length === length ? { kty: 'OKP', crv, x: base64url.encode(bytes) } : undefined;

const weierstrass =
  (crv: string, { Point }: typeof p256): Reader =>
  (bytes) => {
    const point = Point.fromBytes(bytes).toBytes(false).subarray(1);
    const [x, y] = [point.subarray(0, point.length / 2), point.subarray(point.length / 2)];
    return { kty: 'EC', crv, x: base64url.encode(x), y: base64url.encode(y) };
  };

/** A key in PKCS #1 is a sequence of two integers, as an ECDSA signature is. */
const rsa: Reader = (bytes) => {
  const { r: n, s: e } = DER.toSig(bytes);
  return { kty: 'RSA', n: base64url.encode(numberToVarBytesBE(n)), e: base64url.encode(numberToVarBytesBE(e)) };
};

/** By multicodec. The older types of method name the curve themselves, and may give the key without that prefix. */
const KEY_TYPES: { code: number; read: Reader; method?: RegExp }[] = [
  { code: 0xed, read: edwards('Ed25519', 32), method: /^Ed25519VerificationKey/ },
  { code: 0x1203, read: edwards('Ed448', 57) },
  { code: 0xe7, read: weierstrass('secp256k1', secp256k1), method: /^EcdsaSecp256k1VerificationKey/ },
  { code: 0x1200, read: weierstrass('P-256', p256), method: /^EcdsaSecp256r1VerificationKey/ },
  { code: 0x1201, read: weierstrass('P-384', p384) },
  { code: 0x1202, read: weierstrass('P-521', p521) },
  { code: 0x1205, read: rsa },
];

/** Room for 8,192 bits of RSA in hex. Decoding base 58 takes time with the square of the length. */
const MAX_LENGTH = 2200;

/** The public key of a DID's verification method as a JWK, if it is in a form and of a type that is known. */
export function jwkOfMethod({ type, publicKeyJwk, publicKeyMultibase, publicKeyBase58 }: Json): Json | undefined {
  if (isObject(publicKeyJwk)) return publicKeyJwk;
  const text = typeof publicKeyBase58 === 'string' ? base58btc.prefix + publicKeyBase58 : publicKeyMultibase;
  if (typeof text !== 'string' || text.length > MAX_LENGTH) return undefined;
  const bytes = orNothing(() =>
    Object.values(bases)
      .find(({ prefix }) => text.startsWith(prefix))
      ?.decode(text),
  );
  if (!bytes) return undefined;
  const named = KEY_TYPES.find(({ method }) => listOfAny(type).some((name) => method?.test(String(name))));
  return (
    orNothing(() => named?.read(bytes)) ??
    orNothing(() => {
      const [prefix, length] = varint.decode(bytes);
      return KEY_TYPES.find(({ code }) => code === prefix)?.read(bytes.subarray(length));
    })
  );
}

function orNothing<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

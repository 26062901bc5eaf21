import { createHash, X509Certificate } from 'node:crypto';
import { decode, encode } from 'cborg';
import { base32 } from 'multiformats/bases/base32';
import { Refusal } from '../platform/refusal.js';

const START = 'waybill1';
const LENGTH_BYTES = 2;
const CHECK_BYTES = 4;
const PIN_BYTES = 20;
/** Most codes have these, so they are left out. */
const HTTPS = 'https://';
const KEY_ID = /^(urn:unregistered:waybill::)((?:[0-9a-f]{2}){16})$/;

/** What an invitation's code holds. */
export interface Code {
  readonly url: string;
  readonly id: string;
  /** Of the inviter's TLS authority, unless that is a public one. */
  readonly pin?: string;
  readonly secret: string;
  /** The id that the joiner may take. */
  readonly partnerId?: string;
}

type Packed = [string, string | Uint8Array, Uint8Array | null, Uint8Array, string | null];

const sha256 = (content: Uint8Array | string): Buffer => createHash('sha256').update(content).digest();
const hex = (bytes: Uint8Array): string => Buffer.from(bytes).toString('hex');
const damaged = (why: string): Refusal => new Refusal(400, why, { code: 'code-damaged' });

/** It is of the key alone, since an authority's certificate can be issued again. */
export const pinOf = (authority: string): string =>
  hex(sha256(new X509Certificate(authority).publicKey.export({ type: 'spki', format: 'der' })).subarray(0, PIN_BYTES));

export const digestOf = (secret: string): string => sha256(`stored ${secret}`).toString('base64url');

export const proofOf = (secret: string): string => sha256(`proof ${secret}`).toString('base64url');

/** Letters and digits alone: a length, the fields in CBOR and a checksum, in Base32. */
export function writeCode({ url, id, pin, secret, partnerId }: Code): string {
  const keyId = KEY_ID.exec(id)?.[2];
  const fields = encode([
    url.startsWith(HTTPS) ? url.slice(HTTPS.length) : url,
    keyId ? Buffer.from(keyId, 'hex') : id,
    pin ? Buffer.from(pin, 'hex') : null,
    Buffer.from(secret, 'hex'),
    partnerId ?? null,
  ] satisfies Packed);
  const length = Buffer.alloc(LENGTH_BYTES);
  length.writeUInt16BE(fields.length);
  return START + base32.baseEncode(Buffer.concat([length, fields, sha256(fields).subarray(0, CHECK_BYTES)]));
}

/** An email may wrap a code, quote it, change its case and put words around it. */
const lettersOf = (text: string): string => text.toLowerCase().replace(/[^a-z\d]/g, '');

export const looksLikeCode = (text: string): boolean => lettersOf(text).includes(START);

export function readCode(text: string): Code {
  const letters = lettersOf(text);
  if (!letters.includes(START)) throw damaged(`this is not an invitation's code, which begins with ${START}`);
  const given = letters.slice(letters.indexOf(START) + START.length);
  const cutShort = (missing: string): Refusal => damaged(`the code is cut short: ${missing}. Copy all of it`);
  if (given.length < 8) throw cutShort('most of it is missing');
  const changed = damaged('the code is damaged: a character has been changed or left out. Copy it again');
  const decoded = (part: string): Buffer => {
    try {
      return Buffer.from(base32.baseDecode(part));
    } catch {
      throw changed;
    }
  };

  const size = LENGTH_BYTES + decoded(given.slice(0, 8)).readUInt16BE() + CHECK_BYTES;
  const needed = Math.ceil((size * 8) / 5);
  if (given.length < needed) {
    throw cutShort(`it has ${START.length + given.length} of ${START.length + needed} characters`);
  }
  const bytes = decoded(given.slice(0, needed));
  const fields = bytes.subarray(LENGTH_BYTES, -CHECK_BYTES);
  if (!sha256(fields).subarray(0, CHECK_BYTES).equals(bytes.subarray(-CHECK_BYTES))) throw changed;
  try {
    return unpacked(decode(fields) as Packed);
  } catch {
    throw changed;
  }
}

function unpacked([address, id, pin, secret, partnerId]: Packed): Code {
  const url = address.startsWith('http://') ? address : HTTPS + address;
  const { search, hash, username, password } = new URL(url);
  const named = typeof id === 'string' ? id : `urn:unregistered:waybill::${hex(id)}`;
  const isPlain = (text: unknown): boolean => typeof text === 'string' && /^[^\s\p{C}]{1,2048}$/u.test(text);
  if (search || hash || username || password || ![url, named, partnerId ?? 'none'].every(isPlain)) throw new Error();
  return { url, id: named, pin: pin ? hex(pin) : undefined, secret: hex(secret), partnerId: partnerId ?? undefined };
}

/** A secret must not cross a network unencrypted. */
export function isSafeForSecrets(address: string): boolean {
  const { protocol, hostname } = new URL(address);
  return protocol === 'https:' || /^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname);
}

import { sha256 as portableSha256 } from '@noble/hashes/sha2.js';

/** Node's is several times as fast. It is looked up, not imported, so that a bundler for browsers finds nothing of Node. */
const nodeCrypto = globalThis.process?.getBuiltinModule?.('node:crypto');

export function sha256(pieces: readonly Uint8Array[]): Uint8Array {
  const hash = nodeCrypto ? nodeCrypto.createHash('sha256') : portableSha256.create();
  for (const piece of pieces) hash.update(piece);
  return hash.digest();
}

export function concat(pieces: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0));
  pieces.reduce((offset, piece) => (whole.set(piece, offset), offset + piece.length), 0);
  return whole;
}

/** UTF-8, or UTF-16 with a byte-order mark, as Windows saves it. */
export const encodingOf = (bytes: Uint8Array): string =>
  ({ 0xfffe: 'utf-16le', 0xfeff: 'utf-16be' })[(bytes[0]! << 8) | bytes[1]!] ?? 'utf-8';

export const textOf = (bytes: Uint8Array): string => new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);

export const bytesOf = (text: string): Uint8Array => new TextEncoder().encode(text);

/** The text that has exactly these bytes in UTF-8, as what is signed or addressed must. */
export const exactTextOf = (bytes: Uint8Array): string =>
  new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes);

import { Addresser } from './addresser.js';
import { attempt, BrokenLink } from './broken-link.js';
import { BundleIndex, NotABundle } from './bundle-index.js';
import { BundleReader } from './bundle-reader.js';
import { type ByteSource, type OnProgress, slicesOf, sourceOf } from './byte-source.js';
import { concat, textOf } from './bytes.js';
import { keyFileIn } from './consumer-keys.js';
import { HEAD_BYTES, linkOf, recognise, refuseMixUp } from './mix-ups.js';
import type { OpenedBundle } from './verify-bundle.js';
import { type KeyTrust, ProofChecker } from './verify-proof.js';

export type Content = string | Uint8Array;
/** A stream is read once, and is not held in memory. */
export type FileContent = Uint8Array | Blob | AsyncIterable<Uint8Array>;

/** What the auditor has from elsewhere. */
export interface Trusted extends KeyTrust {
  /** The notary's armoured public key, from a source that you trust. */
  readonly key: Content;
  /** The CA certificates of the time-stamping authority that you trust, in PEM. With them, a stamp is required. */
  readonly tsaCa?: Content;
  readonly onProgress?: OnProgress;
}

export interface GivenBundle extends Trusted {
  /** The bundle of a transfer or of a period. A `Blob` or a `ByteSource` is not held in memory. */
  readonly evidence: Content | Blob | ByteSource;
  /** The consumer's key set, DID document or JWK, from a source that you trust, or several of them. */
  readonly consumerKey?: Content | readonly Content[];
}

/** The texts of the notary's key and of the authority's certificates. */
export function trustedTexts({ key, tsaCa }: Trusted): { key: string; tsaCa: string | undefined } {
  return { key: asText('key', key), tsaCa: tsaCa === undefined ? undefined : asText('tsaCa', tsaCa) };
}

function asText(input: 'key' | 'tsaCa' | 'consumerKey', content: Content): string {
  refuseMixUp(input, content);
  try {
    return typeof content === 'string' ? content.replace(/^\ufeff/, '') : textOf(content);
  } catch {
    throw new BrokenLink(linkOf(input), 'it is not text');
  }
}

/** Reads the keys and finds the bundle's parts, so that a wrong input is named before any long work. */
export async function openBundle(given: GivenBundle): Promise<OpenedBundle & { tsaCa: string | undefined }> {
  const { evidence, consumerKey = [], fingerprint, keyOwner, onProgress } = given;
  const source = guarded(sourceOf(evidence));
  const head = await source.read(0, Math.min(HEAD_BYTES, source.size));
  refuseMixUp('evidence', head);
  const { key, tsaCa } = trustedTexts(given);
  const notary = await ProofChecker.of(key, { fingerprint, keyOwner });
  const consumerKeys = [];
  for (const content of [consumerKey].flat()) {
    const text = asText('consumerKey', content);
    consumerKeys.push(await attempt("consumer's key", () => keyFileIn(text)));
  }
  const index = await BundleIndex.of(source, onProgress).catch((error: unknown) => {
    if (!(error instanceof NotABundle)) throw error;
    if (!recognise(head)) throw new BrokenLink('bundle', `${error.message}. Get one with \`waybill evidence\``);
    const fault = error.cutShort ? `was cut short after ${source.size} bytes` : 'is damaged, or has been edited';
    throw new BrokenLink('bundle', `it ${fault}. Download it again`);
  });
  return { reader: new BundleReader(index), notary, consumerKeys, onProgress, tsaCa };
}

const guarded = (source: ByteSource): ByteSource => ({
  size: source.size,
  read: (start, end) => reading('bundle', () => source.read(start, end)),
});

export async function reading<T>(link: string, read: () => Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    if (error instanceof BrokenLink) throw error;
    throw new BrokenLink(link, `it cannot be read (${error instanceof Error ? error.message : String(error)})`);
  }
}

export interface ReadFile {
  readonly docId: string;
  readonly size: number;
  /** Enough of its start to recognise it. */
  readonly head: Uint8Array;
}

export async function readThrough(content: FileContent, onRead?: (size: number) => void): Promise<ReadFile> {
  const [addresser, head] = [new Addresser(), [] as Uint8Array[]];
  const chunks =
    content instanceof Blob ? slicesOf(sourceOf(content)) : content instanceof Uint8Array ? [content] : content;
  for await (const chunk of chunks) {
    if (addresser.size < HEAD_BYTES) head.push(chunk.subarray(0, HEAD_BYTES - addresser.size));
    onRead?.(addresser.update(chunk).size);
  }
  // Base58 is added up letter by letter, and such a string keeps a kilobyte of pieces unless it is joined anew.
  const docId = [...addresser.digest()].join('');
  return { docId, size: addresser.size, head: head.length === 1 ? head[0]! : concat(head) };
}

export const sizeOf = (content: unknown): number | undefined =>
  content instanceof Blob ? content.size : content instanceof Uint8Array ? content.length : undefined;

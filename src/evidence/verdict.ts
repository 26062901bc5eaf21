import { Addresser } from './addresser.js';
import { attempt, BrokenLink } from './broken-link.js';
import { findingOn } from './bundle-finding.js';
import { textOf } from './bytes.js';
import type { KeyFile } from './consumer-keys.js';
import { keyFileIn } from './consumer-keys.js';
import { checkDating } from './dating.js';
import type { Finding, Verdict } from './facts.js';
import { NOT_TRUTH, proofFacts, receiptFacts, reservationOn } from './facts.js';
import { wasMisaddressed } from './unixfs.js';
import { verifyBundle } from './verify-bundle.js';
import type { KeyTrust } from './verify-proof.js';
import { verifyProof } from './verify-proof.js';
import { verifyReceipt } from './verify-receipt.js';
export type { Verdict } from './facts.js';

type Content = string | Uint8Array;

interface Question extends KeyTrust {
  /** A stream is read once, and is not held in memory. */
  readonly file: Uint8Array | Blob | AsyncIterable<Uint8Array>;
  /** The notary's armoured public key, from a source that you trust. */
  readonly key: Content;
  /** The CA certificates of the time-stamping authority that you trust, in PEM. With them, a stamp is required. */
  readonly tsaCa?: Content;
}

export interface Evidence extends Question {
  /** A CAR file: the file's proof or, with a receipt, the receipt's. */
  readonly proof: Uint8Array;
  readonly receipt?: Uint8Array;
  /** The `proof.json.tsr` of the proof's gazette. */
  readonly stamp?: Uint8Array;
}

export interface BundledEvidence extends Question {
  /** A transfer's bundle. */
  readonly evidence: Content;
  /** The consumer's key set, DID document or JWK, from a source that you trust, or several of them. */
  readonly consumerKey?: Content | readonly Content[];
}

/** The whole chain, from a file to a notary's key. It needs no node and no network. */
export async function verify(question: Evidence | BundledEvidence): Promise<Verdict> {
  const addresser = new Addresser();
  try {
    await attempt('file', async () => {
      for await (const chunk of chunksOf(question.file)) addresser.update(chunk);
    });
    const key = await asText('key', question.key);
    const tsaCa = question.tsaCa === undefined ? undefined : await asText('stamp', question.tsaCa);
    const { facts, ...finding } = await ('evidence' in question
      ? followBundle(addresser.digest(), question, key, tsaCa)
      : followProof(addresser.digest(), question, key, tsaCa));
    return { ...finding, facts: facts.flatMap(([heading, text]) => (text === undefined ? [] : { heading, text })) };
  } catch (error) {
    const verdict = failed(error);
    if (!wasMisaddressed(addresser.size) || !['file', 'object'].includes(verdict.brokenLink!)) return verdict;
    const text = 'Waybill 0.1.0 gave files from 2 GiB up to 4 GiB a wrong address, so its evidence fits no such file.';
    return { ...verdict, facts: [{ heading: 'note', text }] };
  }
}

export function failed(error: unknown): Verdict {
  if (!(error instanceof BrokenLink)) throw error;
  return {
    holds: false,
    summary: `Not verified. The broken link is the ${error.message}.`,
    brokenLink: error.link,
    facts: [],
  };
}

async function followProof(docId: string, evidence: Evidence, key: string, tsaCa?: string): Promise<Finding> {
  const { proof: car, receipt: bytes, stamp, fingerprint, keyOwner } = evidence;
  if (!bytes) {
    const proof = await verifyProof(docId, car, key, { fingerprint, keyOwner });
    const { facts, unproven } = await checkDating(proof, stamp, tsaCa);
    return {
      holds: true,
      summary: 'Verified: the file was notarised.',
      facts: [['address', docId], ...proofFacts(proof), ...facts],
      unproven: ['Who wrote the file, and whether it is true.', ...unproven],
    };
  }
  const verified = await verifyReceipt(docId, bytes, car, key, { fingerprint, keyOwner });
  const { facts, unproven } = await checkDating(verified.proof, stamp, tsaCa);
  return {
    holds: true,
    summary: `Verified: the provider states that it sent this file.${reservationOn(verified)}`,
    facts: [['address', docId], ...receiptFacts(verified), ...facts],
    unproven: ['That the consumer received the file.', NOT_TRUTH, ...unproven],
  };
}

async function followBundle(
  docId: string,
  bundled: BundledEvidence,
  providerKey: string,
  tsaCa?: string,
): Promise<Finding> {
  const { evidence, consumerKey = [], fingerprint, keyOwner } = bundled;
  const consumerKeys: KeyFile[] = [];
  for (const content of [consumerKey].flat()) {
    const text = await asText("consumer's key", content);
    consumerKeys.push(await attempt("consumer's key", () => keyFileIn(text)));
  }
  return findingOn(docId, await verifyBundle(evidence, { providerKey, consumerKeys, fingerprint, keyOwner }), tsaCa);
}

const asText = (link: string, content: Content): Promise<string> =>
  attempt(link, () => (typeof content === 'string' ? content.replace(/^\ufeff/, '') : textOf(content)));

async function* chunksOf(file: Question['file']): AsyncIterable<Uint8Array> {
  if (!(file instanceof Blob)) {
    yield* file instanceof Uint8Array ? [file] : file;
    return;
  }
  // Not every browser can iterate over a blob's stream.
  for (let start = 0; start < file.size; start += 2 ** 22) {
    yield new Uint8Array(await file.slice(start, start + 2 ** 22).arrayBuffer());
  }
}

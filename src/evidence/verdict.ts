import { Addresser } from './addresser.js';
import { attempt, BrokenLink } from './broken-link.js';
import { textOf } from './bytes.js';
import { type Fact, proofFacts, receiptFacts, reservation } from './facts.js';
import { wasMisaddressed } from './unixfs.js';
import { type KeyTrust, verifyProof } from './verify-proof.js';
import { verifyReceipt } from './verify-receipt.js';

export interface Evidence extends KeyTrust {
  /** A stream is read once, and is not held in memory. */
  readonly file: Uint8Array | Blob | AsyncIterable<Uint8Array>;
  /** A CAR file: the file's proof or, with a receipt, the receipt's. */
  readonly proof: Uint8Array;
  /** The notary's armoured public key, from a source that you trust. */
  readonly key: string | Uint8Array;
  readonly receipt?: Uint8Array;
}

export interface Verdict {
  readonly holds: boolean;
  readonly summary: string;
  /** The first part of the chain that does not hold. */
  readonly brokenLink?: string;
  /** They hold text from the evidence, so show them as text. */
  readonly facts: { readonly heading: string; readonly text: string }[];
}

/** The whole chain, from a file to a notary's key. It needs no node and no network. */
export async function verify({ file, ...evidence }: Evidence): Promise<Verdict> {
  const addresser = new Addresser();
  try {
    await attempt('file', async () => {
      for await (const chunk of chunksOf(file)) addresser.update(chunk);
    });
    const [summary, facts] = await follow(addresser.digest(), evidence);
    return {
      holds: true,
      summary,
      facts: facts.flatMap(([heading, text]) => (text === undefined ? [] : { heading, text })),
    };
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

async function follow(
  docId: string,
  { proof: car, key, receipt: bytes, ...trust }: Omit<Evidence, 'file'>,
): Promise<[string, Fact[]]> {
  const armoredKey = typeof key === 'string' ? key : await attempt('key', () => textOf(key));
  if (!bytes) {
    return [
      'Verified: the file was notarised.',
      [['address', docId], ...proofFacts(await verifyProof(docId, car, armoredKey, trust))],
    ];
  }
  const { receiptId, receipt, deliveries, proof } = await verifyReceipt(docId, bytes, car, armoredKey, trust);
  const reservations = deliveries.map((delivery) => reservation(delivery, receipt.agreement.dataset?.kind));
  return [
    `Verified: the provider states that it sent this file.${reservations.every(Boolean) ? ` ${reservations[0]}` : ''}`,
    [['address', docId], ...receiptFacts(receipt, deliveries, proof), ['receipt', receiptId], ...proofFacts(proof)],
  ];
}

async function* chunksOf(file: Evidence['file']): AsyncIterable<Uint8Array> {
  if (!(file instanceof Blob)) {
    yield* file instanceof Uint8Array ? [file] : file;
    return;
  }
  // Not every browser can iterate over a blob's stream.
  for (let start = 0; start < file.size; start += 2 ** 22) {
    yield new Uint8Array(await file.slice(start, start + 2 ** 22).arrayBuffer());
  }
}

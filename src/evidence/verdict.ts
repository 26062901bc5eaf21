import { Addresser } from './addresser.js';
import { attempt, BrokenLink } from './broken-link.js';
import { textOf } from './bytes.js';
import { checkDating } from './dating.js';
import { type Fact, NOT_TRUTH, proofFacts, receiptFacts, reservationOn } from './facts.js';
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
  /** The `proof.json.tsr` of the proof's gazette. */
  readonly stamp?: Uint8Array;
  /** The certificates of the time-stamping authority that you trust, in PEM. With them, a stamp is required. */
  readonly tsaCa?: string | Uint8Array;
}

export interface Verdict {
  readonly holds: boolean;
  readonly summary: string;
  /** The first part of the chain that does not hold. */
  readonly brokenLink?: string;
  /** They hold text from the evidence, so show them as text. */
  readonly facts: { readonly heading: string; readonly text: string }[];
  /** What a reader might take the evidence to show, and it does not. */
  readonly unproven?: string[];
}

type Finding = Partial<Omit<Verdict, 'facts'>> & { readonly summary: string; readonly facts: Fact[] };

/** The whole chain, from a file to a notary's key. It needs no node and no network. */
export async function verify({ file, ...evidence }: Evidence): Promise<Verdict> {
  const addresser = new Addresser();
  try {
    await attempt('file', async () => {
      for await (const chunk of chunksOf(file)) addresser.update(chunk);
    });
    const { facts, ...finding } = await follow(addresser.digest(), evidence);
    return {
      holds: true,
      ...finding,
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
  { proof: car, key, receipt: bytes, stamp, tsaCa, ...trust }: Omit<Evidence, 'file'>,
): Promise<Finding> {
  const [armoredKey, roots] = [
    await asText('key', key),
    tsaCa === undefined ? undefined : await asText('stamp', tsaCa),
  ];
  if (!bytes) {
    const proof = await verifyProof(docId, car, armoredKey, trust);
    const { facts, unproven } = await checkDating(proof, stamp, roots);
    return {
      summary: 'Verified: the file was notarised.',
      facts: [['address', docId], ...proofFacts(proof), ...facts],
      unproven: ['Who wrote the file, and whether it is true.', ...unproven],
    };
  }
  const verified = await verifyReceipt(docId, bytes, car, armoredKey, trust);
  const { facts, unproven } = await checkDating(verified.proof, stamp, roots);
  return {
    summary: `Verified: the provider states that it sent this file.${reservationOn(verified)}`,
    facts: [['address', docId], ...receiptFacts(verified), ...facts],
    unproven: ['That the consumer received the file.', NOT_TRUTH, ...unproven],
  };
}

const asText = (link: string, content: string | Uint8Array): Promise<string> =>
  attempt(link, () => (typeof content === 'string' ? content : textOf(content)));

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

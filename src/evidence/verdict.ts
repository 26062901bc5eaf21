import { BrokenLink } from './broken-link.js';
import { findingOn, findingOnRequest } from './bundle-finding.js';
import { CallSightings } from './call-sightings.js';
import { checkDating } from './dating.js';
import type { Finding } from './facts.js';
import { NOT_TRUTH, proofFacts, receiptFacts, reservationOn, sifted } from './facts.js';
import type { FileContent, GivenBundle, ReadFile, Trusted } from './inputs.js';
import { openBundle, reading, readThrough, sizeOf, trustedTexts } from './inputs.js';
import { recognise, refuseMixUp } from './mix-ups.js';
import { sameId } from './party-id.js';
import { Sightings } from './sightings.js';
import { wasMisaddressed } from './unixfs.js';
import type { Verdict } from './verdict-shape.js';
import { verifyBundle } from './verify-bundle.js';
import { verifyProof } from './verify-proof.js';
import { verifyReceipt } from './verify-receipt.js';
export type { Verdict } from './verdict-shape.js';

interface OneFile {
  readonly file: FileContent;
  /** The size of a stream, for `onProgress`. */
  readonly size?: number;
}

export interface Evidence extends OneFile, Trusted {
  /** A CAR file: the file's proof or, with a receipt, the receipt's. */
  readonly proof: Uint8Array;
  readonly receipt?: Uint8Array;
  /** The `proof.json.tsr` of the proof's gazette. */
  readonly stamp?: Uint8Array;
}

export interface BundledEvidence extends OneFile, GivenBundle {}

/** The whole chain, from a file to a notary's key. It needs no node and no network. */
export async function verify(question: Evidence | BundledEvidence): Promise<Verdict> {
  const total = question.size ?? sizeOf(question.file) ?? 0;
  let file: ReadFile | undefined;
  try {
    file = await reading('file', () =>
      readThrough(question.file, (done) => question.onProgress?.('Reading the file', done, Math.max(done, total))),
    );
    const finding = await ('evidence' in question
      ? followBundle(file.docId, question)
      : followProof(file.docId, question));
    return explained({ ...finding, facts: sifted(finding.facts) }, file);
  } catch (error) {
    return explained(failed(error), file);
  }
}

/** The same chain, for a file whose address the caller has computed, and that `providerId` is said to have sent. */
export async function verifyAddress(docId: string, providerId: string, given: GivenBundle): Promise<Verdict> {
  try {
    const finding = await followBundle(docId, given, providerId);
    return { ...finding, facts: sifted(finding.facts) };
  } catch (error) {
    return failed(error);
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

/** Any bytes can have been delivered, so a file is taken for a mix-up only once it has failed. */
function explained(verdict: Verdict, file: ReadFile | undefined): Verdict {
  const unlisted = ['file', 'object'].includes(verdict.brokenLink!);
  if (!file || !(unlisted || ['bundle', 'proof', 'CAR file'].includes(verdict.brokenLink!))) return verdict;
  if (unlisted && wasMisaddressed(file.size)) {
    const text = 'Waybill 0.1.0 gave files from 2 GiB up to 4 GiB a wrong address, so its evidence fits no such file.';
    return { ...verdict, facts: [{ heading: 'note', text }, ...verdict.facts] };
  }
  const found = recognise(file.head);
  if (!found || (!unlisted && !found.input)) return verdict;
  const advice = found.input ? ` ${found.advice}, and the data as the file.` : '';
  if (unlisted && found.input === 'evidence') {
    return failed(new BrokenLink(verdict.brokenLink!, `it is itself ${found.what}.${advice.slice(0, -1)}`));
  }
  return { ...verdict, summary: `${verdict.summary} The file to check is ${found.what}.${advice}` };
}

async function followProof(docId: string, evidence: Evidence): Promise<Finding> {
  const { proof: car, receipt: bytes, stamp, fingerprint, keyOwner } = evidence;
  for (const input of ['proof', 'receipt', 'stamp'] as const) refuseMixUp(input, evidence[input]);
  const { key, tsaCa } = trustedTexts(evidence);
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

async function followBundle(docId: string, given: GivenBundle, providerId?: string): Promise<Finding> {
  const [opened, sightings, calls] = [await openBundle(given), new Sightings([docId]), new CallSightings(docId)];
  const bundle = await verifyBundle(opened, (whole, link) => {
    sightings.take(whole, link);
    calls.take(whole, link);
  });
  if (providerId !== undefined && !sameId(bundle.links[0]!.receipt.providerId, providerId)) {
    throw new BrokenLink('bundle', 'its receipts are of another provider');
  }
  const sighting = sightings.of(docId);
  if (!sighting && calls.carrier) return findingOnRequest(docId, calls.carrier, bundle, opened.tsaCa);
  const finding = await findingOn(docId, sighting, bundle, opened.tsaCa);
  return { ...finding, summary: finding.summary + calls.reservation, facts: [...finding.facts, ...calls.facts] };
}

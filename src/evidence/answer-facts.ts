import type { Schemas } from '#generated/index.js';
import { calculateJwkThumbprint } from 'jose';
import { canonical } from '../platform/json/canonical.js';
import { iso } from '../platform/time/instant.js';
import type { Answer, ChainLink, WholeLink } from './chain-link.js';
import { describeMismatch } from './confirmation.js';
import { checkStamp } from './dating.js';
import type { Fact } from './facts.js';
import type { VerifiedBundle } from './verify-bundle.js';

const MAX_MISMATCHES = 5;

/** Marks what is said in the consumer's name by a key that the auditor did not give. */
export const saidBy = (answer: Pick<Answer, 'keyFrom'>, text: string): string =>
  answer.keyFrom === 'bundle' ? `unchecked: ${text}` : text;

/** Why the consumer disputes a receipt. What concerns `docId` is never among the reasons that are only counted. */
export function disputeFacts({ answer, receipt }: WholeLink, docId?: string): Fact[] {
  if (!answer) return [];
  const { mismatches = [], deliveries } = answer.confirmation;
  const rank = (mismatch: Schemas['Mismatch']): number => Number(![undefined, docId].includes(mismatch.docId));
  const shown = new Set([...mismatches].sort((a, b) => rank(a) - rank(b)).slice(0, MAX_MISMATCHES));
  const reasons = mismatches
    .filter((mismatch) => shown.has(mismatch))
    .map((mismatch) => reasonOf(mismatch, mismatch.problem === 'not-listed' ? deliveries : receipt.deliveries));
  if (mismatches.length > shown.size) reasons.push(`and ${mismatches.length - shown.size} more`);
  return reasons.map((reason) => ['dispute', saidBy(answer, reason)]);
}

function reasonOf(mismatch: Schemas['Mismatch'], deliveries: readonly Schemas['Delivery'][]): string {
  const { problem, docId, delivery: place = 0 } = mismatch;
  const found = [deliveries[place - 1], ...deliveries].find((delivery) => docId && delivery?.docId === docId);
  if (!found || problem === 'other-terms') return describeMismatch(mismatch);
  if (problem === 'not-listed') {
    return `the consumer received ${found.path ?? `${found.size} bytes`} at ${found.at}, which no receipt lists`;
  }
  if (found.path === undefined) return `${describeMismatch(mismatch)}; it was sent at ${found.at}`;
  return `the consumer has no record that ${found.path}, sent at ${found.at}, arrived whole`;
}

/** What the answer to a file's receipt says, and what the provider has recorded of it. */
export async function answerFacts(
  docId: string,
  { answer, recorded }: WholeLink,
  bundle: VerifiedBundle,
  tsaCa: string | undefined,
): Promise<Fact[]> {
  const recording: Fact = [
    'recorded',
    recorded && (await describeRecord(recorded, await bundle.stampOf(recorded.proof), tsaCa)),
  ];
  if (!answer) return [['answer', 'none in this bundle'], recording];

  const { outcome, issuedAt, clockDoubt, deliveries } = answer.confirmation;
  const arrival = deliveries.find((delivery) => delivery.complete && delivery.docId === docId);
  const meaning = arrival ? '; it means received, not accepted' : '';
  return [
    ['answer', saidBy(answer, `${outcome} at ${issuedAt}, by the consumer's clock${meaning}`)],
    ['signed by', await signerOf({ answer, recorded })],
    ['received', arrival && saidBy(answer, `${arrival.at}, ${arrival.size} bytes`)],
    ['clock', clockDoubt && saidBy(answer, `the consumer's was in doubt: ${clockDoubt}`)],
    recording,
  ];
}

export const signerOf = async ({
  answer,
  recorded,
}: Pick<ChainLink, 'answer' | 'recorded'>): Promise<string | undefined> =>
  answer && `the key ${await calculateJwkThumbprint(answer.signer)}, ${whoseKey(answer, recorded)}`;

function whoseKey({ keyFrom, signer }: Answer, recorded: ChainLink['recorded']): string {
  if (keyFrom === 'did') return "which you gave in the consumer's DID document";
  if (keyFrom === 'key-set') return "which you gave as the consumer's";
  const { key, keySource } = recorded?.record ?? {};
  if (!key || canonical(key) !== canonical(signer)) return 'for which nobody vouches';
  const source = keySource === 'message' ? '; it took the key from the answer itself' : '';
  return `which only the provider says is the consumer's${source}`;
}

async function describeRecord(
  { record, answered, proof }: NonNullable<ChainLink['recorded']>,
  stamp: Uint8Array | undefined,
  tsaCa: string | undefined,
): Promise<string> {
  const stamped = stamp && tsaCa !== undefined && (await checkStamp(stamp, proof.signed, tsaCa));
  const what = answered ? 'the answer' : `that no answer had come by ${record.issuedAt},`;
  return `the provider notarised ${what} at ${proof.signedAt}${stamped ? `, stamped ${iso(stamped.at)}` : ', by its own clock'}`;
}

import { calculateJwkThumbprint } from 'jose';
import { canonical } from '../platform/json/canonical.js';
import { iso } from '../platform/time/instant.js';
import { describeMismatch } from './confirmation.js';
import { checkStamp } from './dating.js';
import type { Fact } from './facts.js';
import type { Answer, ChainLink } from './verify-bundle.js';

const MAX_MISMATCHES = 5;

/** What the answer to a file's receipt says, and what the provider has recorded of it. */
export async function answerFacts(docId: string, link: ChainLink, tsaCa: string | undefined): Promise<Fact[]> {
  const { answer, recorded } = link;
  const recording: Fact = ['recorded', recorded && (await describeRecord(recorded, tsaCa))];
  if (!answer) return [['answer', 'none in this bundle'], recording];

  const { outcome, issuedAt, clockDoubt, deliveries, mismatches = [] } = answer.confirmation;
  const arrival = deliveries.find((delivery) => delivery.complete && delivery.docId === docId);
  const says = (heading: string, text: string | undefined): Fact => [
    heading,
    text && (answer.keyFrom === 'bundle' ? `unchecked: ${text}` : text),
  ];
  return [
    says('answer', `${outcome} at ${issuedAt}, by the consumer's clock; it means received, not accepted`),
    ['signed by', `the key ${await calculateJwkThumbprint(answer.signer)}, ${whoseKey(answer, recorded)}`],
    says('received', arrival && `${arrival.at}, ${arrival.size} bytes`),
    ...mismatches.slice(0, MAX_MISMATCHES).map((mismatch) => says('dispute', describeMismatch(mismatch))),
    says('dispute', mismatches.length > MAX_MISMATCHES ? `and ${mismatches.length - MAX_MISMATCHES} more` : undefined),
    says('clock', clockDoubt && `the consumer's was in doubt: ${clockDoubt}`),
    recording,
  ];
}

function whoseKey({ keyFrom, signer }: Answer, recorded: ChainLink['recorded']): string {
  if (keyFrom === 'did') return "which you gave in the consumer's DID document";
  if (keyFrom === 'key-set') return "which you gave as the consumer's";
  const { key, keySource } = recorded?.record ?? {};
  if (!key || canonical(key) !== canonical(signer)) return 'for which nobody vouches';
  const source = keySource === 'message' ? '; it took the key from the answer itself' : '';
  return `which only the provider says is the consumer's${source}`;
}

async function describeRecord(
  { record, proof, stamp }: NonNullable<ChainLink['recorded']>,
  tsaCa: string | undefined,
): Promise<string> {
  const stamped = stamp && tsaCa !== undefined && (await checkStamp(stamp, proof.signed, tsaCa));
  const what = record.confirmation ? 'the answer' : `that no answer had come by ${record.issuedAt},`;
  return `the provider notarised ${what} at ${proof.signedAt}${stamped ? `, stamped ${iso(stamped.at)}` : ', by its own clock'}`;
}

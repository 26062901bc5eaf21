import { iso } from '../platform/time/instant.js';
import { attempt, BrokenLink } from './broken-link.js';
import { bytesOf } from './bytes.js';
import type { Fact } from './facts.js';
import { SKEW_MS } from './facts.js';
import type { SignedGazette } from './signed-gazette.js';
import type { TimeStamp } from './time-stamp.js';
import type { Verified } from './verify-proof.js';

/** Whose clock dates a gazette. */
export interface Dating {
  readonly facts: Fact[];
  readonly unproven: string[];
}

/** With `tsaCa`, the auditor asks for independent time, so the gazette must have a stamp of that authority. */
export async function checkDating(
  { signed, signedAt }: Verified,
  reply: Uint8Array | undefined,
  tsaCa: string | undefined,
): Promise<Dating> {
  const ownWord = "The date is the notary's own word.";
  if (!reply) {
    if (tsaCa !== undefined) {
      throw new BrokenLink('stamp', 'an authority was given, but the gazette comes with no stamp');
    }
    return { facts: [['dated by', "the notary's own clock"]], unproven: [ownWord] };
  }
  const { at, authority, trusted, fault } = await checkStamp(reply, signed, tsaCa);
  if (fault) {
    return { facts: [['dated by', `the notary's own clock; its stamp is not valid: ${fault}`]], unproven: [ownWord] };
  }
  if (!trusted) {
    return {
      facts: [['dated by', `the notary's own clock; a stamp of ${iso(at)} claims to be from ${authority}`]],
      unproven: [`${ownWord} To rely on the stamp, give its authority's certificate.`],
    };
  }
  return {
    facts: [
      ['dated by', `${authority}, which saw the gazette at ${iso(at)}`],
      [
        'clock',
        Date.parse(signedAt) - at > SKEW_MS ? 'wrong: the notary dated the gazette after its stamp' : undefined,
      ],
    ],
    unproven: [
      `Times before ${iso(at)} are the parties' own word. Whether the authority's certificate was revoked is not checked.`,
    ],
  };
}

export async function checkStamp(reply: Uint8Array, { proof }: SignedGazette, tsaCa?: string): Promise<TimeStamp> {
  // Its library is loaded only where it is used.
  const { readStamp } = await import('./time-stamp.js');
  return attempt('stamp', () => readStamp(reply, bytesOf(proof), tsaCa));
}

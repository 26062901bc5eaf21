import type { Schemas } from '#generated/index.js';
import { termsInWords } from '../../evidence/policy-words.js';
import { iso } from '../../platform/time/instant.js';
import { invalid } from '../../platform/refusal.js';
import { type Agreed, permissionAt } from './policy-evaluation.js';

export type Dataset = Schemas['Dataset'];

/** The protocol leaves formats open. By convention they end in the direction, as in `HttpData-PUSH`. */
export const isPush = (format: string): boolean => /push(?![a-z])/i.test(format);

export const isS3Push = (format: string): boolean => format.toLowerCase() === 'amazons3-push';

/** Why a provider deals with a consumer about a published dataset. Each later step is checked against it. */
export interface Basis {
  /** The dataset's, so that another dataset with the same id is told apart. */
  readonly publication: string | null;
  readonly offerId: string;
  /** A digest of the offer's terms when the last proposal was made. Absent in what an earlier release began. */
  readonly terms?: string;
  /** If the operator approached the consumer: a digest of whom the offer named then. */
  readonly invitedTo?: string;
  /** The types of the credentials that came with its last message. */
  readonly credentials?: readonly string[];
}

/** What an agreement allows. */
export interface Terms {
  readonly formats: string[];
  readonly start: Schemas['Start'];
  readonly dataset?: Dataset;
  /** How a receipt names a negotiated agreement. */
  readonly negotiated?: { readonly docId: string; readonly datasetId: string };
  /** On the provider's side of a negotiated agreement. */
  readonly basis?: Basis;
}

/** How a transfer that is requested now may run. */
export interface Allowance {
  readonly validUntil: number | null;
  /** Conditions that only the operator can judge, by starting it. */
  readonly unevaluated: string[];
}

/** Refuses an agreement that is not in force. */
export function allowanceOf(
  { validUntil, negotiated }: { validUntil: number | null; negotiated: Agreed | null },
  now: number,
): Allowance {
  if (validUntil !== null && validUntil <= now) {
    throw invalid(`agreementId names an agreement that ended at ${iso(validUntil)}`);
  }
  if (!negotiated) return { validUntil, unevaluated: [] };
  const { verdict, until, unevaluated } = permissionAt(negotiated, now);
  if (verdict === 'no') {
    throw invalid(
      `agreementId names an agreement that permits no use at ${iso(now)}: ${termsInWords(negotiated.policy).join(' ')}`,
    );
  }
  return { validUntil: until === null ? validUntil : Math.min(until, validUntil ?? Infinity), unevaluated };
}

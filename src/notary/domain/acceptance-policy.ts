import { isBusinessId } from '../../evidence/party-id.js';
import { iso } from '../../platform/time/instant.js';
import { addMonths } from '../../platform/time/months.js';
import { Refusal } from '../../platform/refusal.js';

/** What the operator is willing to take on. Identifiers are comparable. */
export interface Policy {
  /** Empty for everyone who has the scope. */
  readonly submitters: readonly string[];
  /** In bytes, by business. `*` stands for every other. */
  readonly quotas: ReadonlyMap<string, number>;
  readonly longestMonths: number | undefined;
}

/** The business that a notarisation is charged to: the identity that the policy names, or else the first business. */
export function submitterOf(identities: readonly string[], { submitters, quotas }: Policy): string {
  const admitted = identities.filter((id) => submitters.length === 0 || submitters.includes(id));
  const submitter = admitted.find((id) => quotas.has(id)) ?? admitted.find(isBusinessId) ?? admitted[0];
  if (submitter === undefined) {
    throw new Refusal(403, 'the caller is not among the submitters that this notary accepts', { code: 'submitter' });
  }
  return submitter;
}

export function checkDurability(durability: number, { longestMonths }: Policy, now: number): void {
  const latest = longestMonths === undefined ? Infinity : addMonths(now, longestMonths);
  if (durability <= latest) return;
  throw new Refusal(403, `DURABILITY is past this notary's longest durability: ${iso(latest)} at present`, {
    code: 'longest-durability',
  });
}

export const quotaOf = (submitter: string, { quotas }: Policy): number =>
  quotas.get(submitter) ?? quotas.get('*') ?? Infinity;

export function overQuota(quota: number, used: number): Refusal {
  return new Refusal(
    403,
    `the object does not fit in the business's quota of ${quota} bytes, of which ${used} are used`,
    { code: 'quota' },
  );
}

import type { Schemas } from '#generated/index.js';
import { spelledOut } from '../../evidence/policy-context.js';
import type { Policy } from '../../evidence/policy-rules.js';
import { sameTerms } from '../../evidence/policy-terms.js';

// How a subscription and `waybill get` choose among a partner's offers, formats and agreements.

type Dataset = Schemas['PartnerDataset'];

export const USUAL_FORMAT = 'HttpData-PULL';

/** A refusal of a transfer that a new agreement can mend. Any other, such as that of a quota, would meet the new one too. */
export const ABOUT_THE_AGREEMENT = /HTTP 404|agreement|contract/i;

export const firstPullFormat = ({ formats }: Dataset): string | undefined =>
  formats.find((format) => /pull/i.test(format));

/** Whether an agreement serves what the dataset is now. With a provider that does not say, every one is taken to. */
export const isCurrent = ({ currentAgreements }: Dataset, id: string): boolean =>
  currentAgreements?.includes(id) ?? true;

/** Some connectors make new ids for each reading of the catalog, so an offer's place in the list names it too. */
export function offerNamed(offers: Dataset['offers'], name: string | undefined): Schemas['PartnerOffer'] | undefined {
  if (name === undefined) return offers.length === 1 ? offers[0] : undefined;
  return offers.find(({ id }) => id === name) ?? offers[Number(name) - 1];
}

/** Whether an agreement says what a policy says, apart from naming its dataset and its parties. */
export function hasTermsOf(agreement: Policy, policy: Policy): boolean {
  const { target, assigner, assignee } = agreement;
  // A provider may keep the offer's prefixes, or spell them out.
  return [policy, spelledOut(policy)].some((terms) =>
    sameTerms(agreement, { target, assigner, assignee, ...terms, '@context': agreement['@context'] }),
  );
}

/** Whether an offer has the terms that were accepted, which are those of an offer or of an agreement. */
export const isAccepted = (offer: Policy, accepted: Policy): boolean =>
  accepted['@type'] === 'Agreement' ? hasTermsOf(accepted, offer) : sameTerms(accepted, offer);

/** Those of some negotiated agreements, in the order of their ids, that have not ended. The newest is first. */
export function unended(agreements: Schemas['Agreement'][], now: number): Schemas['Agreement'][] {
  const timeOf = ({ policy }: Schemas['Agreement']): number => Date.parse(String(policy!.timestamp)) || 0;
  return agreements
    .filter(({ inForce, validUntil }) => inForce || !validUntil || Date.parse(validUntil) > now)
    .reverse()
    .sort((one, other) => timeOf(other) - timeOf(one));
}

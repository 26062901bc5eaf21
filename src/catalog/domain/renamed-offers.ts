import type { Schemas } from '#generated/index.js';
import { sameTerms } from '../../evidence/policy-terms.js';

type Offer = Schemas['PartnerOffer'];

/** EDC's ids are `definition:asset:random`. */
const stemOf = (id: string): string | undefined => /^([^:]+:[^:]+):[^:]+$/.exec(id)?.[1];

/** Of offers that get a new id at each reading, the one that an earlier id stood for, if there can be no doubt. */
export function successorOf(earlierId: string, offers: Offer[]): Offer | undefined {
  const stem = stemOf(earlierId);
  const [first, ...others] = offers.filter(({ id }) => stemOf(id) === stem);
  return others.every(({ policy }) => sameTerms(policy, first!.policy)) ? first : undefined;
}

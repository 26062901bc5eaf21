import type { Schemas } from '#generated/index.js';
import { isParticipant } from '../../dataspace/domain/participant.js';
import { endOfOffer } from '../../dataspace/domain/policy-evaluation.js';

type Offer = Schemas['Offer'];

export interface Viewer {
  readonly id: string;
  readonly scopes: readonly string[];
  readonly credentials?: readonly string[];
}

export const holdersOf = (type: string): string => `members with ${type}`;

/** An audience is one way of being meant by an offer. */
export function audiencesOfOffer({ consumers, credential }: Offer): string[] {
  if (credential !== undefined) return [holdersOf(credential)];
  return typeof consumers === 'string' ? [consumers] : consumers.map((id) => `id ${id}`);
}

export const hasRunOut = ({ policy }: Offer, now: number): boolean => (endOfOffer(policy!) ?? Infinity) <= now;

/** Each audience of the offers, and when the last offer for it runs out. */
export function audiencesUntil(offers: readonly Offer[]): { audience: string; until: number | null }[] {
  const ends = new Map<string, number>();
  for (const offer of offers) {
    const end = endOfOffer(offer.policy!) ?? Infinity;
    for (const audience of audiencesOfOffer(offer)) ends.set(audience, Math.max(end, ends.get(audience) ?? end));
  }
  return [...ends].map(([audience, end]) => ({ audience, until: end === Infinity ? null : end }));
}

export function audiencesOfViewer(viewer: Viewer, isPartner: boolean): string[] {
  if (!isParticipant(viewer)) return [];
  return [
    `id ${viewer.id}`,
    ...(isPartner ? ['partners'] : []),
    ...(viewer.credentials ? ['members', ...viewer.credentials.map(holdersOf)] : []),
  ];
}

export function offersFor(offers: readonly Offer[], audiences: readonly string[]): Offer[] {
  return offers.filter((offer) => audiencesOfOffer(offer).some((audience) => audiences.includes(audience)));
}

import { checkPolicySize, wellFormed, withContexts } from '../../dataspace/domain/policy-form.js';
import type { Role } from '../../dataspace/domain/state-machine.js';
import { addressOfText } from '../../evidence/addresser.js';
import type { Policy } from '../../evidence/policy-rules.js';
import { sameRules } from '../../evidence/policy-rules.js';
import { termsInWords } from '../../evidence/policy-words.js';
import { canonical } from '../../platform/domain/canonical.js';
import { iso, parseInstant } from '../../platform/domain/instant.js';
import { invalid, quote } from '../../platform/domain/refusal.js';

export interface Parties {
  readonly providerId: string;
  readonly consumerId: string;
}

export const partiesOf = ({ role, counterpartyId }: { role: Role; counterpartyId: string }, ownId: string): Parties =>
  role === 'provider'
    ? { providerId: ownId, consumerId: counterpartyId }
    : { providerId: counterpartyId, consumerId: ownId };

/** This side's proposal. EDC takes its `assigner` as the provider's identity. */
export function ownOffer(id: string, target: string, policy: Policy, { providerId }: Parties): Policy {
  return checkPolicySize(
    'policy',
    withContexts({ ...wellFormed(policy), '@id': id, '@type': 'Offer', target, assigner: providerId }, []),
  );
}

/** The offer of the other side's message, which may name no other dataset and no other parties. */
export function receivedOffer(
  message: { '@context': string[]; offer: Policy },
  target: string,
  { providerId, consumerId }: Parties,
): Policy {
  const { offer } = message;
  for (const [field, expected] of Object.entries({ target, assigner: providerId, assignee: consumerId })) {
    if ((offer[field] ?? expected) !== expected) throw invalid(`offer.${field} must be ${quote(expected)}`);
  }
  return checkPolicySize('offer', withContexts(offer, message['@context']));
}

/** Made from the proposal itself, because EDC refuses an agreement that differs from its request even in order. */
export function agreementOn(
  { '@context': contexts, ...offer }: Policy,
  id: string,
  { providerId, consumerId }: Parties,
  now: number,
): Policy {
  return {
    ...wellFormed(offer),
    '@id': id,
    '@type': 'Agreement',
    assigner: providerId,
    assignee: consumerId,
    timestamp: iso(now),
  };
}

/** Why a consumer must not verify this agreement. */
export function objectionToAgreement(
  agreement: Policy,
  offer: Policy,
  { providerId, consumerId }: Parties,
): string | undefined {
  const expected = { target: offer.target, assigner: providerId, assignee: consumerId };
  const [field, value] = Object.entries(expected).find(([name, wanted]) => agreement[name] !== wanted) ?? [];
  if (field) return `the agreement's ${field} is ${quote(String(agreement[field]))}, not ${quote(String(value))}`;
  if (sameRules(agreement, offer)) return undefined;
  return `the agreement's rules are not those last requested or accepted, but: ${termsInWords(agreement).join(' ')}`;
}

/** What an offset in its policy counts from. */
export function timeOfAgreement({ timestamp }: Policy, fallback: number): number {
  try {
    return Math.floor(parseInstant('timestamp', String(timestamp)));
  } catch {
    return fallback;
  }
}

/** Both sides compute the same, however the agreement's JSON was laid out on the wire. */
export const addressOfAgreement = (agreement: Policy): string => addressOfText(canonical(agreement));

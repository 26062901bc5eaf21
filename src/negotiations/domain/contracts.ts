import { checkPolicySize, inMessage, wellFormed, withContexts } from '../../dataspace/domain/policy-form.js';
import type { Role } from '../../dataspace/domain/state-machine.js';
import { addressOfText } from '../../evidence/addresser.js';
import { spelledOut } from '../../evidence/policy-context.js';
import { listOfAny, type Policy } from '../../evidence/policy-rules.js';
import { foreignContextsOf, sameTerms, SUBJECTS, termsOf } from '../../evidence/policy-terms.js';
import { exactTerm, isForeignContext } from '../../evidence/policy-vocabulary.js';
import { termsInWords } from '../../evidence/policy-words.js';
import { itemsPrintedIn } from '../../evidence/printed-lists.js';
import { canonical } from '../../platform/json/canonical.js';
import { isObject, mapStrings } from '../../platform/json/fields.js';
import { iso, parseInstant } from '../../platform/time/instant.js';
import { invalid, quote } from '../../platform/refusal.js';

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

/**
 * The provider's own offer, in the order and spelling of a request that means the same: EDC refuses an agreement that
 * differs from its request in either. Nothing else of the request is taken over.
 */
export function asRequested(own: Policy, written: Policy): Policy {
  // EDC holds a list that it has sent as a string, and compares the agreement with the list.
  const request = mapStrings(
    spelledOut(written),
    (text, path) => (path.at(-1) === 'rightOperand' && itemsPrintedIn(text)) || text,
  );
  const stated = termsOf(own);
  const spelt = Object.entries(request).filter(([name]) => Object.hasOwn(stated, exactTerm(name)));
  const usual = listOfAny(request['@context']).filter((entry) => !isForeignContext(entry));
  const { '@id': id, '@type': type, target } = request;
  return withContexts(
    { ...Object.fromEntries(spelt), '@id': id, '@type': type, target, '@context': usual },
    own['@context'],
  );
}

/** An agreement has one target and two parties, so a proposal that names more cannot become one. */
export function furtherSubjectIn(proposal: Policy, { providerId, consumerId }: Parties): string | undefined {
  const whole: Policy = { ...spelledOut(proposal), assigner: providerId, assignee: consumerId };
  const terms = termsOf(whole);
  const inPermissions = (field: string): unknown[] =>
    (terms.permission ?? []).flatMap((rule) => (typeof rule === 'string' ? [] : (rule[field] ?? [])));
  return SUBJECTS.find((field) => terms[field] ?? inPermissions(field).some((named) => named !== whole[field]));
}

export function agreementOn(offer: Policy, id: string, { providerId, consumerId }: Parties, now: number): Policy {
  return {
    ...wellFormed(inMessage(offer)),
    '@id': id,
    '@type': 'Agreement',
    assigner: providerId,
    assignee: consumerId,
    timestamp: iso(now),
  };
}

/** Why a consumer must not verify this agreement, which came in a message with these contexts. */
export function objectionToAgreement(
  { agreement, '@context': contexts }: { agreement: Policy; '@context': string[] },
  offer: Policy,
  { providerId, consumerId }: Parties,
): string | undefined {
  const expected = { target: offer.target, assigner: providerId, assignee: consumerId };
  const [field, value] = Object.entries(expected).find(([name, wanted]) => agreement[name] !== wanted) ?? [];
  if (field) return `the agreement's ${field} is ${quote(String(agreement[field]))}, not ${quote(String(value))}`;
  const further = SUBJECTS.find((name) => termsOf(spelledOut(agreement))[name]);
  if (further) return `the agreement names a further ${further}`;

  // The agreement's own contexts are stored with it, so each counts whatever its terms are.
  const proposed = foreignContextsOf(spelledOut(offer)).map(canonical);
  const addsContext = foreignContextsOf(spelledOut(agreement)).some((entry) => !proposed.includes(canonical(entry)));
  const received = withContexts(agreement, contexts);
  if (!addsContext && answers(received, { ...offer, ...expected })) return undefined;
  return `the agreement's rules are not those last requested or accepted, but: ${termsInWords(received).join(' ')}`;
}

/** A provider need not repeat the definitions of the prefixes that came with the request. */
function answers(agreement: Policy, request: Policy): boolean {
  const contexts = [...listOfAny(request['@context']).filter(isObject), ...listOfAny(agreement['@context'])];
  return sameTerms(agreement, request) || sameTerms({ ...agreement, '@context': contexts }, request);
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

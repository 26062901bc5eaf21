import type { Policy } from '../../evidence/policy-rules.js';
import { listOfAny } from '../../evidence/policy-rules.js';
import { isObject } from '../../platform/json/fields.js';
import { invalid } from '../../platform/refusal.js';
import { CONTEXT, nonEmpty } from './wire.js';

export const PLAIN_USE = { permission: [{ action: 'use' }] };

const MAX_POLICY_LENGTH = 16_384;
const LISTS = ['permission', 'prohibition', 'obligation', 'duty', 'constraint', 'and', 'andSequence', 'or', 'xone'];

export function checkPolicySize<P extends Policy>(field: string, policy: P): P {
  if (JSON.stringify(policy).length <= MAX_POLICY_LENGTH) return policy;
  throw invalid(`${field} is longer than ${MAX_POLICY_LENGTH} characters as JSON`);
}

/** With lists where the protocol's schemas want them, and without empty ones. To JSON-LD that is the same policy. */
export function wellFormed(policy: Policy): Policy {
  return Object.fromEntries(
    Object.entries(policy).flatMap(([name, value]) => {
      if (!LISTS.includes(name)) return [[name, value]];
      const items = listOfAny(value).map((item) => (isObject(item) ? wellFormed(item) : item));
      return items.length > 0 ? [[name, items]] : [];
    }),
  );
}

/** The URLs in a message's `@context` besides the protocol's. */
export const furtherContexts = (contexts: unknown): string[] =>
  [...new Set(listOfAny(contexts))].filter(
    (entry): entry is string => typeof entry === 'string' && !CONTEXT.includes(entry),
  );

const writtenOut = (policy: Policy): unknown[] => listOfAny(policy['@context']).filter(isObject);

/** A message's policy, with the message's further contexts. */
export function withContexts(policy: Policy, contexts: unknown): Policy {
  const further = furtherContexts([...listOfAny(contexts), ...listOfAny(policy['@context'])]);
  return { ...policy, '@context': nonEmpty([...further, ...writtenOut(policy)]) };
}

/** The `@context` of a message that holds these policies. */
export const contextFor = (...policies: Policy[]): string[] => [
  ...CONTEXT,
  ...furtherContexts(policies.flatMap((policy) => listOfAny(policy['@context']))),
];

/** A policy inside such a message. It keeps only the contexts that the message cannot hold, since they are no URLs. */
export const inMessage = (policy: Policy): Policy => ({ ...policy, '@context': nonEmpty(writtenOut(policy)) });

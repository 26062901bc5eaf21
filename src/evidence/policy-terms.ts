import { canonical } from '../platform/json/canonical.js';
import { spelledOut } from './policy-context.js';
import { listOfAny, normalForm, type Policy, type PolicyNode, type PolicyObject } from './policy-rules.js';
import { exactTerm, isForeignContext, isStandardTerm } from './policy-vocabulary.js';

/** Whose policy it is, and about what. The protocol gives each as one id under exactly this name. */
export const SUBJECTS = ['target', 'assigner', 'assignee'];
const LABELS = ['@context', '@id', '@type', 'timestamp'];

/**
 * All that a policy says besides its labels and its one target, assigner and assignee, with only the differences of
 * spelling taken out. A further target or party, under whatever name, is among the terms.
 */
export function termsOf(policy: Policy): PolicyObject {
  const said = normalForm(
    Object.fromEntries(Object.entries(policy).filter(([name]) => !LABELS.includes(name))),
    'exact',
  );
  return Object.fromEntries(
    Object.entries(said).flatMap(([name, items = []]) => {
      const further = SUBJECTS.includes(name) ? items.filter((item) => item !== policy[name]) : items;
      return further.length > 0 ? [[name, further]] : [];
    }),
  );
}

export const foreignContextsOf = (policy: Policy): unknown[] => listOfAny(policy['@context']).filter(isForeignContext);

/**
 * Equal for policies that mean the same. No context is fetched, so a foreign one counts as a difference where it could
 * matter: always if it has a definition that cannot be applied, and as a URL if the policy has a term that only a context defines.
 */
export function meaningOf(written: Policy): string {
  const policy = spelledOut(written);
  const terms = termsOf(policy);
  const open = needsContext(terms);
  return canonical([terms, foreignContextsOf(policy).filter((entry) => open || typeof entry !== 'string')]);
}

export const sameTerms = (one: Policy, other: Policy): boolean => meaningOf(one) === meaningOf(other);

function needsContext(node: PolicyNode): boolean {
  if (typeof node === 'string') return false;
  const isOpen = (term: PolicyNode): boolean =>
    typeof term === 'string' && !isStandardTerm(exactTerm(term)) && !/^(@|urn:|https?:\/\/)/.test(term);
  const { action = [], leftOperand = [], operator = [] } = node;
  return (
    [...Object.keys(node), ...action, ...leftOperand, ...operator].some(isOpen) ||
    Object.values(node).some((items) => items!.some(needsContext))
  );
}

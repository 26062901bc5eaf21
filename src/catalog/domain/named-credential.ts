import { type Policy, type PolicyNode, rulesOf } from '../../evidence/policy-rules.js';

/** The types of credential that every permission of a policy names, as Catena-X does. A framework's comes first. */
export function credentialsNamedIn(policy: Policy): string[] {
  const [first = [], ...others] = (rulesOf(policy).permission ?? []).map(namedIn);
  const named = first.filter((type) => others.every((types) => types.includes(type)));
  return named.sort((a, b) => Number(a === MEMBERSHIP) - Number(b === MEMBERSHIP));
}

const MEMBERSHIP = 'MembershipCredential';

function namedIn(node: PolicyNode): string[] {
  if (typeof node === 'string') return [];
  const { constraint = [], and = [], leftOperand: [name] = [], operator: [operator] = [], rightOperand = [] } = node;
  const [value] = rightOperand;
  if (operator !== 'eq' || typeof value !== 'string') return [...constraint, ...and].flatMap(namedIn);
  if (name === 'Membership') return [MEMBERSHIP];
  // `DataExchangeGovernance:1.0` names a `DataExchangeGovernanceCredential`.
  return name === 'FrameworkAgreement'
    ? [`${value.charAt(0).toUpperCase()}${value.slice(1).split(':')[0]}Credential`]
    : [];
}

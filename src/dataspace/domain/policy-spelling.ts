import { Definitions } from '../../evidence/json-ld.js';
import { renamed } from '../../evidence/policy-context.js';
import { listOfAny, type Policy } from '../../evidence/policy-rules.js';
import { bareTerm, CATENA_X_OPERANDS, exactTerm, fullTerm, isStandardTerm } from '../../evidence/policy-vocabulary.js';
import { isObject } from '../../platform/json/fields.js';
import { nonEmpty } from './wire.js';

const TERMS = ['action', 'leftOperand', 'operator'];
const ONE_OF_EACH = [...TERMS, 'target', 'assigner', 'assignee', 'profile'];
const ODRL_CONTEXT = /^https?:\/\/www\.w3\.org\/ns\/odrl\.jsonld$/;

/**
 * With the names that the protocol's schemas use: `permission` for `odrl:permission`, and `eq` for `{ "@id": "odrl:eq" }`.
 * To JSON-LD that is the same policy.
 */
export function withPlainNames(policy: Policy, definitions = new Definitions([])): Policy {
  const plain = (term: string): string => {
    const name = exactTerm(definitions.expand(term));
    return isStandardTerm(name) ? name : term;
  };
  function valueOf(value: unknown, key: string): unknown {
    const [name, [only, ...more]] = [plain(key), listOfAny(value)];
    if (name === '@context' || name === 'rightOperand') return value;
    const text = ONE_OF_EACH.includes(name) && more.length === 0 ? textIn(only) : undefined;
    if (text !== undefined) return name === 'operator' ? plain(text) : text;
    if (Array.isArray(value)) return value.map((item) => valueOf(item, key));
    return isObject(value) ? renamed(value, plain, valueOf) : value;
  }
  return renamed(policy, plain, valueOf);
}

/** Older EDCs write an action as `{ "odrl:type": … }`. */
function textIn(value: unknown): string | undefined {
  if (!isObject(value)) return typeof value === 'string' ? value : undefined;
  const [[key, inner] = [''], ...more] = Object.entries(value);
  return more.length === 0 && ['@id', '@value', 'type'].includes(bareTerm(key)) ? textIn(inner) : undefined;
}

/**
 * This node's own policy as it is sent. The protocol's context defines no action but `use`, and no left operand, so a
 * JSON-LD reader would take a bare `dateTime` for a relative address. The policy then needs no context of ODRL's.
 */
export function forPeers(policy: Policy): Policy {
  function valueOf(value: unknown, key: string): unknown {
    if (Array.isArray(value)) return value.map((item) => valueOf(item, key));
    if (isObject(value)) return key === 'rightOperand' ? value : renamed(value, String, valueOf);
    if (typeof value !== 'string' || (key !== 'action' && key !== 'leftOperand') || value === 'use') return value;
    const isKnown = isStandardTerm(value) || CATENA_X_OPERANDS.includes(value) || /^(edc|cx-policy):/.test(value);
    return isKnown ? fullTerm(value) : value;
  }
  const contexts = listOfAny(policy['@context']).filter((entry) => !ODRL_CONTEXT.test(String(entry)));
  return { ...renamed(policy, String, valueOf), '@context': nonEmpty(contexts) };
}

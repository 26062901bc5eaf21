import { PLAIN_USE, wellFormed } from '../../dataspace/domain/policy-form.js';
import { withPlainNames } from '../../dataspace/domain/policy-spelling.js';
import { renamed, spelledOut } from '../../evidence/policy-context.js';
import { listOfAny, type Policy } from '../../evidence/policy-rules.js';
import { bareTerm, isForeignContext } from '../../evidence/policy-vocabulary.js';
import { isObject } from '../../platform/json/fields.js';
import { invalid, quote } from '../../platform/refusal.js';

const CONSTRAINT = ['Constraint', 'AtomicConstraint', 'LogicalConstraint'];

/** The types that say nothing new of a property's values. */
const TYPES = new Map([
  ['policy', ['Set', 'Offer', 'Policy']],
  ['permission', ['Permission', 'Rule']],
  ['prohibition', ['Prohibition', 'Rule']],
  ['obligation', ['Duty', 'Obligation', 'Rule']],
  ...['constraint', 'and', 'or', 'xone'].map((name): [string, string[]] => [name, CONSTRAINT]),
]);

/**
 * A policy in any of JSON-LD's spellings, in the one that the node stores. What it does not know is left as it is, for the
 * schema to refuse.
 */
export function inStoredForm(field: string, written: Policy, datasetId: string): Policy {
  const { '@context': context, '@id': id, ...rules } = withPlainNames(spelledOut(written));
  const [redefined] = listOfAny(context).filter(isObject).filter(isForeignContext).flatMap(Object.keys);
  if (redefined !== undefined) {
    throw invalid(`${field}.@context defines ${quote(redefined)} in a way that the node cannot pass on`);
  }

  function bare(value: unknown, property: string): unknown {
    const types = TYPES.get(property);
    if (types && Array.isArray(value)) return value.map((item) => bare(item, property));
    if (!types || !isObject(value)) return value;
    const { '@type': type, target } = value;
    const isImplied = listOfAny(type).every((name) => types.some((known) => same(known, name)));
    const said = { ...value, '@type': isImplied ? undefined : type, target: target === datasetId ? undefined : target };
    return renamed(said, String, bare);
  }
  const urls = listOfAny(context).filter((entry) => !isObject(entry));
  // To EDC, a policy without a permission puts no condition on use.
  const isOpen = rules['@type'] !== undefined || Array.isArray(rules.permission);
  return {
    ...(urls.length > 0 && { '@context': urls }),
    ...(isOpen && PLAIN_USE),
    ...(bare(wellFormed(rules), 'policy') as Policy),
  };
}

const same = (known: string, name: unknown): boolean =>
  typeof name === 'string' && bareTerm(name).toLowerCase() === known.toLowerCase();

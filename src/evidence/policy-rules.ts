import { canonical } from '../platform/json/canonical.js';
import { isObject } from '../platform/json/fields.js';
import { iso, parseInstant } from '../platform/time/instant.js';
import { spelledOut } from './policy-context.js';
import { bareTerm, CLASSES, exactTerm, VOCABULARY } from './policy-vocabulary.js';
import { itemsPrintedIn } from './printed-lists.js';

/** ODRL, as a connector wrote it. `@context` lists the contexts that it needs besides the protocol's. */
export type Policy = Record<string, unknown>;

/** A part of a policy with the differences of spelling taken out. Every property is a list. */
export type PolicyNode = string | PolicyObject;
export interface PolicyObject {
  readonly [name: string]: PolicyNode[] | undefined;
}

/** What says whose policy it is and about what, as against what it allows. */
const FRAME = ['@context', '@id', '@type', 'target', 'assigner', 'assignee', 'timestamp', 'profile'];
const XSD_TYPE = /^(xsd:|http:\/\/www\.w3\.org\/2001\/XMLSchema#)\w+$/;
/** The class that a property's values have anyway, where that is not one that any may have. */
const CLASS_OF: Record<string, string[]> = {
  Permission: ['permission'],
  Prohibition: ['prohibition'],
  Duty: ['obligation', 'duty', 'remedy', 'consequence'],
};

/**
 * `exact` keeps all that could change the meaning, for comparing and showing. `lenient` overlooks ids, types and a wrong
 * namespace, so that a rule is enforced however it is spelt.
 */
type Reading = 'exact' | 'lenient';

/** JSON-LD writes a list of one as its item. */
export const listOfAny = (value: unknown): unknown[] => [value ?? []].flat();

export const isTimeOperand = (term: unknown): boolean => term === 'dateTime' || term === 'inForceDate';

/** What the node enforces of a policy. */
export function rulesOf(policy: Policy): PolicyObject {
  const rules = Object.entries(spelledOut(policy)).filter(([name]) => !FRAME.includes(bareTerm(name)));
  return normalForm(Object.fromEntries(rules), 'lenient');
}

const termIn = (reading: Reading, term: string): string => (reading === 'exact' ? exactTerm(term) : bareTerm(term));

export function normalForm(object: Record<string, unknown>, reading: Reading): PolicyObject {
  const lists = new Map<string, PolicyNode[]>();
  for (const [key, value] of Object.entries(object)) {
    const name = termIn(reading, key);
    if (reading === 'lenient' && (name === '@type' || name === '@id')) continue;
    lists.set(name, [...(lists.get(name) ?? []), ...normalList(value, name, reading)]);
  }
  if (isTimeOperand(lists.get('leftOperand')?.[0])) {
    lists.set('rightOperand', (lists.get('rightOperand') ?? []).map(normalTime));
  }
  for (const [name, items] of lists) {
    if (items.length === 0) {
      lists.delete(name);
    } else if (name !== 'andSequence') {
      lists.set(
        name,
        items
          .map((item) => [canonical(item), item] as const)
          .sort(([a], [b]) => (a < b ? -1 : 1))
          .map(([, item]) => item),
      );
    }
  }
  return Object.fromEntries(lists);
}

function normalList(value: unknown, name: string, reading: Reading): PolicyNode[] {
  return listOfAny(value).flatMap((item): PolicyNode[] => {
    if (Array.isArray(item) || item === null) return normalList(item, name, reading);
    if (name === 'rightOperand' && typeof item === 'string') return itemsPrintedIn(item) ?? [item];
    if (!isObject(item)) {
      return [VOCABULARY.includes(name) ? termIn(reading, `${item as string}`) : `${item as string}`];
    }
    const { '@type': type, ...untyped } = item;
    const said = reading === 'lenient' || listOfAny(type).every((one) => isImplied(one, name)) ? untyped : item;
    const [only, ...more] = Object.keys(said);
    return ['@id', '@value', '@list'].includes(only!) && more.length === 0
      ? normalList(said[only!], name, reading)
      : [normalForm(said, reading)];
  });
}

/** Whether a type says nothing new of a value of this property. */
function isImplied(type: unknown, property: string): boolean {
  if (typeof type !== 'string') return false;
  const name = exactTerm(type);
  return CLASSES.includes(name) ? (CLASS_OF[name]?.includes(property) ?? true) : XSD_TYPE.test(type);
}

function normalTime(operand: PolicyNode): PolicyNode {
  try {
    return typeof operand === 'string' ? iso(parseInstant('', operand)) : operand;
  } catch {
    return operand;
  }
}

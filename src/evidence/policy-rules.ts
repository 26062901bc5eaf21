import { canonical } from '../platform/domain/canonical.js';
import { iso, parseInstant } from '../platform/domain/instant.js';

/** ODRL, as a connector wrote it. `@context` lists the contexts that it needs besides the protocol's. */
export type Policy = Record<string, unknown>;

/** A part of a policy with the differences of spelling taken out. Every property is a list. */
export type PolicyNode = string | PolicyObject;
export interface PolicyObject {
  readonly [name: string]: PolicyNode[] | undefined;
}

const PREFIXES = [
  'odrl:',
  'http://www.w3.org/ns/odrl/2/',
  'edc:',
  'https://w3id.org/edc/v0.0.1/ns/',
  'cx-policy:',
  'https://w3id.org/catenax/2025/9/policy/',
];
/** What says whose policy it is and about what, as against what it allows. */
const FRAME = ['@context', '@id', '@type', 'target', 'assigner', 'assignee', 'timestamp', 'profile'];
const VOCABULARY = ['action', 'operator', 'leftOperand'];

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** JSON-LD writes a list of one as its item. */
export const listOfAny = (value: unknown): unknown[] => [value ?? []].flat();

export function bareTerm(term: string): string {
  return term.slice(PREFIXES.find((prefix) => term.startsWith(prefix))?.length ?? 0);
}

export const isTimeOperand = (term: unknown): boolean => term === 'dateTime' || term === 'inForceDate';

export function rulesOf(policy: Policy): PolicyObject {
  return normalObject(Object.fromEntries(Object.entries(policy).filter(([name]) => !FRAME.includes(bareTerm(name)))));
}

export const sameRules = (one: Policy, other: Policy): boolean => canonical(rulesOf(one)) === canonical(rulesOf(other));

function normalObject(object: Record<string, unknown>): PolicyObject {
  const lists = new Map<string, PolicyNode[]>();
  for (const [key, value] of Object.entries(object)) {
    const name = bareTerm(key);
    if (name !== '@type' && name !== '@id') lists.set(name, [...(lists.get(name) ?? []), ...normalList(value, name)]);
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

function normalList(value: unknown, name: string): PolicyNode[] {
  return listOfAny(value).flatMap((item): PolicyNode[] => {
    if (Array.isArray(item) || item === null) return normalList(item, name);
    if (!isObject(item)) return [VOCABULARY.includes(name) ? bareTerm(`${item as string}`) : `${item as string}`];
    const [only, ...more] = Object.keys(item).filter((key) => key !== '@type');
    return ['@id', '@value', '@list'].includes(only!) && more.length === 0
      ? normalList(item[only!], name)
      : [normalObject(item)];
  });
}

function normalTime(operand: PolicyNode): PolicyNode {
  try {
    return typeof operand === 'string' ? iso(parseInstant('', operand)) : operand;
  } catch {
    return operand;
  }
}

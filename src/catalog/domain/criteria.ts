import { listOfAny } from '../../evidence/policy-rules.js';
import { bareTerm } from '../../evidence/policy-vocabulary.js';
import { isObject } from '../../platform/json/fields.js';
import { invalid, quote } from '../../platform/refusal.js';
import { kindOf } from './catalog-messages.js';
import { hasUndefinedPrefix, iriOf, nameOf, type Node, WELL_KNOWN } from './vocabulary.js';

const MAX_CRITERIA = 20;
const MAX_VALUES = 1000;
const MAX_PATTERN_LENGTH = 255;

/** A condition on a dataset, from the `filterExpression` of EDC's `QuerySpec`. */
export interface Criterion {
  /** The name of a property, and of those inside it. */
  readonly path: string[];
  readonly operator: string;
  readonly values: string[];
}

type Test = (found: string[], wanted: string[]) => boolean;

const some =
  (holds: (found: string, wanted: string) => boolean): Test =>
  (found, [wanted]) =>
    found.some((text) => holds(text, wanted!));

function isAmong(found: string[], wanted: string[]): boolean {
  const texts = new Set(wanted);
  return found.some((text) => texts.has(text));
}

const OPERATORS = new Map<string, Test>([
  ['=', isAmong],
  ['!=', (found, wanted) => !isAmong(found, wanted)],
  ['in', isAmong],
  ['not in', (found, wanted) => !isAmong(found, wanted)],
  ['contains', isAmong],
  ['like', some(isLike)],
  ['ilike', some((text, pattern) => isLike(text.toLowerCase(), pattern.toLowerCase()))],
  ['<', some((a, b) => order(a, b) < 0)],
  ['<=', some((a, b) => order(a, b) <= 0)],
  ['>', some((a, b) => order(a, b) > 0)],
  ['>=', some((a, b) => order(a, b) >= 0)],
]);

export const ID = 'edc:id';

export function criteriaIn(field: string, expression: unknown): Criterion[] {
  const items = listOfAny(expression);
  if (items.length > MAX_CRITERIA) throw invalid(`${field} has more than ${MAX_CRITERIA} criteria`);
  return items.map((item, index) => criterionOf(`${field}[${index}]`, fieldsOf(item)));
}

function criterionOf(field: string, { operandLeft, operator: given, operandRight }: Node): Criterion {
  const operator = typeof given === 'string' ? given.toLowerCase() : '';
  if (!OPERATORS.has(operator)) throw invalid(`${field}.operator must be one of ${[...OPERATORS.keys()].join(', ')}`);
  const [values, most] = [textsIn(operandRight), operator.endsWith('in') ? MAX_VALUES : 1];
  if (values.length > most || (most === 1 && values.length === 0)) {
    throw invalid(`${field}.operandRight must be ${most === 1 ? 'one value' : `up to ${most} values`} for ${operator}`);
  }
  if (operator.endsWith('like') && values[0]!.length > MAX_PATTERN_LENGTH) {
    throw invalid(`${field}.operandRight is longer than ${MAX_PATTERN_LENGTH} characters`);
  }
  return { path: pathOf(`${field}.operandLeft`, operandLeft), operator, values };
}

/** Dots divide the steps, as in `'http://purl.org/dc/terms/type'.'@id'`, unless they are in quotes or in an IRI. */
function pathOf(field: string, operand: unknown): string[] {
  if (typeof operand !== 'string' || operand.length > 2048) throw invalid(`${field} must be the name of a property`);
  const steps = [...operand.matchAll(/'([^']+)'|(\w+:\/\/[^']+?)(?=\.['@]|$)|([^'.]+)/g)].map(
    ([, quoted, iri, plain]) => (quoted ?? iri ?? plain)!,
  );
  if (steps.length > 1 && steps[0] === 'properties') steps.shift();
  if (steps.length === 0) throw invalid(`${field} must be the name of a property`);
  const path = steps.map((step, index) => (index === 0 && step === '@id' ? ID : nameOf(step)));
  if (path[0] === 'edc:title') throw invalid(`${field} names no property of a dataset; did you mean dct:title?`);
  const unknown = steps.find((step) => hasUndefinedPrefix(iriOf(step)));
  if (unknown) throw invalid(`${field} has ${quote(unknown)}, whose prefix is not known; give a full IRI`);
  return path;
}

interface Described {
  readonly id: string;
  readonly title?: string | null;
  readonly description?: string | null;
  readonly paged?: boolean;
  readonly files?: boolean;
  /** Named as `nameOf` does. */
  readonly properties?: Node;
}

export function meetsAll(dataset: Described, criteria: Criterion[]): boolean {
  const { id, title, description, properties } = dataset;
  const type = [...listOfAny(kindOf(dataset)), ...listOfAny(properties?.['dct:type'])];
  const all = { ...properties, [ID]: id, 'dct:title': title, 'dct:description': description, 'dct:type': type };
  return criteria.every((criterion) => meets(all, criterion));
}

/** As in EDC, a dataset that lacks the property meets no criterion on it. */
function meets(properties: Node, { path, operator, values }: Criterion): boolean {
  const found = path.reduce<unknown[]>(
    (nodes, step) =>
      nodes.flatMap((node) => {
        if (isObject(node)) return Object.hasOwn(node, step) ? listOfAny(node[step]) : [];
        return step.startsWith('@') ? [node] : [];
      }),
    [properties],
  );
  const spelt = path[0] === ID ? (text: string): string => text : inFull;
  const texts = textsIn(found).map(spelt);
  return texts.length > 0 && OPERATORS.get(operator)!(texts, values.map(spelt));
}

/** `cx-taxo:Submodel` is its IRI. A text with no prefix stays what it is. */
export const inFull = (text: string): string => (text.includes(':') ? WELL_KNOWN.expand(text) : text);

export function textsIn(value: unknown): string[] {
  return listOfAny(value).flatMap((item) => {
    if (isObject(item)) return textsIn(item['@value'] ?? item['@id']);
    return typeof item === 'object' ? [] : [`${item as string}`];
  });
}

/** By their bare names, and without those that are null. */
export function fieldsOf(value: unknown): Node {
  return Object.fromEntries(
    Object.entries(isObject(value) ? value : {}).flatMap(([name, item]) =>
      item === null ? [] : [[bareTerm(name), item]],
    ),
  );
}

function order(a: string, b: string): number {
  const isNumber = (text: string): boolean => /^-?\d+(\.\d+)?$/.test(text);
  return isNumber(a) && isNumber(b) ? Number(a) - Number(b) : Number(a > b) - Number(a < b);
}

/** SQL's `LIKE`. Each piece between two `%` takes its first place, so a caller's pattern cannot cause backtracking. */
function isLike(text: string, pattern: string): boolean {
  const pieces = pattern.split('%');
  let from = 0;
  return pieces.every((piece, index) => {
    const source = piece.replace(/[^\w\s]/g, '\\$&').replaceAll('_', '.') + (index === pieces.length - 1 ? '$' : '');
    const search = Object.assign(new RegExp(source, index === 0 ? 'sy' : 'sg'), { lastIndex: from });
    const isFound = search.test(text);
    from = search.lastIndex;
    return isFound;
  });
}

import { isObject } from '../platform/json/fields.js';
import { Definitions, isScheme } from './json-ld.js';
import { CATENA_X_OPERANDS, exactTerm, isForeignContext, isStandardTerm, VOCABULARY } from './policy-vocabulary.js';

type Node = Record<string, unknown>;

const LABELS = ['Policy', 'Set', 'Offer', 'Agreement', 'timestamp'];

const isReserved = (name: string): boolean => isStandardTerm(name) || LABELS.includes(name) || isScheme(name);

/**
 * The policy with the terms and prefixes that its `@context` writes out replaced by what they stand for. A definition
 * stays in the context if that cannot be done, such as one that gives a term of ODRL another meaning.
 */
export function spelledOut(policy: Node): Node {
  const contexts = [policy['@context'] ?? []].flat();
  const written = contexts.filter(isObject);
  if (!written.some(isForeignContext)) return policy;

  const [all, urls] = [new Definitions(written), contexts.filter((entry) => !isObject(entry))];
  const entries = written.flatMap((entry) => Object.entries(entry));
  const applied = entries.filter(([name]) => !isReserved(name) && /^[a-z][\w+.-]*:/i.test(all.expand(name)));
  const definitions = new Definitions(Object.fromEntries(applied));
  // A context that is not fetched may define any bare term.
  const vocabulary = urls.some(isForeignContext) ? undefined : all.get('@vocab');
  const done = new Set(['@version', '@protected', ...applied.map(([name]) => name)]);
  if (typeof vocabulary === 'string') done.add('@vocab');
  const left = entries.filter(
    ([name]) => !done.has(name) && !(all.expand(name) !== name && exactTerm(all.expand(name)) === name),
  );

  function term(text: string): string {
    const known = definitions.expand(text);
    const isOpen = !/^@|:/.test(known) && !isReserved(known) && !CATENA_X_OPERANDS.includes(known);
    return isOpen && typeof vocabulary === 'string' ? vocabulary + known : known;
  }
  function walk(value: unknown, property: string): unknown {
    if (Array.isArray(value)) return value.map((item) => walk(item, property));
    if (isObject(value)) {
      const name = (key: string): string => exactTerm(term(key));
      return renamed(value, term, (item, key) =>
        walk(item, key === '@id' && VOCABULARY.includes(property) ? property : name(key)),
      );
    }
    if (typeof value !== 'string') return value;
    if (['@id', '@type', 'profile'].includes(property)) return definitions.expand(value);
    return VOCABULARY.includes(property) ? term(value) : value;
  }

  const { '@context': context, '@id': id, ...rest } = policy;
  const kept = [...urls, ...(left.length > 0 ? [Object.fromEntries(left)] : [])];
  return { ...(walk(rest, '') as Node), '@id': id, '@context': kept.length > 0 ? kept : undefined };
}

/** A copy with other keys and values. Two keys that become one give a list, as they do in JSON-LD. */
export function renamed(
  node: Node,
  nameOf: (key: string) => string,
  valueOf: (value: unknown, key: string) => unknown,
): Node {
  const fields = new Map<string, unknown>();
  for (const [key, given] of Object.entries(node)) {
    if (given === undefined) continue;
    const [name, value] = [nameOf(key), valueOf(given, key)];
    fields.set(name, fields.has(name) ? [fields.get(name), value].flat() : value);
  }
  return Object.fromEntries(fields);
}

import { canonical } from '../json/canonical.js';
import { isObject, valueAt } from '../json/fields.js';
import { invalid } from '../refusal.js';
import { type JsonSchema, type OperationContract, OPERATIONS, propertiesOf } from './documents.js';
import type { Check } from './schemas.js';

/** The bodies that are still to be reduced to their changes, each with how. */
const SENT_BACK = new WeakMap<object, (present: object) => unknown>();

/**
 * Lets a PATCH take what its GET gave. A body with a field that only a read has is not validated here: its handler
 * passes it to `changesIn`.
 */
export function acceptingReads(
  { method, document, path, body }: OperationContract,
  check: Check<unknown>,
): Check<unknown> {
  if (method !== 'PATCH') return check;
  const at = (wanted: string, place: string): OperationContract =>
    OPERATIONS.find((operation) => operation.method === wanted && operation.path === place)!;
  const namesOf = (schema: JsonSchema | undefined): string[] => Object.keys(propertiesOf(document, schema));
  const changeable = namesOf(body?.content['application/json']?.schema);
  const readOnly = namesOf(at('GET', path).reply).filter((name) => !changeable.includes(name));
  const fixed = namesOf(at('POST', path.replace(/\/[^/]+$/, '')).body?.content['application/json']?.schema);

  return (value, subject) => {
    if (!isObject(value) || !readOnly.some((name) => name in value)) return check(value, subject);
    SENT_BACK.set(value, (present) => {
      const changes = Object.entries(value).filter(
        ([name, item]) => canonical(item) !== canonical(valueAt(present, [name])),
      );
      const refused = changes.find(([name]) => readOnly.includes(name) && fixed.includes(name));
      if (refused) throw invalid(`${refused[0]} cannot be changed`);
      return check(Object.fromEntries(changes.filter(([name]) => !readOnly.includes(name))), subject);
    });
    return value;
  };
}

/** Of a read that was sent back, only what differs from a read now, so what a read hides is kept. Any other body as it is. */
export async function changesIn<Body extends object>(body: Body, read: () => Promise<object>): Promise<Body> {
  const reduce = SENT_BACK.get(body);
  return reduce ? (reduce(await read()) as Body) : body;
}

import { Digits, type Numeric } from '../../../platform/json/digits.js';

export const isNumber = (value: unknown): value is Numeric => typeof value === 'number' || value instanceof Digits;

const hasFields = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !(value instanceof Digits);

/** The field at a dotted path. A name may itself have dots, as `PM2.5` does. */
export function fieldAt(value: unknown, path: string): unknown {
  if (!hasFields(value)) return undefined;
  if (Object.hasOwn(value, path)) return value[path];
  for (let dot = path.indexOf('.'); dot !== -1; dot = path.indexOf('.', dot + 1)) {
    const name = path.slice(0, dot);
    const inner = Object.hasOwn(value, name) ? fieldAt(value[name], path.slice(dot + 1)) : undefined;
    if (inner !== undefined) return inner;
  }
  return undefined;
}

/** Visits each number, boolean and text, with the names and indexes that lead to it. */
export function eachValue(
  value: unknown,
  visit: (steps: readonly string[], value: Numeric | boolean | string) => void,
  steps: readonly string[] = [],
): void {
  if (isNumber(value) || typeof value === 'boolean' || typeof value === 'string') visit(steps, value);
  else if (hasFields(value)) for (const name of Object.keys(value)) eachValue(value[name], visit, [...steps, name]);
}

/** Gives a test for the paths at or below a pattern, in which `*` stands for any text. It never backtracks. */
export function pathPattern(pattern: string): (path: string) => boolean {
  const [first, ...others] = `${pattern}.`.split('*') as [string, ...string[]];
  return (path) => {
    const text = `${path}.`;
    if (!text.startsWith(first)) return false;
    let from = first.length;
    for (const piece of others) {
      const at = text.indexOf(piece, from);
      if (at === -1) return false;
      from = at + piece.length;
    }
    return true;
  };
}

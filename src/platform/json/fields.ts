import { canonical } from './canonical.js';

export type Path = readonly (string | number)[];

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** As messages write it: `offers[0].id`. */
export const nameOf = (path: Path): string =>
  path
    .map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`))
    .join('')
    .replace(/^\./, '');

export const valueAt = (value: unknown, path: Path): unknown =>
  path.reduce(
    (inner, step) =>
      typeof inner === 'object' && inner && Object.hasOwn(inner, step)
        ? (inner as Record<string, unknown>)[step]
        : undefined,
    value,
  );

/** A copy in which each string is replaced. */
export function mapStrings<T>(value: T, replace: (text: string, path: Path) => unknown, path: Path = []): T {
  if (typeof value === 'string') return replace(value, path) as T;
  if (Array.isArray(value)) {
    return value.map((item: unknown, index) => mapStrings(item, replace, [...path, index])) as T;
  }
  if (!isObject(value)) return value;
  const entries = Object.entries(value).map(([name, item]) => [name, mapStrings(item, replace, [...path, name])]);
  return Object.fromEntries(entries) as T;
}

/** Where two values differ. Lists are followed only while they are lists of objects, and of one length. */
export function differences(one: unknown, other: unknown, path: Path = []): Path[] {
  if (canonical(one) === canonical(other)) return [];
  if (isObject(one) && isObject(other)) {
    const names = [...new Set([...Object.keys(one), ...Object.keys(other)])];
    return names.flatMap((name) => differences(valueAt(one, [name]), valueAt(other, [name]), [...path, name]));
  }
  if (Array.isArray(one) && Array.isArray(other) && one.length === other.length && one.every(isObject)) {
    return one.flatMap((item, index) => differences(item, other[index], [...path, index]));
  }
  return [path];
}

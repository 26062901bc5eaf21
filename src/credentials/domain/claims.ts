import { LEEWAY_MS } from './rules.js';

/** JSON from another party, of which nothing is known yet. */
export type Claims = Readonly<Record<string, unknown>>;

export const objectOf = (value: unknown): Claims =>
  typeof value === 'object' && value !== null && !Array.isArray(value) ? (value as Claims) : {};

/** JSON-LD writes a list of one as its only item. */
export const itemsOf = (value: unknown): unknown[] => [value ?? []].flat();

export const textsOf = (value: unknown): string[] => itemsOf(value).filter((item) => typeof item === 'string');

/** Parties and keys are given by their id, or as an object that has it. */
export function idOf(value: unknown): string | undefined {
  const id = typeof value === 'string' ? value : objectOf(value).id;
  return typeof id === 'string' ? id : undefined;
}

export interface Period {
  readonly from: number;
  readonly until: number;
}

/** The time in which all of these dates hold. A number is in seconds, as in a JWT. An unreadable date gives NaN. */
export function periodWithin(starts: unknown[], ends: unknown[]): Period {
  const instants = (dates: unknown[]): number[] =>
    dates
      .filter((date) => date !== undefined && date !== null)
      .map((date) =>
        typeof date === 'number' ? date * 1000 : typeof date === 'string' ? Date.parse(inUtc(date)) : NaN,
      );
  return { from: Math.max(...instants(starts)), until: Math.min(...instants(ends)) };
}

const inUtc = (date: string): string => (/T[\d:.]+$/.test(date) ? `${date}Z` : date);

/** Why the period does not cover the present, if it does not. */
export function lapseOf({ from, until }: Period, now: number): string | undefined {
  if (Number.isNaN(from) || Number.isNaN(until)) return 'has a date that cannot be read';
  if (until <= now - LEEWAY_MS) return `expired ${Math.round((now - until) / 1000)} seconds ago`;
  return from > now + LEEWAY_MS ? `is not valid for another ${Math.round((from - now) / 1000)} seconds` : undefined;
}

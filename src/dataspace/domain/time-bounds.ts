import { isTimeOperand, type PolicyNode } from '../../evidence/policy-rules.js';
import { CATENA_X } from '../../evidence/policy-vocabulary.js';
import { DAY, FIRST_INSTANT, LAST_INSTANT, parseInstant } from '../../platform/time/instant.js';

const OFFSET = /^contractAgreement\+(-?\d{1,9})([smhd])$/;
const UNIT_MS: Record<string, number> = { s: 1000, m: 60_000, h: 3_600_000, d: DAY };

type Comparison = (now: number, bound: number) => boolean;

export const COMPARISONS = new Map<unknown, Comparison>([
  ['gt', (now, bound) => now > bound],
  ['gteq', (now, bound) => now >= bound],
  ['lt', (now, bound) => now < bound],
  ['lteq', (now, bound) => now <= bound],
  ['eq', (now, bound) => now === bound],
  ['neq', (now, bound) => now !== bound],
]);

/** Catena-X says when use ends, with `eq`, where ODRL compares the present time. */
export const isEndOperand = (name: string): boolean => [...CATENA_X.endDates, ...CATENA_X.endDays].includes(name);

export const END_OPERATORS: unknown[] = ['eq', 'lteq', 'lt'];

const clamped = (instant: number): number => Math.max(FIRST_INSTANT, Math.min(LAST_INSTANT - 1, instant));

/** The instant that a time constraint's right operand stands for, if it is one. */
export function boundOf(operand: PolicyNode | undefined, agreedAt: number | null): number | undefined {
  if (typeof operand !== 'string') return undefined;
  const [, amount, unit] = OFFSET.exec(operand) ?? [];
  if (unit && agreedAt !== null) return clamped(agreedAt + Number(amount) * UNIT_MS[unit]!);
  try {
    return Math.trunc(parseInstant('', operand));
  } catch {
    return undefined;
  }
}

/** How a constraint compares the present time, and with what. Undefined if it is no time bound, or cannot be read. */
export function timeBoundOf(
  name: string,
  operator: unknown,
  operand: PolicyNode | undefined,
  agreedAt: number | null,
): { compare: Comparison; bound: number } | undefined {
  const of = (comparison: unknown, bound: number | undefined): ReturnType<typeof timeBoundOf> => {
    const compare = COMPARISONS.get(comparison);
    return compare && bound !== undefined ? { compare, bound } : undefined;
  };
  if (isTimeOperand(name)) return of(operator, boundOf(operand, agreedAt));
  if (!isEndOperand(name) || !END_OPERATORS.includes(operator)) return undefined;
  if (CATENA_X.endDates.includes(name)) return of(operator === 'lt' ? 'lt' : 'lteq', boundOf(operand, agreedAt));
  if (agreedAt === null || typeof operand !== 'string' || !/^-?\d{1,9}$/.test(operand)) return undefined;
  // Tractus-X counts whole days in UTC, and the day of the agreement is the first.
  return of('lt', clamped((Math.floor(agreedAt / DAY) + Number(operand)) * DAY));
}

import type { ObjectLiteral } from 'typeorm';
import { quoteName } from './row-mapping.js';

/** A test of a column other than for equality. Its `sql` follows the column's name. */
export class Bound {
  constructor(
    readonly sql: string,
    readonly values: readonly unknown[],
  ) {}
}

const bound =
  (operator: string) =>
  (value: number | string): Bound =>
    new Bound(`${operator} ?`, [value]);
export const above = bound('>');
export const atLeast = bound('>=');
export const under = bound('<');
export const atMost = bound('<=');
export const unlike = bound('<>');
export const aboveOrNull = (value: number): Bound => new Bound('> ? IS NOT FALSE', [value]);
export const unlikeOrNull = (value: string): Bound => new Bound('<> ? IS NOT FALSE', [value]);
export const PRESENT = new Bound('IS NOT NULL', []);

/** Columns and what they must hold: a value, one of a list of values, or all of some bounds. */
export type Match<Row> = NoInfer<{
  readonly [Column in keyof Row]?: Row[Column] | readonly Row[Column][] | Bound | readonly Bound[];
}>;

export interface Condition {
  readonly sql: string;
  readonly values: unknown[];
  /** A list is empty, so nothing matches, and the database need not be asked. */
  readonly impossible: boolean;
}

export const marks = (values: readonly unknown[]): string => '?,'.repeat(values.length).slice(0, -1);

export function condition(match: ObjectLiteral): Condition {
  const values: unknown[] = [];
  let sql = '';
  for (const column in match) {
    const value: unknown = match[column] === null ? new Bound('IS NULL', []) : match[column];
    const listed = Array.isArray(value) ? (value as unknown[]) : [value];
    if (listed.length === 0) return { sql: 'FALSE', values: [], impossible: true };
    if (listed[0] instanceof Bound) {
      for (const test of listed as Bound[]) {
        sql += `${sql && ' AND '}${quoteName(column)} ${test.sql}`;
        values.push(...test.values);
      }
      continue;
    }
    sql += `${sql && ' AND '}${quoteName(column)} ${listed.length === 1 ? '= ?' : `IN (${marks(listed)})`}`;
    for (const item of listed) values.push(typeof item === 'boolean' ? Number(item) : item);
  }
  return { sql: sql || 'TRUE', values, impossible: false };
}

/** Leaves out the filters that were not given. */
export const given = (filters: object): ObjectLiteral =>
  Object.fromEntries(Object.entries(filters).filter(([, value]) => value !== undefined));

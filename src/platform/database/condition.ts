import type { ObjectLiteral } from 'typeorm';
import { quoteName } from './row-mapping.js';

/** Columns and the values that they must have. A list stands for any of its items. */
export type Match<Row> = NoInfer<{ readonly [Column in keyof Row]?: Row[Column] | readonly Row[Column][] }>;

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
    const value: unknown = match[column];
    const listed = Array.isArray(value) ? (value as unknown[]) : [value];
    if (listed.length === 0) return { sql: 'FALSE', values: [], impossible: true };
    sql += `${sql && ' AND '}${quoteName(column)} ${listed.length === 1 ? '= ?' : `IN (${marks(listed)})`}`;
    for (const item of listed) values.push(typeof item === 'boolean' ? Number(item) : item);
  }
  return { sql: sql || 'TRUE', values, impossible: false };
}

/** Leaves out the filters that were not given. */
export const given = (filters: object): ObjectLiteral =>
  Object.fromEntries(Object.entries(filters).filter(([, value]) => value !== undefined));

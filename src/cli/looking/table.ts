import Table from 'cli-table3';
import { printable } from '../../evidence/verdict-text.js';
import { isObject } from '../../platform/json/fields.js';

const LINES =
  'top top-mid top-left top-right bottom bottom-mid bottom-left bottom-right left left-mid mid mid-mid right right-mid';
const PLAIN = { ...Object.fromEntries(LINES.split(' ').map((name) => [name, ''])), middle: '  ' };

/** Columns that are aligned by spaces alone, so that `grep` and `awk` can read them. */
export function tableOf(rows: readonly (readonly unknown[])[]): string {
  const style = { 'padding-left': 0, 'padding-right': 0, head: [], border: [], compact: true };
  const table = new Table({ chars: PLAIN, style });
  table.push(...rows.map((row) => row.map((value) => printable(cellOf(value)))));
  return table.toString().replace(/ +$/gm, '');
}

function cellOf(value: unknown): string {
  if (Array.isArray(value)) return value.map(cellOf).join(',') || '-';
  if (isObject(value)) return JSON.stringify(value);
  return String((value as string | number | boolean | null | undefined) ?? '-');
}

/** Where the path leads through a list, it gives a list. */
export function fieldOf(value: unknown, [name, ...rest]: readonly string[]): unknown {
  if (name === undefined) return value;
  if (Array.isArray(value)) return value.flatMap((item) => fieldOf(item, [name, ...rest]));
  return isObject(value) ? fieldOf(value[name], rest) : undefined;
}

/** One row for each field, however deep. */
export function rowsOf(value: unknown, name = ''): [string, unknown][] {
  if (isObject(value)) {
    return Object.entries(value).flatMap(([key, item]) => rowsOf(item, name ? `${name}.${key}` : key));
  }
  if (!Array.isArray(value) || !value.some(isObject)) return [[name, value]];
  return value.flatMap((item, index) => rowsOf(item, `${name}[${index}]`));
}

import type { Operations } from '#generated/index.js';
import { quote } from '../../../platform/refusal.js';
import { AmbiguousFile } from '../records.js';
import { headingOf } from './columns.js';
import { grouped } from './grouped.js';

export type CsvOptions = NonNullable<Operations['submitTransfer']['parameters']['query']>;

/** The most commas that a heading in a list can have. */
const MAX_COMMAS = 8;

const folded = (text: string): string => text.normalize('NFC').replace(/\s/g, '').toLowerCase();

/**
 * Looks up the columns that an option lists, by heading, by name without the unit, or by number. A list is split at commas,
 * also at those inside a heading, so neighbours are tried together first. `missing` is the first that is not there.
 */
export function findColumns(
  list: readonly string[],
  cells: readonly string[],
): { columns: number[]; missing?: string } {
  const byName = new Map<string, number[]>();
  for (const nameOf of [(cell: string): string => headingOf(cell).name, (cell: string): string => cell]) {
    const found = grouped(cells.keys(), (column) => folded(nameOf(cells[column]!)));
    for (const [name, columns] of found) byName.set(name, columns);
  }
  const pieces = list.flatMap((item) => item.split(',').map((piece) => piece.trim())).filter(Boolean);
  const columns: number[] = [];
  while (pieces.length > 0) {
    const named = (length: number): number[] | undefined => byName.get(folded(pieces.slice(0, length).join()));
    let length = Math.min(pieces.length, MAX_COMMAS + 1);
    while (length > 1 && !named(length)) length--;
    const numbered = /^[1-9]\d{0,3}$/.test(pieces[0]!) ? [Number(pieces[0]) - 1] : undefined;
    const found = named(length) ?? numbered;
    if (!found) return { columns, missing: pieces[0]! };
    columns.push(...found);
    pieces.splice(0, length);
  }
  return { columns: [...new Set(columns)] };
}

export function columnsIn(
  options: CsvOptions,
  option: 'series' | 'text' | 'ignore',
  cells: readonly string[],
): number[] {
  const { columns, missing } = findColumns(options[option] ?? [], cells);
  // A cell with no heading above it can be left out too.
  const beyond = option === 'ignore' ? undefined : columns.find((column) => column >= cells.length);
  if (missing === undefined && beyond === undefined) return columns;
  throw new AmbiguousFile(
    `the file has no column ${missing === undefined ? beyond! + 1 : quote(missing)}; ${option}=COLUMN takes one of ${listed(cells)}, or its number`,
  );
}

export const listed = (cells: readonly string[]): string =>
  cells.filter(Boolean).slice(0, 12).map(quote).join(', ') + (cells.length > 12 ? ' and so on' : '');

/** How a refusal writes a column after an option: by its heading if that needs no quotes, and otherwise by its number. */
export function reference(cells: readonly string[], column: number): string {
  const cell = cells[column] ?? '';
  const isPlain = /^[\p{L}_][\p{L}\w-]{0,39}$/u.test(cell) && findColumns([cell], cells).columns.length === 1;
  return isPlain ? cell : String(column + 1);
}

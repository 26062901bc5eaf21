import { quote } from '../../../platform/refusal.js';
import { headingOf } from './columns.js';
import { isClock, isDate, isStamp, isTime } from './dates.js';
import { isNumber } from './numbers.js';
import { findColumns, listed } from './options.js';

/** How far into a file its header is looked for. */
export const HEADER_ROWS = 100;
/** Rows of units and the like that can stand between the header and the data, or above the header. */
const MAX_SUBHEADINGS = 3;

/** A row that is not blank. Its cells are trimmed. */
export interface Row {
  readonly line: number;
  readonly cells: readonly string[];
}

type Cells = Row['cells'];

export interface Header {
  readonly row: Row;
  /** All the rows before it. */
  readonly titles: readonly Cells[];
  /** The last of those, as far as they could be the upper part of its headings. */
  readonly above: readonly Cells[];
  /** The rows between it and the data. The first is taken for units. */
  readonly below: readonly Cells[];
  /** The last line before the data. */
  readonly lastLine: number;
  /** Those that make up the time, such as a date and a time of day. */
  readonly timeColumns: readonly [number, ...number[]];
  /** For choosing among separators. */
  readonly likelihood: number;
}

const isData = (cell: string): boolean => isTime(cell) || isClock(cell) || isNumber(cell);
const holdsData = ({ cells }: Row): boolean => cells.some(isData);
const isDay = (cell: string): boolean => isDate(cell) || /^(19|20)\d{6}$/.test(cell);
const widthOf = ({ cells }: Row): number => cells.filter(Boolean).length;
const timeNames = ({ cells }: Row): number[] =>
  cells.flatMap((cell, column) => (headingOf(cell).role === 'time' ? column : []));

/**
 * Finds the header below any title rows: by the name of its time column, or else as the row above the dates. `told` are the
 * time columns, if the sender named them.
 */
export function findHeader(rows: readonly Row[], told: readonly string[] = []): Header | undefined {
  const found =
    byName(rows, (row) => timeNames(row).length > 0) ?? aboveDates(rows, isDate) ?? aboveDates(rows, isStamp);
  if (told.length === 0) return found;

  const columnsOf = ({ cells }: Row): number[] => {
    const { columns, missing } = findColumns(told, cells);
    return missing === undefined && columns.every((column) => column < cells.length) ? columns : [];
  };
  const isNumbered = findColumns(told, []).missing === undefined;
  const named = isNumbered ? undefined : byName(rows, (row) => columnsOf(row).length > 0);
  const header = named ?? found ?? aboveNumbers(rows);
  const [first, ...rest] = header ? columnsOf(header.row) : [];
  return first === undefined ? undefined : { ...header!, timeColumns: [first, ...rest] };
}

/** Why no header was found. `tables` are the file's first rows, as each separator splits them. */
export function whyNoHeader(tables: readonly (readonly Row[])[], told: readonly string[] = []): string {
  if (
    tables.some((rows) =>
      rows.some(({ cells }) => cells.length > 4 && cells.slice(-4, -1).every(isClock) && !cells.some(isDate)),
    )
  ) {
    return 'a file with a column for each time of day is not read; export it with a row for each time';
  }
  const [names] = tables
    .flatMap((rows) => findHeader(rows) ?? aboveNumbers(rows) ?? [])
    .sort((one, other) => other.likelihood - one.likelihood);
  if (names && told.length > 0) {
    return `the file has no column ${quote(findColumns(told, names.row.cells).missing ?? told.join())}; timeColumn=COLUMN takes one of ${listed(names.row.cells)}, or its number`;
  }
  if (names) {
    return `no column holds a date, of ${listed(names.row.cells)}; name those that hold the time with timeColumn=COLUMN, and say how it is written, as in timeFormat="YYYY MM DD HH" or timeFormat="seconds since 2025-03-17 09:30"`;
  }
  const isAligned = ({ cells }: Row): boolean =>
    cells.length === 1 && cells[0]!.split(/ +/, 9).filter(isData).length > 2;
  return tables.some((rows) => rows.length > 1 && isAligned(rows.at(-1)!)) &&
    tables.every((rows) => rows.at(-1)?.cells.length === 1)
    ? 'columns that are aligned by spaces are not read; save the file with commas, semicolons or tabs between them'
    : 'the file has no header: a row of names, one of them timestamp or time, set apart by commas, semicolons or tabs';
}

function byName(rows: readonly Row[], namesTime: (row: Row) => boolean): Header | undefined {
  const named = rows.findIndex((row, index) => {
    const below = rows.slice(index + 1, index + 3 + MAX_SUBHEADINGS);
    const isNames = widthOf(row) > 1 && namesTime(row) && !row.cells.some((cell) => isDate(cell) || isClock(cell));
    // A title such as `Time zone, UTC` has no numbers below it in two columns.
    return (
      isNames &&
      (below.length === 0 || below.some((other) => widthOf(other) > 1 && holdsData(other))) &&
      !isNamedRow(below[0])
    );
  });
  return named >= 0 ? headerAt(rows, named, 1000) : undefined;
}

const isNamedRow = (row: Row | undefined): boolean =>
  row !== undefined && timeNames(row).length > 0 && !holdsData(row) && widthOf(row) > 2 && row.cells[0] !== 'TS';

function aboveDates(rows: readonly Row[], isDated: (cell: string) => boolean): Header | undefined {
  const column = rows.findLast(({ cells }) => cells.some(isDated))?.cells.findIndex(isDated) ?? -1;
  const above = rows.findIndex((row, index) => {
    // The dates may have no heading, as when they are the index of a data frame.
    const width = widthOf(row) + (row.cells[column] === '' ? 1 : 0);
    return (
      isDated(rows[index + 1]?.cells[column] ?? '') && width > 1 && !holdsData(row) && width >= widthOf(rows.at(-1)!)
    );
  });
  return above >= 0 ? headerAt(rows, above, 0, isDated) : undefined;
}

/** The last row of names, for a file in which no dates are seen. */
function aboveNumbers(rows: readonly Row[]): Header | undefined {
  const last = rows.findLastIndex(
    (row, index) => !holdsData(row) && widthOf(row) > 1 && rows.slice(index + 1).some(holdsData),
  );
  return last >= 0 ? headerAt(rows, last, 0) : undefined;
}

/** R writes a name before each row, and nothing above those names. */
function isShifted(row: Row, data: readonly Row[]): boolean {
  const [named = 0] = timeNames(row);
  const isOneLate = ({ cells }: Row): boolean => !isTime(cells[named]!) && isDate(cells[named + 1]!);
  return data.length > 0 && data.every((other) => other.cells.length === row.cells.length + 1 && isOneLate(other));
}

function headerAt(rows: readonly Row[], index: number, likelihood: number, isDated = isDate): Header {
  const [titles, written, rest] = [rows.slice(0, index), rows[index]!, rows.slice(index + 1)];
  const below = rest.slice(0, Math.min(Math.max(rest.findIndex(holdsData), 0), MAX_SUBHEADINGS));
  const data = rest.slice(below.length, below.length + 10);
  const row = likelihood > 0 && isShifted(written, data) ? { ...written, cells: ['', ...written.cells] } : written;
  const has =
    (test: (cell: string) => boolean) =>
    (column: number): boolean =>
      data.some(({ cells }) => test(cells[column] ?? ''));
  const [all, named] = [[...row.cells.keys()], timeNames(row)];
  const date = named.find(has((cell) => isTime(cell) || isDay(cell))) ?? all.find(has(isDated)) ?? named[0] ?? 0;
  const isDateAlone = !has((cell) => cell.includes(':'))(date) && has(isDay)(date);
  const clock = isDateAlone ? (named.find((column) => column !== date) ?? all.find(has(isClock))) : undefined;
  const isPart = ({ cells, line }: Row, at: number): boolean =>
    cells.length === written.cells.length && line === written.line - (index - at);
  return {
    row,
    titles: titles.map(({ cells }) => cells),
    above: titles
      .slice(titles.findLastIndex((title, at) => !isPart(title, at)) + 1)
      .slice(-MAX_SUBHEADINGS)
      .map(({ cells }) => cells),
    below: below.map(({ cells }) => cells),
    lastLine: (below.at(-1) ?? row).line,
    timeColumns: clock === undefined ? [date] : [date, clock],
    likelihood: likelihood + (data[0]?.cells.length === row.cells.length ? 500 : 0) + Math.min(widthOf(row), 499),
  };
}

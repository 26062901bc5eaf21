import { headingOf } from './columns.js';
import { isClock, isDate, isTime } from './dates.js';
import { isNumber } from './numbers.js';

/** How far into a file its header is looked for. */
export const HEADER_ROWS = 100;
/** Rows of units and the like that can stand between the header and the data. */
const MAX_SUBHEADINGS = 3;

/** A row that is not blank. Its cells are trimmed. */
export interface Row {
  readonly line: number;
  readonly cells: readonly string[];
}

export interface Header {
  readonly row: Row;
  /** The first row below it, if that holds no data. */
  readonly units: readonly string[] | undefined;
  /** The last line before the data. */
  readonly lastLine: number;
  readonly timeColumn: number;
  /** Where the time of day has a column of its own. */
  readonly clockColumn: number | undefined;
  /** For choosing among separators. */
  readonly likelihood: number;
}

const holdsData = ({ cells }: Row): boolean => cells.some((cell) => isTime(cell) || isClock(cell) || isNumber(cell));
const isDay = (cell: string): boolean => isDate(cell) || /^(19|20)\d{6}$/.test(cell);
const widthOf = ({ cells }: Row): number => cells.filter(Boolean).length;
const timeNames = ({ cells }: Row): number[] =>
  cells.flatMap((cell, column) => (headingOf(cell).role === 'time' ? column : []));

/** Finds the header below any title rows: by the name of its time column, or else as the row above the dates. */
export function findHeader(rows: readonly Row[]): Header | undefined {
  const named = rows.findIndex((row, index) => {
    const below = rows.slice(index + 1, index + 3 + MAX_SUBHEADINGS);
    const isNames =
      widthOf(row) > 1 && timeNames(row).length > 0 && !row.cells.some((cell) => isDate(cell) || isClock(cell));
    // A title such as `Time zone, UTC` has no numbers below it in two columns.
    return (
      isNames &&
      (below.length === 0 || below.some((other) => widthOf(other) > 1 && holdsData(other))) &&
      !isNamedRow(below[0])
    );
  });
  if (named >= 0) return headerAt(rows, named, 1000);

  const column = rows.findLast(({ cells }) => cells.some(isDate))?.cells.findIndex(isDate) ?? -1;
  const above = rows.findIndex(
    (row, index) =>
      isDate(rows[index + 1]?.cells[column] ?? '') &&
      widthOf(row) > 1 &&
      !holdsData(row) &&
      widthOf(row) >= widthOf(rows.at(-1)!),
  );
  return above >= 0 ? headerAt(rows, above, 0) : undefined;
}

const isNamedRow = (row: Row | undefined): boolean =>
  row !== undefined && timeNames(row).length > 0 && !holdsData(row) && widthOf(row) > 2 && row.cells[0] !== 'TS';

function headerAt(rows: readonly Row[], index: number, likelihood: number): Header {
  const [row, below] = [rows[index]!, rows.slice(index + 1)];
  const subheadings = below.slice(0, Math.min(Math.max(below.findIndex(holdsData), 0), MAX_SUBHEADINGS));
  const data = below.slice(subheadings.length, subheadings.length + 10);
  const has =
    (test: (cell: string) => boolean) =>
    (column: number): boolean =>
      data.some(({ cells }) => test(cells[column] ?? ''));
  const [all, named] = [[...row.cells.keys()], timeNames(row)];
  const timeColumn = named.find(has((cell) => isTime(cell) || isDay(cell))) ?? all.find(has(isDate)) ?? named[0] ?? 0;
  const isDateAlone = !has((cell) => cell.includes(':'))(timeColumn) && has(isDay)(timeColumn);
  return {
    row,
    units: subheadings[0]?.cells,
    lastLine: (subheadings.at(-1) ?? row).line,
    timeColumn,
    clockColumn: isDateAlone ? (named.find((column) => column !== timeColumn) ?? all.find(has(isClock))) : undefined,
    likelihood: likelihood + (data[0]?.cells.length === row.cells.length ? 500 : 0) + Math.min(widthOf(row), 499),
  };
}

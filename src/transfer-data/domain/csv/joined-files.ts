import { AmbiguousFile } from '../records.js';
import { headingOf, namesMeter } from './columns.js';
import type { Header, Row } from './header.js';
import { ZONE_TITLE } from './zones.js';

const labelOf = ([cell = '']: Row['cells']): string => cell.split(/[:=]/, 1)[0]!.trim();

/**
 * Files that were joined have their header again. The result says whether a row is a part of that, and refuses one that
 * changes what the rows below it mean: other columns, other units, another meter or another zone.
 */
export function isHeaderAgain({ row, titles, below, timeColumns: [time] }: Header): (row: Row) => boolean {
  const decisive = titles.map(labelOf).filter((label) => ZONE_TITLE.test(label) || namesMeter(headingOf(label)));
  const known = [row.cells, ...below, ...titles];
  let headerLine = NaN;
  return ({ line, cells }) => {
    const isSame = (names: Row['cells']): boolean => cells.every((cell, column) => cell === (names[column] ?? ''));
    if (isSame(row.cells)) headerLine = line;
    if (known.some(isSame)) return true;
    const isUnits = line === headerLine + 1 && below.length > 0 && !/\d/.test(cells[time] ?? '');
    const what =
      (cells[time] && cells[time] === row.cells[time] && 'columns') ||
      (isUnits && 'units') ||
      (decisive.length > 0 && decisive.includes(labelOf(cells)) && 'titles');
    if (!what) return false;
    throw new AmbiguousFile(
      `line ${line} is a header with other ${what} than the first; send the two parts as two files`,
    );
  };
}

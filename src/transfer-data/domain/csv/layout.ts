import type { Operations } from '#generated/index.js';
import { invalid, quote } from '../../../platform/refusal.js';
import { AmbiguousFile } from '../records.js';
import { headingOf, type Role } from './columns.js';
import { isClock, isDate, isTime } from './dates.js';
import type { Header, Row } from './header.js';

export type CsvOptions = NonNullable<Operations['submitTransfer']['parameters']['query']>;

const MAX_COLUMNS = 2000;

/** What loggers write for a reading that failed. They do not make a column one of text. */
const FAILED_READING = /^(nan|[+-]?inf(inity)?|n\/?a|null|none|err(or)?|-+|#.*)$/i;
export const BOOLEAN = /^(true|false)$/i;

/**
 * What each column of a file holds. A row is one reading if there is a column `value`, and otherwise has one in each
 * column of numbers. Columns of text are remarks. Only the cells show which is which, so `see` must have had every row.
 */
export class Layout {
  readonly headings = this.header.row.cells.map(headingOf);
  readonly isOwnExport = ['transferId', 'status', 'metadata'].every((name) => this.header.row.cells.includes(name));
  readonly roles = this.columnsByRole();
  /** Those with no role. */
  readonly others = [...this.headings.keys()].filter((column) => this.isOther(column));

  private readonly withNumbers = new Set<number>();
  private readonly withText = new Set<number>();
  /** The columns that have only counted the rows so far, and how far. A name such as `Index` could be a reading's. */
  private readonly counters = new Map(
    this.others.filter((column) => this.headings[column]!.role === 'counter').map((column) => [column, NaN]),
  );

  constructor(
    readonly header: Header,
    options: CsvOptions,
  ) {
    if (this.headings.length > MAX_COLUMNS) throw invalid(`the file has more than ${MAX_COLUMNS} columns`);
    if (this.roles.value !== undefined && (this.roles.sensorId ?? options.sensorId) === undefined) {
      throw invalid(
        'the file has a column of values, and none that names the sensor; head that column sensorId, or name one sensor for all with sensorId=NAME',
      );
    }
  }

  /** Files that were joined have their header again. */
  isData({ line, cells }: Row): boolean {
    const { lastLine, row, timeColumn } = this.header;
    if (line <= lastLine || cells[timeColumn] !== row.cells[timeColumn]) return line > lastLine;
    if (cells.every((cell, column) => cell === (row.cells[column] ?? ''))) return false;
    throw new AmbiguousFile(
      `line ${line} is a header with other columns than the first; send the two parts as two files`,
    );
  }

  see({ cells }: Row): void {
    for (const [column, last] of this.counters) {
      const count = /^\d+$/.test(cells[column] ?? '') ? Number(cells[column]) : undefined;
      const isNameless = /^#?$/.test(this.headings[column]!.name) && column === 0;
      if (count !== undefined && (isNameless || Number.isNaN(last) || count === last + 1)) {
        this.counters.set(column, count);
      } else if (cells[column]) {
        this.counters.delete(column);
      }
    }
    for (const [column, cell] of cells.entries()) {
      // A number with its unit beside it is a reading to refuse, and no remark to keep.
      const isReading = /^[+\-−]?[.,]?\d/.test(cell) ? !isDate(cell) && !isClock(cell) : BOOLEAN.test(cell);
      if (isReading) this.withNumbers.add(column);
      else if (cell && !FAILED_READING.test(cell)) this.withText.add(column);
    }
  }

  /** The columns of a row that hold a reading, and those that hold a remark. */
  filled({ cells }: Row): { readings: number[]; remarks: number[] } {
    const filled = this.others.filter((column) => cells[column] && !this.counters.has(column));
    if (this.roles.value !== undefined) return { readings: [this.roles.value], remarks: filled };
    const isRemark = (column: number): boolean =>
      this.headings[column]!.role === 'time' || (this.withText.has(column) && !this.withNumbers.has(column));
    return { readings: filled.filter((column) => !isRemark(column)), remarks: filled.filter(isRemark) };
  }

  /** Refuses a row whose cells do not stand under their headings. */
  checkShape({ cells }: Row, separator: string): void {
    if (
      cells.some(
        (cell, column) =>
          cell && !this.headings[column]?.name && !this.counters.has(column) && column !== this.header.timeColumn,
      )
    ) {
      throw invalid(
        `it has a cell with no heading above it${separator === ',' ? '; a decimal comma needs quotes, or another separator' : ''}`,
      );
    }
    const { value = 0, unit = 0, sensorId = 0, measurementType = 0 } = this.roles;
    if (cells.length <= Math.max(value, unit, sensorId, measurementType)) {
      throw invalid('it has fewer cells than the header');
    }
    const hidesRows = (cell: string): boolean =>
      cell
        .split(/[\r\n]+/)
        .slice(1)
        .some((line) => line.includes(separator) && line.split(separator).some(isTime));
    if (!this.isOwnExport && cells.some(hidesRows)) {
      throw new AmbiguousFile('a quotation mark above is not closed, and takes further rows into its cell');
    }
  }

  private columnsByRole(): Partial<Record<Role, number>> {
    const { timeColumn, clockColumn, row } = this.header;
    const hasValues = this.headings.some(({ role }) => role === 'value');
    const columns: Partial<Record<Role, number>> = {};
    for (const [column, { role, name }] of this.headings.entries()) {
      const isRepeat = role && role !== 'counter' && row.cells.indexOf(row.cells[column]!) < column;
      if (isRepeat || (role === 'value' && columns.value !== undefined)) {
        throw invalid(
          `the header has two columns ${quote(name)}; give each sensor one column, with its name and unit as the heading`,
        );
      }
      if (!role || role === 'time' || role === 'counter' || column === timeColumn || column === clockColumn) continue;
      // Beside columns of sensors, a `Quantity` or a `Channel` is more likely one of them.
      if (!hasValues && (role === 'measurementType' || /^(channel|kanal)$/i.test(name))) continue;
      // Of `device` and `sensorId`, the field's own name is meant.
      if (columns[role] === undefined || name.toLowerCase() === role.toLowerCase()) columns[role] = column;
    }
    return columns;
  }

  private isOther(column: number): boolean {
    const taken = [this.header.timeColumn, this.header.clockColumn, ...Object.values(this.roles)].includes(column);
    return !taken && !(this.isOwnExport && ['transferId', 'status'].includes(this.headings[column]!.name));
  }
}

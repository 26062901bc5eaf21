import type { Schemas } from '#generated/index.js';
import { invalid, quote } from '../../../platform/refusal.js';
import { AmbiguousFile } from '../records.js';
import { namesMeter, namesNumber, type Role } from './columns.js';
import { isClock, isDate, isTime } from './dates.js';
import type { Header, Row } from './header.js';
import { headingsOf } from './headings.js';
import { isHeaderAgain } from './joined-files.js';
import { isNumber } from './numbers.js';
import { columnsIn, type CsvOptions, reference } from './options.js';
import { isUnit } from './units.js';

const MAX_COLUMNS = 2000;

/** What loggers write for a reading that failed. They do not make a column one of text. */
export const FAILED_READING = /^(nan|[+-]?inf(inity)?|n\/?a|null|none|err(or)?|-+|#.*)$/i;
export const BOOLEAN = /^(true|false)$/i;

/** A number with its unit beside it, or with marks in the wrong places, is a reading to refuse, and no remark to keep. */
function isReading(cell: string): boolean {
  const rest = /^[+\-−]?[.,]?\d[\d.,\s'’]*(.*)$/s.exec(cell)?.[1];
  if (rest === undefined) return BOOLEAN.test(cell);
  return isNumber(cell) || ((rest === '' || isUnit(rest)) && !isDate(cell) && !isClock(cell));
}

/**
 * What each column of a file holds. A row is one reading if there is a column `value`, and otherwise has one in each
 * column of numbers. Columns of text are remarks. Only the cells show which is which, so `see` must have had every row.
 */
export class Layout {
  readonly headings = headingsOf(this.checkedHeader());
  readonly isOwnExport = ['transferId', 'status', 'metadata'].every((name) => this.header.row.cells.includes(name));
  private readonly ignored = new Set(columnsIn(this.options, 'ignore', this.header.row.cells));
  private readonly text = new Set(columnsIn(this.options, 'text', this.header.row.cells));
  private readonly series = columnsIn(this.options, 'series', this.header.row.cells);
  readonly roles = this.columnsByRole();
  /** Those whose cells together name the sensor. */
  readonly sensorColumns = [this.roles.sensorId ?? [], this.series].flat();
  /** Those that hold readings or remarks. */
  readonly others = [...this.headings.keys()].filter((column) => this.isOther(column));

  private readonly withNumbers = new Set<number>();
  private readonly withText = new Set<number>();
  /** The columns that are headed as an id, and have held only digits so far. */
  private readonly ids = new Set(this.others.filter((column) => namesNumber(this.headings[column]!)));
  /** The columns that have only counted the rows so far, and how far. A name such as `Index` could be a reading's. */
  private readonly counters = new Map(
    this.others
      .filter((column) => this.headings[column]!.role === 'counter' && !this.text.has(column))
      .map((column) => [column, NaN]),
  );
  /** Up to two cells of each. */
  private readonly meters = new Map(
    this.others.filter((column) => namesMeter(this.headings[column]!)).map((column) => [column, new Set<string>()]),
  );
  private readonly isHeaderAgain = isHeaderAgain(this.header);
  private kinds: Map<number, 'readings' | 'text'> | undefined;

  constructor(
    readonly header: Header,
    private readonly options: CsvOptions,
  ) {
    if (this.roles.value !== undefined && this.sensorColumns.length === 0 && options.sensorId === undefined) {
      throw invalid(
        'the file has a column of values, and none that names the sensor; name that column with series=COLUMN, or one sensor for all with sensorId=NAME',
      );
    }
  }

  isData(row: Row): boolean {
    return row.line > this.header.lastLine && !this.isHeaderAgain(row);
  }

  /** A column of text that is headed as a meter's name, and names more than one. */
  columnOfMeters(): number | undefined {
    return [...this.meters].find(([column, names]) => names.size > 1 && this.useOf(column) === 'text')?.[0];
  }

  /** Refuses a file with a time for each curve, as in `Boiler time, Boiler value, Tank time, Tank value`. */
  checkOneTime(): void {
    const { cells } = this.header.row;
    const own = this.others.find((column) => {
      const curve = /^(.+ )(time|zeit|date)\w*$/i.exec(this.headings[column]!.name)?.[1];
      const isBeside =
        curve && this.headings[column + 1]?.name.startsWith(curve) && this.useOf(column + 1) === 'readings';
      return isBeside && this.useOf(column) === 'text' && !this.text.has(column);
    });
    if (own === undefined) return;
    throw new AmbiguousFile(
      `the column ${quote(cells[own + 1]!)} seems to have times of its own; import one curve at a time, with timeColumn=COLUMN and with ignore=COLUMN for the columns of the others, or use text=${reference(cells, own)}`,
    );
  }

  /** The node's own export lists those too. */
  isCancelled({ cells }: Row): boolean {
    return this.isOwnExport && cells[this.header.row.cells.indexOf('status')] === 'cancelled';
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
    for (const [column, names] of this.meters) if (cells[column] && names.size < 2) names.add(cells[column]);
    for (const column of this.ids) if (/\D/.test(cells[column] ?? '')) this.ids.delete(column);
    for (const [column, cell] of cells.entries()) {
      if (!cell || this.withNumbers.has(column)) continue;
      if (isReading(cell)) this.withNumbers.add(column);
      else if (!FAILED_READING.test(cell)) this.withText.add(column);
    }
  }

  /** The columns of a row that hold a reading, and those that hold a remark. */
  filled({ cells }: Row): { readings: number[]; remarks: number[] } {
    const filled = { readings: this.roles.value === undefined ? [] : [this.roles.value], remarks: [] as number[] };
    for (const [column, kind] of (this.kinds ??= this.kindsOfOthers())) {
      if (cells[column]) filled[kind === 'text' ? 'remarks' : kind].push(column);
    }
    return filled;
  }

  useOf(column: number): Schemas['PreviewedColumn']['use'] {
    const { value, metadata, sensorId, measurementType, unit, ...ofTime } = this.roles;
    if ([...this.header.timeColumns, ...Object.values(ofTime)].includes(column)) return 'time';
    if ([sensorId, measurementType, unit, ...this.series].includes(column)) return 'label';
    if (column === value || column === metadata) return column === value ? 'readings' : 'text';
    const isEmpty = !this.withNumbers.has(column) && !this.withText.has(column);
    return (!isEmpty && (this.kinds ??= this.kindsOfOthers()).get(column)) || 'left-out';
  }

  /** Refuses a row whose cells do not stand under their headings. */
  checkShape({ cells }: Row, separator: string): void {
    const isKnown = (column: number): boolean =>
      this.counters.has(column) ||
      this.ignored.has(column) ||
      this.series.includes(column) ||
      this.header.timeColumns.includes(column);
    const stray = cells.findIndex((cell, column) => cell && !this.headings[column]?.name && !isKnown(column));
    if (stray >= 0) {
      const mayBeFraction =
        separator === ',' &&
        /^-?\d+,\d+$/.test(cells.slice(stray - 1, stray + 1).join()) &&
        stray >= this.headings.length;
      throw invalid(
        `it has a cell with no heading above it; ${mayBeFraction ? 'a decimal comma needs quotes, or another separator' : `leave the column out with ignore=${stray + 1}`}`,
      );
    }
    const { value = 0, unit = 0, measurementType = 0 } = this.roles;
    if (cells.length <= Math.max(value, unit, measurementType, ...this.sensorColumns)) {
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

  private checkedHeader(): Header {
    if (this.header.row.cells.length <= MAX_COLUMNS) return this.header;
    throw invalid(`the file has more than ${MAX_COLUMNS} columns`);
  }

  private kindsOfOthers(): Map<number, 'readings' | 'text'> {
    const columns = this.others.filter((column) => !this.counters.has(column));
    const isText = (column: number): boolean =>
      this.roles.value !== undefined ||
      this.text.has(column) ||
      ['time', 'zone'].includes(this.headings[column]!.role ?? '') ||
      (this.withText.has(column) && !this.withNumbers.has(column));
    const hasOtherNumbers = columns.some(
      (column) => this.withNumbers.has(column) && !isText(column) && !this.ids.has(column),
    );
    return new Map(
      columns.map((column) => [
        column,
        isText(column) || (hasOtherNumbers && this.ids.has(column)) ? 'text' : 'readings',
      ]),
    );
  }

  private columnsByRole(): Partial<Record<Role, number>> {
    const { timeColumns, row } = this.header;
    const open = [...this.headings.entries()].filter(([column]) => !this.isTold(column) && !this.text.has(column));
    const columnOf = (wanted: string): number | undefined => open.find(([, { name }]) => name === wanted)?.[0];
    const hasValues = open.some(([, { role }]) => role === 'value');
    // Home Assistant's history.
    const state = hasValues || columnOf('entity_id') === undefined ? undefined : columnOf('state');
    const columns: Partial<Record<Role, number>> = state === undefined ? {} : { value: state };
    const seen = new Set<string>();
    for (const [column, { role, name }] of open) {
      if (
        (role && role !== 'counter' && seen.has(row.cells[column]!)) ||
        (role === 'value' && columns.value !== undefined)
      ) {
        throw invalid(
          `the header has two columns ${quote(name)}; give each sensor one column, with its name and unit as the heading, or leave one out with ignore=${reference(row.cells, column)}`,
        );
      }
      seen.add(row.cells[column]!);
      if (!role || role === 'time' || role === 'counter' || timeColumns.includes(column)) continue;
      // Beside columns of sensors, a `Quantity` or a `Channel` is more likely one of them.
      if (!hasValues && (role === 'measurementType' || /^(channel|kanal)$/i.test(name))) continue;
      // Of `device` and `sensorId`, the field's own name is meant.
      if (columns[role] === undefined || [role.toLowerCase(), '_field'].includes(name.toLowerCase())) {
        columns[role] = column;
      }
    }
    return columns;
  }

  private isTold(column: number): boolean {
    return this.ignored.has(column) || this.series.includes(column);
  }

  private isOther(column: number): boolean {
    const { zone, ...roles } = this.roles;
    const taken = [...this.header.timeColumns, ...Object.values(roles)].includes(column) && column !== zone;
    const isOwn = this.isOwnExport && ['transferId', 'status'].includes(this.headings[column]!.name);
    return !taken && !isOwn && !this.isTold(column);
  }
}

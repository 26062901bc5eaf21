import type { Operations } from '#generated/index.js';
import type { Numeric } from '../../../platform/domain/digits.js';
import { invalid, messageOf, quote, Refusal } from '../../../platform/domain/refusal.js';
import type { Reading } from '../measurement.js';
import { type OnRefusal, readOrRefuse } from '../records.js';
import { resolvePack, type SenmlRecord } from '../senml.js';
import { isoTimestamp, type Time } from '../time.js';
import { headingOf, type Role } from './columns.js';
import { Dates, isClock, isDate } from './dates.js';
import type { Header, Row } from './header.js';
import { Numbers } from './numbers.js';
import { fromText, importedValue } from './own-export.js';
import { TimeZone } from './time-zone.js';

export type CsvOptions = NonNullable<Operations['submitTransfer']['parameters']['query']>;

/** What loggers write for a reading that failed. They do not make a column one of text. */
const FAILED_READING = /^(nan|[+-]?inf(inity)?|n\/?a|null|none|err(or)?|-+|#.*)$/i;
const BOOLEAN = /^(true|false)$/i;

/**
 * Turns the rows of a file into readings. A row is one reading if there is a column `value`, and otherwise has one in each
 * column of numbers. Columns of text become metadata. `see` must have had every row before the first `read`.
 */
export class Table {
  private readonly headings = this.header.row.cells.map(headingOf);
  private readonly isOwnExport = ['transferId', 'status', 'metadata'].every((name) =>
    this.header.row.cells.includes(name),
  );
  private readonly numbers = new Numbers(this.separator, this.options.decimal);
  private readonly dates = new Dates(this.options.dateOrder, this.timeZone());
  private readonly columns = this.columnsByRole();
  private readonly otherColumns = [...this.headings.keys()].filter((column) => this.isOther(column));
  private readonly withNumbers = new Set<number>();
  private readonly withText = new Set<number>();
  /** The columns that have only counted the rows so far, and how far. A name such as `NO` or `Index` could be a reading's. */
  private readonly counters = new Map(
    this.otherColumns.filter((column) => this.headings[column]!.role === 'counter').map((column) => [column, NaN]),
  );
  private index = 0;

  /** `check` holds a SenML record to its schema. */
  constructor(
    private readonly header: Header,
    private readonly separator: string,
    private readonly options: CsvOptions,
    private readonly check: (record: unknown) => SenmlRecord,
  ) {}

  see(row: Row): void {
    if (!this.isData(row)) return;
    for (const [column, last] of this.counters) {
      const count = /^\d+$/.test(row.cells[column] ?? '') ? Number(row.cells[column]) : undefined;
      if (count !== undefined && !(count <= last)) this.counters.set(column, count);
      else if (row.cells[column]) this.counters.delete(column);
    }
    this.dates.see(row.cells[this.header.timeColumn] ?? '');
    for (const column of this.columns.value === undefined ? this.otherColumns : [this.columns.value]) {
      const cell = row.cells[column] ?? '';
      this.numbers.see(cell);
      // A number with its unit beside it is a reading to refuse, and no remark to keep.
      if (/^[+\-−]?[.,]?\d/.test(cell) ? !isDate(cell) && !isClock(cell) : BOOLEAN.test(cell)) {
        this.withNumbers.add(column);
      } else if (cell && !FAILED_READING.test(cell)) {
        this.withText.add(column);
      }
    }
  }

  read(row: Row, onRefusal: OnRefusal): Reading[] {
    if (!this.isData(row)) return [];
    const place = { index: this.index++, line: row.line };
    const attempt = <T>(where: string, read: () => T): T[] =>
      readOrRefuse(place, onRefusal, () => {
        try {
          return [read()];
        } catch (error) {
          if (error instanceof Refusal) error.message = `line ${row.line}${where}: ${error.message}`;
          throw error;
        }
      });

    const { value } = this.columns;
    const filled = (value === undefined ? this.otherColumns : []).filter(
      (column) => this.isFilled(row.cells, column) && !this.isRemark(column),
    );
    return attempt('', () => this.timeIn(row)).flatMap((time) =>
      value === undefined
        ? filled.flatMap((column) =>
            attempt(`, column ${quote(this.headings[column]!.name)}`, () => this.reading(row, column, time)),
          )
        : attempt('', () => this.reading(row, value, time)),
    );
  }

  /** For reading the same rows again. */
  rewind(): void {
    this.index = 0;
    this.dates.zone = this.timeZone();
  }

  /** Files that were joined have their header again. */
  private isData({ line, cells }: Row): boolean {
    const { lastLine, row, timeColumn } = this.header;
    return line > lastLine && cells[timeColumn] !== row.cells[timeColumn];
  }

  private timeZone(): TimeZone | undefined {
    const { row, units, timeColumn, clockColumn = timeColumn } = this.header;
    const hints = [row.cells[timeColumn], row.cells[clockColumn], units?.[timeColumn]].join(' ');
    const named =
      this.options.timeZone ??
      /\b(?:GMT|UTC) ?[+-]\d[\d:]*|\b(?:Africa|America|Asia|Australia|Europe|Pacific)\/[\w/-]+/.exec(hints)?.[0];
    return named === undefined && /\b(?!GMT)([A-Z]{1,2}[ESD]T|MES?Z)\b/.test(hints)
      ? undefined
      : new TimeZone(named ?? 'UTC');
  }

  private columnsByRole(): Partial<Record<Role, number>> {
    const columns: Partial<Record<Role, number>> = {};
    for (const [column, { role, name }] of this.headings.entries()) {
      if (!role || role === 'time' || role === 'counter') continue;
      const first = columns[role];
      if (first !== undefined && role === 'value') {
        throw invalid(`the header has two columns ${quote(name)}; name each for its sensor`);
      }
      // Of `device` and `sensorId`, the field's own name is meant.
      if (first === undefined || name.toLowerCase() === role.toLowerCase()) columns[role] = column;
    }
    if (columns.value !== undefined && (columns.sensorId ?? this.options.sensorId) === undefined) {
      throw invalid(
        'the file has a column of values, and none that names the sensor; head that column sensorId, or name one sensor for all with sensorId=NAME',
      );
    }
    return columns;
  }

  private isOther(column: number): boolean {
    const { name } = this.headings[column]!;
    if ([this.header.timeColumn, this.header.clockColumn, ...Object.values(this.columns)].includes(column)) {
      return false;
    }
    return !(this.isOwnExport && ['transferId', 'status'].includes(name));
  }

  private isFilled(cells: readonly string[], column: number): boolean {
    return Boolean(cells[column]) && !this.counters.has(column);
  }

  private isRemark(column: number): boolean {
    return (
      this.columns.value !== undefined ||
      this.headings[column]!.role === 'time' ||
      (this.withText.has(column) && !this.withNumbers.has(column))
    );
  }

  private timeIn({ cells }: Row): Time {
    if (
      cells.some(
        (cell, column) =>
          cell &&
          (column >= this.headings.length ||
            (this.headings[column]!.name === '' && this.isOther(column) && !(column === 0 && this.counters.has(0)))),
      )
    ) {
      throw invalid(
        `it has a cell with no heading above it${this.separator === ',' ? '; a decimal comma needs quotes, or another separator' : ''}`,
      );
    }
    const { value, unit, sensorId, measurementType, preciseTime = -1 } = this.columns;
    if (cells.length <= Math.max(...[value, unit, sensorId, measurementType].map((column) => column ?? 0))) {
      throw invalid('it has fewer cells than the header');
    }
    const { timeColumn, clockColumn } = this.header;
    const cell = cells[preciseTime] || [cells[timeColumn], cells[clockColumn ?? -1]].filter(Boolean).join(' ');
    if (!cell || (clockColumn !== undefined && !cells[clockColumn])) throw invalid('it has no time');
    return this.dates.read(cell);
  }

  /** By way of a SenML record, so that a file is held to the same rules. */
  private reading({ cells }: Row, column: number, time: Time): Reading {
    const text = (at: number | undefined): string | undefined =>
      (this.isOwnExport ? fromText(cells[at ?? -1] ?? '') : cells[at ?? -1]) || undefined;
    const [cell, heading, { sensorId, measurementType, unit, value }] = [
      cells[column] ?? '',
      this.headings[column]!,
      this.columns,
    ];
    const name = value === undefined ? heading.name : undefined;
    const type = text(measurementType) ?? this.options.measurementType;
    const sensor = text(sensorId) ?? this.options.sensorId ?? (sensorId === undefined ? name : undefined);
    if (!sensor) throw invalid('it names no sensor');

    const number = (): Numeric => this.numbers.read(cell);
    const given = this.metadataIn(cells);
    const { labels, metadata } = importedValue(text(column) ?? '', given, number) ?? {
      labels: BOOLEAN.test(cell) ? { vb: cell.length === 4 } : { v: number() },
      metadata: given,
    };
    const record = this.check({
      sensorId: sensor,
      // Where the columns do not name the sensors, only their names tell their readings apart.
      measurementType: (sensor === name ? type : name) ?? type ?? sensor,
      unit:
        text(unit) ??
        heading.unit ??
        (this.header.units?.[column]?.replace(/^[[(](.*)[\])]$/, '$1').replace(/^-$/, '') || this.options.unit),
      timestamp: isoTimestamp(time),
      metadata,
      ...labels,
    });
    try {
      return resolvePack([record], 0)[0]!;
    } catch (error) {
      throw invalid(messageOf(error).replace('the record at index 0', 'it').replace('[0].', ''));
    }
  }

  private metadataIn(cells: readonly string[]): unknown {
    const remarks = this.otherColumns.flatMap((column) =>
      this.isFilled(cells, column) && this.isRemark(column)
        ? [[this.header.row.cells[column]!, cells[column]] as const]
        : [],
    );
    const json = cells[this.columns.metadata ?? -1];
    try {
      const given: unknown = json ? JSON.parse(json) : undefined;
      return remarks.length > 0 ? { ...(given as object), ...Object.fromEntries(remarks) } : given;
    } catch {
      throw invalid('metadata is not JSON');
    }
  }
}

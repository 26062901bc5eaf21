import type { Numeric } from '../../../platform/json/digits.js';
import { invalid, messageOf, quote, Refusal } from '../../../platform/refusal.js';
import { checkMetadata, NO_UNIT, type Reading } from '../measurement.js';
import { type OnRefusal, readOrRefuse } from '../records.js';
import { resolvePack, type SenmlRecord } from '../senml.js';
import { isoTimestamp } from '../time.js';
import { clipped } from './columns.js';
import type { Header, Row } from './header.js';
import { BOOLEAN, FAILED_READING, Layout } from './layout.js';
import { isNumber, Numbers } from './numbers.js';
import { type CsvOptions, reference } from './options.js';
import { fromText, importedValue } from './own-export.js';
import { RepeatedHours } from './repeated-hours.js';
import { Times } from './times.js';

/** A file as its start shows it, and what is needed to read it. */
export interface Source {
  readonly header: Header;
  readonly separator: string;
  /** Holds a SenML record to its schema. */
  readonly check: (record: unknown) => SenmlRecord;
  /** In milliseconds. */
  readonly now: number;
}

/** A reading, and where in its row it stands. */
export interface Cell {
  readonly reading: Reading;
  readonly column: number;
  /** The same for all readings of one sensor, type and unit. */
  readonly series: string;
}

interface Labels {
  readonly sensorId: string;
  readonly measurementType: string;
  readonly unit: string | undefined;
}

/** Turns the rows of a file into readings. `see` must have had every row before the first `read`. */
export class Table {
  readonly layout = new Layout(this.source.header, this.options);
  readonly times = new Times(this.layout, this.options, this.source.now);
  readonly hours = new RepeatedHours(this.options.repeatedHour);
  /** The rows that were left out on purpose. */
  skipped = 0;
  private readonly numbers = new Numbers(this.source.separator, this.options.decimal);
  private readonly references = new Map<number, string>();
  private index = 0;

  constructor(
    private readonly source: Source,
    readonly options: CsvOptions,
  ) {}

  see(row: Row): void {
    const { layout } = this;
    if (!layout.isData(row)) return;
    layout.see(row);
    this.times.see(row);
    for (const column of layout.roles.value === undefined ? layout.others : [layout.roles.value]) {
      this.numbers.see(row.cells[column] ?? '');
    }
  }

  /** Until `hours` is settled, it leaves out the readings of an hour that repeats. */
  read(row: Row, onRefusal: OnRefusal): Cell[] {
    const { layout } = this;
    if (!layout.isData(row)) return [];
    const place = { index: this.index++, line: row.line };
    const attempt = <T>(where: string, read: () => T[]): T[] =>
      readOrRefuse(place, onRefusal, () => {
        try {
          return read();
        } catch (error) {
          if (error instanceof Refusal) error.message = `line ${row.line}${where}: ${error.message}`;
          throw error;
        }
      });

    const { readings, remarks } = layout.filled(row);
    const where = (column: number): string =>
      layout.roles.value === undefined ? `, column ${quote(layout.headings[column]!.name)}` : '';
    return attempt('', () => {
      layout.checkShape(row, this.source.separator);
      const time = layout.isCancelled(row) ? undefined : this.times.read(row);
      if (!time) this.skipped++;
      return time
        ? [
            {
              ...time,
              timestamps: time.times.map(isoTimestamp),
              metadata: this.metadataIn(row, remarks, readings.length > 1),
            },
          ]
        : [];
    }).flatMap(({ instants, timestamps, metadata }) =>
      readings.flatMap((column) =>
        attempt(where(column), () => {
          const labels = this.labels(row, column);
          const series = JSON.stringify([labels.sensorId, labels.measurementType, labels.unit ?? NO_UNIT]);
          const timestamp = timestamps[this.hours.choose(series, row.line, instants, metadata) ?? -1];
          return timestamp
            ? [{ reading: this.reading(row, column, { ...labels, timestamp, metadata }), column, series }]
            : [];
        }),
      ),
    );
  }

  /** For reading the same rows again. */
  rewind(): void {
    this.index = this.skipped = 0;
    this.hours.rewind();
  }

  private text({ cells }: Row, column = -1): string {
    return this.layout.isOwnExport ? fromText(cells[column] ?? '') : (cells[column] ?? '');
  }

  private labels(row: Row, column: number): Labels {
    const [{ headings, roles, sensorColumns }, { options }] = [this.layout, this];
    const label = (at: number | undefined): string | undefined => clipped(this.text(row, at)) || undefined;
    const heading = headings[column]!;
    const name = roles.value === undefined ? heading.name : undefined;
    const type = label(roles.measurementType) ?? options.measurementType;
    const named = sensorColumns.flatMap((at) => label(at) ?? []).join('/');
    const sensorId = named || (options.sensorId ?? (sensorColumns.length === 0 ? name : undefined));
    if (!sensorId) throw invalid('it names no sensor');
    return {
      sensorId,
      // Where the columns do not name the sensors, only their names tell their readings apart.
      measurementType: (sensorId === name ? type : name) ?? type ?? sensorId,
      unit: label(roles.unit) ?? heading.unit ?? options.unit,
    };
  }

  /** By way of a SenML record, so that a file is held to the same rules. */
  private reading(row: Row, column: number, fields: Labels & { timestamp: string; metadata: unknown }): Reading {
    const cell = row.cells[column] ?? '';
    const number = (): Numeric => this.number(cell, column);
    const value =
      importedValue(this.text(row, column), fields.metadata, number) ??
      (BOOLEAN.test(cell) ? { vb: cell.length === 4 } : { v: number() });
    const record = this.source.check({ ...fields, ...value });
    try {
      return resolvePack([record], 0)[0]!;
    } catch (error) {
      throw invalid(messageOf(error).replace('the record at index 0', 'it').replace('[0].', ''));
    }
  }

  private number(cell: string, column: number): Numeric {
    try {
      return this.numbers.read(cell);
    } catch (error) {
      const isText = this.layout.roles.value === undefined && !isNumber(cell) && !FAILED_READING.test(cell);
      if (!(error instanceof Refusal && isText)) throw error;
      if (!this.references.has(column)) this.references.set(column, reference(this.source.header.row.cells, column));
      throw invalid(
        `${error.message}; ${/^-?\d/.test(cell) ? 'export plain numbers, with the unit in the heading, or ' : ''}if the column holds no readings, use text=${this.references.get(column)}`,
      );
    }
  }

  /** Metadata that several readings share is checked first, so that a long one is refused once and not for each. */
  private metadataIn(row: Row, remarks: number[], isShared: boolean): unknown {
    const metadata = this.givenMetadata(row, remarks);
    if (isShared && metadata !== undefined) checkMetadata('metadata', this.source.check({ metadata }).metadata);
    return metadata;
  }

  private givenMetadata({ cells }: Row, remarks: number[]): unknown {
    const json = cells[this.layout.roles.metadata ?? -1];
    try {
      const given: unknown = json ? JSON.parse(json) : undefined;
      const added = remarks.map((column) => [clipped(this.source.header.row.cells[column]!), cells[column]] as const);
      return added.length > 0 ? { ...(given as object), ...Object.fromEntries(added) } : given;
    } catch {
      throw invalid('metadata is not JSON');
    }
  }
}

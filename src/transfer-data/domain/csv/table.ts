import type { Numeric } from '../../../platform/json/digits.js';
import { invalid, messageOf, quote, Refusal } from '../../../platform/refusal.js';
import { checkMetadata, type Reading } from '../measurement.js';
import { type OnRefusal, readOrRefuse } from '../records.js';
import { resolvePack, type SenmlRecord } from '../senml.js';
import { isoTimestamp, type Time } from '../time.js';
import { clipped } from './columns.js';
import { Dates } from './dates.js';
import type { Header, Row } from './header.js';
import { BOOLEAN, type CsvOptions, Layout } from './layout.js';
import { Numbers } from './numbers.js';
import { fromText, importedValue } from './own-export.js';
import { TimeZone, zoneIn } from './time-zone.js';

/** Turns the rows of a file into readings. `see` must have had every row before the first `read`. */
export class Table {
  private readonly layout = new Layout(this.header, this.options);
  private readonly numbers = new Numbers(this.separator, this.options.decimal);
  private readonly dates = new Dates(this.options.dateOrder, this.timeZone());
  private index = 0;

  /** `check` holds a SenML record to its schema. */
  constructor(
    private readonly header: Header,
    private readonly separator: string,
    private readonly options: CsvOptions,
    private readonly check: (record: unknown) => SenmlRecord,
  ) {}

  see(row: Row): void {
    const { layout } = this;
    if (!layout.isData(row)) return;
    layout.see(row);
    this.dates.see(row.cells[this.header.timeColumn] ?? '');
    for (const column of layout.roles.value === undefined ? layout.others : [layout.roles.value]) {
      this.numbers.see(row.cells[column] ?? '');
    }
  }

  read(row: Row, onRefusal: OnRefusal): Reading[] {
    const { layout } = this;
    if (!layout.isData(row)) return [];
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

    const { readings, remarks } = layout.filled(row);
    const where = (column: number): string =>
      layout.roles.value === undefined ? `, column ${quote(layout.headings[column]!.name)}` : '';
    return attempt('', () => ({
      timestamp: isoTimestamp(this.timeIn(row)),
      metadata: this.metadataIn(row, remarks, readings.length > 1),
    })).flatMap((shared) =>
      readings.flatMap((column) => attempt(where(column), () => this.reading(row, column, shared))),
    );
  }

  /** For reading the same rows again. */
  rewind(): void {
    this.index = 0;
    this.dates.zone = this.timeZone();
  }

  private timeZone(): TimeZone | undefined {
    const { row, units, timeColumn, clockColumn = timeColumn } = this.header;
    const name =
      this.options.timeZone ?? zoneIn([row.cells[timeColumn], row.cells[clockColumn], units?.[timeColumn]].join(' '));
    return name === undefined ? undefined : new TimeZone(name);
  }

  private timeIn(row: Row): Time {
    this.layout.checkShape(row, this.separator);
    const at = (column: number | undefined): string => row.cells[column ?? -1] ?? '';
    const [{ timeColumn, clockColumn }, { preciseTime, halfOfDay, sensorId, measurementType }] = [
      this.header,
      this.layout.roles,
    ];
    const cell = at(preciseTime) || [timeColumn, clockColumn, halfOfDay].map(at).join(' ').trim();
    if (!cell || (clockColumn !== undefined && !at(clockColumn))) throw invalid('it has no time');
    return this.dates.read(cell, `${at(sensorId)}\n${at(measurementType)}`);
  }

  /** By way of a SenML record, so that a file is held to the same rules. */
  private reading({ cells }: Row, column: number, shared: { timestamp: string; metadata: unknown }): Reading {
    const { headings, roles, isOwnExport } = this.layout;
    const text = (at: number | undefined): string | undefined =>
      (isOwnExport ? fromText(cells[at ?? -1] ?? '') : cells[at ?? -1]) || undefined;
    const label = (at: number | undefined): string | undefined => clipped(text(at) ?? '') || undefined;
    const [cell, heading] = [cells[column] ?? '', headings[column]!];
    const name = roles.value === undefined ? heading.name : undefined;
    const type = label(roles.measurementType) ?? this.options.measurementType;
    const sensor = label(roles.sensorId) ?? this.options.sensorId ?? (roles.sensorId === undefined ? name : undefined);
    if (!sensor) throw invalid('it names no sensor');

    const number = (): Numeric => this.numbers.read(cell);
    const value =
      importedValue(text(column) ?? '', shared.metadata, number) ??
      (BOOLEAN.test(cell) ? { vb: cell.length === 4 } : { v: number() });
    const unitBelow = clipped(this.header.units?.[column] ?? '')
      .replace(/^[[(](.*)[\])]$/, '$1')
      .replace(/^-$/, '');
    const record = this.check({
      sensorId: sensor,
      // Where the columns do not name the sensors, only their names tell their readings apart.
      measurementType: (sensor === name ? type : name) ?? type ?? sensor,
      unit: label(roles.unit) ?? heading.unit ?? (unitBelow || this.options.unit),
      ...shared,
      ...value,
    });
    try {
      return resolvePack([record], 0)[0]!;
    } catch (error) {
      throw invalid(messageOf(error).replace('the record at index 0', 'it').replace('[0].', ''));
    }
  }

  /** Metadata that several readings share is checked first, so that a long one is refused once and not for each. */
  private metadataIn(row: Row, remarks: number[], isShared: boolean): unknown {
    const metadata = this.givenMetadata(row, remarks);
    if (isShared && metadata !== undefined) checkMetadata('metadata', this.check({ metadata }).metadata);
    return metadata;
  }

  private givenMetadata({ cells }: Row, remarks: number[]): unknown {
    const json = cells[this.layout.roles.metadata ?? -1];
    try {
      const given: unknown = json ? JSON.parse(json) : undefined;
      const added = remarks.map((column) => [clipped(this.header.row.cells[column]!), cells[column]] as const);
      return added.length > 0 ? { ...(given as object), ...Object.fromEntries(added) } : given;
    } catch {
      throw invalid('metadata is not JSON');
    }
  }
}

import { invalid, quote } from '../../../platform/refusal.js';
import { isInRange, type Time, timeAt } from '../time.js';
import { Dates } from './dates.js';
import { DoubtfulForms, Plausibility } from './doubtful-times.js';
import type { Row } from './header.js';
import type { Layout } from './layout.js';
import type { CsvOptions } from './options.js';
import { timeReader } from './time-format.js';
import { Zones } from './zones.js';

/** As in `2025-03-14 09:30 CET`. */
const ZONE_AFTER = /(?<=\d|[AP]M) (?![AP]M$|UTC$|GMT$)([A-Z]{3,4}|[A-Z][a-z]+\/[\w/+-]+|(?:UTC|GMT) ?[+-][\d:]+)$/;

/** What a row's time can be: one instant, or two in an hour that repeats. */
export interface RowTime {
  readonly times: readonly Time[];
  readonly instants: readonly number[];
}

const instantOf = (time: Time): number => Number(time / 1_000_000n);

/** Reads the time of each row. `see` must have had every row first. */
export class Times {
  readonly zones = new Zones(this.layout.header, this.options.timeZone, this.layout.isOwnExport);
  readonly plausibility = new Plausibility(this.layout.isOwnExport ? 'keep' : this.options.implausibleTimes, this.now);
  readonly forms = new DoubtfulForms();
  private readonly dates = new Dates(this.options.dateOrder);
  private readonly told = this.options.timeFormat === undefined ? undefined : timeReader(this.options.timeFormat);

  constructor(
    private readonly layout: Layout,
    private readonly options: CsvOptions,
    private readonly now: number,
  ) {}

  see(row: Row): void {
    if (this.told) return;
    const cell = this.cellOf(row);
    this.dates.see(cell);
    this.forms.see(cell);
  }

  /** Undefined for a row that the sender wants skipped. */
  read(row: Row): RowTime | undefined {
    const { header, roles } = this.layout;
    const whole = this.cellOf(row);
    if (!whole || header.timeColumns.slice(1).some((column) => !row.cells[column])) throw invalid('it has no time');
    const suffix = this.told || whole.length > 100 ? undefined : ZONE_AFTER.exec(whole)?.[1];
    const cell = suffix ? whole.slice(0, -suffix.length - 1) : whole;
    const {
      time,
      zoned,
      isGuess = false,
    } = this.told && !row.cells[roles.preciseTime ?? -1] ? this.told(cell) : this.dates.read(cell);
    const outside = (): Error => invalid(`the time ${quote(cell)} is outside the years 0000 to 9999`);
    if (!isInRange(time)) throw outside();
    const wall = instantOf(time);
    if (!this.plausibility.admits(wall, isGuess, row.line, cell)) return undefined;
    if (zoned) return { times: [time], instants: [wall] };

    const zone = this.zones.of(suffix ?? row.cells[roles.zone ?? -1] ?? '');
    const instants = zone.instantsOf(wall);
    if (instants.length === 0) {
      throw invalid(
        `the time does not exist in ${zone.name}, since the clocks went forward; for a clock that is never changed, give its offset, as in timeZone=+01:00`,
      );
    }
    const times = instants.map((instant) => time + timeAt(instant - wall));
    if (!times.every(isInRange)) throw outside();
    return { times, instants };
  }

  private cellOf({ cells }: Row): string {
    const { header, roles } = this.layout;
    const columns = [...header.timeColumns, roles.halfOfDay ?? -1];
    return (
      cells[roles.preciseTime ?? -1] ||
      columns
        .map((column) => cells[column] ?? '')
        .join(' ')
        .trim()
    );
  }
}

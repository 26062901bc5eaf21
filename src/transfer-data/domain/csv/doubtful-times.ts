import { quote } from '../../../platform/refusal.js';
import { DAY } from '../../../platform/time/instant.js';
import { AmbiguousFile } from '../records.js';
import { utcTimestamp } from '../time.js';
import type { CsvOptions } from './options.js';

const YEAR = 365.25 * DAY;
const EARLIEST = Date.UTC(1700, 0);
/** Dates in digits alone, read as Unix time, mostly fall before this or in the future. */
const EARLIEST_UNIX = Date.UTC(2000, 0);
/** Where clocks start when they are not set. Real readings from 1980 on are doubted only before a gap. */
const RESETS = [1900, 1970, 1980, 2000].map((year) => ({ start: Date.UTC(year, 0), needsLater: year >= 1980 }));
const STAMPS = [
  /^(19|20)\d\d(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])([01]\d|2[0-4])$/,
  /^\d\d(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])([01]\d|2[0-3])[0-5]\d$/,
];

const isJustAfter = (start: number, instant: number): boolean =>
  instant >= start - 3 * DAY && instant < start + 90 * DAY;

/** As in `10:00-10:15`, which ISO 8601 would take for a time and its offset. */
function isPeriod(cell: string): boolean {
  const [, ...parts] = /[ T](\d\d?):(\d\d)(?::\d\d)? ?[-–] ?(\d\d?):(\d\d)(?::\d\d)?$/.exec(cell.slice(-30)) ?? [];
  const [hour = NaN, minute = 0, endHour = 0, endMinute = 0] = parts.map(Number);
  const length = ((endHour - hour) * 60 + endMinute - minute + 1440) % 1440;
  return length > 0 && length <= 120;
}

/** Notices times whose text can be read, but not trusted, unless the sender has said how they are written. */
export class DoubtfulForms {
  private readonly stamps = STAMPS.map(() => ({ isPossible: true, seen: new Set<string>() }));
  private readonly periods = { all: true, first: '' };
  private readonly midnight = { day: '', late: '' };
  private last = { day: '', hour: NaN };
  private readonly clock = { isTwelveHour: true, rises: false, falls: false, wrap: '' };

  see(cell: string): void {
    for (const [index, stamps] of this.stamps.entries()) {
      if (cell && stamps.isPossible && (stamps.isPossible = STAMPS[index]!.test(cell)) && stamps.seen.size < 3) {
        stamps.seen.add(cell);
      }
    }
    const { clock, last, periods, midnight } = this;
    if (cell && periods.all && (periods.all = isPeriod(cell))) periods.first ||= cell;
    const [, day, digits, rest] = /^(.{6,40}?)[ T](\d\d?):(.*)$/.exec(cell) ?? [];
    if (day === undefined) return;
    const hour = Number(digits);
    if (hour === 0 && /^00(:00)?$/.test(rest!)) {
      if (day === last.day && last.hour === 23 && midnight.day !== day) midnight.late ||= cell;
      midnight.day = day;
    }
    if (hour === 0 || hour > 12 || /[a-z+-]/i.test(rest!)) clock.isTwelveHour = false;
    if (day === last.day) {
      clock.rises ||= hour > last.hour;
      clock.falls ||= hour < last.hour;
      if (Math.max(hour, last.hour) === 12 && Math.min(hour, last.hour) <= 6) clock.wrap = cell;
    }
    this.last = { day, hour };
  }

  check(): void {
    const [[long], short] = this.stamps.map(({ isPossible, seen }) => (isPossible ? [...seen] : [])) as [
      string[],
      string[],
    ];
    if (long || short.length === 3) {
      throw new AmbiguousFile(
        `the time ${quote(long ?? short[0]!)} could be a date in digits or Unix time; say which with timeFormat=${long ? 'YYYYMMDDHH' : 'YYMMDDHHmm'} or timeFormat=unix`,
      );
    }
    if (this.periods.all && this.periods.first) {
      throw new AmbiguousFile(
        `the time ${quote(this.periods.first)} could be a period, or have an offset; say which, as in timeFormat="DD.MM.YYYY HH:mm-*" for the start of a period, or timeFormat="YYYY-MM-DD HH:mmZ"`,
      );
    }
    if (this.midnight.late) {
      throw new AmbiguousFile(
        `the time ${quote(this.midnight.late)} follows that day's last hour, so it could be the end of the day; say how it is written, as in timeFormat="DD.MM.YYYY kk:mm" if it is, and with HH for kk if it is not`,
      );
    }
    const { isTwelveHour, rises, falls, wrap } = this.clock;
    if (isTwelveHour && rises && falls && wrap) {
      throw new AmbiguousFile(
        `the times, such as ${quote(wrap)}, seem to be of a 12-hour clock without AM and PM; export them with those, or say that they are of a 24-hour clock, as in timeFormat="YYYY-MM-DD HH:mm"`,
      );
    }
  }
}

/** Notices times at which the readings were hardly taken. */
export class Plausibility {
  private readonly resets = RESETS.map((reset) => ({ ...reset, first: '', hasNeighbours: false, hasLater: false }));
  private unset: number[] = [];

  constructor(
    private readonly told: CsvOptions['implausibleTimes'],
    private readonly now: number,
  ) {}

  /** False for a row that is to be skipped. */
  admits(instant: number, isGuess: boolean, line: number, cell: string): boolean {
    if (this.told === 'keep') return true;
    const where = (): string => `line ${line}: the time ${quote(cell)}`;
    const [earliest, latest] = isGuess ? [EARLIEST_UNIX, this.now + YEAR] : [EARLIEST, this.now + 5 * YEAR];
    if (instant < earliest || instant > latest) {
      if (this.told === 'skip') return false;
      const form = isGuess ? 'timeFormat=unix or timeFormat=YYMMDDHHmmss' : 'timeFormat="DD.MM.YYYY HH:mm"';
      throw new AmbiguousFile(
        `${where()} would be ${utcTimestamp(instant / 1000)}, which is implausible; say how it is written, as in ${form}, or ${REMEDY}`,
      );
    }
    for (const reset of this.resets) {
      if (Math.abs(instant - reset.start) < 3 * DAY) reset.first ||= where();
      if (isJustAfter(reset.start, instant)) continue;
      reset.hasNeighbours ||= Math.abs(instant - reset.start) < 2 * YEAR;
      reset.hasLater ||= instant > reset.start;
    }
    return !this.unset.some((start) => isJustAfter(start, instant));
  }

  /** After every row. True if more rows are skipped from now on. */
  settle(): boolean {
    const unset = this.resets.filter(
      ({ first, hasNeighbours, hasLater, needsLater }) => first && !hasNeighbours && (hasLater || !needsLater),
    );
    if (unset[0] && !this.told) {
      throw new AmbiguousFile(`${unset[0].first} is that of a clock that was not set; ${REMEDY}`);
    }
    this.unset = unset.map(({ start }) => start);
    return unset.length > 0;
  }
}

const REMEDY = 'leave such rows out with implausibleTimes=skip, or store them with implausibleTimes=keep';

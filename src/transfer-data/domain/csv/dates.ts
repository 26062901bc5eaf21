import { DAY, readInstant } from '../../../platform/time/instant.js';
import { invalid, messageOf, quote } from '../../../platform/refusal.js';
import { AmbiguousFile } from '../records.js';
import { parseTime, type Time, timeAt } from '../time.js';
import { isNumber } from './numbers.js';

/** What a cell says. Unless it is `zoned`, its time is the reading of a clock, as if that showed UTC. */
export interface WrittenTime {
  readonly time: Time;
  readonly zoned: boolean;
  /** It is a number that was taken for Unix time. */
  readonly isGuess?: true;
}

export type DateOrder = 'dmy' | 'mdy' | 'ymd';

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /i;
const DATE =
  /^(\d{1,4}|[a-z]{3,9})(?:\.? |[-/.])(\d\d?|[a-z]{3,9})(?:[.,]? |[-/.])(\d{1,4})\.?(?:(?:T|,? |_|-(?=\d\d?:))(.*))?$/i;
const CLOCK = /^(\d\d?)(:\d\d(?::\d\d(?:[.,]\d+)?)?) ?(?:([ap])\.?m\.?)?(.*)$/i;
/** From 1973 on. A smaller number is more likely a spreadsheet's count of days, or the time since the logger started. */
const UNIX_TIME = /^\d{9,20}([.,]\d+)?$/;

const tidy = (cell: string): string => (cell.length <= 80 ? cell.replace(/\s+/g, ' ').replace(WEEKDAY, '') : '');

const monthOf = (name: string): number => MONTHS.findIndex((month) => month.startsWith(name.toLowerCase())) + 1;

/** With its year first and whole, and its month as a number. */
export function dateOf(year: string, month: string, day: string): string {
  const century = year.length === 2 ? (Number(year) < 69 ? '20' : '19') : '';
  return `${century}${year}-${/^\d/.test(month) ? month : monthOf(month)}-${day}`;
}

export const isDate = (cell: string): boolean => /^\d{8}T\d/.test(cell) || (DATE.test(tidy(cell)) && !isNumber(cell));
export const isTime = (cell: string): boolean => isDate(cell) || UNIX_TIME.test(cell);
/** A date and a time of day in digits alone. */
export const isStamp = (cell: string): boolean => /^(19|20)\d\d(0[1-9]|1[0-2])[0-3]\d[0-2]\d[0-5]\d(\d\d)?$/.test(cell);
export const isClock = (cell: string): boolean => CLOCK.test(tidy(cell));

/** Reads a file's dates. `03/04/2025` can be read two ways, and goes by the file's other dates. */
export class Dates {
  private readonly orders = new Set<DateOrder>();

  constructor(private readonly told: DateOrder | undefined) {}

  see(cell: string): void {
    const [, first = '', second = '', third = ''] = DATE.exec(tidy(cell)) ?? [];
    if (third.length !== 4 || !/^\d+$/.test(first + second)) return;
    const [one, other] = [Number(first), Number(second)];
    if (Math.max(one, other) > 12 && Math.max(one, other) <= 31 && Math.min(one, other) <= 12) {
      this.orders.add(one > 12 ? 'dmy' : 'mdy');
    }
  }

  read(cell: string): WrittenTime {
    if (UNIX_TIME.test(cell) && !/^(19|20)\d{10}(\d\d)?$/.test(cell)) {
      return { time: parseTime('the time', cell.replace(',', '.')), zoned: true, isGuess: true };
    }
    if (isNumber(cell) && !/^(19|20)\d{6}(\d{4}|\d{6})?$/.test(cell)) {
      throw invalid(
        `the time ${quote(cell)} is a number, but no Unix time; say what it counts, as in timeFormat=excel or timeFormat="seconds since 2025-03-17 09:30"`,
      );
    }
    const text = this.yearFirst(cell);
    try {
      return readClock(text);
    } catch (error) {
      if (!messageOf(error).includes('is not a date and time')) throw error;
      throw invalid(
        `the time ${quote(cell)} is not a date and time; say how it is written, as in timeFormat="DD.MM.YYYY HH:mm", or where, with timeColumn=COLUMN`,
      );
    }
  }

  private yearFirst(cell: string): string {
    const [, first, second, third, rest] = DATE.exec(tidy(cell)) ?? [];
    if (!first || !second || !third) return cell.replace(/^\d{8}(?=\d)/, '$&T');
    const [parts, order] = [[first, second, third], this.orderOf(cell, first, second, third)];
    const [year, month, day] = [...'ymd'].map((letter) => parts[order.indexOf(letter)]!) as [string, string, string];
    const clock = rest ? ` ${in24Hours(rest.replace(/^(\d\d?)\.(\d\d)\.(?=\d\d)/, '$1:$2:'))}` : '';
    return dateOf(year, month, day) + clock;
  }

  private orderOf(cell: string, first: string, second: string, third: string): DateOrder {
    if (/^\d{4}$/.test(first)) return 'ymd';
    if (/^\D/.test(first)) return 'mdy';
    if (/^\D/.test(second) && third.length === 4) return 'dmy';
    if (this.told && (this.told !== 'ymd' || third.length < 4)) return this.told;
    if (third.length === 4 && this.orders.size === 1) return [...this.orders][0]!;
    if (third.length === 4 && Number(first) === Number(second)) return 'dmy';
    const why =
      this.orders.size > 1
        ? 'is in a file that has both day-first and month-first dates'
        : 'can be read in more than one order';
    throw new AmbiguousFile(
      `the date ${quote(cell)} ${why}; say which with dateOrder=dmy or dateOrder=mdy${third.length < 4 ? ' or dateOrder=ymd' : ''}`,
    );
  }
}

/** Reads a time whose year is first. Meters end a day with 24:00. */
export function readClock(text: string): WrittenTime {
  const midnight = text.replace(/(?<=^[\d-]+[ T])24(?=:00(:00([.,]0+)?)?(?![\d:.,]))/, '00');
  const { second, fraction, zoned } = readInstant('the time', midnight, true);
  return { time: timeAt(second + (midnight === text ? 0 : DAY), fraction), zoned };
}

export function in24Hours(clock: string): string {
  const [, hour, minutes, half, zone] = CLOCK.exec(clock) ?? [];
  if (!half || Number(hour) > 12) return clock;
  return `${(Number(hour) % 12) + (/p/i.test(half) ? 12 : 0)}${minutes}${zone}`;
}

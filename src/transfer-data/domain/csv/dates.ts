import { readInstant } from '../../../platform/time/instant.js';
import { invalid, quote } from '../../../platform/refusal.js';
import { AmbiguousFile } from '../records.js';
import { isInRange, parseTime, type Time, timeAt } from '../time.js';
import { isNumber } from './numbers.js';
import { TimeZone } from './time-zone.js';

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

export const isDate = (cell: string): boolean => /^\d{8}T\d/.test(cell) || (DATE.test(tidy(cell)) && !isNumber(cell));
export const isTime = (cell: string): boolean => isDate(cell) || UNIX_TIME.test(cell);
export const isClock = (cell: string): boolean => CLOCK.test(tidy(cell));

/** Reads a file's dates. `03/04/2025` can be read two ways, and goes by the file's other dates. */
export class Dates {
  private readonly orders = new Set<DateOrder>();

  /** `zone` is undefined if the file names one that is not understood, and the sender none. */
  constructor(
    private readonly told: DateOrder | undefined,
    public zone: TimeZone | undefined,
  ) {}

  see(cell: string): void {
    const [, first = '', second = '', third = ''] = DATE.exec(tidy(cell)) ?? [];
    if (third.length !== 4 || !/^\d+$/.test(first + second)) return;
    const [one, other] = [Number(first), Number(second)];
    if (Math.max(one, other) > 12 && Math.max(one, other) <= 31 && Math.min(one, other) <= 12) {
      this.orders.add(one > 12 ? 'dmy' : 'mdy');
    }
  }

  /** `series` tells one sensor's rows from another's. */
  read(cell: string, series: string): Time {
    if (UNIX_TIME.test(cell) && !/^(19|20)\d{10}(\d\d)?$/.test(cell)) {
      return parseTime('the time', cell.replace(',', '.'));
    }
    if (isNumber(cell) && !/^(19|20)\d{6}(\d{4}|\d{6})?$/.test(cell)) {
      throw invalid(
        `the time ${quote(cell)} is a number, but no Unix time; in a spreadsheet, format the column as a date and time`,
      );
    }
    const { second, fraction, zoned } = readInstant('the time', this.yearFirst(cell), true);
    if (!zoned && !this.zone) {
      throw new AmbiguousFile(
        'the header names a time zone that is not understood; say which it is, as in timeZone=Europe/Berlin',
      );
    }
    const time = timeAt(zoned ? second : this.zone!.instantOf(second, series), fraction);
    if (!isInRange(time)) throw invalid(`the time ${quote(cell)} is outside the years 0000 to 9999`);
    return time;
  }

  private yearFirst(cell: string): string {
    const [, first, second, third, rest] = DATE.exec(tidy(cell)) ?? [];
    if (!first || !second || !third) return cell.replace(/^\d{8}(?=\d)/, '$&T');
    const [parts, order] = [[first, second, third], this.orderOf(cell, first, second, third)];
    const [year, month, day] = [...'ymd'].map((letter) => parts[order.indexOf(letter)]!) as [string, string, string];
    const century = year.length === 2 ? (Number(year) < 69 ? '20' : '19') : '';
    return `${century}${year}-${/^\d/.test(month) ? month : monthOf(month)}-${day}${rest ? ` ${in24Hours(rest)}` : ''}`;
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

function in24Hours(clock: string): string {
  const [, hour, minutes, half, zone] = CLOCK.exec(clock) ?? [];
  if (!half || Number(hour) > 12) return clock;
  return `${(Number(hour) % 12) + (/p/i.test(half) ? 12 : 0)}${minutes}${zone}`;
}

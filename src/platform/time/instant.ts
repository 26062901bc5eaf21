import { invalid, quote } from '../refusal.js';

const SECOND = 1000;
export const DAY = 86_400 * SECOND;

/** Instants are milliseconds since 1970, in the years that have four digits. */
export const FIRST_INSTANT = Date.parse('0000-01-01T00:00:00Z');
export const LAST_INSTANT = Date.parse('9999-12-31T23:59:59.999Z');

/** From before Waybill's first release, and so in the past whatever a clock says. */
export const SURELY_PAST = Date.parse('2026-01-01T00:00:00Z');

/** The calendar repeats after this. `Date.UTC` would take the years up to 99 for 1900 to 1999. */
const CYCLE = { years: 400, ms: 146_097 * DAY };

const DATE = String.raw`(\d{4})(?:[-/.](\d\d?)[-/.](\d\d?)|(\d\d)(\d\d))`;
const TIME = String.raw`(\d\d?):?(\d\d)(?::?(\d\d)(?:[.,](\d+))?)?`;
// A `+` that was not escaped in a query arrives as a space. Java appends the zone's name in brackets.
const ZONE = String.raw`(?: ?(?:Z|UTC|GMT)|(?: ?([+-])| )(\d\d)(?::?(\d\d))?)(?:\[[\w/+-]+\])?`;
const INSTANT = new RegExp(`^${DATE}(?:(?:T| +)${TIME}(?:${ZONE})?)?$`, 'i');
const YEAR_LAST = /^\d\d?[-/.]\d\d?[-/.]\d\d/;

/**
 * Reads ISO 8601, and the year-first spellings that people type for it. No offset means UTC: the machine's own zone
 * plays no part. The result keeps fractions of a millisecond.
 */
export function parseInstant(field: string, text: string, { bareDate = false } = {}): number {
  const { second, fraction } = readInstant(field, text, bareDate);
  return second + Number(`0.${fraction}e3`);
}

/** The instant of the whole second, the digits after it, and whether the text names its offset. */
export function readInstant(
  field: string,
  text: string,
  bareDate = false,
): { second: number; fraction: string; zoned: boolean } {
  const refuse = (why: string): Error => invalid(`${field} ${quote(text)} ${why}`);
  const match = INSTANT.exec(text) ?? INSTANT.exec(text.trim().replace(/\s/g, ' '));
  if (!match) {
    throw YEAR_LAST.test(text.trim())
      ? refuse('is in a form that can mean day first or month first; write the year first, as in 2025-10-20 14:23:45')
      : refuse('is not a date and time such as 2025-10-20 14:23:45 or 2025-10-20T14:23:45+02:00');
  }
  if (match[6] === undefined && !bareDate) throw refuse('has no time of day');

  const part = (index: number): number => Number(match[index] ?? 0);
  const [month, day, hour, minute, second] = [part(2) + part(4), part(3) + part(5), part(6), part(7), part(8)];
  const year = part(1) + CYCLE.years;
  const midnight = Date.UTC(year, month - 1, day);
  if (month < 1 || month > 12 || day < 1 || (day > 28 && midnight >= Date.UTC(year, month))) {
    throw refuse('names a day that does not exist');
  }
  if (hour > 23 || minute > 59 || second > 59) throw refuse('names a time of day that does not exist');
  if (part(11) > 18 || part(12) > 59) throw refuse('has an offset that does not exist');

  const offset = (match[10] === '-' ? -1 : 1) * (part(11) * 60 + part(12));
  const instant = midnight - CYCLE.ms + ((hour * 60 + minute - offset) * 60 + second) * SECOND;
  if (instant < FIRST_INSTANT || instant > LAST_INSTANT) throw refuse('is outside the years 0000 to 9999');
  return { second: instant, fraction: match[9] ?? '', zoned: match[11] !== undefined || /z|utc|gmt/i.test(text) };
}

/** One end of a period, for which a bare date stands for its midnight. */
export function parseBound(field: string, text: string | undefined): number | undefined {
  return text === undefined ? undefined : parseInstant(field, text, { bareDate: true });
}

export const iso = (instant: number): string => new Date(instant).toISOString();

import { Digits, numberOf, type Numeric, numericOf, scaled, textOf } from '../../platform/json/digits.js';
import { FIRST_INSTANT, iso, LAST_INSTANT, readInstant } from '../../platform/time/instant.js';
import { invalid } from '../../platform/refusal.js';

/** Nanoseconds since 1970. */
export type Time = bigint;

export const NANOS = 1_000_000_000n;

/** Each unit of Unix time covers the years 1973 to 5138, so a number's size tells its unit. */
const UNIX_UNITS: [below: number, places: number][] = [
  [1e11, 9],
  [1e14, 6],
  [1e17, 3],
  [Infinity, 0],
];

export const timeAt = (instant: number, fraction = ''): Time =>
  BigInt(Math.round(instant)) * 1_000_000n + (fraction ? BigInt(fraction.slice(0, 9).padEnd(9, '0')) : 0n);

const [FIRST, LAST] = [timeAt(FIRST_INSTANT), timeAt(LAST_INSTANT + 1) - 1n];

export const isInRange = (time: Time): boolean => time >= FIRST && time <= LAST;

export const fromSeconds = (seconds: Numeric): Time =>
  Number.isSafeInteger(seconds) ? BigInt(seconds as number) * NANOS : scaled(seconds, 9);

/** A date and time, or Unix time. Text is that only if it is too long to be a date. */
export function parseTime(field: string, given: string | Numeric): Time {
  if (typeof given === 'string' && !/^\d{9,20}(\.\d+)?$/.test(given)) {
    const { second, fraction } = readInstant(field, given);
    return timeAt(second, fraction);
  }
  // Twelve or fourteen digits could be either.
  if (typeof given === 'string' && /^(19|20)\d{10}(\d\d)?$/.test(given)) {
    return parseTime(field, given.replace(/^\d{8}/, '$&T'));
  }
  const value = typeof given === 'string' ? new Digits(given) : given;
  const time = scaled(value, UNIX_UNITS.find(([below]) => Math.abs(numberOf(value)) < below)![1]);
  if (!isInRange(time)) throw invalid(`${field} is outside the years 0000 to 9999`);
  return time;
}

function split(time: Time): { seconds: number; fraction: string } {
  const nanos = ((time % NANOS) + NANOS) % NANOS;
  return { seconds: Number((time - nanos) / NANOS), fraction: String(nanos).padStart(9, '0').replace(/0+$/, '') };
}

/** In seconds, with all its digits. */
export function secondsOf(time: Time): Numeric {
  const { seconds, fraction } = split(time < 0n ? -time : time);
  return numericOf(`${time < 0n ? '-' : ''}${seconds}${fraction && `.${fraction}`}`);
}

/** A binary64 to sort and filter by, which lies in the same second, and the digits if it does not give them back. */
export function storedTime(time: Time): { takenAt: number; digits: string | undefined } {
  if (time % NANOS === 0n) return { takenAt: Number(time / NANOS), digits: undefined };
  const [exact, { seconds }] = [secondsOf(time), split(time)];
  const takenAt = numberOf(exact) < seconds + 1 ? numberOf(exact) : seconds + 0.9999;
  return { takenAt, digits: takenAt === exact ? undefined : textOf(exact) };
}

/** The specification's `YYYY-MM-DD HH:mm:ss`. */
export const utcTimestamp = (seconds: number): string => toTheSecond(seconds).replace('T', ' ');

const toTheSecond = (seconds: number): string => iso(Math.floor(seconds) * 1000).slice(0, 19);

export function isoTimestamp(time: Time): string {
  const { seconds, fraction } = split(time);
  return `${toTheSecond(seconds)}${fraction && `.${fraction}`}Z`;
}

import { Digits, scaled } from '../../../platform/json/digits.js';
import { invalid, quote } from '../../../platform/refusal.js';
import { DAY } from '../../../platform/time/instant.js';
import { AmbiguousFile } from '../records.js';
import { timeAt } from '../time.js';
import { dateOf, in24Hours, readClock, type WrittenTime } from './dates.js';

export type TimeReader = (cell: string) => WrittenTime;

const ALIASES: Record<string, string> = {
  unix: 'seconds since 1970-01-01 00:00Z',
  'unix-ms': 'milliseconds since 1970-01-01 00:00Z',
  excel: 'days since 1899-12-30',
};
const MILLISECONDS: Record<string, number> = { millisecond: 1, second: 1000, minute: 60_000, hour: DAY / 24, day: DAY };

/** Each letter of a pattern, as the part that it stands for and the text that it takes. */
const TOKENS: [token: RegExp, part: string, text: string][] = [
  [/^(YYYY|yyyy)/, 'year', '\\d{4}'],
  [/^(YY|yy)/, 'year', '\\d\\d'],
  [/^M{3,4}/, 'month', '[a-z]{3,9}'],
  [/^MM?/, 'month', '\\d\\d?'],
  [/^DDD/, 'dayOfYear', '\\d{1,3}'],
  [/^(DD?|dd?)/, 'day', '\\d\\d?'],
  [/^(HH?|hh?|kk?)/, 'hour', '\\d\\d?'],
  [/^mm?/, 'minute', '\\d\\d?'],
  [/^ss?/, 'second', '\\d\\d?'],
  [/^S+/, 'fraction', '\\d{1,9}'],
  [/^[Aa]/, 'half', '[ap]\\.?m\\.?'],
  [/^\*/, 'anything', '.*'],
  [/^Z+/, 'zone', 'Z|UTC|GMT|[+-]\\d\\d(?::?\\d\\d)?'],
];

/** Reads times in the form that the sender named. */
export function timeReader(format: string): TimeReader {
  const [, unit, origin] =
    /^(millisecond|second|minute|hour|day)s? since (.+)$/i.exec(
      ALIASES[format.trim().toLowerCase()] ?? format.trim(),
    ) ?? [];
  return unit ? counting(MILLISECONDS[unit.toLowerCase()]!, readClock(origin!)) : matching(format);
}

function counting(unit: number, origin: WrittenTime): TimeReader {
  return (cell) => {
    if (!/^-?\d{1,15}([.,]\d{1,30})?(e[+-]?\d)?$/i.test(cell)) throw invalid(`the time ${quote(cell)} is not a number`);
    const count = new Digits(cell.replace(',', '.').replace(/^(-?)0+(?=\d)/, '$1'));
    // A fraction of a day or an hour is rarely exact, so it is rounded to the second.
    const elapsed =
      unit > 1000 ? timeAt(Math.round((Number(count.text) * unit) / 1000) * 1000) : scaled(count, unit === 1 ? 6 : 9);
    return { time: origin.time + elapsed, zoned: origin.zoned };
  };
}

function matching(format: string): TimeReader {
  const pieces: { part?: string; text: string }[] = [];
  for (let rest = format.trim().replace(/\s+/g, ' '); rest;) {
    const [token, part, text] = TOKENS.find(([candidate]) => candidate.test(rest)) ?? [/^./su];
    const [taken] = token.exec(rest)!;
    pieces.push(part ? { part, text: text! } : { text: taken.replace(/[\\^$.*+?()[\]{}|]/, '\\$&') });
    rest = rest.slice(taken.length);
  }
  const parts = pieces.flatMap(({ part }) => part ?? []);
  const has = (...wanted: string[]): boolean => wanted.every((part) => parts.includes(part));
  if (
    new Set(parts).size < parts.length ||
    !(has('year', 'month') || has('year', 'dayOfYear')) ||
    (has('minute') && !has('hour'))
  ) {
    throw new AmbiguousFile(
      `the time format ${quote(format)} is not understood; write a pattern such as timeFormat="DD.MM.YYYY HH:mm:ss", in which MM is the month and mm the minute, or timeFormat=unix, timeFormat=unix-ms, timeFormat=excel or timeFormat="seconds since 2025-03-17 09:30"`,
    );
  }
  const isDigits = (at: number): boolean => pieces[at]?.text.startsWith('\\d') ?? false;
  // Numbers that touch have all their digits, since nothing else shows where one ends.
  const source = pieces.map(({ part, text }, at) =>
    part
      ? `(?<${part}>${isDigits(at - 1) || isDigits(at + 1) ? text.replace('\\d\\d?', '\\d\\d').replace('{1,3}', '{3}') : text})`
      : text,
  );
  const pattern = new RegExp(`^${source.join('')}$`, 'i');
  // In a column of their own, milliseconds are counted: 5 is not half a second.
  const isCount = / S/.test(format);
  // Older loggers write the clock as one number, in which 5 is 00:05.
  const padded = (cell: string): string =>
    / H?Hmm$/.test(format) ? cell.replace(/\d+$/, (clock) => clock.padStart(4, '0')) : cell;
  return (cell) => {
    const found = cell.length <= 100 ? pattern.exec(padded(cell.replace(/\s+/g, ' ')))?.groups : undefined;
    if (!found) throw invalid(`the time ${quote(cell)} is not written as ${quote(format)}`);
    const {
      year = '',
      month = '1',
      day = '1',
      dayOfYear,
      hour = '0',
      minute = '0',
      second = '0',
      fraction,
      half = '',
      zone = '',
    } = found;
    const clock = `${hour}:${minute.padStart(2, '0')}:${second.padStart(2, '0')}${fraction ? `.${isCount ? fraction.padStart(3, '0') : fraction}` : ''}`;
    const endsDay = /k/.test(format) && /^0?0:00:00$/.test(clock);
    const { time, zoned } = readClock(`${dateOf(year, month, day)} ${in24Hours(clock + half)}${zone}`);
    const days = Number(dayOfYear ?? 1) - 1;
    if (days < 0 || days > 365) throw invalid(`the time ${quote(cell)} names a day that does not exist`);
    return { time: time + timeAt((days + Number(endsDay)) * DAY), zoned };
  };
}

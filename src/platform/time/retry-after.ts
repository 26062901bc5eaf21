const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];

/** RFC 9110, 5.6.7: today's form and RFC 850's, and then that of `asctime`. `Date.parse` would read the last as local time. */
const DATE_FORMS = [
  /^[a-z]+, (?<day>\d\d?)[ -](?<month>[a-z]{3})[ -](?<year>\d{4}|\d\d) (?<time>\d\d:\d\d:\d\d) (?:GMT|UTC)$/i,
  /^[a-z]{3} (?<month>[a-z]{3}) +(?<day>\d\d?) (?<time>\d\d:\d\d:\d\d) (?<year>\d{4})$/i,
];

type Field = string | string[] | null | undefined;

/**
 * How many seconds a `Retry-After` asks for, if it can be read. A date counts from the answer's own `Date`, so that the two
 * clocks need not agree.
 */
export function retryAfterSeconds(retryAfter: Field, date: Field, now = Date.now()): number | undefined {
  const text = firstOf(retryAfter);
  const seconds = /^\d+(\.\d+)?$/.test(text)
    ? Number(text)
    : (httpDate(text, now) - (httpDate(firstOf(date), now) || now)) / 1000;
  return Number.isNaN(seconds) ? undefined : Math.min(Math.max(Math.ceil(seconds), 0), 2 ** 31);
}

const firstOf = (field: Field): string => ([field].flat()[0] ?? '').trim();

/** NaN for anything else. */
function httpDate(text: string, now: number): number {
  const {
    day,
    month = '',
    year = '',
    time = '',
  } = DATE_FORMS.map((form) => form.exec(text)).find(Boolean)?.groups ?? {};
  const monthIndex = MONTHS.indexOf(month.toLowerCase());
  if (monthIndex === -1) return NaN;
  // A year of two digits is the latest such that lies no more than 50 years ahead.
  const latest = new Date(now).getUTCFullYear() + 50;
  const fullYear = year.length === 4 ? Number(year) : latest - ((latest - Number(year)) % 100);
  return Date.UTC(fullYear, monthIndex, Number(day), ...time.split(':').map(Number));
}

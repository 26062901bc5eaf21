import { isUtf8 } from 'node:buffer';
import { randomUUID } from 'node:crypto';
import { Digits, numericOf } from '../json/digits.js';
import { invalid, messageOf, Refusal } from '../refusal.js';

export const MAX_DEPTH = 32;
/** Parsed JSON takes far more memory than its text, so the size of a body alone does not bound it. */
export const MAX_VALUES = 300_000;
/** A number with fewer characters fits a binary64, and one with more is rounded to it. */
const LONG_NUMBER = { from: 16, to: 64 };

/** Text as editors save it: UTF-8 with or without a byte-order mark, or UTF-16 with one. */
export function decodeText(bytes: Buffer, subject: string): string {
  const mark = bytes.length >= 2 ? bytes.readUInt16BE(0) : 0;
  if (mark === 0xfffe || mark === 0xfeff) {
    try {
      return new TextDecoder(mark === 0xfffe ? 'utf-16le' : 'utf-16be', { fatal: true }).decode(bytes);
    } catch {
      throw invalid(`${subject} begins as UTF-16 does, but is not valid UTF-16`);
    }
  }
  if (!isUtf8(bytes) || bytes[0] === 0 || bytes[1] === 0) {
    throw invalid(`${subject} is not UTF-8; save it as UTF-8, or as UTF-16 with a byte-order mark`);
  }
  return bytes.toString('utf8', mark === 0xefbb && bytes[2] === 0xbf ? 3 : 0);
}

const [QUOTE, BACKSLASH, COMMA, COLON, MINUS, PLUS, POINT, ZERO, NINE, E, OPEN, CLOSE] = Buffer.from('"\\,:-+.09e{}');
/** Makes `e` of `E`, and braces of brackets. */
const FOLD = 0x20;

const isDigit = (code: number): boolean => code >= ZERO! && code <= NINE!;
const isInNumber = (code: number): boolean =>
  isDigit(code) || code === POINT || (code | FOLD) === E || code === PLUS || code === MINUS;

type Span = [start: number, end: number];

export interface JsonOptions {
  /** Is told each name of the outermost object, repeats included, which parsing would hide. */
  readonly onName?: (name: string) => void;
  /** Gives `Digits` for each number that parsing would change. */
  readonly exact?: boolean;
}

export function parseJson(text: string, subject: string, { onName, exact }: JsonOptions = {}): unknown {
  const { names, longNumbers } = survey(text, subject, onName !== undefined);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    // V8 goes on to quote the text around the fault, which may be a secret.
    throw invalid(`${subject} is not JSON: ${messageOf(error).replace(/, (\.\.\.)?".*/s, '')}`);
  }
  // No database can store half of a surrogate pair, which only an escape can spell.
  if (text.includes('\\') && /\\ud[89a-f]/i.test(text) && /(?<!\\)(?:\\\\)*\\ud[89a-f]/.test(JSON.stringify(value))) {
    throw invalid(`${subject} holds half of a surrogate pair, which is not a character`);
  }
  for (const name of names) onName?.(JSON.parse(name) as string);
  const changed = exact ? longNumbers.filter((span) => numericOf(text.slice(...span)) instanceof Digits) : [];
  return changed.length > 0 ? withDigits(text, changed) : value;
}

/** Node 20's parser does not show a number's text, so such numbers are parsed again as marked strings. */
function withDigits(text: string, numbers: Span[]): unknown {
  const mark = randomUUID();
  const pieces = numbers.flatMap(([start, end], index) => [
    text.slice(numbers[index - 1]?.[1] ?? 0, start),
    `"${mark}${text.slice(start, end)}"`,
  ]);
  const marked = pieces.join('') + text.slice(numbers.at(-1)![1]);
  return JSON.parse(marked, (_, item: unknown) =>
    typeof item === 'string' && item.startsWith(mark) ? new Digits(item.slice(mark.length)) : item,
  );
}

/** Enforces the limits before any memory is spent on the values. */
function survey(text: string, subject: string, collectNames: boolean): { names: string[]; longNumbers: Span[] } {
  const names: string[] = [];
  const longNumbers: Span[] = [];
  let depth = 0;
  let values = 0;
  let lastString = 0;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code === QUOTE) {
      lastString = i;
      for (i++; i < text.length && text.charCodeAt(i) !== QUOTE; i++) if (text.charCodeAt(i) === BACKSLASH) i++;
    } else if ((code | FOLD) === OPEN) {
      if (++depth > MAX_DEPTH) throw invalid(`${subject} is nested deeper than ${MAX_DEPTH} levels`);
      values++;
    } else if ((code | FOLD) === CLOSE) {
      depth--;
    } else if (code === COMMA) {
      values++;
    } else if (code === COLON && depth === 1 && collectNames) {
      names.push(text.slice(lastString, i));
    } else if (code === MINUS || isDigit(code)) {
      const start = i;
      while (i + 1 < text.length && isInNumber(text.charCodeAt(i + 1))) i++;
      const length = i + 1 - start;
      if (length >= LONG_NUMBER.from && length <= LONG_NUMBER.to) longNumbers.push([start, i + 1]);
    }
    if (values > MAX_VALUES) throw new Refusal(413, `${subject} holds more than ${MAX_VALUES} values`);
  }
  return { names, longNumbers };
}

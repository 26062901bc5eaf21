import { isUtf8 } from 'node:buffer';
import { invalid, messageOf, Refusal } from '../domain/refusal.js';

const MAX_DEPTH = 32;
/** Parsed JSON takes far more memory than its text, so the size of a body alone does not bound it. */
const MAX_VALUES = 300_000;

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

export interface JsonOptions {
  /** Is told each name of the outermost object, repeats included, which parsing would hide. */
  readonly onName?: (name: string) => void;
}

export function parseJson(text: string, subject: string, { onName }: JsonOptions = {}): unknown {
  const names = survey(text, subject, onName !== undefined);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    // V8 goes on to quote the text around the fault, which may be a secret.
    throw invalid(`${subject} is not JSON: ${messageOf(error).replace(/, (\.\.\.)?".*/s, '')}`);
  }
  // No database can store half of a surrogate pair, which only an escape can spell.
  if (/\\ud[89a-f]/i.test(text) && /(?<!\\)(?:\\\\)*\\ud[89a-f]/.test(JSON.stringify(value))) {
    throw invalid(`${subject} holds half of a surrogate pair, which is not a character`);
  }
  for (const name of names) onName?.(JSON.parse(name) as string);
  return value;
}

/** Enforces the limits before any memory is spent on the values. */
function survey(text: string, subject: string, collectNames: boolean): string[] {
  const names: string[] = [];
  let depth = 0;
  let values = 0;
  let lastString = 0;
  for (let i = 0; i < text.length; i++) {
    const character = text[i];
    if (character === '"') {
      lastString = i;
      for (i++; i < text.length && text[i] !== '"'; i++) if (text[i] === '\\') i++;
    } else if (character === '{' || character === '[') {
      if (++depth > MAX_DEPTH) throw invalid(`${subject} is nested deeper than ${MAX_DEPTH} levels`);
      values++;
    } else if (character === '}' || character === ']') {
      depth--;
    } else if (character === ',') {
      values++;
    } else if (character === ':' && depth === 1 && collectNames) {
      names.push(text.slice(lastString, i));
    }
    if (values > MAX_VALUES) throw new Refusal(413, `${subject} holds more than ${MAX_VALUES} values`);
  }
  return names;
}

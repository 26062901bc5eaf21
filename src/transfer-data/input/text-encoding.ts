import iconv from 'iconv-lite';
import { invalid, quote } from '../../platform/refusal.js';

const MARKS: [hex: string, encoding: string][] = [
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
];

const NOT_TEXT: [hex: string, what: string][] = [
  ['504b0304', 'a workbook or a ZIP archive; save it as CSV'],
  ['d0cf11e0', 'a workbook; save it as CSV'],
  ['1f8b', 'compressed; unpack it, or send it with Content-Encoding: gzip'],
];

/**
 * A byte outside ASCII that is not safely Windows-1252: one that another common code page gives another meaning in a name
 * or a unit, or one of a run, as words in other scripts are.
 */
const DOUBTFUL = /[^\0-\x7f\x80\x89\x96\xa0°µ±§äöüßÄÖÜéÉáíóúçâîôë²³]|(?<![ms])[²³]|[\x80-\xff]{3}/;

/** The encoding of a file, from all of its bytes. `told` counts only where the bytes leave it open. */
export function encodingOf(chunks: Iterable<Buffer>, told: string | undefined): string {
  const utf8 = new TextDecoder('utf-8', { fatal: true });
  let [isUtf8, isWestern, before] = [true, true, undefined as string | undefined];
  const tryUtf8 = (chunk?: Buffer): void => {
    try {
      if (isUtf8) utf8.decode(chunk, { stream: chunk !== undefined });
    } catch {
      isUtf8 = false;
    }
  };
  for (const chunk of chunks) {
    const marked = before === undefined && markedEncoding(chunk);
    if (marked) return marked;
    tryUtf8(chunk);
    // With the end of the chunk before, whose own last bytes have been judged.
    const text: string = (before ?? '') + chunk.toString('latin1');
    isWestern &&= !DOUBTFUL.test(text);
    before = /[\0-\x7f][\x80-\xff]{0,2}$/.exec(text.slice(-3))?.[0] ?? '';
  }
  tryUtf8();
  if (isUtf8) return 'utf-8';
  if (told && !/^(utf-?8|(us-)?ascii)$/i.test(told)) return known(told);
  if (isWestern) return 'windows-1252';
  throw invalid(
    'the file is not UTF-8, and its code page cannot be told; save it as UTF-8, or name it, as in charset=windows-1252',
  );
}

function markedEncoding(start: Buffer): string | undefined {
  const hex = start.toString('hex', 0, 4);
  const [, what] = NOT_TEXT.find(([mark]) => hex.startsWith(mark)) ?? [];
  if (what) throw invalid(`the file is ${what}`);
  const unmarked = start[0] === 0 ? 'utf-16be' : start[1] === 0 ? 'utf-16le' : undefined;
  return MARKS.find(([mark]) => hex.startsWith(mark))?.[1] ?? unmarked;
}

function known(charset: string): string {
  // As browsers do: Windows calls its own code page by these names.
  if (/^(iso-?8859-?1|latin-?1)$/i.test(charset)) return 'windows-1252';
  if (!/^(base64|hex|binary|_)/i.test(charset) && iconv.encodingExists(charset)) return charset;
  throw invalid(
    `charset ${quote(charset)} is not known; it may be windows-1250 to -1258, iso-8859-2 to -16, cp437, cp850, macintosh, shift_jis, gbk, big5 or euc-kr`,
  );
}

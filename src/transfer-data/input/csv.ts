import { CsvError, type Options, parse } from 'csv-parse/sync';
import iconv from 'iconv-lite';
import type { Schemas } from '../../platform/contract/documents.js';
import { invalid } from '../../platform/refusal.js';
import { findHeader, HEADER_ROWS, type Row, whyNoHeader } from '../domain/csv/header.js';
import type { CsvOptions } from '../domain/csv/options.js';
import { study, type Watcher } from '../domain/csv/study.js';
import { Expansion } from '../domain/expansion.js';
import type { Reading } from '../domain/measurement.js';
import { MAX_RECORDS } from '../domain/records.js';
import { checkSenmlRecord } from './record-checks.js';
import { encodingOf } from './text-encoding.js';

const SEPARATORS = ['\t', ';', '|', ','];
/** The header is looked for in this much of a file. */
export const START_LENGTH = 256 * 1024;
const MAX_ROW_LENGTH = 128 * 1024;
/** Parsed cells take far more memory than their text, so the size of a body alone does not bound it. */
const MAX_CELLS = 500_000;

const tooMany = (): Error =>
  invalid(`the file has more than ${MAX_RECORDS} readings; send it in parts, or with \`waybill import\``);

/** How a file is read, as its start shows. */
export interface Dialect {
  /** For csv-parse, whose records `rowOf` takes. */
  readonly parsing: Options;
  readonly rowOf: (parsed: unknown) => Row;
  readonly study: (watch: () => Watcher) => ReturnType<typeof study>;
}

/** `now` is in milliseconds. */
export function dialectOf(start: string, options: CsvOptions, now: number): Dialect {
  const declared = /^"?sep=(.)/i.exec(start)?.[1];
  const found = (declared ? [declared] : SEPARATORS).map((separator) => {
    const sample = { ...parsingWith(separator), to: HEADER_ROWS, skip_records_with_error: true };
    const rows = (parse(start.slice(0, START_LENGTH), sample) as unknown[]).map((parsed) => rowOf(parsed));
    return { separator, rows, header: findHeader(rows, options.timeColumn) };
  });
  const { separator, header } = found.reduce((best, other) =>
    (other.header?.likelihood ?? -1) > (best.header?.likelihood ?? -1) ? other : best,
  );
  if (!header) {
    throw invalid(
      whyNoHeader(
        found.map(({ rows }) => rows),
        options.timeColumn,
      ),
    );
  }
  const keepSpaces = header.row.cells[0] === 'transferId';
  return {
    parsing: parsingWith(separator),
    rowOf: (parsed) => rowOf(parsed, keepSpaces),
    study: (watch) => study({ header, separator, check: checkSenmlRecord, now }, options, watch),
  };
}

const parsingWith = (delimiter: string): Options => ({
  delimiter,
  record_delimiter: ['\r\n', '\n', '\r'],
  info: true,
  relax_column_count: true,
  relax_quotes: true,
  skip_empty_lines: true,
  skip_records_with_empty_values: true,
  max_record_size: MAX_ROW_LENGTH,
});

/** In the node's own export, spaces around a name are part of it. A quote that follows a space is not seen as one by the parser. */
function rowOf(parsed: unknown, keepSpaces = false): Row {
  const { record, info } = parsed as { record: string[]; info: { lines: number } };
  const clean = (cell: string): string =>
    cell
      .replace(/^\s+"(.*)"\s*$/s, '$1')
      .replace(/^="(.*)"$/, '$1')
      .replaceAll('\x1a', '')
      .replaceAll('\0', '')
      .trim();
  return { line: info.lines, cells: keepSpaces ? record : record.map(clean) };
}

export function csvFault(error: unknown): unknown {
  if (!(error instanceof CsvError)) return error;
  const line = String(error.lines);
  if (error.code === 'CSV_QUOTE_NOT_CLOSED') {
    return invalid(`a quotation mark is still open at line ${line}, where the file ends`);
  }
  return invalid(
    error.code === 'CSV_MAX_RECORD_SIZE'
      ? `line ${line} is longer than ${MAX_ROW_LENGTH} characters, or a quotation mark before it is not closed`
      : `line ${line} is not CSV (${error.code})`,
  );
}

/** A file that was read whole. */
export interface CsvContent {
  readonly readings: Reading[];
  readonly refused: Schemas['RefusedRecord'][];
  readonly expansion: Expansion;
  readonly preview: Schemas['FilePreview'];
}

/** `contentType` may name a charset. `now` is in milliseconds. */
export function readCsv(bytes: Buffer, contentType: string, options: CsvOptions, now: number): CsvContent {
  const text = iconv.decode(bytes, encodingOf([bytes], charsetIn(contentType)));
  try {
    const { parsing, rowOf, study } = dialectOf(text, options, now);
    checkCells(text, String(parsing.delimiter));
    const rows = (parse(text, { ...parsing, to: MAX_RECORDS + HEADER_ROWS }) as unknown[]).map(rowOf);
    if (rows.length === MAX_RECORDS + HEADER_ROWS) throw tooMany();

    let content!: Omit<CsvContent, 'preview'>;
    const passes = study(() => {
      const { readings, refused, expansion } = (content = {
        readings: [],
        refused: [],
        expansion: new Expansion(),
      } as typeof content);
      return {
        onRefusal: (record) => void refused.push(record),
        onReadings: (found) => {
          if (readings.push(...found) + refused.length > MAX_RECORDS) throw tooMany();
          expansion.count(found);
        },
      };
    });
    let step = passes.next();
    for (; !step.done; step = passes.next()) for (const row of rows) step.value(row);
    const { preview } = step.value;
    if (preview.readings + preview.refused === 0) throw invalid(whyEmpty(preview));
    return { ...content, preview };
  } catch (error) {
    throw csvFault(error);
  }
}

export const charsetIn = (contentType: string): string | undefined =>
  /;\s*charset="?([^";\s]+)/i.exec(contentType)?.[1];

export const whyEmpty = ({ skipped }: Schemas['FilePreview']): string =>
  skipped > 0 ? 'every row of the file is cancelled or skipped' : 'the file has a header, and no number below it';

function checkCells(text: string, separator: string): void {
  let cells = 0;
  for (let index = 0; index < text.length; index++) {
    const character = text[index];
    // A line costs the parser as much as many cells.
    if ((cells += character === separator ? 1 : character === '\n' || character === '\r' ? 5 : 0) > MAX_CELLS) {
      throw tooMany();
    }
  }
}

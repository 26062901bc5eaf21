import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { pipeline } from 'node:stream';
import { parse } from 'csv-parse';
import iconv from 'iconv-lite';
import { invalid } from '../../platform/refusal.js';
import type { Row } from '../../transfer-data/domain/csv/header.js';
import type { CsvOptions } from '../../transfer-data/domain/csv/layout.js';
import type { Reading } from '../../transfer-data/domain/measurement.js';
import type { OnRefusal } from '../../transfer-data/domain/records.js';
import { csvFault, type Dialect, dialectOf } from '../../transfer-data/input/csv.js';
import { encodingOf } from '../../transfer-data/input/text-encoding.js';

const CHUNK_BYTES = 2 ** 20;

/** A CSV file on disk, which is read several times and never held in memory. */
export class CsvFile {
  readonly size: number;
  private readonly encoding: string;
  private readonly dialect: Dialect;

  constructor(
    private readonly path: string,
    { charset, ...options }: CsvOptions & { charset?: string },
  ) {
    const stats = statSync(path);
    if (!stats.isFile()) throw invalid('it must be a file, since it is read more than once');
    this.size = stats.size;
    this.encoding = encodingOf(this.chunks(), charset);
    const [start = Buffer.alloc(0)] = this.chunks();
    this.dialect = dialectOf(iconv.decode(start, this.encoding), options);
  }

  /** Reads it once for what only the whole file shows. Each call of the result reads it again. */
  async survey(progress: Progress): Promise<(progress: Progress, onRefusal: OnRefusal) => AsyncIterable<Reading[]>> {
    const table = this.dialect.newTable();
    for await (const row of this.rows(progress)) table.see(row);
    const rows = this.rows.bind(this);
    return async function* (again, onRefusal) {
      table.rewind();
      for await (const row of rows(again)) yield table.read(row, onRefusal);
    };
  }

  private async *rows(progress: Progress): AsyncIterable<Row> {
    const parser = parse(this.dialect.parsing);
    pipeline(this.chunks(progress), iconv.decodeStream(this.encoding), parser, () => undefined);
    try {
      for await (const parsed of parser) yield this.dialect.rowOf(parsed);
    } catch (error) {
      throw csvFault(error);
    }
  }

  /** What a logger appends meanwhile is left for the next run. */
  private *chunks(progress?: Progress): Generator<Buffer> {
    const file = openSync(this.path, 'r');
    try {
      for (let at = 0; at < this.size; at += CHUNK_BYTES) {
        const chunk = Buffer.alloc(Math.min(CHUNK_BYTES, this.size - at));
        progress?.(at);
        yield chunk.subarray(0, readSync(file, chunk, 0, chunk.length, at));
      }
    } finally {
      closeSync(file);
    }
  }
}

/** Is told how many bytes have been read. */
export type Progress = (bytes: number) => void;

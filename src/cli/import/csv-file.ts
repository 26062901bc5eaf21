import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { pipeline } from 'node:stream';
import { parse } from 'csv-parse';
import iconv from 'iconv-lite';
import { invalid } from '../../platform/refusal.js';
import type { Row } from '../../transfer-data/domain/csv/header.js';
import type { CsvOptions } from '../../transfer-data/domain/csv/options.js';
import type { Understood, Watcher } from '../../transfer-data/domain/csv/study.js';
import type { Table } from '../../transfer-data/domain/csv/table.js';
import type { Reading } from '../../transfer-data/domain/measurement.js';
import { csvFault, type Dialect, dialectOf } from '../../transfer-data/input/csv.js';
import { encodingOf } from '../../transfer-data/input/text-encoding.js';

const CHUNK_BYTES = 2 ** 20;

/** A CSV file on disk, which is read several times and never held in memory. */
export class CsvFile {
  readonly size: number;
  private readonly encoding: string;
  private readonly dialect: Dialect;

  /** `progress` is told how many bytes each pass has read. */
  constructor(
    readonly path: string,
    { charset, ...options }: CsvOptions & { charset?: string },
    private readonly progress: (bytes: number) => void,
  ) {
    const stats = statSync(path);
    if (!stats.isFile()) throw invalid('it must be a file, since it is read more than once');
    this.size = stats.size;
    this.encoding = encodingOf(this.chunks(), charset);
    const [start = Buffer.alloc(0)] = this.chunks();
    this.dialect = dialectOf(iconv.decode(start, this.encoding), options, Date.now());
  }

  async study(watch: () => Watcher): Promise<Understood> {
    const passes = this.dialect.study(watch);
    for (let step = passes.next(); ; step = passes.next()) {
      if (step.done) return step.value;
      for await (const row of this.rows()) step.value(row);
    }
  }

  /** Row by row, without what is refused. */
  async *readings(table: Table): AsyncIterable<Reading[]> {
    table.rewind();
    for await (const row of this.rows()) yield table.read(row, () => undefined).map(({ reading }) => reading);
  }

  private async *rows(): AsyncIterable<Row> {
    const parser = parse(this.dialect.parsing);
    pipeline(this.chunks(), iconv.decodeStream(this.encoding), parser, () => undefined);
    try {
      for await (const parsed of parser) yield this.dialect.rowOf(parsed);
    } catch (error) {
      throw csvFault(error);
    }
  }

  /** What a logger appends meanwhile is left for the next run. */
  private *chunks(): Generator<Buffer> {
    const file = openSync(this.path, 'r');
    try {
      for (let at = 0; at < this.size; at += CHUNK_BYTES) {
        const chunk = Buffer.alloc(Math.min(CHUNK_BYTES, this.size - at));
        this.progress(at);
        yield chunk.subarray(0, readSync(file, chunk, 0, chunk.length, at));
      }
    } finally {
      closeSync(file);
    }
  }
}

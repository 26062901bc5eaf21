import { Readable } from 'node:stream';
import { Injectable } from '@nestjs/common';
import mime from 'mime';
import type { Schemas } from '#generated/index.js';
import { addressOf, addressOfBytes } from '../../evidence/addresser.js';
import { above } from '../../platform/database/condition.js';
import { Database } from '../../platform/database/database.js';
import { Refusal } from '../../platform/refusal.js';
import { iso } from '../../platform/time/instant.js';
import type { FileSet } from '../dataset-kind.js';
import { FileSources } from './file-sources.js';
import { type FileStore, SMALL_FILE_BYTES, SourceDown } from './file-store.js';
import { FileSource, FileVersion, IN_ORDER, SourceUse } from './source.table.js';

/** A dataset of files as one transfer reads it. */
export interface Reading {
  readonly files: FileSet;
  readonly transferId: string;
}

export type Listing = Omit<Schemas['FilePage'], 'next'>;

export interface SmallFile extends FileVersion {
  readonly bytes: Uint8Array;
}

export const mediaTypeOf = (path: string): string | undefined =>
  /\.[^./]+$/.test(path) ? (mime.getType(path) ?? undefined) : undefined;

export const gone = (): Refusal =>
  new Refusal(410, 'that version is gone or has changed; if the file is still there, the list will give its next one');

const down = ({ summary }: Pick<SourceDown, 'summary'>, cause?: unknown): Refusal =>
  new Refusal(503, summary, { code: 'source-down', headers: { 'retry-after': '5' }, cause });

/**
 * Lists and reads the versions of a source, on any replica. A version that cannot be given is taken off the list first.
 * Its file then gets a higher one even if the same bytes come back, so a consumer that has passed over it misses nothing.
 */
@Injectable()
export class SharedFiles {
  constructor(
    private readonly database: Database,
    private readonly sources: FileSources,
  ) {}

  async list({ files, transferId }: Reading, after: number, limit: number): Promise<Listing> {
    const { sourceId } = files;
    // The counts are read before the versions, so that a file which has left the one is among the other.
    const use = await this.database.find(SourceUse, { sourceId, kind: 'transfer', id: transferId });
    const [source] = await this.database.findAll(FileSource, { id: sourceId }, { only: ['progress', 'latest'] });
    const { scanned = 0, settling = 0, reading = 0, unsettled, faults, trouble } = source?.progress ?? {};
    const state = { scanned: scanned >= (use?.scan ?? Infinity), settling, reading, unsettled, leftOut: faults };
    const nothing = { items: [], more: false, ...state, trouble: trouble?.summary };
    if (after >= (source?.latest ?? 0)) return nothing;

    const match = { sourceId, version: above(after) };
    const rows = await this.database.findAll(FileVersion, match, { ...IN_ORDER, limit: limit + 1 });
    try {
      if (rows.length > 0) await files.open();
    } catch (error) {
      if (!(error instanceof SourceDown)) throw error;
      return { ...nothing, scanned: false, trouble: error.summary };
    }
    const items = rows.slice(0, limit).map(({ version, path, size, modifiedAt, docId }) => {
      return { version, path, size, modifiedAt: iso(modifiedAt), docId, mediaType: mediaTypeOf(path) };
    });
    return { ...nothing, items, more: rows.length > limit };
  }

  /** Calls back when this replica changes the index, until the function that it gives is called. */
  onChange({ sourceId }: FileSet, listener: () => void): () => void {
    this.sources.events.on(sourceId, listener);
    return () => void this.sources.events.off(sourceId, listener);
  }

  /** Those that are listed, in the order asked for. */
  async find({ files: { sourceId } }: Reading, versions: number[]): Promise<FileVersion[]> {
    const rows = await this.database.findAll(FileVersion, { version: versions });
    const found = new Map(rows.filter((row) => row.sourceId === sourceId).map((row) => [row.version, row]));
    return versions.flatMap((version) => found.get(version) ?? []);
  }

  /** Those whose bytes are still the listed ones. */
  readSmall(reading: Reading, files: FileVersion[]): Promise<SmallFile[]> {
    return this.withStore(reading, async (store) => {
      const [read, missed] = [[] as SmallFile[], [] as FileVersion[]];
      for (const [place, result] of (await store.readSmall(files)).entries()) {
        const file = files[place]!;
        if ('bytes' in result && addressOfBytes(result.bytes) === file.docId) {
          read.push({ ...file, bytes: result.bytes });
        } else {
          missed.push(file);
        }
      }
      if (missed.length > 0) await this.withdraw(reading, missed);
      return read;
    });
  }

  /** Refuses with 410 a file that is known to have changed. The reader must still check a large one's address. */
  async open(reading: Reading, file: FileVersion): Promise<Readable> {
    if (file.size <= SMALL_FILE_BYTES) {
      const [small] = await this.readSmall(reading, [file]);
      if (!small) throw gone();
      return Readable.from([small.bytes]);
    }
    return this.withStore(reading, async (store) => {
      let opened = await store.open(file);
      if ('content' in opened && opened.touched) {
        const docId = await addressOf(opened.content).catch(() => undefined);
        opened = docId === file.docId ? await store.open(file) : {};
      }
      if ('content' in opened) return opened.content;
      await this.withdraw(reading, [file]);
      throw gone();
    });
  }

  /** Takes versions off the list, unless the whole source is away: then they are kept, and this refuses with 503. */
  withdraw(reading: Reading, files: FileVersion[]): Promise<void> {
    const { sourceId } = reading.files;
    return this.withStore(reading, async (store) => {
      await store.check();
      const trouble = (await this.database.find(FileSource, { id: sourceId }))?.progress.trouble;
      if (trouble) throw down(trouble);
      await this.database.write(async (tx) => {
        await this.sources.askForScan(tx, sourceId, { kind: 'transfer', id: reading.transferId });
        await tx.delete(FileVersion, { version: files.map(({ version }) => version) });
      });
    });
  }

  private async withStore<T>({ files }: Reading, work: (store: FileStore) => Promise<T>): Promise<T> {
    try {
      return await work(await files.open());
    } catch (error) {
      throw error instanceof SourceDown ? down(error, error) : error;
    }
  }
}

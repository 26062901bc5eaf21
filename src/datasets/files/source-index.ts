import { setImmediate as nextTurn } from 'node:timers/promises';
import { above } from '../../platform/database/condition.js';
import type { Database } from '../../platform/database/database.js';
import type { LeapingIds } from '../../platform/database/leaping-ids.js';
import type { Transaction } from '../../platform/database/transaction.js';
import type { SeenFile } from './file-store.js';
import { FileSource, FileVersion, IN_ORDER, keyOf } from './source.table.js';

/** Few enough for one statement, and for one turn of the event loop. */
const ROWS_AT_ONCE = 2000;

export interface AddressedFile extends SeenFile {
  readonly docId: string;
}

/** The records of one source, for the holder of its lease. A write fails once another replica has taken that. */
export class SourceIndex {
  private readonly sourceId = this.held.id;

  constructor(
    private readonly held: Pick<FileSource, 'id' | 'lease'>,
    private readonly database: Database,
    private readonly versions: LeapingIds,
    private readonly announce: () => void,
  ) {}

  /** The stamp of every path on record. */
  async stamps(): Promise<Map<string, string>> {
    const stamps = new Map<string, string>();
    const some = { ...IN_ORDER, limit: ROWS_AT_ONCE, only: ['version', 'path', 'stamp'] } as const;
    for (let after = 0; ; await nextTurn()) {
      const rows = await this.database.findAll(FileVersion, { sourceId: this.sourceId, version: above(after) }, some);
      for (const { path, stamp } of rows) stamps.set(path, stamp);
      if (rows.length < ROWS_AT_ONCE) return stamps;
      after = rows.at(-1)!.version;
    }
  }

  async stampsOf(paths: string[]): Promise<Map<string, string>> {
    const rows = await this.database.findAll(FileVersion, { pathKey: this.keysOf(paths) }, { only: ['path', 'stamp'] });
    return new Map(rows.map(({ path, stamp }) => [path, stamp]));
  }

  /** Gives each file a new version, unless its path has these bytes on record already. */
  record(files: readonly AddressedFile[]): Promise<void> {
    const { sourceId } = this;
    const keys = this.keysOf(files.map(({ path }) => path));
    return this.write(async (tx) => {
      const rows = await tx.findAll(FileVersion, { pathKey: keys }, { only: ['pathKey', 'version', 'docId'] });
      const known = new Map(rows.map((row) => [row.pathKey, row]));
      const [added, replaced] = [[] as Omit<FileVersion, 'version'>[], [] as number[]];
      for (const [place, { path, size, stamp, modifiedAt, docId }] of files.entries()) {
        const earlier = known.get(keys[place]!);
        if (earlier?.docId === docId) {
          await tx.update(FileVersion, { version: earlier.version }, { stamp });
          continue;
        }
        if (earlier) replaced.push(earlier.version);
        added.push({ sourceId, pathKey: keys[place]!, path, size, stamp, modifiedAt, docId });
      }
      if (added.length === 0) return;
      const latest = await this.versions.take(tx, added.length);
      await tx.delete(FileVersion, { version: replaced });
      await tx.insert(
        FileVersion,
        added.map((file, place) => ({ ...file, version: latest - added.length + 1 + place })),
      );
      await tx.update(FileSource, { id: sourceId }, { latest });
    });
  }

  async forget(paths: string[]): Promise<void> {
    for (let first = 0; first < paths.length; first += ROWS_AT_ONCE) {
      const pathKey = this.keysOf(paths.slice(first, first + ROWS_AT_ONCE));
      await this.write((tx) => tx.delete(FileVersion, { pathKey }));
    }
  }

  publish(state: Pick<FileSource, 'progress' | 'report'>): Promise<void> {
    return this.write((tx) => tx.update(FileSource, { id: this.sourceId }, state));
  }

  private keysOf(paths: string[]): string[] {
    return paths.map((path) => keyOf(this.sourceId, path));
  }

  private async write(work: (tx: Transaction) => Promise<unknown>): Promise<void> {
    const { id, lease } = this.held;
    await this.database.write(async (tx) => {
      const held = await tx.lockAll(FileSource, { id, lease }, { only: ['id'] });
      if (held.length === 0) throw new Error('the lease was lost');
      await work(tx);
    });
    this.announce();
  }
}

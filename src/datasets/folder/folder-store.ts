import { createReadStream } from 'node:fs';
import {
  EMPTY,
  type FileStore,
  type Findings,
  type Miss,
  type OpenedFile,
  type SeenFile,
  type SmallRead,
  SourceDown,
  type StampedFile,
  UNREADABLE,
  type WatchListener,
  type WritableInPlace,
} from '../files/file-store.js';
import type { PathFilter } from '../files/path-filter.js';
import type { Entry, Scope } from './folder-calls.js';
import type { FolderThreads } from './folder-threads.js';
import type { FolderWatcher } from './folder-watcher.js';

/** As for a bucket's keys, so that a path can land anywhere. */
const MAX_PATH_BYTES = 1024;
const ENTRIES_AT_ONCE = 1000;
const CHUNK_BYTES = 2 ** 20;

export interface Folder extends Scope {
  readonly filter: PathFilter;
  readonly settleMs: number;
}

/** The regular files below a folder. */
export class FolderStore implements FileStore, WritableInPlace {
  readonly writable = this;
  readonly root = this.folder.root;
  readonly settleMs = this.folder.settleMs;

  constructor(
    private readonly folder: Folder,
    private readonly threads: FolderThreads,
    private readonly watcher: FolderWatcher,
  ) {}

  async *scan(signal: AbortSignal): AsyncIterable<Findings> {
    const [top] = await this.threads.call('entries', this.folder, ['']);
    if (top?.type === 'private') throw new SourceDown(UNREADABLE, "it is inside the node's data folder");
    for (const folders = ['']; folders.length > 0;) {
      const folder = folders.pop()!;
      const below = (name: string): string => (folder ? `${folder}/${name}` : name);
      const listed = await this.threads.call('names', this.folder, folder);
      if (!('names' in listed)) {
        if (!folder) throw this.down(listed);
        if (listed.failure) yield faultsIn([folder], `it cannot be read: ${listed.failure}`);
        continue;
      }
      const undecodable = listed.undecodable.map(below).filter((path) => this.folder.filter.entersFolder(path));
      if (undecodable.length > 0) yield faultsIn(undecodable, 'its name is not valid UTF-8');

      for (let first = 0; first < listed.names.length; first += ENTRIES_AT_ONCE) {
        signal.throwIfAborted();
        const paths = listed.names.slice(first, first + ENTRIES_AT_ONCE).map(below);
        const findings: Findings = { files: [], omissions: [], excluded: 0 };
        for (const [place, entry] of (await this.threads.call('entries', this.folder, paths)).entries()) {
          if (this.sort(paths[place]!, entry, findings)) folders.push(paths[place]!);
        }
        yield findings;
      }
    }
  }

  async check(): Promise<void> {
    const found = await this.threads.call('isEmpty', this.folder);
    if (!('empty' in found)) throw this.down(found);
    if (found.empty) throw new SourceDown(EMPTY, 'it is empty');
  }

  async look(given: readonly string[]): Promise<{ files: SeenFile[]; others: boolean }> {
    const paths = given.filter((path) => this.folder.filter.entersFolder(path));
    const findings: Findings = { files: [], omissions: [], excluded: 0 };
    const entries = paths.length > 0 ? await this.threads.call('entries', this.folder, paths) : [];
    entries.forEach((entry, place) => this.sort(paths[place]!, entry, findings));
    // The node's own writes must not cause scans.
    const own = entries.filter(({ type }) => type === 'private').length;
    return { files: findings.files, others: findings.files.length + findings.excluded + own < paths.length };
  }

  watch(listener: WatchListener, signal: AbortSignal): void {
    this.watcher.watch(this.root, [this.folder.dataFolder], listener, signal);
  }

  async readSmall(files: readonly StampedFile[]): Promise<SmallRead[]> {
    const bare = files.map(({ path, size, stamp }) => ({ path, size, stamp }));
    return (await this.threads.call('readSmall', this.folder, bare)).reads;
  }

  async open({ path, size, stamp }: StampedFile): Promise<OpenedFile> {
    const opened = await this.threads.call('open', this.folder, { path, size, stamp });
    if (!('fd' in opened)) return opened;
    const content = createReadStream('', { fd: opened.fd, start: 0, end: size - 1, highWaterMark: CHUNK_BYTES });
    return { content, touched: opened.touched };
  }

  /** Adds an entry to the findings, or says that it is a folder to go into. */
  private sort(path: string, entry: Entry, findings: Findings): boolean {
    const { filter } = this.folder;
    const omit = (reason: string, isFault: boolean): void => void findings.omissions.push({ path, reason, isFault });
    if (entry.type === 'absent') return false;
    if (!(entry.type === 'file' ? filter.takesFile(path) : filter.entersFolder(path))) findings.excluded++;
    else if (entry.type === 'private') omit("it is the node's data folder", false);
    else if (Buffer.byteLength(path) > MAX_PATH_BYTES) omit(`its path has more than ${MAX_PATH_BYTES} bytes`, true);
    else if (entry.type === 'folder') return true;
    else if (entry.type === 'file') findings.files.push(entry);
    else if (entry.type === 'unreadable') omit(`it cannot be read: ${entry.failure}`, true);
    else omit(entry.type === 'link' ? 'it is a link' : 'it is not a regular file', false);
    return false;
  }

  private down({ failure }: Miss): SourceDown {
    if (failure) return new SourceDown(UNREADABLE, `it cannot be read: ${failure}`);
    return new SourceDown('the source is missing', 'there is no such folder');
  }
}

const faultsIn = (paths: string[], reason: string): Findings => ({
  files: [],
  omissions: paths.map((path) => ({ path, reason, isFault: true })),
  excluded: 0,
});

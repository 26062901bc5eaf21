import { randomBytes } from 'node:crypto';
import { constants } from 'node:fs';
import { access, mkdir, open, opendir, readdir, rename, rm, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { Readable } from 'node:stream';
import { codeOf, Refusal, unavailable } from '../../platform/refusal.js';
import { syncFolder } from '../../platform/keys/data-folder.js';
import { LEAST_ROOM_BYTES, WriteTrial } from '../../platform/observability/write-trial.js';
import { BLOCK_BYTES, writeDurably } from '../../platform/folders/durable-file.js';
import { type ByteRange, newKey, ObjectStore, takesNoWrites } from './object-store.js';

const INCOMING = 'incoming';

/** Files in a folder. Each is written, synced and then renamed, so that a key never leads to part of an object. */
export class DiskStore extends ObjectStore {
  private readonly folders = new Map<string, Folder>();
  private readonly trial = new WriteTrial((thorough) => this.writeDraft(thorough ? LEAST_ROOM_BYTES : 1));

  private constructor(private readonly root: string) {
    super();
  }

  static async open(root: string): Promise<DiskStore> {
    if (await mkdir(join(root, INCOMING), { recursive: true, mode: 0o700 })) await syncFolder(dirname(root));
    return new DiskStore(root);
  }

  async put(key: string, content: AsyncIterable<Uint8Array>): Promise<void> {
    const [draft, path] = [join(this.root, INCOMING, key), this.pathOf(key)];
    try {
      await writeDurably(draft, content);
      const folder = await this.folderAt(dirname(path));
      await rename(draft, path);
      await folder.sync();
    } catch (error) {
      await Promise.allSettled([rm(draft, { force: true }), rm(path, { force: true })]);
      this.folders.clear();
      if (isFromSystem(error)) this.trial.noteFailure();
      throw explained(error);
    }
  }

  async read(key: string, range?: ByteRange): Promise<Readable | undefined> {
    try {
      return (await open(this.pathOf(key))).createReadStream({ ...range, highWaterMark: bufferFor(range) });
    } catch (error) {
      if (codeOf(error) === 'ENOENT') return undefined;
      throw explained(error);
    }
  }

  remove(key: string): Promise<void> {
    return rm(this.pathOf(key), { force: true });
  }

  async *keys(): AsyncIterable<string> {
    for (const folder of await readdir(this.root, { withFileTypes: true })) {
      if (!folder.isDirectory() || folder.name === INCOMING) continue;
      for await (const { name } of await opendir(join(this.root, folder.name))) yield name;
    }
  }

  async probe(): Promise<void> {
    const incoming = join(this.root, INCOMING);
    await access(incoming);
    try {
      await access(incoming, constants.W_OK);
      await this.trial.run();
    } catch (error) {
      throw takesNoWrites(error);
    }
  }

  async sweep(before: number): Promise<void> {
    for (const name of await readdir(join(this.root, INCOMING))) {
      const draft = join(this.root, INCOMING, name);
      const touchedAt = (await stat(draft).catch(() => undefined))?.mtimeMs ?? Infinity;
      if (touchedAt < before) await rm(draft, { force: true });
    }
  }

  /** Goes the way of an object up to its rename, so that neither `fsck` nor a crash finds a stray. */
  private async writeDraft(bytes: number): Promise<void> {
    const key = newKey();
    const [draft, folder] = [join(this.root, INCOMING, key), dirname(this.pathOf(key))];
    try {
      // Random, since a file system that compresses needs no room for zeros.
      await writeDurably(draft, Readable.from([randomBytes(bytes)]));
      await mkdir(folder, { recursive: true, mode: 0o700 });
      await access(folder, constants.W_OK);
    } finally {
      await rm(draft, { force: true });
    }
  }

  /** Keys begin with their time, so a folder holds a few hours' objects, and concurrent writes share its sync. */
  private pathOf(key: string): string {
    return join(this.root, key.slice(0, 6), key);
  }

  private async folderAt(path: string): Promise<Folder> {
    if (!this.folders.has(path)) {
      await mkdir(path, { recursive: true, mode: 0o700 });
      await syncFolder(this.root);
      this.folders.set(path, new Folder(path));
    }
    return this.folders.get(path)!;
  }
}

class Folder {
  private running: Promise<unknown> = Promise.resolve();
  private next: Promise<void> | undefined;

  constructor(private readonly path: string) {}

  /** A sync that is already running may have missed the caller's rename, so callers share the one after it. */
  sync(): Promise<void> {
    return (this.next ??= this.running.then(() => {
      this.next = undefined;
      const sync = syncFolder(this.path);
      this.running = Promise.allSettled([sync]);
      return sync;
    }));
  }
}

const bufferFor = (range?: ByteRange): number => Math.min(BLOCK_BYTES, range ? range.end - range.start + 1 : Infinity);

const isFromSystem = (error: unknown): boolean => error instanceof Error && 'syscall' in error;

function explained(error: unknown): unknown {
  if (['ENOSPC', 'EDQUOT', 'EFBIG'].includes(codeOf(error))) {
    return new Refusal(507, 'the notary has no room for the object, and has stored nothing', { cause: error });
  }
  return isFromSystem(error) ? unavailable('the object store is away', error) : error;
}

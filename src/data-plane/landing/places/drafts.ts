import { randomBytes } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { open, readdir, rename, rm, stat, statfs } from 'node:fs/promises';
import { sep } from 'node:path';
import { Addresser, addressOf } from '../../../evidence/addresser.js';
import { BLOCK_BYTES, writeAt } from '../../../platform/folders/durable-file.js';
import { codeOf } from '../../../platform/refusal.js';
import type { DiskThread } from './disk-thread.js';

/** A draft as far as it has got. */
export interface Draft {
  readonly name: string;
  /** It has taken in all that the draft holds. */
  readonly addresser: Addresser;
}

/** `size` is what it is expected to have, so that a small file takes no large buffer. */
export const addressOfFile = (path: string, size: number, signal: AbortSignal): Promise<string> =>
  addressOf(createReadStream(path, { highWaterMark: Math.min(size + 4096, BLOCK_BYTES), signal }));

export function unlessMissing(error: unknown): undefined {
  if (codeOf(error) !== 'ENOENT') throw error;
}

/** One owner's files that have no name yet, in a folder of their own. A draft's name is hidden, and has no ending. */
export class Drafts {
  private readonly session = randomBytes(6).toString('hex');
  private made = 0;
  /** The drafts that a later download can go on with, by their keys. */
  private readonly partial = new Map<string, string>();

  constructor(
    readonly folder: string,
    readonly disk: DiskThread,
    /** False where the drafts are only copied from. */
    private readonly durable: boolean,
  ) {}

  pathOf(name: string): string {
    return this.folder + sep + name;
  }

  async free(): Promise<number> {
    const { bavail, bsize, blocks } = await statfs(this.folder);
    // Some network and user-space file systems report nothing.
    return blocks > 0 ? bavail * bsize : Infinity;
  }

  /** Writes a small file whole. */
  async write(bytes: Uint8Array, modifiedAt: string | undefined): Promise<string> {
    const name = this.newName('');
    // A copy, since all of the archive that they are a view of would go to the thread.
    await this.disk.call('create', this.pathOf(name), new Uint8Array(bytes), timeOf(modifiedAt), this.durable);
    return name;
  }

  /** An empty draft. With a `key`, which has no hyphen, `resume` finds it again. */
  async begin(key = ''): Promise<Draft> {
    await this.discard(key);
    const name = this.newName(key);
    await this.disk.call('create', this.pathOf(name), new Uint8Array(), undefined, false);
    if (key) this.partial.set(key, name);
    return { name, addresser: new Addresser() };
  }

  /** What an earlier download left, up to `most` bytes. It is renamed, so that a replica that lost its lease cannot land it. */
  async resume(key: string, most: number, signal: AbortSignal): Promise<Draft | undefined> {
    const [earlier, name, addresser] = [this.partial.get(key), this.newName(key), new Addresser()];
    if (!earlier || most <= 0 || (await this.sizeOf(key)) === 0) return undefined;
    await rename(this.pathOf(earlier), this.pathOf(name));
    this.partial.set(key, name);
    const content = createReadStream(this.pathOf(name), { end: most - 1, highWaterMark: BLOCK_BYTES, signal });
    for await (const chunk of content) addresser.update(chunk as Buffer);
    return { name, addresser };
  }

  async sizeOf(key: string): Promise<number> {
    const name = this.partial.get(key);
    return (name && (await stat(this.pathOf(name)).catch(unlessMissing))?.size) || 0;
  }

  /** Adds the rest to a draft. */
  async fill({ name, addresser }: Draft, content: AsyncIterable<Uint8Array>, modifiedAt?: string): Promise<void> {
    const file = await open(this.pathOf(name), 'r+');
    try {
      await writeAt(file, addresser.size, addresser.through(content));
      await file.truncate(addresser.size);
      const time = timeOf(modifiedAt);
      if (time) await file.utimes(time, time).catch(() => undefined);
      if (this.durable) await file.sync();
    } finally {
      await file.close();
    }
  }

  async remove(name: string): Promise<void> {
    await this.disk.call('remove', this.pathOf(name));
    if (this.partial.get(keyIn(name)) === name) this.partial.delete(keyIn(name));
  }

  async discard(key: string): Promise<void> {
    const name = this.partial.get(key);
    if (name) await this.remove(name);
  }

  keys(): string[] {
    return [...this.partial.keys()];
  }

  /** Removes what earlier rounds left, but for one draft of each key that is still `wanted`. */
  async sweep(wanted: (keys: string[]) => Promise<string[]>): Promise<void> {
    const names = await readdir(this.folder);
    const keys = [...new Set(names.map(keyIn))].filter(Boolean);
    const kept = new Set(keys.length > 0 ? await wanted(keys) : []);
    for (const name of names) {
      if (kept.delete(keyIn(name))) this.partial.set(keyIn(name), name);
      else await rm(this.pathOf(name), { force: true, recursive: true });
    }
  }

  private newName(key: string): string {
    return `.${key}-${this.session}${this.made++}`;
  }
}

const keyIn = (name: string): string => /^\.(\w*)-/.exec(name)?.[1] ?? '';

function timeOf(text: string | undefined): Date | undefined {
  const time = new Date(text ?? NaN);
  return Number.isNaN(time.getTime()) ? undefined : time;
}

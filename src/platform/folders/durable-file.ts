import { constants, writeFile } from 'node:fs';
import { type FileHandle, open } from 'node:fs/promises';
import { promisify } from 'node:util';

export const BLOCK_BYTES = 2 ** 20;

/** Syncing along the way lets the disk work while the rest arrives. A commit that comes meanwhile waits behind this much. */
const SYNC_BYTES = 32 * 2 ** 20;

const MODE = 0o600;
const { O_CREAT, O_DSYNC, O_EXCL, O_WRONLY } = constants;

/** Windows has no `O_DSYNC`. Node takes the flags as a number, although its types do not say so. */
const SYNCED_AS_WRITTEN = { flag: (O_WRONLY | O_CREAT | O_EXCL | O_DSYNC) as never, flush: !O_DSYNC, mode: MODE };

/** Creates a file, and resolves once its bytes are on disk. One that fits in a block takes a single, synced write. */
export async function writeDurably(path: string, content: AsyncIterable<Uint8Array>): Promise<void> {
  let large: LargeFile | undefined;
  let [pieces, size] = [[] as Uint8Array[], 0];
  try {
    for await (const piece of content) {
      pieces.push(piece);
      if ((size += piece.length) < BLOCK_BYTES) continue;
      large ??= new LargeFile(await open(path, 'wx', MODE));
      await large.append(pieces, size);
      [pieces, size] = [[], 0];
    }
    if (!large) return await writeSmall(path, Buffer.concat(pieces), SYNCED_AS_WRITTEN);
    if (size > 0) await large.append(pieces, size);
    await large.sync();
  } finally {
    await large?.close();
  }
}

/** Writes content from a position on. It syncs along the way, but the last sync is the caller's. What came before a break is written. */
export async function writeAt(file: FileHandle, position: number, content: AsyncIterable<Uint8Array>): Promise<void> {
  const large = new LargeFile(file, position);
  let [pieces, size] = [[] as Uint8Array[], 0];
  try {
    for await (const piece of content) {
      pieces.push(piece);
      if ((size += piece.length) < BLOCK_BYTES) continue;
      await large.append(pieces, size);
      [pieces, size] = [[], 0];
    }
  } finally {
    if (size > 0) await large.append(pieces, size);
    await large.written();
  }
}

/** Lighter than its namesake in `fs/promises`, which needs a `FileHandle`. */
const writeSmall = promisify(writeFile);

/** Writes one block while the caller gathers the next. */
class LargeFile {
  private writing: Promise<void> | undefined;
  private syncing: Promise<void> | undefined;
  private unsynced = 0;

  constructor(
    private readonly file: FileHandle,
    private position = 0,
  ) {}

  async append(pieces: Uint8Array[], size: number): Promise<void> {
    await this.writing;
    this.writing = unattended(this.write(pieces, size));
    if ((this.unsynced += size) < SYNC_BYTES) return;
    this.syncing = unattended((this.syncing ?? this.writing).then(() => this.file.datasync()));
    this.unsynced = 0;
  }

  async written(): Promise<void> {
    await this.writing;
    await this.syncing;
  }

  async sync(): Promise<void> {
    await this.written();
    await this.file.datasync();
  }

  async close(): Promise<void> {
    await Promise.allSettled([this.writing, this.syncing]);
    await this.file.close();
  }

  private async write(pieces: Uint8Array[], size: number): Promise<void> {
    const { bytesWritten } = await this.file.writev(pieces, this.position);
    this.position += bytesWritten;
    // A disk that fills up reports a short write first, and its error only on the next one.
    if (bytesWritten < size) await this.write([Buffer.concat(pieces).subarray(bytesWritten)], size - bytesWritten);
  }
}

/** For a promise that is awaited later than it may fail. */
function unattended(work: Promise<void>): Promise<void> {
  work.catch(() => undefined);
  return work;
}

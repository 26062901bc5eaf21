import { createReadStream, type Stats } from 'node:fs';
import { type FileHandle, mkdtemp, open, rm, stat, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { BrokenLink } from '../../evidence/broken-link.js';
import type { ByteSource } from '../../evidence/byte-source.js';
import { reading } from '../../evidence/inputs.js';
import { FOLDER, HEAD_BYTES, type Input, linkOf, mixUp, refuseMixUp } from '../../evidence/mix-ups.js';

/** For what is read whole: a key, a proof, a receipt or a stamp. */
const MAX_BYTES = 512 * 2 ** 20;

export const statOf = (link: string, path: string): Promise<Stats> =>
  reading(link, () =>
    stat(path).catch((error: NodeJS.ErrnoException) => {
      throw error.code === 'ENOENT' ? new BrokenLink(link, `there is no file ${path}`) : error;
    }),
  );

/** Opens the evidence and the keys, and holds them open until `close`. */
export class InputFiles {
  private readonly handles: FileHandle[] = [];
  private readonly copies: string[] = [];

  async source(input: Input, path: string): Promise<ByteSource> {
    const stats = await statOf(linkOf(input), path);
    if (stats.isDirectory()) throw mixUp(input, FOLDER);
    return reading(linkOf(input), async () => {
      const handle = stats.isFile() ? await open(path) : await this.copyOf(path);
      this.handles.push(handle);
      return { size: (await handle.stat()).size, read: (start, end) => readRange(handle, start, end) };
    });
  }

  async bytes(input: Input, path: string): Promise<Uint8Array> {
    const source = await this.source(input, path);
    return reading(linkOf(input), async () => {
      refuseMixUp(input, await source.read(0, Math.min(HEAD_BYTES, source.size)));
      if (source.size > MAX_BYTES) throw new Error('it is larger than 512 MiB');
      return source.read(0, source.size);
    });
  }

  async close(): Promise<void> {
    for (const handle of this.handles) await handle.close();
    for (const folder of this.copies) await rm(folder, { recursive: true, force: true });
  }

  /** A pipe can be read only once, and a bundle is read in any order. */
  private async copyOf(path: string): Promise<FileHandle> {
    const folder = await mkdtemp(join(tmpdir(), 'waybill-verify-'));
    this.copies.push(folder);
    const handle = await open(join(folder, 'copy'), 'w+');
    // Where an open file can lose its name, not even a kill leaves the copy behind.
    await rm(folder, { recursive: true }).catch(() => undefined);
    await writeFile(handle, path === '/dev/stdin' ? process.stdin : createReadStream(path));
    return handle;
  }
}

async function readRange(handle: FileHandle, start: number, end: number): Promise<Uint8Array> {
  const bytes = Buffer.allocUnsafe(end - start);
  for (let done = 0; done < bytes.length;) {
    const { bytesRead } = await handle.read(bytes, done, bytes.length - done, start + done);
    if (bytesRead === 0) throw new Error('it became shorter while it was read');
    done += bytesRead;
  }
  return bytes;
}

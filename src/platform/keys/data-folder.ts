import { randomUUID } from 'node:crypto';
import { lchown, link, mkdir, open, readFile, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { codeOf } from '../refusal.js';

/** Makes a folder's entries durable. A file that is synced can still lose its name in a power cut. */
export async function syncFolder(path: string): Promise<void> {
  if (process.platform === 'win32') return;
  const folder = await open(path, 'r');
  try {
    await folder.sync();
  } finally {
    await folder.close();
  }
}

/** What root makes in a data folder, as with `sudo waybill rotate`, must belong to the user that the node runs as. */
export async function handOver(root: string, ...paths: string[]): Promise<void> {
  if (process.getuid?.() !== 0) return;
  const { uid, gid } = await stat(root);
  // That user could put a link there, to be given what it leads to.
  if (uid !== 0) for (const path of paths) await lchown(path, uid, gid);
}

/** The node's own files. Each appears whole or not at all, and only the node's user can read it. */
export class DataFolder {
  constructor(readonly root: string) {}

  path(...names: string[]): string {
    return join(this.root, ...names);
  }

  /** The file's text, made on first use. Of replicas that start at once, one creates it and all get the same text. */
  async ensure(name: string, create: () => string | Promise<string>, mode = 0o600): Promise<string> {
    try {
      return await readFile(this.path(name), 'utf8');
    } catch (error) {
      if (codeOf(error) !== 'ENOENT') throw error;
    }
    await this.place(name, await create(), mode, link).catch((error: unknown) => {
      if (codeOf(error) !== 'EEXIST') throw error;
    });
    return readFile(this.path(name), 'utf8');
  }

  replace(name: string, text: string, mode = 0o600): Promise<void> {
    return this.place(name, text, mode, rename);
  }

  private async place(name: string, text: string, mode: number, move: typeof rename): Promise<void> {
    const path = this.path(name);
    const draft = `${path}.${randomUUID()}.draft`;
    await mkdir(dirname(path), { recursive: true, mode: 0o700 });
    try {
      await writeFile(draft, text, { mode, flush: true });
      await handOver(this.root, dirname(path), draft);
      await move(draft, path);
      await syncFolder(dirname(path));
    } finally {
      await rm(draft, { force: true });
    }
  }
}

import * as fs from 'node:fs';
import { promisify } from 'node:util';
import pLimit from 'p-limit';
import { codeOf } from '../../../platform/refusal.js';

/** How a file system says that it has no hard links. */
const NO_LINKS = ['EPERM', 'ENOTSUP', 'EOPNOTSUPP', 'ENOSYS', 'EMLINK'];
/** Syncs that run together share a commit of the journal. Node's pool has four threads, and the database needs one. */
const [sync, syncing] = [promisify(fs.fsync), pLimit(3)];

export interface Entry {
  readonly kind: 'file' | 'folder' | 'link' | 'other';
  readonly size: number;
  /** Changes with any change to the file. */
  readonly state: string;
}

/** What is done for each small file. These block, so they run on a `DiskThread`. */
export const DISK_CALLS = {
  async create(path: string, bytes: Uint8Array, time: Date | undefined, durable: boolean): Promise<void> {
    const fd = fs.openSync(path, 'wx');
    try {
      fs.writeFileSync(fd, bytes);
      try {
        if (time) fs.futimesSync(fd, time, time);
      } catch {
        // Some shares let only a file's owner set its times, and map every user to another.
      }
      if (durable) await syncing(sync, fd);
    } finally {
      fs.closeSync(fd);
    }
  },

  /** It does not follow a link at the path's end. */
  look(path: string): Entry | undefined {
    try {
      const found = fs.lstatSync(path, { throwIfNoEntry: false });
      if (!found) return undefined;
      const kind = found.isFile() ? 'file' : found.isDirectory() ? 'folder' : found.isSymbolicLink() ? 'link' : 'other';
      return { kind, size: found.size, state: `${found.ino} ${found.size} ${found.mtimeMs} ${found.ctimeMs}` };
    } catch (error) {
      if (codeOf(error) !== 'ENOTDIR') throw error;
    }
  },

  /** False if the name is taken. A link fails then, where a rename would replace a file that has just come. */
  give(from: string, to: string, replace: boolean): boolean {
    try {
      (replace ? fs.renameSync : fs.linkSync)(from, to);
    } catch (error) {
      if (!replace && codeOf(error) === 'EEXIST') return false;
      if (replace || !NO_LINKS.includes(codeOf(error))) throw error;
      if (DISK_CALLS.look(to)) return false;
      fs.renameSync(from, to);
    }
    return true;
  },

  remove(path: string): void {
    try {
      fs.unlinkSync(path);
    } catch (error) {
      if (codeOf(error) !== 'ENOENT') throw error;
    }
  },
};

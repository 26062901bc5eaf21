import { isUtf8 } from 'node:buffer';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { codeOf, messageOf } from '../../platform/refusal.js';
import type { Miss, SeenFile, SmallRead, StampedFile } from '../files/file-store.js';

/** Both are real paths. */
export interface Scope {
  readonly root: string;
  readonly dataFolder: string;
}

/** What is at a path. A link is never followed. `private` is the node's data folder, and all that is in it. */
export type Entry =
  | ({ readonly type: 'file' } & SeenFile)
  | { readonly type: 'folder' | 'private' | 'link' | 'special' | 'absent' }
  | { readonly type: 'unreadable'; readonly failure: string };

type Opened = { readonly fd: number; readonly touched: boolean } | Miss;
type FolderTest = (place: string) => boolean;

/** Without `O_NONBLOCK`, opening a FIFO that has taken a file's place would wait for a writer. */
const { O_NOCTTY = 0, O_NOFOLLOW = 0, O_NONBLOCK = 0, O_RDONLY } = fs.constants;
const HAS_PROC = process.platform === 'linux' && fs.existsSync('/proc/self/fd');
/** What a path gives that has been removed, or of which a part has been replaced. */
const ABSENT = ['ENOENT', 'ENOTDIR', 'ELOOP'];
/** ext4, XFS, Btrfs, ZFS, tmpfs and overlayfs, whose times come from this machine's clock. */
const LOCAL_TYPES = [0xef53, 0x58465342, 0x9123683e, 0x2fc12fc1, 0x01021994, 0x794c7630];
/** The kernel stamps files by a clock that can be one tick behind. */
const TICK_MS = 10;

/** An edit can keep the size and set `mtime` back, but it cannot keep `ctime`. */
const stampOf = ({ size, mtimeMs, ctimeMs, ino }: fs.Stats): string => `${size} ${mtimeMs} ${ctimeMs} ${ino}`;

const failureOf = (error: unknown): string => codeOf(error) || messageOf(error);

const missOf = (error: unknown): Miss => (ABSENT.includes(codeOf(error)) ? {} : { failure: failureOf(error) });

/**
 * The calls that a shared folder needs. They block, which makes them several times as fast as their asynchronous
 * namesakes, so they run in threads of their own. Paths are relative to the root.
 */
export const FOLDER_CALLS = {
  /** `undecodable` has those that are not UTF-8, as well as they can be shown. */
  names({ root }: Scope, path: string): { names: string[]; undecodable: string[] } | Miss {
    try {
      const names = fs.readdirSync(join(root, path));
      if (!names.some((name) => name.includes('\uFFFD'))) return { names, undecodable: [] };
      const raw = fs.readdirSync(join(root, path), 'buffer');
      const those = (valid: boolean): string[] => raw.filter((name) => isUtf8(name) === valid).map(String);
      return { names: those(true), undecodable: those(false) };
    } catch (error) {
      return missOf(error);
    }
  },

  isEmpty({ root }: Scope): { empty: boolean } | Miss {
    let folder: fs.Dir | undefined;
    try {
      return { empty: (folder = fs.opendirSync(root)).readSync() === null };
    } catch (error) {
      return missOf(error);
    } finally {
      folder?.closeSync();
    }
  },

  entries({ root, dataFolder }: Scope, paths: readonly string[]): Entry[] {
    const [localDevice, isPrivate] = [localDeviceOf(root), testFor(dataFolder)];
    return paths.map((path): Entry => {
      try {
        const place = `${root}/${path}`;
        const stats = fs.lstatSync(place);
        if (isPrivate(stats.isDirectory() ? place : dirname(place))) return { type: 'private' };
        if (stats.isDirectory()) return { type: 'folder' };
        if (!stats.isFile()) return { type: stats.isSymbolicLink() ? 'link' : 'special' };
        const quietMs = stats.dev === localDevice ? Math.max(Date.now() - stats.ctimeMs - TICK_MS, 0) : 0;
        const modifiedAt = Math.min(Math.max(Math.floor(stats.mtimeMs), 0), Date.UTC(9999, 0));
        return { type: 'file', path, size: stats.size, stamp: stampOf(stats), modifiedAt, quietMs };
      } catch (error) {
        const { failure } = missOf(error);
        return failure ? { type: 'unreadable', failure } : { type: 'absent' };
      }
    });
  },

  /** All bytes lie in `buffer`, which can be handed to another thread without a copy. */
  readSmall({ root, dataFolder }: Scope, files: readonly StampedFile[]): { reads: SmallRead[]; buffer: ArrayBuffer } {
    const buffer = new ArrayBuffer(files.reduce((sum, { size }) => sum + size, 0));
    const isPrivate = testFor(dataFolder);
    let end = 0;
    const reads = files.map((file): SmallRead => {
      const bytes = new Uint8Array(buffer, end, file.size);
      end += file.size;
      const opened = openFile(root, file, isPrivate);
      if (!('fd' in opened)) return opened;
      try {
        for (let done = 0, count; done < bytes.length; done += count) {
          if ((count = fs.readSync(opened.fd, bytes, done, bytes.length - done, done)) === 0) return {};
        }
        return { bytes, touched: stampOf(fs.fstatSync(opened.fd)) !== file.stamp };
      } catch (error) {
        return missOf(error);
      } finally {
        fs.closeSync(opened.fd);
      }
    });
    return { reads, buffer };
  },

  /** The descriptor is the caller's to close. */
  open({ root, dataFolder }: Scope, file: StampedFile): Opened {
    return openFile(root, file, testFor(dataFolder));
  },
};

function openFile(root: string, { path, size, stamp }: StampedFile, isPrivate: FolderTest): Opened {
  const place = join(root, path);
  let [fd, miss]: [number | undefined, Miss] = [undefined, {}];
  try {
    fd = fs.openSync(place, O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_NOCTTY);
    const stats = fs.fstatSync(fd);
    if (stats.isFile() && stats.size === size && liesAt(place, fd, stats) && !isPrivate(dirname(place))) {
      return { fd, touched: stampOf(stats) !== stamp };
    }
  } catch (error) {
    miss = missOf(error);
  }
  if (fd !== undefined) fs.closeSync(fd);
  return miss;
}

/** Whether a folder is this one or lies below it. It goes by inodes, since a mount can show a folder under another path. */
function testFor(folder: string): FolderTest {
  const [{ dev, ino }, known] = [fs.statSync(folder, { bigint: true }), new Map<string, boolean>()];
  return function isWithin(place): boolean {
    if (!known.has(place)) {
      const [stats, parent] = [fs.statSync(place, { bigint: true }), dirname(place)];
      known.set(place, (stats.dev === dev && stats.ino === ino) || (parent !== place && isWithin(parent)));
    }
    return known.get(place)!;
  };
}

/** `O_NOFOLLOW` covers only the last name, and a parent can have been swapped for a link since the scan. */
function liesAt(place: string, fd: number, { dev, ino }: fs.Stats): boolean {
  if (HAS_PROC) return fs.readlinkSync(`/proc/self/fd/${fd}`) === place;
  if (fs.realpathSync.native(place) !== place) return false;
  const there = fs.lstatSync(place);
  return there.dev === dev && there.ino === ino;
}

/** A share's server has a clock of its own, so there a file's age says nothing of how long it has stood still. */
function localDeviceOf(root: string): number | undefined {
  try {
    const isLocal = process.platform === 'linux' && LOCAL_TYPES.includes(fs.statfsSync(root).type);
    return isLocal ? fs.statSync(root).dev : undefined;
  } catch {
    return undefined;
  }
}

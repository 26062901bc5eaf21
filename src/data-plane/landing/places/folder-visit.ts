import { randomBytes } from 'node:crypto';
import { constants } from 'node:fs';
import { access, copyFile, mkdir, open, rename, rm, stat } from 'node:fs/promises';
import { dirname, join, posix } from 'node:path';
import pLimit from 'p-limit';
import { syncFolder } from '../../../platform/keys/data-folder.js';
import { codeOf, quote } from '../../../platform/refusal.js';
import type { Fetched } from '../../tables/landing.table.js';
import { eachOf } from '../signals.js';
import { addressOfFile, type Drafts, unlessMissing } from './drafts.js';
import { ASIDE, digestOf, DRAFTS, stampOf } from './names.js';
import { FileFault, type Occupant, type PlaceVisit } from './open-place.js';

/** So that one visit does not move aside the folder that another has just made in a file's place. */
const oneClearing = pLimit(1);

/** Names files in a folder. It follows no link below the root, and checks each folder once. */
export class FolderVisit implements PlaceVisit {
  private readonly stamp = `${stampOf(Date.now())}-${randomBytes(3).toString('hex')}`;
  /** By relative path: whether the folder exists. */
  private readonly seen = new Map<string, Promise<boolean>>([['.', Promise.resolve(true)]]);
  private readonly writable = new Map<string, Promise<void>>();
  /** The folders that it has made or used, each of which must be synced. */
  private readonly used = new Map<string, Promise<void>>();

  constructor(
    private readonly root: string,
    private readonly drafts: Drafts,
    private readonly ownerTag: string,
    private readonly signal: AbortSignal,
  ) {}

  async look(name: string): Promise<Occupant | undefined> {
    let folder = posix.dirname(name);
    const exists = await this.exists(folder);
    while (!(await this.exists(folder))) folder = posix.dirname(folder);
    await once(this.writable, folder, () => access(this.at(folder), constants.W_OK));
    // Also below a folder that is yet to be made, since this is what finds a path too long.
    const found = await this.drafts.disk.call('look', this.at(name));
    return exists ? found : undefined;
  }

  async addressOf(name: string, seen: Occupant): Promise<string | undefined> {
    // A file that cannot be read is not known to be ours, so it is kept.
    const address = await addressOfFile(this.at(name), seen.size, this.signal).catch(
      () => void this.signal.throwIfAborted(),
    );
    return (await this.drafts.disk.call('look', this.at(name)))?.state === seen.state ? address : undefined;
  }

  async put({ draft }: Fetched, name: string, replace: boolean): Promise<object | undefined> {
    await this.make(posix.dirname(name));
    const [from, to] = [this.drafts.pathOf(draft), this.at(name)];
    const give = async (path: string): Promise<object | undefined> =>
      (await this.drafts.disk.call('give', path, to, replace)) ? {} : undefined;
    try {
      return await give(from);
    } catch (error) {
      if (codeOf(error) !== 'EXDEV') throw error;
    }
    // Another file system is mounted below the root. A later try replaces what a crash leaves under this name.
    const copy = join(dirname(to), `${DRAFTS}-${digestOf(this.ownerTag, name)}`);
    try {
      await copyDurably(from, copy);
      return await give(copy);
    } finally {
      await rm(copy, { force: true });
    }
  }

  async setAside(name: string, _: Occupant | undefined, below: string): Promise<void> {
    const to = posix.join(below, this.stamp, name);
    await this.make(posix.dirname(to));
    await rename(this.at(name), this.at(to)).catch(async (error: unknown) => {
      if (codeOf(error) !== 'EXDEV') return unlessMissing(error);
      await rename(this.at(name), join(dirname(this.at(name)), `${below}-${this.stamp}-${digestOf(name)}`));
    });
  }

  async adopt(name: string): Promise<void> {
    await this.make(posix.dirname(name));
    const file = await open(this.at(name), 'r');
    // Windows syncs only what is open for writing.
    await file
      .sync()
      .catch((error: unknown) => (codeOf(error) === 'EPERM' ? undefined : Promise.reject(error as Error)))
      .finally(() => file.close());
  }

  async sync(): Promise<void> {
    await eachOf(this.used, 8, async ([folder, made]) => {
      if (
        !(await made.then(
          () => true,
          () => false,
        ))
      ) {
        return;
      }
      // The receiver may have moved it away already, and some shares cannot sync a folder.
      await syncFolder(this.at(folder)).catch((error: unknown) =>
        ['EINVAL', 'ENOTSUP'].includes(codeOf(error)) ? undefined : unlessMissing(error),
      );
    });
  }

  private at(name: string): string {
    return join(this.root, name);
  }

  private exists(folder: string): Promise<boolean> {
    return once(
      this.seen,
      folder,
      async () => (await this.exists(posix.dirname(folder))) && (await this.kindOf(folder)) === 'folder',
    );
  }

  private make(folder: string): Promise<void> {
    return once(this.used, folder, async () => {
      if (folder === '.') return;
      await this.make(posix.dirname(folder));
      const kind = await this.kindOf(folder);
      if (kind === 'folder') return;
      if (kind === 'file' && !folder.startsWith('.waybill-')) {
        await oneClearing(
          async () => (await this.kindOf(folder)) === 'file' && this.setAside(folder, undefined, ASIDE),
        );
      }
      await mkdir(this.at(folder)).catch(async (error: unknown) => {
        if (codeOf(error) !== 'EEXIST' || (await this.kindOf(folder)) !== 'folder') throw error;
      });
      this.seen.set(folder, Promise.resolve(true));
    });
  }

  private async kindOf(folder: string): Promise<'folder' | 'file' | undefined> {
    const found = await this.drafts.disk.call('look', this.at(folder));
    if (found?.kind === 'link') {
      throw new FileFault('refused', `${quote(folder)} is a link here, and links are not followed`);
    }
    return found && (found.kind === 'folder' ? 'folder' : 'file');
  }
}

function once<T>(results: Map<string, Promise<T>>, key: string, work: () => Promise<T>): Promise<T> {
  if (!results.has(key)) results.set(key, work());
  return results.get(key)!;
}

async function copyDurably(from: string, to: string): Promise<void> {
  await rm(to, { force: true });
  await copyFile(from, to, constants.COPYFILE_EXCL);
  const [{ mtime }, file] = [await stat(from), await open(to, 'r+')];
  try {
    await file.utimes(mtime, mtime).catch(() => undefined);
    await file.sync();
  } finally {
    await file.close();
  }
}

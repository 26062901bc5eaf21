import { constants } from 'node:fs';
import { access, lstat, mkdir, realpath } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { isWithin } from '../../../platform/folders/real-paths.js';
import { codeOf, messageOf, quote } from '../../../platform/refusal.js';
import { LandingFailure } from '../round.js';
import { DiskThread } from './disk-thread.js';
import { Drafts, unlessMissing } from './drafts.js';
import { type FolderTraits, folderTraits } from './folder-traits.js';
import { FolderVisit } from './folder-visit.js';
import {
  digestOf,
  DRAFTS,
  foldCase,
  MAX_NAME_BYTES,
  NAME_TOO_LONG,
  objectionOfWindows,
  objectionToPath,
} from './names.js';
import { FileFault, type OpenPlace, type PlaceVisit } from './open-place.js';
import { diskFull, NO_SPACE, roomIn } from './room.js';

export interface FolderOpening {
  /** Real paths. */
  readonly root: string;
  readonly dataFolder: string;
  readonly ownerTag: string;
  /** As it was when something last landed. */
  readonly mountDepth: number | undefined;
  /** What an earlier opening of the same folder found. */
  readonly known: Map<string, FolderTraits>;
}

export const draftsIn = (root: string, ownerTag: string): string => join(root, DRAFTS, ownerTag);

const BAD_NAME: Record<string, string> = {
  ENAMETOOLONG: 'its path is too long for this file system',
  EINVAL: 'this file system forbids its name',
  EILSEQ: 'this file system forbids its name',
};

/** A folder in which files land. It is never made here, since one that is missing may be a share that is not mounted. */
export class FolderPlace implements OpenPlace {
  readonly atOnce = 125;
  readonly ownerTag: string;
  readonly drafts: Drafts;

  private constructor(
    private readonly opening: FolderOpening,
    private readonly traits: FolderTraits,
    readonly mountDepth: number,
    device: number,
  ) {
    this.ownerTag = opening.ownerTag;
    this.drafts = new Drafts(draftsIn(opening.root, opening.ownerTag), DiskThread.of(device), true);
  }

  static async open(opening: FolderOpening): Promise<FolderPlace> {
    const { root, known } = opening;
    const drafts = draftsIn(root, opening.ownerTag);
    try {
      const mountDepth = await folderTraits.mountDepthOf(root);
      if (!(await lstat(drafts).catch(unlessMissing))) {
        if (mountDepth < (opening.mountDepth ?? 0)) {
          const remedy = `mount it again or, to go on without it, make the folder ${JSON.stringify(drafts)}`;
          throw new LandingFailure('place', `the file system of ${nameOf(root)} is no longer mounted; ${remedy}`);
        }
        for (const folder of [dirname(drafts), drafts]) {
          await mkdir(folder).catch(unlessThere);
          await checkReal(folder);
        }
        known.clear();
      }
      await checkReal(drafts);
      if (!known.has(root)) known.set(root, await folderTraits.of(drafts));
      return new FolderPlace(opening, known.get(root)!, mountDepth, (await lstat(drafts)).dev);
    } catch (error) {
      throw await failureOf(root, error);
    }
  }

  objectionTo(path: string): string | undefined {
    const [names, { root, dataFolder }] = [path.split('/'), this.opening];
    const objection =
      objectionToPath(path) ?? (this.traits.hasWindowsNames && names.map(objectionOfWindows).find(Boolean));
    if (objection) return objection;
    // Windows counts characters, and so takes more than this.
    if (names.some((name) => (this.traits.hasWindowsNames ? name.length : Buffer.byteLength(name)) > MAX_NAME_BYTES)) {
      return NAME_TOO_LONG;
    }
    const [target, data] = [this.fold(join(root, path)), this.fold(dataFolder)];
    if (isWithin(data, target) || isWithin(target, data)) return "its path leads to the node's data folder";
  }

  keyOf(name: string): string {
    return digestOf(this.fold(join(this.opening.root, name)));
  }

  async room(): Promise<number> {
    const { root } = this.opening;
    try {
      await checkReal(this.drafts.folder);
      await access(root, constants.W_OK);
      return roomIn(await this.drafts.free(), nameOf(root));
    } catch (error) {
      throw await failureOf(root, error);
    }
  }

  visit(signal: AbortSignal): PlaceVisit {
    return new FolderVisit(this.opening.root, this.drafts, this.ownerTag, signal);
  }

  async blame(error: unknown): Promise<FileFault> {
    if (error instanceof FileFault) return error;
    const [{ root }, code] = [this.opening, codeOf(error)];
    if (!(error instanceof Error && 'syscall' in error)) throw error;
    if (BAD_NAME[code]) return new FileFault('refused', BAD_NAME[code]);
    if (NO_SPACE.includes(code)) throw diskFull(nameOf(root), error);
    // It is the file's fault only if another file can be written.
    await this.room();
    await folderTraits.of(this.drafts.folder).catch(async (cause: unknown) => {
      throw await failureOf(root, cause);
    });
    return new FileFault('failing', `it cannot be stored: ${inWords(error)}`);
  }

  private fold(path: string): string {
    const form = this.traits.ignoresForm ? path.normalize('NFC') : path;
    return this.traits.ignoresCase ? foldCase(form) : form;
  }
}

const nameOf = (root: string): string => `the folder ${JSON.stringify(root)}`;

/** Without the path that Node adds, which may be the provider's text. */
const inWords = (error: unknown): string => messageOf(error).replace(/, \w+( '.*)?$/s, '');

function unlessThere(error: unknown): void {
  if (codeOf(error) !== 'EEXIST') throw error;
}

async function checkReal(folder: string): Promise<void> {
  if ((await realpath(folder)) !== folder) throw new LandingFailure('place', `${quote(folder)} leads through a link`);
}

async function failureOf(root: string, cause: unknown): Promise<LandingFailure> {
  if (cause instanceof LandingFailure) return cause;
  if (NO_SPACE.includes(codeOf(cause))) return diskFull(nameOf(root), cause);
  const isMissing = codeOf(cause) === 'ENOENT' && !(await lstat(root).catch(() => undefined));
  const fault = isMissing ? 'is missing' : `cannot be written: ${inWords(cause)}`;
  return new LandingFailure('place', `${nameOf(root)} ${fault}`, { cause });
}

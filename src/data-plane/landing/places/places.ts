import { access, constants, mkdir, realpath, rm, rmdir, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { AllowedFolders } from '../../../platform/folders/allowed-folders.js';
import { DataFolder } from '../../../platform/keys/data-folder.js';
import { Secrets } from '../../../platform/keys/secrets.js';
import { codeOf, invalid, quote, Refusal } from '../../../platform/refusal.js';
import { withKeptKeys, withoutKeys } from '../../../platform/s3/bucket-address.js';
import { Buckets } from '../../../platform/s3/buckets.js';
import { LandingFailure, type Place } from '../round.js';
import { BucketPlace } from './bucket-place.js';
import { draftsIn, FolderPlace } from './folder-place.js';
import type { FolderTraits } from './folder-traits.js';
import { digestOf } from './names.js';
import type { OpenPlace } from './open-place.js';

/** In the data folder, for the drafts of files that land in buckets. */
const SPOOL = 'landing';

/** The folders and buckets in which data can land. */
@Injectable()
export class Places {
  /** By owner: the place that has taken a trial write, and what that showed of a folder. */
  private readonly tried = new LRUCache<string, { place: string; traits: Map<string, FolderTraits> }>({ max: 10_000 });

  constructor(
    private readonly folders: AllowedFolders,
    private readonly buckets: Buckets,
    private readonly data: DataFolder,
    private readonly secrets: Secrets,
  ) {}

  /** Gives the place as it is to be stored (sealed), or refuses with 400. It makes a folder that is missing, and contacts nobody. */
  async accept(place: Place, field: string): Promise<Place> {
    const folder = await this.allow(place, field);
    if (place.kind === 's3') return place;
    await mkdir(folder!, { recursive: true }).catch((error: unknown) => {
      throw unusable(field, place.path, codeOf(error));
    });
    return place;
  }

  /** The part of `accept` that changes nothing. Of a folder, it gives the real path. */
  async allow(place: Place, field: string): Promise<string | undefined> {
    if (place.kind === 's3') return void this.buckets.check(place, field);
    const folder = await this.folders.check(place.path, `${field}.path`);
    const obstacle = await obstacleToMaking(folder);
    if (obstacle) throw unusable(field, place.path, obstacle);
    return folder;
  }

  /** The place as a read shows it. */
  hide(place: Place): Place {
    return place.kind === 's3' ? withoutKeys(place) : place;
  }

  /** A place that replaces a stored one, with the keys that it does not give anew. Call it before `accept`. */
  keep(given: Place, stored: Place | undefined): Place {
    return given.kind === 's3' && stored?.kind === 's3' ? withKeptKeys(given, stored) : given;
  }

  /** Whether what has landed in one is in the other, so that an owner's records and position still hold. */
  isSame(one: Place, other: Place): boolean {
    const where = (place: Place): string => (place.kind === 's3' ? `${place.endpoint} ${place.url}` : place.path);
    return where(one).replace(/\/+$/, '') === where(other).replace(/\/+$/, '');
  }

  /** Rejects with a `LandingFailure` of kind `place` unless a file could land now. A round checks this itself. */
  async check(place: Place, ownerId: string): Promise<void> {
    this.doubt(ownerId);
    await (await this.open(place, ownerId)).room();
  }

  /** Removes an owner's drafts, once its last round has ended. It never rejects. */
  async release(place: Place, ownerId: string): Promise<void> {
    this.doubt(ownerId);
    try {
      const tag = this.tagOf(ownerId);
      if (place.kind === 's3') return await rm(this.data.path(SPOOL, tag), { recursive: true, force: true });
      const drafts = draftsIn(await this.folders.check(place.path, 'path'), tag);
      if ((await realpath(drafts)) !== drafts) return;
      await rm(drafts, { recursive: true });
      await rmdir(dirname(drafts));
    } catch {
      // The folder is away, or other owners have drafts in it.
    }
  }

  /** For a round. The place is checked anew each time, since links and settings can change. */
  async open(place: Place, ownerId: string, mountDepth?: number, signal?: AbortSignal): Promise<OpenPlace> {
    const [ownerTag, name] = [this.tagOf(ownerId), digestOf(JSON.stringify(place))];
    const tried = this.tried.get(ownerId)?.place === name ? this.tried.get(ownerId) : undefined;
    const known = tried?.traits ?? new Map<string, FolderTraits>();
    try {
      let opened: OpenPlace;
      if (place.kind === 'folder') {
        const [root, dataFolder] = [
          await this.folders.check(place.path, 'the folder'),
          await this.folders.dataFolder(),
        ];
        opened = await FolderPlace.open({ root, dataFolder, ownerTag, mountDepth, known });
      } else {
        const bucket = new BucketPlace(
          await this.buckets.open(place, 'into'),
          ownerTag,
          this.data.path(SPOOL, ownerTag),
        );
        await bucket.check(!tried, signal);
        opened = bucket;
      }
      this.tried.set(ownerId, { place: name, traits: known });
      return opened;
    } catch (error) {
      throw error instanceof Refusal ? new LandingFailure('place', error.message) : error;
    }
  }

  /** Has the next opening try a write, so that nothing is fetched for a place that would not take it. */
  doubt(ownerId: string): void {
    this.tried.delete(ownerId);
  }

  private tagOf(ownerId: string): string {
    return digestOf(this.secrets.mac('landing', ownerId)).slice(0, 16);
  }
}

/** The system's code for why a folder could not be made, as its nearest part that exists shows. */
async function obstacleToMaking(folder: string): Promise<string | undefined> {
  for (let part = folder; ; part = dirname(part)) {
    const found = await stat(part).catch(() => undefined);
    if (!found && part !== dirname(part)) continue;
    if (!found?.isDirectory()) return 'ENOTDIR';
    return part === folder ? undefined : access(part, constants.W_OK).then(() => undefined, codeOf);
  }
}

function unusable(field: string, path: string, code: string): Refusal {
  const hint = code === 'EROFS' ? ': it is read-only for the node. Under systemd, add it to ReadWritePaths=' : '';
  const fault = ['EEXIST', 'ENOTDIR'].includes(code) ? 'is not a folder' : `cannot be made (${code})${hint}`;
  return invalid(`${field}.path ${quote(path)} ${fault}`);
}

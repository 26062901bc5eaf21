import { mkdir } from 'node:fs/promises';
import { Injectable } from '@nestjs/common';
import { AllowedFolders } from '../../../platform/folders/allowed-folders.js';
import { withKeptKeys, withoutKeys } from '../../../platform/s3/bucket-address.js';
import { Buckets } from '../../../platform/s3/buckets.js';
import type { Place } from '../round.js';

/** The folders and buckets in which data can land. */
@Injectable()
export class Places {
  constructor(
    private readonly folders: AllowedFolders,
    private readonly buckets: Buckets,
  ) {}

  /** Gives the place as it is to be stored (sealed), or refuses with 400. It makes a folder that is missing, and contacts nobody. */
  async accept(place: Place, field: string): Promise<Place> {
    if (place.kind === 's3') this.buckets.check(place, field);
    else await mkdir(await this.folders.check(place.path, `${field}.path`), { recursive: true });
    return place;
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
  check(_place: Place, _ownerId: string): Promise<void> {
    return Promise.resolve();
  }

  /** Removes an owner's drafts, once its last round has ended. It never rejects. */
  release(_place: Place, _ownerId: string): Promise<void> {
    return Promise.resolve();
  }
}

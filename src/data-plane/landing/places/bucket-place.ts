import { mkdir } from 'node:fs/promises';
import { codeOf, messageOf } from '../../../platform/refusal.js';
import type { OpenBucket } from '../../../platform/s3/buckets.js';
import { describeS3Error, s3StatusOf } from '../../../platform/s3/s3-errors.js';
import { LandingFailure } from '../round.js';
import { BucketVisit } from './bucket-visit.js';
import { DiskThread } from './disk-thread.js';
import { Drafts } from './drafts.js';
import { digestOf, DRAFTS, objectionToKey } from './names.js';
import { FileFault, type OpenPlace, type PlaceVisit } from './open-place.js';
import { diskFull, NO_SPACE, roomIn } from './room.js';

/** What `.waybill-versions/`, a stamp and a tag add to a key. */
const ADDED_BYTES = 56;
const SPOOL_DEVICE = -1;
const SPOOL = "the node's data folder, in which files wait for the bucket,";

/** A prefix in which files land. Each is whole and checked in the node's data folder before its upload begins. */
export class BucketPlace implements OpenPlace {
  readonly atOnce = 16;
  readonly drafts: Drafts;
  private trial: Promise<void> | undefined;

  constructor(
    private readonly bucket: OpenBucket,
    readonly ownerTag: string,
    draftsFolder: string,
  ) {
    this.drafts = new Drafts(draftsFolder, DiskThread.of(SPOOL_DEVICE), false);
  }

  /** A write is billed, and a bucket with versioning keeps it, so one is tried only if `thorough`. */
  async check(thorough: boolean, abortSignal?: AbortSignal): Promise<void> {
    const { client, sdk, Bucket, prefix } = this.bucket;
    const trial = { Bucket, Key: `${prefix}${DRAFTS}/${this.ownerTag}` };
    try {
      await mkdir(this.drafts.folder, { recursive: true, mode: 0o700 });
      await client.send(new sdk.ListObjectsV2Command({ Bucket, Prefix: prefix, MaxKeys: 1 }), { abortSignal });
      if (!thorough) return;
      await new BucketVisit(this.bucket, this.drafts, abortSignal).tryWriting(trial.Key);
      // Landing needs no right to delete.
      await client.send(new sdk.DeleteObjectCommand(trial), { abortSignal }).catch(() => undefined);
    } catch (error) {
      throw this.failureOf(error);
    }
  }

  objectionTo(path: string): string | undefined {
    return objectionToKey(this.bucket.prefix, path, ADDED_BYTES);
  }

  /** Without the endpoint, since one service has many names. */
  keyOf(name: string): string {
    return digestOf(this.bucket.Bucket, this.bucket.prefix + name);
  }

  async room(): Promise<number> {
    const free = await this.drafts.free().catch((error: unknown) => Promise.reject(this.failureOf(error)));
    return roomIn(free, SPOOL);
  }

  visit(signal: AbortSignal, recovering = false): PlaceVisit {
    return new BucketVisit(this.bucket, this.drafts, signal, recovering);
  }

  async blame(error: unknown): Promise<FileFault> {
    if (error instanceof FileFault) return error;
    const status = s3StatusOf(error) ?? 500;
    if (status >= 500 || status === 429 || /Quota/.test((error as Error).name)) throw this.failureOf(error);
    // It is the file's fault only if another object can be written.
    await (this.trial ??= this.check(true).finally(() => (this.trial = undefined)));
    return new FileFault(
      status === 400 ? 'refused' : 'failing',
      `the bucket does not take it: ${describeS3Error(error)}`,
    );
  }

  private failureOf(cause: unknown): LandingFailure {
    if (cause instanceof LandingFailure) return cause;
    if (NO_SPACE.includes(codeOf(cause))) return diskFull(SPOOL, cause);
    if (cause instanceof Error && 'path' in cause) {
      return new LandingFailure('place', `${SPOOL} cannot be used: ${messageOf(cause)}`, { cause });
    }
    // The SDK's error is not kept as the cause, since it can hold the request's signature and key id.
    return new LandingFailure('place', `the bucket ${this.bucket.Bucket} cannot be used: ${describeS3Error(cause)}`);
  }
}

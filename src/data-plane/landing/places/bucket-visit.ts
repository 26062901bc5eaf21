import { createHash, randomBytes } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { readFile } from 'node:fs/promises';
import type { Readable } from 'node:stream';
import type { PutObjectCommandInput, S3Client } from '@aws-sdk/client-s3';
import { addressOf } from '../../../evidence/addresser.js';
import { BLOCK_BYTES } from '../../../platform/folders/durable-file.js';
import type { OpenBucket } from '../../../platform/s3/buckets.js';
import { s3StatusOf } from '../../../platform/s3/s3-errors.js';
import type { Fetched } from '../../tables/landing.table.js';
import type { Drafts } from './drafts.js';
import { stampOf } from './names.js';
import type { Occupant, PlaceVisit } from './open-place.js';

const PART_BYTES = 8 * 2 ** 20;
const MOST_PARTS = 10_000;
const MOST_COPIED_BYTES = 5 * 2 ** 30;
/** The clients whose service answers a conditional write with 501. */
const unconditional = new WeakSet<S3Client>();

/** Names objects in a bucket. An object is invisible there until its upload completes, and durable from then on. */
export class BucketVisit implements PlaceVisit {
  private readonly stamp = `${stampOf(Date.now())}-${randomBytes(3).toString('hex')}`;

  constructor(
    private readonly bucket: OpenBucket,
    private readonly drafts: Drafts,
    private readonly abortSignal: AbortSignal | undefined,
    private readonly recovering = false,
  ) {}

  async look(name: string): Promise<Occupant | undefined> {
    const [{ client, sdk }, { abortSignal }] = [this.bucket, this];
    const found = await client.send(new sdk.HeadObjectCommand(this.at(name)), { abortSignal }).catch(unless(404));
    return found && { kind: 'file', size: found.ContentLength ?? 0, mark: markOf(found) };
  }

  async addressOf(name: string, seen: Occupant): Promise<string | undefined> {
    const content = await this.read(name, seen).catch(unless(404, 412));
    return content && addressOf(content);
  }

  async put(file: Fetched, name: string, replace: boolean): Promise<Pick<Occupant, 'mark'> | undefined> {
    const { client } = this.bucket;
    const IfNoneMatch = replace || unconditional.has(client) ? undefined : '*';
    const time = Date.parse(file.modifiedAt ?? '');
    // rclone and s3fs read a file's time from there.
    const Metadata = Number.isNaN(time) ? undefined : { mtime: String(time / 1000) };
    const [path, params] = [
      this.drafts.pathOf(file.draft),
      { ...this.at(name), ContentType: file.mediaType, Metadata, IfNoneMatch },
    ];
    try {
      if (file.size <= PART_BYTES) return { mark: markOf(await this.write(params, await readFile(path))) };
      if (this.recovering) await this.abortUploads(params.Key);
      return {
        mark: markOf(await this.upload(params, createReadStream(path, { highWaterMark: BLOCK_BYTES }), file.size)),
      };
    } catch (error) {
      if (!IfNoneMatch) throw error;
      if (s3StatusOf(error) !== 501) return unless(409, 412)(error);
      unconditional.add(client);
      return undefined;
    }
  }

  /** It is copied, and the `put` that follows replaces it. */
  async setAside(name: string, seen: Occupant, below: string): Promise<void> {
    const [{ client, sdk }, { abortSignal }] = [this.bucket, this];
    const [from, to] = [this.at(name), this.at(`${below}/${this.stamp}/${name}`)];
    if (seen.size > MOST_COPIED_BYTES) return void (await this.upload(to, await this.read(name, seen), seen.size));
    const CopySource = `${from.Bucket}/${from.Key}`.split('/').map(encodeURIComponent).join('/');
    await client.send(new sdk.CopyObjectCommand({ ...to, CopySource }), { abortSignal }).catch(unless(404));
  }

  adopt(): Promise<void> {
    return Promise.resolve();
  }

  sync(): Promise<void> {
    return Promise.resolve();
  }

  async tryWriting(Key: string): Promise<void> {
    await this.write({ Bucket: this.bucket.Bucket, Key }, Buffer.from('trial'));
  }

  private at(name: string): { Bucket: string; Key: string } {
    return { Bucket: this.bucket.Bucket, Key: this.bucket.prefix + name };
  }

  private async read(name: string, { mark }: Occupant): Promise<Readable> {
    const [{ client, sdk }, { abortSignal }] = [this.bucket, this];
    return (await client.send(new sdk.GetObjectCommand({ ...this.at(name), IfMatch: mark }), { abortSignal }))
      .Body as Readable;
  }

  private write(params: PutObjectCommandInput, Body: Buffer): Promise<{ ETag?: string }> {
    const [{ client, sdk }, { abortSignal }] = [this.bucket, this];
    const ContentMD5 = createHash('md5').update(Body).digest('base64');
    return client.send(new sdk.PutObjectCommand({ ...params, Body, ContentMD5 }), { abortSignal });
  }

  private async upload(params: PutObjectCommandInput, Body: Readable, size: number): Promise<{ ETag?: string }> {
    Body.on('error', () => undefined);
    const { Upload } = await import('@aws-sdk/lib-storage');
    const partSize = Math.max(PART_BYTES, Math.ceil(size / MOST_PARTS));
    const upload = new Upload({ client: this.bucket.client, params: { ...params, Body }, partSize, queueSize: 2 });
    const abort = (): void => void upload.abort();
    this.abortSignal?.addEventListener('abort', abort);
    try {
      this.abortSignal?.throwIfAborted();
      return await upload.done();
    } catch (error) {
      await this.abortUploads(params.Key!, upload.uploadId ?? '');
      throw error;
    } finally {
      this.abortSignal?.removeEventListener('abort', abort);
      Body.destroy();
    }
  }

  /** The parts of an upload that broke off are billed until it is aborted. A failure here holds up nothing. */
  private async abortUploads(Key: string, only?: string): Promise<void> {
    const { client, sdk, Bucket } = this.bucket;
    const listing = (): Promise<{ Uploads?: { Key?: string; UploadId?: string }[] }> =>
      client.send(new sdk.ListMultipartUploadsCommand({ Bucket, Prefix: Key })).catch(() => ({}));
    const { Uploads = [] } = only === undefined ? await listing() : { Uploads: [{ Key, UploadId: only }] };
    for (const { UploadId } of Uploads.filter((upload) => upload.Key === Key && upload.UploadId)) {
      await client.send(new sdk.AbortMultipartUploadCommand({ Bucket, Key, UploadId })).catch(() => undefined);
    }
  }
}

const markOf = ({ ETag }: { ETag?: string }): string | undefined => (ETag && ETag.length <= 255 ? ETag : undefined);

const unless =
  (...statuses: number[]) =>
  (error: unknown): undefined => {
    if (!statuses.includes(s3StatusOf(error) ?? 0)) throw error;
  };

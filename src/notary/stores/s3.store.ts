import { Readable } from 'node:stream';
import {
  AbortMultipartUploadCommand,
  DeleteObjectCommand,
  GetObjectCommand,
  ListMultipartUploadsCommand,
  ListObjectsV2Command,
  type MultipartUpload,
  NoSuchKey,
  paginateListObjectsV2,
  PutObjectCommand,
  S3Client,
} from '@aws-sdk/client-s3';
import { Upload } from '@aws-sdk/lib-storage';
import type { Environment } from '../../platform/config/environment.js';
import type { Lifecycle } from '../../platform/lifecycle.js';
import { Refusal, unavailable } from '../../platform/refusal.js';
import { LEAST_ROOM_BYTES, WriteTrial } from '../../platform/observability/write-trial.js';
import { prefixOfStore, signalOfShutdown } from '../../platform/s3/node-store.js';
import { s3Client } from '../../platform/s3/s3-client.js';
import { describeS3Error } from '../../platform/s3/s3-errors.js';
import { type ByteRange, ObjectStore, takesNoWrites, timeOfKey } from './object-store.js';

const SMALLEST_PART = 8 * 2 ** 20;
const MOST_PARTS = 10_000;
/** One level down, where `keys` does not look. */
const TRIAL_KEY = 'readiness/trial';

/** A bucket of any S3-compatible service. An object is invisible there until its upload completes. */
export class S3Store extends ObjectStore {
  private readonly client: S3Client;
  private readonly Bucket: string;
  private readonly prefix: string;
  /** Only after a failure: each write is billed, and a bucket with versioning keeps it for good. */
  private readonly trial = new WriteTrial(async (thorough) => thorough && this.writeBallast());

  constructor(
    url: URL,
    env: Environment,
    private readonly maxObjectBytes: number,
    { authorities, lifecycle }: { authorities?: string[]; lifecycle?: Lifecycle } = {},
  ) {
    super();
    ({ Bucket: this.Bucket, prefix: this.prefix } = prefixOfStore(url));
    this.client = s3Client({ env, authorities, stopped: signalOfShutdown(lifecycle) });
  }

  async put(key: string, content: AsyncIterable<Uint8Array>): Promise<void> {
    const params = { ...this.at(key), Body: Readable.from(content, { objectMode: false }) };
    const partSize = Math.max(SMALLEST_PART, Math.ceil(this.maxObjectBytes / MOST_PARTS));
    await new Upload({ client: this.client, params, partSize, queueSize: 2 }).done().catch((error: unknown) => {
      if (!(error instanceof Refusal)) this.trial.noteFailure();
      away(error);
    });
  }

  async read(key: string, range?: ByteRange): Promise<Readable | undefined> {
    const command = new GetObjectCommand({ ...this.at(key), Range: range && `bytes=${range.start}-${range.end}` });
    return this.client.send(command).then(
      ({ Body }) => Body as Readable,
      (error: unknown) => (error instanceof NoSuchKey ? undefined : away(error)),
    );
  }

  async remove(key: string): Promise<void> {
    await this.client.send(new DeleteObjectCommand(this.at(key))).catch(away);
  }

  async *keys(): AsyncIterable<string> {
    const query = { Bucket: this.Bucket, Prefix: this.prefix, Delimiter: '/' };
    try {
      for await (const { Contents = [] } of paginateListObjectsV2({ client: this.client }, query)) {
        for (const { Key = '' } of Contents) yield Key.slice(this.prefix.length);
      }
    } catch (error) {
      away(error);
    }
  }

  /** A listing needs rights on the prefix alone and, unlike HEAD, its refusal has a body that names the cause. */
  async probe(): Promise<void> {
    await this.client
      .send(new ListObjectsV2Command({ Bucket: this.Bucket, Prefix: this.prefix, Delimiter: '/', MaxKeys: 1 }))
      .catch((error: unknown) => {
        throw new Error(describeS3Error(error), { cause: error });
      });
    await this.trial.run().catch((error: unknown) => {
      throw takesNoWrites(describeS3Error(error));
    });
  }

  async sweep(before: number): Promise<void> {
    const listed = await this.unfinished(this.prefix);
    // MinIO lists them by their whole key or not by any, and a policy for one prefix may forbid the second.
    const Uploads = listed.length > 0 || !this.prefix ? listed : await this.unfinished('').catch(() => []);
    for (const { Key = '', UploadId } of Uploads) {
      // By the key, since the bucket may hold others' uploads too.
      if (Key.startsWith(this.prefix) && timeOfKey(Key.slice(this.prefix.length)) < before) {
        await this.client.send(new AbortMultipartUploadCommand({ Bucket: this.Bucket, Key, UploadId })).catch(away);
      }
    }
  }

  onApplicationShutdown(): void {
    this.client.destroy();
  }

  private async writeBallast(): Promise<void> {
    await this.client.send(new PutObjectCommand({ ...this.at(TRIAL_KEY), Body: Buffer.alloc(LEAST_ROOM_BYTES) }));
    // Uploads work whether or not this does, and the next trial replaces what is left.
    await this.remove(TRIAL_KEY).catch(() => undefined);
  }

  private async unfinished(Prefix: string): Promise<MultipartUpload[]> {
    return (
      (await this.client.send(new ListMultipartUploadsCommand({ Bucket: this.Bucket, Prefix })).catch(away)).Uploads ??
      []
    );
  }

  private at(key: string): { Bucket: string; Key: string } {
    return { Bucket: this.Bucket, Key: this.prefix + key };
  }
}

function away(error: unknown): never {
  throw error instanceof Refusal ? error : unavailable('the object store is away', describeS3Error(error));
}

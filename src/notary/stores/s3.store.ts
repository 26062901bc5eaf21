import { Readable } from 'node:stream';
import {
  AbortMultipartUploadCommand,
  DeleteObjectCommand,
  GetObjectCommand,
  HeadBucketCommand,
  ListMultipartUploadsCommand,
  NoSuchKey,
  paginateListObjectsV2,
  S3Client,
} from '@aws-sdk/client-s3';
import { Upload } from '@aws-sdk/lib-storage';
import { type Environment, parseUrl } from '../../platform/config/environment.js';
import { Refusal, unavailable } from '../../platform/domain/refusal.js';
import { HTTP } from '../../platform/outbound/urls.js';
import { type ByteRange, ObjectStore, timeOfKey } from './object-store.js';

const SMALLEST_PART = 8 * 2 ** 20;
const MOST_PARTS = 10_000;

/** A bucket of any S3-compatible service. An object is invisible there until its upload completes. */
export class S3Store extends ObjectStore {
  private readonly client: S3Client;
  private readonly Bucket: string;
  private readonly prefix: string;

  constructor(
    url: URL,
    env: Environment,
    private readonly maxObjectBytes: number,
  ) {
    super();
    this.Bucket = url.hostname;
    this.prefix = decodeURIComponent(url.pathname)
      .replace(/^\/+|\/+$/g, '')
      .replace(/.$/, '$&/');
    const [endpoint] = ['AWS_ENDPOINT_URL_S3', 'AWS_ENDPOINT_URL'].flatMap(
      (name) => env.read(name, (text) => parseUrl(text, ...HTTP).href) ?? [],
    );
    const [accessKeyId, secretAccessKey] = [env.text('AWS_ACCESS_KEY_ID'), env.text('AWS_SECRET_ACCESS_KEY')];
    this.client = new S3Client({
      endpoint,
      forcePathStyle: endpoint !== undefined,
      region: env.text('AWS_REGION') ?? env.text('AWS_DEFAULT_REGION') ?? 'us-east-1',
      credentials:
        accessKeyId && secretAccessKey
          ? { accessKeyId, secretAccessKey, sessionToken: env.text('AWS_SESSION_TOKEN') }
          : undefined,
      // Many compatible services refuse the newer checksums.
      requestChecksumCalculation: 'WHEN_REQUIRED',
      responseChecksumValidation: 'WHEN_REQUIRED',
      // Each download holds a connection for as long as its reader takes.
      requestHandler: {
        connectionTimeout: 5000,
        socketTimeout: 120_000,
        httpAgent: { maxSockets: 4096 },
        httpsAgent: { maxSockets: 4096 },
      },
    });
  }

  async put(key: string, content: AsyncIterable<Uint8Array>): Promise<void> {
    const params = { ...this.at(key), Body: Readable.from(content, { objectMode: false }) };
    const partSize = Math.max(SMALLEST_PART, Math.ceil(this.maxObjectBytes / MOST_PARTS));
    await new Upload({ client: this.client, params, partSize, queueSize: 2 }).done().catch(away);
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
    for await (const { Contents = [] } of paginateListObjectsV2({ client: this.client }, query)) {
      for (const { Key = '' } of Contents) yield Key.slice(this.prefix.length);
    }
  }

  async probe(): Promise<void> {
    await this.client.send(new HeadBucketCommand({ Bucket: this.Bucket }));
  }

  async sweep(before: number): Promise<void> {
    const { Uploads = [] } = await this.client.send(
      new ListMultipartUploadsCommand({ Bucket: this.Bucket, Prefix: this.prefix }),
    );
    for (const { Key = '', UploadId } of Uploads) {
      // By the key, since the bucket may hold others' uploads too.
      if (timeOfKey(Key.slice(this.prefix.length)) < before) {
        await this.client.send(new AbortMultipartUploadCommand({ Bucket: this.Bucket, Key, UploadId }));
      }
    }
  }

  onApplicationShutdown(): void {
    this.client.destroy();
  }

  private at(key: string): { Bucket: string; Key: string } {
    return { Bucket: this.Bucket, Key: this.prefix + key };
  }
}

function away(error: unknown): never {
  throw error instanceof Refusal ? error : unavailable('the object store is away', error);
}

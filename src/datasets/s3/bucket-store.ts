import type { Readable } from 'node:stream';
import type { _Object as ListedObject, ListObjectsV2CommandOutput } from '@aws-sdk/client-s3';
import pLimit from 'p-limit';
import { messageOf } from '../../platform/refusal.js';
import type { OpenBucket } from '../../platform/s3/buckets.js';
import { describeS3Error, s3StatusOf } from '../../platform/s3/s3-errors.js';
import {
  EMPTY,
  type FileStore,
  type Findings,
  type OpenedFile,
  type SmallRead,
  SourceDown,
  type StampedFile,
  UNREADABLE,
} from '../files/file-store.js';
import type { PathFilter } from '../files/path-filter.js';
import { keyOf } from '../files/source.table.js';

const READS_AT_ONCE = 32;

/** An ETag is no checksum, and serves here only as one more sign that an object was replaced. */
const tagOf = (etag = ''): string => keyOf(etag.replace(/^W\/|"/g, ''));

/** The objects below a prefix. An object appears only once it is whole, so none has to settle. */
export class BucketStore implements FileStore {
  constructor(
    private readonly bucket: OpenBucket,
    private readonly filter: PathFilter,
  ) {}

  async *scan(signal: AbortSignal): AsyncIterable<Findings> {
    let token: string | undefined;
    do {
      const page = await this.list({ ContinuationToken: token }, signal);
      const findings: Findings = { files: [], omissions: [], excluded: 0 };
      for (const object of page.Contents ?? []) this.sort(object, page.EncodingType === 'url', findings);
      yield findings;
      if (page.IsTruncated && (page.NextContinuationToken ?? token) === token) {
        throw new SourceDown(UNREADABLE, 'the service cuts its list short, and does not say how to go on');
      }
      token = page.IsTruncated ? page.NextContinuationToken : undefined;
    } while (token);
  }

  async check(signal?: AbortSignal): Promise<void> {
    const { Contents = [], IsTruncated } = await this.list({ MaxKeys: 1 }, signal);
    if (Contents.length === 0 && !IsTruncated) throw new SourceDown(EMPTY, 'it is empty');
  }

  async readSmall(files: readonly StampedFile[], signal?: AbortSignal): Promise<SmallRead[]> {
    const limit = pLimit(READS_AT_ONCE);
    try {
      return await limit.map(files, async (file): Promise<SmallRead> => {
        const opened = await this.open(file, signal);
        if (!('content' in opened)) return opened;
        return opened.content.toArray().then(
          (chunks: Buffer[]) => ({ bytes: Buffer.concat(chunks), touched: opened.touched }),
          (error: unknown) => ({ failure: messageOf(error) }),
        );
      });
    } finally {
      limit.clearQueue();
    }
  }

  async open({ path, size, stamp }: StampedFile, abortSignal?: AbortSignal): Promise<OpenedFile> {
    const { client, sdk, Bucket, prefix } = this.bucket;
    try {
      const command = new sdk.GetObjectCommand({ Bucket, Key: prefix + path });
      const { Body, ContentLength = size, ETag } = await client.send(command, { abortSignal });
      const content = (Body as Readable).on('error', () => undefined);
      if (ContentLength === size) return { content, touched: !stamp.endsWith(tagOf(ETag)) };
      content.destroy();
      return {};
    } catch (error) {
      const status = s3StatusOf(error);
      if (status === undefined || status === 503) throw new SourceDown(UNREADABLE, describeS3Error(error));
      return status === 404 ? {} : { failure: describeS3Error(error) };
    }
  }

  private async list(
    part: { ContinuationToken?: string; MaxKeys?: number },
    abortSignal?: AbortSignal,
  ): Promise<ListObjectsV2CommandOutput> {
    const { client, sdk, Bucket, prefix: Prefix } = this.bucket;
    // XML cannot hold every character that a key can.
    const command = new sdk.ListObjectsV2Command({ Bucket, Prefix, EncodingType: 'url', ...part });
    return client.send(command, { abortSignal }).catch((error: unknown) => {
      throw new SourceDown(UNREADABLE, describeS3Error(error));
    });
  }

  private sort({ Key = '', Size: size = 0, LastModified, ETag }: ListedObject, encoded: boolean, into: Findings): void {
    const [{ prefix }, key] = [this.bucket, encoded ? decoded(Key) : Key];
    const omit = (path: string, reason: string): void => void into.omissions.push({ path, reason, isFault: true });
    if (key === undefined) return omit(Key, 'its name is not valid UTF-8');
    // Consoles stand in for a folder with such an object.
    if (!key.startsWith(prefix) || (key.endsWith('/') && size === 0)) return;
    const [path, modifiedAt] = [key.slice(prefix.length), LastModified?.getTime() ?? 0];
    if (path === '') omit(key, 'it has no name below the prefix');
    else if (!this.filter.takesFile(path)) into.excluded++;
    else into.files.push({ path, size, stamp: `${size} ${modifiedAt} ${tagOf(ETag)}`, modifiedAt, quietMs: 0 });
  }
}

function decoded(key: string): string | undefined {
  try {
    return decodeURIComponent(key.replaceAll('+', ' '));
  } catch {
    return undefined;
  }
}

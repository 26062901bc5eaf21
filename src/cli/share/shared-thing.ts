import { createReadStream, openAsBlob } from 'node:fs';
import { realpath, stat } from 'node:fs/promises';
import { homedir } from 'node:os';
import { basename, resolve } from 'node:path';
import mime from 'mime';
import type { Schemas } from '#generated/index.js';
import { dataOf, type WaybillClient } from '../../client/index.js';
import { addressOf } from '../../evidence/addresser.js';
import { OperatorError } from '../../platform/config/environment.js';
import { isWithin, realPathOf } from '../../platform/folders/real-paths.js';
import { codeOf, messageOf, quote } from '../../platform/refusal.js';
import { parseBucketUrl } from '../../platform/s3/bucket-address.js';
import { DAY, iso } from '../../platform/time/instant.js';
import { isRemote, localNode, remoteFolder } from '../local-node.js';

type Source = Schemas['Dataset'];

export interface SourceOptions {
  readonly include?: string[];
  readonly exclude?: string[];
  readonly settle?: number;
  readonly endpoint?: string;
}

/** What a path on the command line stands for. */
export interface SharedThing {
  readonly name: string;
  /** What it is, for a sentence. */
  readonly words: string;
  /** Whether a published source is this, perhaps with other settings or content. */
  is(source: Source): boolean;
  /** `earlier` is the same thing as it was published, whose settings stay unless a flag names them. */
  source(client: WaybillClient, earlier: Source | undefined): Promise<Source>;
}

/** How long the notary is asked to keep a single file. */
const KEPT_MS = 366 * DAY;

export async function thingAt(given: string, options: SourceOptions): Promise<SharedThing> {
  if (/^s3:\/\//i.test(given)) return prefixAt(given, options);
  if (/^[a-z][a-z\d+.-]+:\/\//i.test(given) || given === '') {
    throw new OperatorError('What is shared must be a file, a folder or an s3:// prefix.');
  }
  const path = resolve(given.replace(/^~(?=$|\/)/, () => homedir()));
  // A file is uploaded from here. Anything else is a folder that the node reads itself.
  if (isRemote() && !(await stat(path).catch(() => undefined))?.isFile()) {
    return folderAt(remoteFolder(given), basename(path), options);
  }
  const real = await realpath(path).catch((error: unknown) => {
    throw new OperatorError(
      `${quote(given)} ${codeOf(error) === 'ENOENT' ? 'does not exist' : `cannot be read (${codeOf(error)})`}.`,
    );
  });
  if (isWithin(await realPathOf(localNode().folder.root), real)) {
    throw new OperatorError(`${quote(given)} is inside the node's data folder, which is never shared.`);
  }
  const stats = await stat(real);
  if (stats.isDirectory()) return folderAt(real, basename(path), options);
  if (stats.isFile()) return fileAt(real, basename(path), options);
  throw new OperatorError(`${quote(given)} is neither a regular file nor a folder.`);
}

function refuseFlags(options: SourceOptions, what: string, ...flags: (keyof SourceOptions)[]): void {
  const flag = flags.find((name) => options[name] !== undefined);
  if (flag) throw new OperatorError(`--${flag} does not apply to ${what}.`);
}

/** An empty pattern is how a flag says "none". */
function patternsOf(options: SourceOptions, earlier: Source | undefined): Pick<SourceOptions, 'include' | 'exclude'> {
  const kept = earlier?.kind === 'folder' || earlier?.kind === 's3' ? earlier : undefined;
  const [include, exclude] = (['include', 'exclude'] as const).map((list) => {
    const patterns = (options[list] ?? kept?.[list])?.filter(Boolean);
    return patterns?.length ? patterns : undefined;
  });
  return { include, exclude };
}

function folderAt(path: string, name: string, options: SourceOptions): SharedThing {
  refuseFlags(options, 'a folder', 'endpoint');
  return {
    name,
    words: `the folder ${path}`,
    is: (source) => source.kind === 'folder' && source.path === path,
    source(_, earlier) {
      const settleSeconds = options.settle ?? (earlier?.kind === 'folder' ? earlier.settleSeconds : undefined);
      return Promise.resolve({ kind: 'folder', path, ...patternsOf(options, earlier), settleSeconds });
    },
  };
}

function prefixAt(given: string, options: SourceOptions): SharedThing {
  refuseFlags(options, 'a bucket, whose objects appear only when they are whole', 'settle');
  const [url, { env }] = [bucketUrl(given), localNode()];
  const [accessKeyId, secretAccessKey] = [env.text('AWS_ACCESS_KEY_ID'), env.text('AWS_SECRET_ACCESS_KEY')];
  if (accessKeyId && env.text('AWS_SESSION_TOKEN')) {
    throw new OperatorError('AWS_SESSION_TOKEN is set, so these keys will expire. Give keys that last, or none.');
  }
  return {
    name: url.split('/').at(-1)!,
    words: url,
    is: (source) => source.kind === 's3' && bucketUrl(source.url) === url,
    source(_, earlier) {
      const kept = earlier?.kind === 's3' ? earlier : undefined;
      return Promise.resolve({
        kind: 's3',
        url: kept?.url ?? url,
        endpoint: options.endpoint ?? kept?.endpoint ?? env.text('AWS_ENDPOINT_URL_S3') ?? env.text('AWS_ENDPOINT_URL'),
        region: kept?.region ?? env.text('AWS_REGION') ?? env.text('AWS_DEFAULT_REGION'),
        ...{ accessKeyId, secretAccessKey, ...patternsOf(options, earlier) },
      });
    },
  };
}

function bucketUrl(text: string): string {
  try {
    const { Bucket, prefix } = parseBucketUrl(text);
    return `s3://${Bucket}/${prefix}`.replace(/\/$/, '');
  } catch (error) {
    throw new OperatorError(`${quote(text)} ${messageOf(error)}.`);
  }
}

/** A single file is copied into the notary, where only this node's operator can read it. */
function fileAt(path: string, name: string, options: SourceOptions): SharedThing {
  refuseFlags(options, 'a single file', 'include', 'exclude', 'settle', 'endpoint');
  const fileName = name.replace(/[\\\p{Cc}]/gu, '_');
  const mediaType = (name.includes('.') && mime.getType(name)) || 'application/octet-stream';
  return {
    name,
    words: `a copy of the file ${path}, which the notary keeps for a year,`,
    is: (source) => source.kind === 'object' && source.fileName === fileName,
    async source(client) {
      const query = { search: await addressOf(createReadStream(path)) };
      const { items } = await dataOf(client.GET('/management/notarisations', { params: { query } }));
      const isKept = items.some(
        ({ docId, durability }) => docId === query.search && Date.parse(durability) > Date.now() + KEPT_MS - DAY,
      );
      if (isKept) return { kind: 'object', docId: query.search, fileName, mediaType };

      const { id } = await dataOf(client.GET('/management/node'));
      const parameters = { DURABILITY: iso(Date.now() + KEPT_MS), NETWORK: id, AC_CODE: '3', RESTRICT_LIST: [] };
      const object = new File([await openAsBlob(path)], fileName, { type: mediaType });
      const { DOC_ID } = await dataOf(client.POST('/private/', { body: { parameters, object } }));
      return { kind: 'object', docId: DOC_ID, fileName, mediaType };
    },
  };
}

import { addAbortSignal, PassThrough, pipeline, Readable } from 'node:stream';
import type { Answer, OutboundRequest } from '../outbound/outbound.js';
import { SendFailure } from '../outbox/courier.js';

const PART_BYTES = 8 * 2 ** 20;
const MOST_PARTS = 10_000;

/** A bucket that another party has named, with that party's keys. */
export interface PartnerBucket {
  readonly bucket: string;
  readonly region: string;
  readonly endpoint: string | undefined;
  readonly credentials: { accessKeyId: string; secretAccessKey: string; sessionToken?: string };
}

export interface NewObject {
  readonly key: string;
  readonly content: Readable;
  readonly mediaType: string;
  readonly size?: number;
}

type Send = (url: string, request: OutboundRequest) => Promise<Answer>;

/** What the SDK hands to its transport. */
interface SignedRequest {
  readonly method: string;
  readonly protocol: string;
  readonly hostname: string;
  readonly port?: number;
  readonly path: string;
  readonly query: Record<string, string | null>;
  readonly headers: Record<string, string>;
  readonly body?: string | Buffer;
}

/**
 * Gives a function that writes objects, each of which appears only once it is whole. The SDK only signs: `send` makes each
 * request, under the address policy, and none of the node's AWS settings or keys is read.
 */
export async function objectWriter(
  { bucket, region, endpoint, credentials }: PartnerBucket,
  send: Send,
): Promise<(object: NewObject, signal: AbortSignal) => Promise<void>> {
  const [{ S3Client }, { Upload }] = await Promise.all([import('@aws-sdk/client-s3'), import('@aws-sdk/lib-storage')]);
  return async ({ key, content, mediaType, size = 0 }, signal) => {
    let failure: SendFailure | undefined;
    const handle = async (request: SignedRequest): Promise<object> => {
      const {
        method,
        body,
        headers: { host, 'content-length': length, ...headers },
      } = request;
      // Only bytes are cut off. An upload that has begun must still be aborted, since its parts are billed.
      const options = {
        trust: 'caller',
        method,
        headers,
        body,
        needsBody: true,
        signal: method === 'PUT' ? signal : undefined,
      } as const;
      const answer = await send(urlOf(request), options).catch((error: unknown) => {
        failure ??= SendFailure.from(error);
        throw error;
      });
      if (!answer.ok) failure ??= SendFailure.of({ ...answer, body: wordsIn(answer.body) });
      return { response: { statusCode: answer.status, headers: answer.headers, body: Readable.from([answer.body]) } };
    };
    const client = new S3Client({
      region,
      endpoint,
      credentials: { ...credentials },
      forcePathStyle: endpoint !== undefined,
      ignoreConfiguredEndpointUrls: true,
      defaultsMode: 'standard',
      useDualstackEndpoint: false,
      useFipsEndpoint: false,
      maxAttempts: 1,
      expectContinueHeader: false,
      requestChecksumCalculation: 'WHEN_REQUIRED',
      responseChecksumValidation: 'WHEN_REQUIRED',
      requestHandler: { handle },
    });
    // The content itself would not end while it waits for its source.
    const Body = addAbortSignal(signal, new PassThrough());
    pipeline(content, Body, () => undefined);
    const params = { Bucket: bucket, Key: key, ContentType: mediaType, Body };
    const partSize = Math.max(PART_BYTES, Math.ceil(size / MOST_PARTS));
    try {
      await new Upload({ client, params, partSize, queueSize: 2 }).done();
    } catch (error) {
      throw failure ?? error;
    }
  };
}

function urlOf({ protocol, hostname, port, path, query }: SignedRequest): string {
  const pairs = Object.entries(query).map(([name, value]) => `${name}=${encodeURIComponent(value ?? '')}`);
  return `${protocol}//${hostname}${port ? `:${port}` : ''}${path}?${pairs.join('&')}`;
}

/** The rest of an error can repeat the key's id and what was signed. */
function wordsIn(body: Buffer): Buffer {
  const words = [...body.toString().matchAll(/<(?:Code|Message)>([^<]*)</g)].map(([, text]) => text);
  return Buffer.from(words.join(': '));
}

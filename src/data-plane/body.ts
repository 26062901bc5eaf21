import type { Schemas } from '#generated/index.js';
import contentDisposition from 'content-disposition';
import type { IncomingHttpHeaders } from 'node:http';
import { pipeline, Readable, type Transform } from 'node:stream';
import { createBrotliDecompress, createGunzip, createInflate } from 'node:zlib';
import { Addresser } from '../evidence/addresser.js';
import type { Headers } from '../platform/contract/reply.js';
import { INERT } from '../platform/contract/reply.js';
import { checkNamed } from '../platform/contract/schemas.js';
import { quote, Refusal, unavailable } from '../platform/domain/refusal.js';
import type { Answer } from '../platform/outbound/outbound.js';
import { DeliveryFailure } from '../platform/outbox/courier.js';
import type { FeedPage, Rendered } from '../transfer-data/index.js';
import type { DeliveryDetails } from './tables/delivery.table.js';

/** Bytes that are about to be delivered. */
export interface Body {
  readonly content: Readable;
  readonly mediaType: string;
  readonly size?: number;
  readonly fileName?: string;
  /** The address that the bytes must have. */
  readonly docId?: string;
  /** What its delivery's record is to say about it. */
  readonly details?: DeliveryDetails;
}

/** The statuses with which a GET gives all that it asked for. */
const WHOLE = [200, 203, 204];

const DECODERS = new Map<string, () => Transform>([
  ['gzip', createGunzip],
  ['x-gzip', createGunzip],
  ['deflate', createInflate],
  ['br', createBrotliDecompress],
]);

export const GAPS_HEADER = 'waybill-gaps';

/** The headers that tell the receiver what a body is called, and what it lacks. */
export const describingHeaders = ({ details, fileName }: Body): Record<string, string | undefined> => ({
  [GAPS_HEADER]: details?.gaps && JSON.stringify(details.gaps),
  ...(fileName && {
    'content-disposition': contentDisposition(fileName, { fallback: fileName.replace(/[^ -~]/g, '_') }),
  }),
});

export const replyHeaders = (body: Body): Headers => ({
  ...INERT,
  'content-type': body.mediaType,
  'content-length': body.size,
  'cache-control': 'private, no-store',
  ...describingHeaders(body),
});

export function measurementsBody(
  rendered: Rendered,
  { measurements, first, gaps, leftOut }: FeedPage,
  last: boolean,
  asked = {},
): Body {
  const query = leftOut ? { ...asked, values: 'numeric' } : asked;
  return { ...textBody(rendered), details: { query, page: { count: measurements.length, first, last }, gaps } };
}

function textBody({ type, text }: Rendered): Body {
  const bytes = Buffer.from(text);
  return { content: Readable.from([bytes]), mediaType: type, size: bytes.length };
}

/** Another server's successful answer, unpacked. One that is not, or may not be, the whole of the data is refused. */
export function answerBody(answer: Answer<Readable>): Body {
  try {
    const { body, headers, status } = answer;
    const decoders = decodersFor(answer);
    checkWhole(answer, decoders.length > 0);
    const size = status === 204 ? 0 : Number(headers['content-length']);
    return {
      content: decoders.reduce<Readable>((source, decoder) => pipeline(source, decoder(), () => undefined), body),
      ...labelsIn(headers),
      size: Number.isSafeInteger(size) && decoders.length === 0 ? size : undefined,
    };
  } catch (error) {
    answer.body.destroy();
    throw error;
  }
}

/** Passes a body on, but for its last piece if the whole turns out not to be what was announced. */
export async function* checked({ content, size, docId }: Body, addresser: Addresser): AsyncIterable<Uint8Array> {
  const check = (): void => {
    if (addresser.size === (size ?? addresser.size) && (!docId || addresser.digest() === docId)) return;
    throw unavailable('the data is damaged or cut short at its source');
  };
  try {
    for await (const chunk of addresser.through(content)) {
      if (addresser.size >= (size ?? Infinity)) check();
      yield chunk;
    }
  } catch (cause) {
    throw cause instanceof Refusal ? cause : new Refusal(502, 'the data broke off at its source', { cause });
  }
  check();
}

export async function* skipping(count: number, chunks: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
  for await (const chunk of chunks) {
    if (count < chunk.length) yield chunk.subarray(count);
    count = Math.max(0, count - chunk.length);
  }
}

/** What another party calls a body, as far as that is safe to pass on. */
export function labelsIn(headers: IncomingHttpHeaders): Pick<Body, 'mediaType' | 'fileName'> {
  const type = [headers['content-type'] ?? ''].flat().at(-1)!;
  return {
    mediaType: /^[\w!#$&^.+-]+\/[\t -~]+$/.test(type) ? type : 'application/octet-stream',
    fileName: fileNameIn(headers),
  };
}

const checkGaps = checkNamed('data-plane', 'Gaps');

/** Throws if they cannot be read, since the body would then pass for whole. */
export function gapsIn(headers: IncomingHttpHeaders): Schemas['Gaps'] | undefined {
  const text = headers[GAPS_HEADER];
  if (text !== undefined && !/^[ -~]{1,2000}$/.test(String(text))) throw new Error('it is not short ASCII text');
  return text === undefined ? undefined : checkGaps(JSON.parse(String(text)), 'it');
}

/** Without its folders, which would tell of the server, and could lead a receiver astray. */
function fileNameIn(headers: IncomingHttpHeaders): string | undefined {
  try {
    const { filename = '' } = contentDisposition.parse(String(headers['content-disposition'])).parameters;
    return (
      [...filename.replace(/^.*[/\\]|[\p{Cc}\p{Cf}]/gsu, '')].slice(0, 255).join('').replace(/^\.+$/, '') || undefined
    );
  } catch {
    return undefined;
  }
}

function decodersFor({ headers, status }: Answer<unknown>): (() => Transform)[] {
  const codings = String(headers['content-encoding'] ?? '')
    .toLowerCase()
    .split(/[\s,]+/);
  const applied = status === 204 ? [] : codings.filter((coding) => coding !== '' && coding !== 'identity');
  if (applied.length > 2 || applied.some((coding) => !DECODERS.has(coding))) {
    throw new DeliveryFailure(`its Content-Encoding ${quote(applied.join(', '))} cannot be unpacked`, 'never');
  }
  return applied.reverse().map((coding) => DECODERS.get(coding)!);
}

function checkWhole({ status, headers }: Answer<unknown>, compressed: boolean): void {
  if (status === 202) throw new DeliveryFailure('HTTP 202 says that the data is not ready', 'long');
  if (!WHOLE.includes(status)) throw new DeliveryFailure(`HTTP ${status} is not the whole of the data`, 'never');
  const transfer = headers['transfer-encoding']?.toLowerCase();
  if (transfer !== undefined && transfer !== 'chunked') {
    throw new DeliveryFailure(`its Transfer-Encoding ${quote(transfer)} cannot be unpacked`, 'never');
  }
  // A compressed stream marks its own end.
  if (status !== 204 && !compressed && transfer === undefined && headers['content-length'] === undefined) {
    throw new DeliveryFailure(
      'its reply has neither Content-Length nor chunks, so one that broke off could not be told from a whole one',
      'never',
    );
  }
}

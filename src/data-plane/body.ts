import type { IncomingHttpHeaders } from 'node:http';
import { Readable } from 'node:stream';
import contentDisposition from 'content-disposition';
import type { Schemas } from '#generated/index.js';
import type { SourceBody } from '../datasets/index.js';
import { Addresser } from '../evidence/addresser.js';
import { type Headers, INERT } from '../platform/contract/reply.js';
import { checkNamed } from '../platform/contract/schemas.js';
import { Refusal, unavailable } from '../platform/refusal.js';
import type { FeedPage, Rendered } from '../transfer-data/index.js';
import type { DeliveryDetails } from './tables/delivery.table.js';

/** Bytes that are about to be delivered. */
export interface Body extends SourceBody {
  /** What its delivery's record is to say about it. */
  readonly details?: DeliveryDetails;
}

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

const checkGaps = checkNamed('data-plane', 'Gaps');

/** Throws if they cannot be read, since the body would then pass for whole. */
export function gapsIn(headers: IncomingHttpHeaders): Schemas['Gaps'] | undefined {
  const text = headers[GAPS_HEADER];
  if (text !== undefined && !/^[ -~]{1,2000}$/.test(String(text))) throw new Error('it is not short ASCII text');
  return text === undefined ? undefined : checkGaps(JSON.parse(String(text)), 'it');
}

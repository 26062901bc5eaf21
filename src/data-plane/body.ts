import type { IncomingHttpHeaders } from 'node:http';
import contentDisposition from 'content-disposition';
import type { Schemas } from '#generated/index.js';
import type { SourceBody } from '../datasets/index.js';
import { Addresser } from '../evidence/addresser.js';
import { type Headers, INERT } from '../platform/contract/reply.js';
import { checkNamed } from '../platform/contract/schemas.js';
import { Refusal, unavailable } from '../platform/refusal.js';
import type { DeliveryDetails } from './tables/delivery.table.js';

/** Bytes that are about to be delivered. */
export interface Body extends SourceBody {
  /** What its delivery's record is to say about it. */
  readonly details?: DeliveryDetails;
  /** What is known only once it has been read. */
  readonly findings?: () => DeliveryDetails;
  /** Runs if it turns out not to be what was announced, before a receiver can tell. */
  readonly onDamage?: () => Promise<void>;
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
  'content-type': body.mediaType,
  ...INERT,
  'content-length': body.size,
  'cache-control': 'private, no-store',
  ...describingHeaders(body),
});

/**
 * Passes a body on, but for its last piece if the whole turns out not to be what was announced. `whole` runs when it
 * is, and before a receiver can tell.
 */
export async function* checked(
  { content, size, docId, onDamage }: Body,
  addresser: Addresser,
  whole?: () => Promise<unknown>,
): AsyncIterable<Uint8Array> {
  let announced: Promise<unknown> | undefined;
  const check = async (): Promise<void> => {
    if (addresser.size !== (size ?? addresser.size) || (docId && addresser.digest() !== docId)) {
      await onDamage?.();
      throw unavailable('the data is damaged or cut short at its source');
    }
    await (announced ??= whole?.());
  };
  try {
    for await (const chunk of addresser.through(content)) {
      if (addresser.size >= (size ?? Infinity)) await check();
      yield chunk;
    }
  } catch (cause) {
    throw cause instanceof Refusal ? cause : new Refusal(502, 'the data broke off at its source', { cause });
  }
  await check();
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

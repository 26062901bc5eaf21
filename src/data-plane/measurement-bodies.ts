import { Readable } from 'node:stream';
import type { Schemas } from '#generated/index.js';
import { type FeedPage, type Rendered, renderPieces } from '../transfer-data/index.js';
import type { Body } from './body.js';

type Query = Schemas['DeliveryQuery'];

/** What a reply of measurements has as its `Waybill-Shape`. */
export const FEED_SHAPE = { 'waybill-shape': 'feed' };

const asAnswered = (asked: Query, leftOut: boolean | undefined): Query =>
  leftOut ? { ...asked, values: 'numeric' } : asked;

/** One page or batch. */
export function measurementsBody(
  { type, text }: Rendered,
  { measurements, first, drained, gaps, leftOut }: FeedPage,
  place: Pick<Schemas['DeliveredPage'], 'last' | 'next'>,
  asked: Query = {},
): Body {
  const bytes = Buffer.from(text);
  return {
    content: Readable.from([bytes]),
    mediaType: type,
    size: bytes.length,
    details: {
      query: asAnswered(asked, leftOut),
      page: { count: measurements.length, first, drained, ...place },
      gaps,
    },
  };
}

/** Many pages as one body. `whole` says where they lie, and what they lack, which the headers have told the receiver. */
export function joinedBody(
  pages: AsyncIterable<FeedPage>,
  { first, gaps, next }: Pick<FeedPage, 'first' | 'gaps'> & { next: string | null },
  type: string,
  asked: Query,
): Body {
  let [count, leftOut] = [0, false];
  async function* counting(): AsyncIterable<FeedPage['measurements']> {
    for await (const page of pages) {
      [count, leftOut] = [count + page.measurements.length, leftOut || Boolean(page.leftOut)];
      yield page.measurements;
    }
  }
  const { type: mediaType, pieces } = renderPieces(counting(), type, { next, gaps });
  return {
    content: Readable.from(pieces, { objectMode: false }),
    mediaType,
    details: { query: asked, gaps },
    findings: () => ({ query: asAnswered(asked, leftOut), page: { count, first, drained: true, last: next === null } }),
  };
}

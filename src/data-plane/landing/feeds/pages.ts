import { addAbortSignal } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { Addresser } from '../../../evidence/addresser.js';
import type { Database } from '../../../platform/database/database.js';
import { providerBody, reportedGaps } from '../../provider-answers.js';
import { shapeOf } from '../../pull/pull-requests.js';
import type { Arrivals } from '../arrivals.js';
import { readPosition } from '../position.js';
import { type ProviderLine, received, understanding } from '../provider-line.js';
import { LandingFailure, type PageRequest, type PageResult } from '../round.js';
import { isNothingNew, positionAfter } from './feed-replies.js';

const MAX_PAGE_BYTES = 128 * 2 ** 20;

export interface PageParts {
  readonly database: Database;
  readonly arrivals: Arrivals;
  readonly line: ProviderLine;
  readonly overdue: AbortSignal;
}

/** Pulls one page, and completes its delivery in the transaction in which the caller stores it. */
export async function pullPage<Parsed>(
  { database, arrivals, line, overdue }: PageParts,
  { position: text, accept, limit, waitSeconds, signal, parse, commit }: PageRequest<Parsed>,
): Promise<PageResult<Parsed>> {
  const before = readPosition(text);
  if (before.finished) return { position: text, parsed: undefined, finished: true, waits: false };
  const query = { cursor: before.cursor, limit };
  // An earlier Waybill refuses `wait`, so it is sent only to one that has shown that it knows it.
  const answer = await line.askFirst(
    { accept, query: { ...query, wait: before.waits ? waitSeconds : undefined } },
    signal,
  );
  try {
    if (shapeOf(answer) === 'files') {
      throw new LandingFailure('provider', 'the dataset is one of files, and not of measurements');
    }
    const after = { ...before, ...positionAfter(answer) };
    const position = JSON.stringify(after);
    const result = { position, finished: after.finished ?? false, waits: after.waits! };
    if (isNothingNew(answer)) {
      if (position !== text) await database.write((tx) => commit(tx, { parsed: undefined, position }));
      return { ...result, parsed: undefined };
    }

    const [{ content, mediaType }, gaps] = await understanding(
      () => [providerBody(answer), reportedGaps(answer)] as const,
    );
    const label = { mediaType, details: { query, gaps } };
    return await arrivals.during(line.transferId, label, overdue, async (arrival) => {
      const addresser = new Addresser();
      arrival.measure = () => addresser;
      const bytes = await buffer(addresser.through(received(addAbortSignal(arrival.signal, content), MAX_PAGE_BYTES)));
      const [parsed, docId] = [await parse({ bytes, mediaType }), addresser.digest()];
      await database.write(async (tx) => {
        await commit(tx, { parsed, position });
        await arrivals.complete(tx, arrival.record, [{ ...label, docId, size: bytes.length }]);
      });
      return { ...result, parsed };
    });
  } finally {
    answer.body.destroy();
  }
}

import type { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import type { Schemas } from '#generated/index.js';
import { isClosed, narrow, type Selection, selectionOf, understood } from '../../datasets/index.js';
import type { Call } from '../../platform/contract/operation.js';
import { badCursor, decodeCursor, encodeCursor, limitOf, nextLink } from '../../platform/contract/page.js';
import { Reply } from '../../platform/contract/reply.js';
import { Database } from '../../platform/database/database.js';
import { canonical } from '../../platform/json/canonical.js';
import { Lifecycle } from '../../platform/lifecycle.js';
import { DailyQuotas } from '../../platform/limits/daily-quotas.js';
import { ClockWatch } from '../../platform/time/clock-watch.js';
import { CSV, type FeedPage, JSON_TYPE, negotiate, PartnerFeed, renderPage, SENML } from '../../transfer-data/index.js';
import { TransferPort, type TransferSummary } from '../../transfers/index.js';
import { DeliveryLedger, TransferStopped } from '../delivery-ledger.js';
import { DeliveryRecorder } from '../delivery-recorder.js';
import { FEED_SHAPE, joinedBody, measurementsBody } from '../measurement-bodies.js';
import { Delivery } from '../tables/delivery.table.js';

const NOTHING: FeedPage = { measurements: [], position: 0, drained: true, first: true, gaps: undefined };
/** How soon a pull that waits notices what any replica has stored. */
const LOOK_MS = 250;

type Query = Schemas['DeliveryQuery'];

/** Serves measurements to a transfer's consumer: a page, or all that there is. */
@Injectable()
export class FeedPulls {
  constructor(
    private readonly database: Database,
    private readonly transfers: TransferPort,
    private readonly feed: PartnerFeed,
    private readonly deliveries: DeliveryRecorder,
    private readonly ledger: DeliveryLedger,
    private readonly watch: ClockWatch,
    private readonly quotas: DailyQuotas,
    private readonly lifecycle: Lifecycle,
  ) {}

  /** `url` is where the transfer's data is. */
  async pull(
    transfer: TransferSummary,
    agreed: Selection,
    url: string,
    { query, request, response }: Call<'pullData'>,
  ): Promise<Reply<Readable | undefined>> {
    const { all, wait, ...rest } = query;
    const [after = 0] = decodeCursor<[number]>(query, 'number') ?? [];
    if (!Number.isInteger(after) || after < 0) throw badCursor();
    const [selection, asked] = [narrow(agreed, selectionOf(rest)), understood(rest)];
    const type = negotiate(request, JSON_TYPE, SENML, CSV);
    const options = { numericOnly: type === JSON_TYPE };
    const headersTo = (next: string | null): Record<string, string | undefined> => ({
      ...FEED_SHAPE,
      link: nextLink(url, query, next),
    });

    let [closed, page] = [true, NOTHING];
    for (const deadline = performance.now() + (wait ?? 0) * 1000; selection; await sleep(LOOK_MS)) {
      // A node that stops does not wait for a request whose caller has gone, and may have closed its database.
      if (page !== NOTHING && response.destroyed) return new Reply(undefined, {}, 204);
      // Asked before reading, so that nothing from the period can arrive between the read and the verdict.
      closed = isClosed(selection, this.watch.trusted());
      page = await this.feed.take(
        selection,
        page === NOTHING ? after : page.position,
        all ? 1 : limitOf(query),
        options,
      );
      if (wait === undefined || closed || page.measurements.length > 0 || page.gaps || page.leftOut) break;
      const now = await this.transfers.get({ id: transfer.id });
      if (!this.ledger.isOpen(now)) throw new TransferStopped(now);
      if (performance.now() + LOOK_MS > deadline || this.lifecycle.draining) {
        // The beginning stays the beginning, so that the first delivery can say so.
        return new Reply(undefined, headersTo(encodeCursor([after && page.position])), 204);
      }
    }
    await this.quotas.demand('pulls', transfer.counterpartyId);
    const first = page.first || after === 0 || (await this.continuesFromNothing(transfer.id, asked));

    if (all && selection) {
      const { upTo, gaps, pages } = await this.feed.takeAll(selection, after, options);
      const next = closed ? null : encodeCursor([upTo]);
      return this.deliveries.reply(
        transfer.id,
        joinedBody(pages, { first, gaps, next }, type, asked),
        response,
        headersTo(next),
      );
    }
    const { measurements: items, gaps } = page;
    const next = page.drained && closed ? null : encodeCursor([page.position]);
    const place = { last: next === null, next: (first && items.length === 0 && !gaps && next) || undefined };
    const body = measurementsBody(renderPage({ items, next, gaps }, type), { ...page, first }, place, asked);
    return this.deliveries.reply(transfer.id, body, response, headersTo(next));
  }

  /** Whether the cursor is from this transfer's last page, and all pages so far were empty. */
  private async continuesFromNothing(transferId: string, asked: Query): Promise<boolean> {
    const options = { orderBy: 'serial', descending: true, index: 'delivery_by_transferId' } as const;
    const { page, query = {} } = (await this.database.find(Delivery, { transferId }, options))?.details ?? {};
    const filterOf = ({ cursor, limit, ...filter }: Query): string => canonical(filter);
    return page?.next !== undefined && page.next === asked.cursor && filterOf(query) === filterOf(asked);
  }
}

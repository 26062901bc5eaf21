import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import type { Schemas } from '#generated/index.js';
import { type Listing, type Reading, SharedFiles } from '../../datasets/index.js';
import type { Call } from '../../platform/contract/operation.js';
import { badCursor, decodeCursor, encodeCursor, limitOf, nextLink } from '../../platform/contract/page.js';
import { Reply } from '../../platform/contract/reply.js';
import { Alarm } from '../../platform/jobs/alarm.js';
import { Lifecycle } from '../../platform/lifecycle.js';
import { invalid } from '../../platform/refusal.js';
import { TransferPort } from '../../transfers/index.js';
import { DeliveryLedger, TransferStopped } from '../delivery-ledger.js';

/** How soon a pull that waits notices what another replica has listed, or that its transfer has stopped. */
const LOOK_MS = 250;
/** It would save the list as if that were the data, and then dispute the receipt. */
const RELEASE_WITHOUT_FILES = 'waybill/0.1.0';

/** What a consumer may be waiting for besides a new version. */
const standingOf = ({ scanned, settling, reading, trouble }: Listing): string =>
  JSON.stringify([scanned, settling + reading === 0, trouble]);

/** Serves the list of a dataset of files. It is no delivery, and stores nothing. */
@Injectable()
export class FileLists {
  /** By transfer, so that a change between two requests ends the second one's wait. */
  private readonly told = new LRUCache<string, string>({ max: 10_000 });

  constructor(
    private readonly files: SharedFiles,
    private readonly transfers: TransferPort,
    private readonly ledger: DeliveryLedger,
    private readonly lifecycle: Lifecycle,
  ) {}

  /** `url` is where the transfer's data is. */
  async pull(reading: Reading, url: string, call: Call<'pullData'>): Promise<Reply<string>> {
    const { cursor, limit, wait, ...others } = call.query;
    const [parameter] = Object.keys(others);
    if (parameter) throw invalid(`${parameter} applies to measurements, and this dataset is one of files`);
    if (call.request.headers['user-agent'] === RELEASE_WITHOUT_FILES) {
      throw invalid('this dataset is one of files, which Waybill 0.1.0 cannot fetch; upgrade the consumer');
    }
    const source = reading.files.sourceId.slice(0, 8);
    const [version, of] = decodeCursor<[number, string]>({ cursor }, 'number', 'string') ?? [0, source];
    if (!Number.isInteger(version) || version < 0) throw badCursor();
    // An agreement can be given another source, whose older versions are then all new to the consumer.
    const after = of === source ? version : 0;

    const listing = await this.awaitNews(reading, after, call);
    const page: Schemas['FilePage'] = {
      ...listing,
      next: encodeCursor([listing.items.at(-1)?.version ?? after, source]),
    };
    return new Reply(JSON.stringify(page), {
      'content-type': 'application/json',
      'cache-control': 'private, no-store',
      'waybill-shape': 'files',
      link: nextLink(url, call.query, page.next),
    });
  }

  private async awaitNews(reading: Reading, after: number, { query, response }: Call<'pullData'>): Promise<Listing> {
    const [{ transferId: id }, deadline] = [reading, performance.now() + (query.wait ?? 0) * 1000];
    const alarm = new Alarm();
    const unsubscribe = this.files.onChange(reading.files, () => alarm.ring());
    try {
      for (let before = this.told.get(id); ;) {
        const listing = await this.files.list(reading, after, limitOf(query));
        const [standing, left] = [standingOf(listing), deadline - performance.now()];
        before ??= standing;
        if (
          listing.items.length > 0 ||
          standing !== before ||
          left <= 0 ||
          this.lifecycle.draining ||
          response.destroyed
        ) {
          this.told.set(id, standing);
          return listing;
        }
        await alarm.wait(Math.min(left, LOOK_MS));
        // A node that stops does not wait for a request whose caller has gone, and may have closed its database.
        if (response.destroyed) return listing;
        const transfer = await this.transfers.get({ id });
        if (!this.ledger.isOpen(transfer)) throw new TransferStopped(transfer);
      }
    } finally {
      unsubscribe();
    }
  }
}

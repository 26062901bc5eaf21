import type { Schemas } from '../../platform/contract/documents.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { type Reading, sameness } from '../domain/measurement.js';
import { withoutStored } from '../duplicates.js';
import type { Intake } from '../intake.js';
import type { FeedStatus } from '../tables/feed.table.js';
import type { FeedLease } from './feed-leases.js';
import type { Arrival } from './inbox.js';
import type { StoredPackets } from './stored-packets.js';

/** Stores one connection's batches, each in one transaction with the feed's counts. */
export class BatchStore {
  private readonly system = this.lease.feed.settings.system;

  /** `messages` is the feed's count when the connection began. */
  constructor(
    private readonly lease: FeedLease,
    private readonly intake: Intake,
    private readonly packets: StoredPackets,
    private messages: number,
  ) {}

  /** Resolves once the batch is on disk. After a failure it may be called again with the same batch. */
  async store(batch: Arrival[]): Promise<void> {
    const fresh = batch.filter(({ isResent, mark }) => !(isResent && this.packets.has(mark)));
    const marks = fresh.map(({ mark }) => mark).filter((mark) => mark !== undefined);
    await this.lease.write(async ({ counts }, tx) => {
      // A commit whose answer was lost has left its count.
      if (counts.messages === this.messages + batch.length) return {};
      await this.packets.add(tx, marks);
      return { ...(await this.storeReadings(tx, fresh, batch.length, counts)), lastMessageAt: batch.at(-1)!.at };
    });
    this.packets.advance(marks);
    this.messages += batch.length;
  }

  private async storeReadings(
    tx: Transaction,
    fresh: Arrival[],
    received: number,
    before: Schemas['FeedCounts'],
  ): Promise<Partial<FeedStatus>> {
    const repeats = await this.repeatsIn(tx, fresh);
    const readings: Reading[] = [];
    const changes: Partial<FeedStatus> = {};
    let [skipped, unreadable] = [received - fresh.length, 0];
    for (const arrival of fresh) {
      const had = readings.length;
      for (const reading of arrival.readings) if (!repeats.has(reading)) readings.push(reading);
      if (arrival.unreadable) [changes.lastUnreadable, unreadable] = [arrival.unreadable, unreadable + 1];
      else if (readings.length === had) skipped++;
    }
    if (readings.length > 0) await this.intake.add(tx, this.system, readings);
    changes.counts = {
      messages: this.messages + received,
      readings: before.readings + readings.length,
      skipped: before.skipped + skipped,
      unreadable: before.unreadable + unreadable,
    };
    return changes;
  }

  /** The doubtful readings that the system has already, or that an earlier message of the batch has too. */
  private async repeatsIn(tx: Transaction, batch: Arrival[]): Promise<Set<Reading>> {
    const repeats = new Set<Reading>();
    if (!batch.some(({ doubtful }) => doubtful?.length)) return repeats;
    const [earlier, toLookUp] = [new Set<string>(), [] as Reading[]];
    for (const { readings, doubtful = [] } of batch) {
      for (const reading of doubtful) {
        repeats.add(reading);
        if (!earlier.has(sameness(reading))) toLookUp.push(reading);
      }
      for (const reading of readings) earlier.add(sameness(reading));
    }
    for (const reading of await withoutStored(tx, toLookUp, { systems: [this.system] })) repeats.delete(reading);
    return repeats;
  }
}

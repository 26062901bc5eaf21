import type { Log } from '../observability/log.js';
import type { Transaction } from './transaction.js';

/** Ids of 15 digits, which a spreadsheet still shows exactly, last until 2057. */
const EPOCH = Date.parse('2026-01-01T00:00:00Z');
const IDS_PER_MS = 1000;
const BLIND_LEAP = 10 ** 10;

/**
 * Gives out ids in the order of their commits, and never one twice. A restored database cannot know that it was
 * restored, nor which ids were given out since. So at each start the ids must `leap` to the time in microseconds, which
 * no node can have overtaken.
 */
export class LeapingIds {
  /** The highest that this process has seen committed. A counter below it was restored under the running node. */
  highest = 0;

  constructor(
    private readonly counters: { readonly last: string; readonly offset: string },
    private readonly log: Log,
    private readonly onLeap?: (tx: Transaction, fromId: number, toId: number) => Promise<void>,
  ) {}

  /** Resolves to the last of `count` new ids. No other is given out until the transaction ends. */
  async take(tx: Transaction, count: number): Promise<number> {
    let last = await tx.increment(this.counters.last, count);
    if (last - count < this.highest) {
      this.log.warn({}, 'the database has gone back in time, as after a restore');
      last = (await this.leapFrom(tx, last - count)) + count;
    }
    tx.afterCommit(() => this.see(last));
    return last;
  }

  async leap(tx: Transaction): Promise<void> {
    await this.leapFrom(tx, await tx.increment(this.counters.last, 0));
  }

  see(id: number): number {
    this.highest = Math.max(this.highest, id);
    return id;
  }

  private async leapFrom(tx: Transaction, fromId: number): Promise<number> {
    const passed = Math.max(fromId, this.highest);
    const byTime = (Date.now() - EPOCH) * IDS_PER_MS + (await tx.increment(this.counters.offset, 0));
    const toId = byTime > passed && byTime < 2 ** 52 ? byTime : passed + BLIND_LEAP;
    // The clock is behind, or was ahead. From now on the time counts from here.
    if (byTime <= passed) await tx.increment(this.counters.offset, toId - byTime);
    await this.onLeap?.(tx, fromId, toId);
    await tx.increment(this.counters.last, toId - fromId);
    return toId;
  }
}

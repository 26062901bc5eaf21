import { Injectable, type OnApplicationBootstrap } from '@nestjs/common';
import { above } from '../platform/database/condition.js';
import { Database } from '../platform/database/database.js';
import type { Transaction } from '../platform/database/transaction.js';
import { Lifecycle } from '../platform/lifecycle.js';
import { Log } from '../platform/observability/log.js';
import { IdLeap } from './tables/id-leap.table.js';

const LAST_ID = 'measurement';
const STARTS = 'starts';
const OFFSET = 'measurement id offset';

/** Ids of 15 digits, which a spreadsheet still shows exactly, last until 2057. */
const EPOCH = Date.parse('2026-01-01T00:00:00Z');
const IDS_PER_MS = 1000;
const BLIND_LEAP = 10 ** 10;
const CHECK_MS = 5000;

/**
 * Gives out measurements' ids, in the order of their commits, and never one twice. A restored database cannot know
 * that it was restored, nor which ids were given out since. So at each start the ids leap to the time in microseconds,
 * which no node can have overtaken.
 */
@Injectable()
export class MeasurementIds implements OnApplicationBootstrap {
  /** The highest that this process has seen committed. A counter below it was restored under the running node. */
  private highest = 0;

  constructor(
    private readonly database: Database,
    private readonly log: Log,
    lifecycle: Lifecycle,
  ) {
    lifecycle.repeat('watching the ids', CHECK_MS, async () => {
      const known = this.highest;
      if ((await this.latest()) < known) await database.write((tx) => this.take(tx, 0));
    });
  }

  onApplicationBootstrap(): Promise<void> {
    return this.database.write(async (tx) => {
      const last = await tx.increment(LAST_ID, 0);
      if ((await tx.increment(STARTS, 1)) > 1) await this.leap(tx, last);
    });
  }

  /** Every id up to it is visible. */
  async latest(): Promise<number> {
    return this.see(await this.database.counter(LAST_ID));
  }

  /** Resolves to the last of `count` new ids. No other is given out until the transaction ends. */
  async take(tx: Transaction, count: number): Promise<number> {
    let last = await tx.increment(LAST_ID, count);
    if (last - count < this.highest) {
      this.log.warn({}, 'the database has gone back in time, as after a restore');
      last = (await this.leap(tx, last - count)) + count;
    }
    tx.afterCommit(() => this.see(last));
    return last;
  }

  /** Whether this database has ever stood at this id. */
  async wasReached(id: number): Promise<boolean> {
    const leap = await this.database.find(IdLeap, { toId: above(id) }, { orderBy: 'toId' });
    return !leap || id <= leap.fromId;
  }

  private async leap(tx: Transaction, fromId: number): Promise<number> {
    const passed = Math.max(fromId, this.highest);
    const byTime = (Date.now() - EPOCH) * IDS_PER_MS + (await tx.increment(OFFSET, 0));
    const toId = byTime > passed && byTime < 2 ** 52 ? byTime : passed + BLIND_LEAP;
    // The clock is behind, or was ahead. From now on the time counts from here.
    if (byTime <= passed) await tx.increment(OFFSET, toId - byTime);
    await tx.insert(IdLeap, [{ fromId, toId }]);
    await tx.increment(LAST_ID, toId - fromId);
    return toId;
  }

  private see(id: number): number {
    this.highest = Math.max(this.highest, id);
    return id;
  }
}

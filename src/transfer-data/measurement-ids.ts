import { Injectable, type OnApplicationBootstrap } from '@nestjs/common';
import { above } from '../platform/database/condition.js';
import { Database } from '../platform/database/database.js';
import { LeapingIds } from '../platform/database/leaping-ids.js';
import type { Transaction } from '../platform/database/transaction.js';
import { Lifecycle } from '../platform/lifecycle.js';
import { Log } from '../platform/observability/log.js';
import { IdLeap } from './tables/id-leap.table.js';

const COUNTERS = { last: 'measurement', offset: 'measurement id offset' };
const STARTS = 'starts';
const CHECK_MS = 5000;

/** Gives out measurements' ids, in the order of their commits, and never one twice, even after a restore. */
@Injectable()
export class MeasurementIds implements OnApplicationBootstrap {
  private readonly ids: LeapingIds;

  constructor(
    private readonly database: Database,
    log: Log,
    lifecycle: Lifecycle,
  ) {
    this.ids = new LeapingIds(COUNTERS, log, (tx, fromId, toId) => tx.insert(IdLeap, [{ fromId, toId }]));
    lifecycle.repeat('watching the ids', CHECK_MS, async () => {
      const known = this.ids.highest;
      if ((await this.latest()) < known) await database.write((tx) => this.take(tx, 0));
    });
  }

  onApplicationBootstrap(): Promise<void> {
    return this.database.write(async (tx) => {
      await tx.increment(COUNTERS.last, 0);
      if ((await tx.increment(STARTS, 1)) > 1) await this.ids.leap(tx);
    });
  }

  /** Every id up to it is visible. */
  async latest(): Promise<number> {
    return this.ids.see(await this.database.counter(COUNTERS.last));
  }

  /** Resolves to the last of `count` new ids. No other is given out until the transaction ends. */
  take(tx: Transaction, count: number): Promise<number> {
    return this.ids.take(tx, count);
  }

  /** Whether this database has ever stood at this id. */
  async wasReached(id: number): Promise<boolean> {
    const leap = await this.database.find(IdLeap, { toId: above(id) }, { orderBy: 'toId' });
    return !leap || id <= leap.fromId;
  }
}

import { setImmediate as nextTurn } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { condition, given } from '../platform/database/condition.js';
import { Database } from '../platform/database/database.js';
import type { Transaction } from '../platform/database/transaction.js';
import { Measurement, MEASUREMENT_COUNTER } from './entities.js';

/** The ids that one query looks through, so that a sparse dataset holds up nobody. */
const WINDOW = 20_000;

export interface FeedFilter {
  readonly sensorId?: string;
  readonly measurementType?: string;
  /** Instants. `to` itself is left out. */
  readonly from?: number;
  readonly to?: number;
}

export interface FeedPage {
  readonly measurements: Measurement[];
  /** The last id that was looked at. */
  readonly position: number;
  /** Nothing more matches at present. */
  readonly drained: boolean;
}

/** Everyone's measurements in the order of their ids, which is the order of their commits, for sharing with partners. */
@Injectable()
export class Feed {
  constructor(private readonly database: Database) {}

  /** Leaves cancelled measurements out. Those that it returns can no longer be cancelled. */
  async take(
    { from = -(2 ** 53), to = 2 ** 53, ...names }: FeedFilter,
    after: number,
    limit: number,
  ): Promise<FeedPage> {
    const { sql, values } = condition(given(names));
    const latest = await this.database.counter(MEASUREMENT_COUNTER);
    const rows: Measurement[] = [];
    for (let position = after; position < latest && rows.length <= limit; position += WINDOW) {
      if (position > after) await nextTurn();
      const found = await this.database.select(
        Measurement,
        `${this.database.using()} WHERE id > ? AND id <= ? AND takenAt >= ? AND takenAt < ? AND status <> 'cancelled'
         AND ${sql} ORDER BY id LIMIT ${limit + 1 - rows.length}`,
        [position, Math.min(position + WINDOW, latest), from / 1000, to / 1000, ...values],
      );
      rows.push(...found);
    }
    const page = rows.slice(0, limit);
    const drained = rows.length <= limit;
    return {
      measurements: await this.share(page),
      position: drained ? Math.max(latest, after) : page.at(-1)!.id,
      drained,
    };
  }

  /** The last id given out. No measurement is stored from now until the transaction ends. */
  holdIntake(tx: Transaction): Promise<number> {
    return tx.increment(MEASUREMENT_COUNTER, 0);
  }

  private async share(rows: Measurement[]): Promise<Measurement[]> {
    const cancellable = rows.filter(({ status, shared }) => status !== 'completed' && !shared).map(({ id }) => id);
    if (cancellable.length === 0) return rows;
    const cancelled = await this.database.write(async (tx) => {
      await tx.update(Measurement, { id: cancellable }, { shared: true });
      return tx.findAll(Measurement, { id: cancellable, status: 'cancelled' });
    });
    return rows.filter((row) => !cancelled.some(({ id }) => id === row.id));
  }
}

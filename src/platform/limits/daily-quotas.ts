import { createHash } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { Environment } from '../config/environment.js';
import { Database } from '../database/database.js';
import type { Transaction } from '../database/transaction.js';
import { DAY } from '../time/instant.js';
import { Refusal } from '../refusal.js';
import { Clock } from '../time/clock.js';

/** A caller's counter holds the day times this, plus the day's count, so it needs one row for good. */
const DAY_STEP = 2 ** 32;

type Kind = 'measurements' | 'negotiations' | 'transfers' | 'pulls' | 'early receipts and gazettes';

/** Bounds what each caller can make the node store in a UTC day, over all replicas. */
@Injectable()
export class DailyQuotas {
  private readonly limits: Record<Kind, number | undefined> = {
    measurements: this.env.integer('WAYBILL_DAILY_MEASUREMENTS', 1, DAY_STEP - 1),
    negotiations: this.env.integer('WAYBILL_DAILY_NEGOTIATIONS', 1, DAY_STEP - 1),
    transfers: this.env.integer('WAYBILL_DAILY_TRANSFERS', 1, DAY_STEP - 1),
    pulls: this.env.integer('WAYBILL_DAILY_PULLS', 1, DAY_STEP - 1),
    'early receipts and gazettes': this.env.integer('WAYBILL_DAILY_EVIDENCE', 0, DAY_STEP - 1) ?? 500,
  };

  constructor(
    private readonly env: Environment,
    private readonly database: Database,
    private readonly clock: Clock,
  ) {}

  /** Counts all of `count` in the transaction that stores them, or none of them and returns why not. */
  async take(tx: Transaction, kind: Kind, callerId: string, count = 1): Promise<Refusal | undefined> {
    const limit = this.limits[kind];
    if (limit === undefined || count === 0) return undefined;
    // No wait would help.
    if (count > limit) return new Refusal(400, `a caller may store ${limit} ${kind} a day`, { code: 'quota' });

    const now = this.clock.now();
    const today = Math.floor(now / DAY);
    const counter = `${kind} a day of ${createHash('sha256').update(callerId).digest('base64url')}`;
    const stored = await tx.increment(counter, 0);
    const used = Math.floor(stored / DAY_STEP) === today ? stored % DAY_STEP : 0;
    if (used + count > limit) {
      return new Refusal(429, `the caller has used ${used} of its ${limit} ${kind} for today (UTC)`, {
        code: 'quota',
        headers: { 'retry-after': String(Math.ceil(((today + 1) * DAY - now) / 1000)) },
      });
    }
    await tx.increment(counter, today * DAY_STEP + used + count - stored);
    return undefined;
  }

  /** Counts one or throws. Without `tx` it is counted by itself, whatever becomes of the work. */
  async demand(kind: Kind, callerId: string, tx?: Transaction): Promise<void> {
    if (this.limits[kind] === undefined) return;
    const take = (within: Transaction): Promise<Refusal | undefined> => this.take(within, kind, callerId);
    const refusal = await (tx ? take(tx) : this.database.write(take));
    if (refusal) throw refusal;
  }
}

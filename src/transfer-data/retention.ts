import { Injectable } from '@nestjs/common';
import { Environment } from '../platform/config/environment.js';
import { NodeSettings } from '../platform/config/node-settings.js';
import { above, under } from '../platform/database/condition.js';
import { Database } from '../platform/database/database.js';
import type { Transaction } from '../platform/database/transaction.js';
import { DAY } from '../platform/time/instant.js';
import { type Job, type Run, Scheduler } from '../platform/jobs/scheduler.js';
import { Clock } from '../platform/time/clock.js';
import { ClockWatch } from '../platform/time/clock-watch.js';
import { addMonths } from '../platform/time/months.js';
import { DestinationBacklog } from './destinations/destination-backlog.js';
import { FileImport } from './tables/file-import.table.js';
import { IdempotencyKey } from './tables/idempotency-key.table.js';
import { Measurement } from './tables/measurement.table.js';
import { mergeRemovals, noteRemoval } from './tables/removal.table.js';

const KEY_LIFETIME_MS = 7 * DAY;
const INTERVAL_MS = 600_000;
const STEP = 1000;

/** Removes old idempotency keys and, if the operator has set a period, old records and the detail of what was removed long ago. */
@Injectable()
export class Retention {
  readonly job: Job<void>;
  private readonly days = this.env.integer('WAYBILL_RETENTION_DAYS', 1, 1_000_000);

  constructor(
    private readonly env: Environment,
    private readonly database: Database,
    private readonly pending: DestinationBacklog,
    private readonly clock: Clock,
    private readonly watch: ClockWatch,
    { historyMonths }: NodeSettings,
    scheduler: Scheduler,
  ) {
    this.job = scheduler.every('retention', INTERVAL_MS, async (run) => {
      await this.removeKeys(run);
      if (this.days) await this.removeRecords(run, this.watch.settled() - this.days * DAY);
      if (!historyMonths) return;
      const before = addMonths(this.watch.settled(), -historyMonths);
      while (await run.write((tx) => mergeRemovals(tx, before, STEP)));
    });
  }

  private async removeKeys(run: Run): Promise<void> {
    for (let more = true; more;) {
      const acceptedAt = under(this.watch.settled() - KEY_LIFETIME_MS);
      const old = await this.database.findAll(IdempotencyKey, { acceptedAt }, { limit: STEP });
      await run.write((tx) => tx.delete(IdempotencyKey, { id: old.map(({ id }) => id) }));
      more = old.length === STEP;
    }
  }

  /**
   * Ids follow the time of acceptance, so it stops at the first young record: one after it that looks old was dated by
   * a clock that was behind. One from the future was dated by a clock that was ahead, and is passed over.
   */
  private async removeRecords(run: Run, acceptedBefore: number): Promise<void> {
    for (let after = 0, more = true; more;) {
      const rows = await this.database.findAll(Measurement, { id: above(after) }, { orderBy: 'id', limit: STEP });
      const young = rows.findIndex(({ acceptedAt }) => acceptedAt >= acceptedBefore && acceptedAt <= this.clock.now());
      const old = rows
        .slice(0, young === -1 ? undefined : young)
        .filter(({ acceptedAt }) => acceptedAt < acceptedBefore);
      await run.write((tx) =>
        this.removeUnlessOwed(
          tx,
          old.map(({ id }) => id),
        ),
      );
      [after, more] = [rows.at(-1)?.id ?? 0, rows.length === STEP && young === -1];
    }
    await run.write((tx) => tx.delete(FileImport, { at: under(acceptedBefore) }));
  }

  private async removeUnlessOwed(tx: Transaction, ids: number[]): Promise<void> {
    const pending = await this.pending.queue.lockAbout(tx, ids.map(String));
    const owed = new Set(pending.filter(({ failed }) => !failed).map(({ ref }) => ref));
    await this.pending.queue.withdraw(
      tx,
      pending.filter(({ ref }) => !owed.has(ref)),
    );
    const removed = await tx.lockAll(Measurement, { id: ids.filter((id) => !owed.has(String(id))) });
    await tx.delete(Measurement, { id: removed.map(({ id }) => id) });
    await noteRemoval(tx, removed);
  }
}

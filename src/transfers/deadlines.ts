import { Injectable } from '@nestjs/common';
import { type FindOptionsWhere, In, LessThanOrEqual } from 'typeorm';
import { Environment } from '../platform/config/environment.js';
import { Database } from '../platform/database/database.js';
import { Lifecycle } from '../platform/lifecycle.js';
import { ClockWatch } from '../platform/time/clock-watch.js';
import { isEnding } from './domain/process.js';
import { LIVE_STATES } from './domain/state-machine.js';
import { Transfer } from './entities.js';
import { Ledger } from './ledger.js';

const CHECK_MS = 500;

/** Terminates transfers whose time is up. Every replica looks, and the row's lock lets one of them act. */
@Injectable()
export class Deadlines {
  private readonly startWithinMs = this.env.duration('WAYBILL_START_TIMEOUT_SECONDS', 86_400);

  constructor(
    private readonly env: Environment,
    private readonly database: Database,
    private readonly ledger: Ledger,
    private readonly watch: ClockWatch,
    lifecycle: Lifecycle,
  ) {
    lifecycle.repeat('checking deadlines', CHECK_MS, (stopping) => this.check(stopping));
  }

  private async check(stopping: AbortSignal): Promise<void> {
    const now = this.watch.trusted();
    const createdBy = this.watch.steadyMs < this.startWithinMs ? -1 : now - this.startWithinMs;
    const rules: [FindOptionsWhere<Transfer>, string, string][] = [
      [{ state: In(LIVE_STATES), validUntil: LessThanOrEqual(now) }, 'agreement-ended', 'the agreement has ended'],
      [
        { state: 'REQUESTED', createdAt: LessThanOrEqual(createdBy) },
        'not-started',
        `the transfer was not started within ${this.startWithinMs / 1000} seconds`,
      ],
    ];
    for (const [where, code, reason] of rules) {
      const overdue = await this.database.manager.find(Transfer, {
        select: { serial: true, state: true, pending: true },
        where,
      });
      for (const { serial } of overdue.filter((transfer) => !isEnding(transfer))) {
        if (stopping.aborted) return;
        await this.database.write(async (tx) => {
          const transfer = (await tx.lock(Transfer, { serial }))!;
          if (await tx.manager.existsBy(Transfer, { ...where, serial })) {
            await this.ledger.abandon(tx, transfer, code, reason);
          }
        });
      }
    }
  }
}

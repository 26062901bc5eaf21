import { Injectable } from '@nestjs/common';
import { Collections } from '../dataspace/held/collections.js';
import { Environment } from '../platform/config/environment.js';
import { atMost } from '../platform/database/condition.js';
import { Lifecycle } from '../platform/lifecycle.js';
import { ClockWatch } from '../platform/time/clock-watch.js';
import { TRANSFER } from './domain/state-machine.js';
import { TransferStore } from './transfer-store.js';

const CHECK_MS = 500;

/** Terminates transfers whose time is up. */
@Injectable()
export class TransferDeadlines {
  private readonly startWithinMs = this.env.duration('WAYBILL_START_TIMEOUT_SECONDS', 86_400);

  constructor(
    private readonly env: Environment,
    private readonly store: TransferStore,
    private readonly watch: ClockWatch,
    private readonly collections: Collections,
    lifecycle: Lifecycle,
  ) {
    lifecycle.repeat('checking deadlines', CHECK_MS, (stopping) => this.check(stopping));
  }

  private async check(stopping: AbortSignal): Promise<void> {
    const now = this.watch.trusted();
    await this.store.abandonAll(
      { state: TRANSFER.liveStates, validUntil: atMost(now) },
      'agreement-ended',
      'the agreement has ended',
      stopping,
    );
    if (this.watch.steadyMs < this.startWithinMs) return;
    const reason = `the transfer was not started within ${this.startWithinMs / 1000} seconds`;
    await this.store.abandonAll(
      { state: 'REQUESTED', createdAt: atMost(now - this.startWithinMs) },
      'not-started',
      reason,
      stopping,
      (transfer) => this.collections.mayStillCome(transfer, now),
    );
  }
}

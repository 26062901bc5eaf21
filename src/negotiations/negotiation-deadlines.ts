import { Injectable } from '@nestjs/common';
import { EITHER } from '../dataspace/domain/state-machine.js';
import { Environment } from '../platform/config/environment.js';
import { atMost } from '../platform/database/condition.js';
import { Database } from '../platform/database/database.js';
import { Lifecycle } from '../platform/lifecycle.js';
import { Metrics, type Sample } from '../platform/observability/metrics.js';
import { ClockWatch } from '../platform/time/clock-watch.js';
import { NEGOTIATION } from './domain/state-machine.js';
import { NegotiationStore } from './negotiation-store.js';
import { Negotiation } from './negotiation.table.js';

const CHECK_MS = 1000;

/** Terminates negotiations that have been open for too long, and counts those that still are. */
@Injectable()
export class NegotiationDeadlines {
  private readonly withinMs = this.env.duration('WAYBILL_NEGOTIATION_TIMEOUT_SECONDS', 604_800);

  constructor(
    private readonly env: Environment,
    private readonly store: NegotiationStore,
    private readonly watch: ClockWatch,
    database: Database,
    lifecycle: Lifecycle,
    metrics: Metrics,
  ) {
    lifecycle.repeat("checking negotiations' deadlines", CHECK_MS, (stopping) => this.check(stopping));
    metrics.gauge('waybill_negotiations_open', 'Negotiations that are not final.', ['role', 'state'], () =>
      Promise.all(
        EITHER.flatMap((role) =>
          NEGOTIATION.liveStates.map(async (state): Promise<Sample> => [
            { role, state },
            await database.count(Negotiation, { role, state }),
          ]),
        ),
      ),
    );
  }

  private async check(stopping: AbortSignal): Promise<void> {
    if (this.watch.steadyMs < this.withinMs) return;
    const overdue = { state: NEGOTIATION.liveStates, createdAt: atMost(this.watch.trusted() - this.withinMs) };
    await this.store.abandonAll(
      overdue,
      'not-finalized',
      `the negotiation was not finalised within ${this.withinMs / 1000} seconds`,
      stopping,
    );
  }
}

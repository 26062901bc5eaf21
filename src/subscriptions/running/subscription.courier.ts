import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { Places } from '../../data-plane/index.js';
import { Database } from '../../platform/database/database.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { Extends } from '../../platform/extensions.js';
import { Secrets } from '../../platform/keys/secrets.js';
import { Lifecycle, pause, untilAborted } from '../../platform/lifecycle.js';
import { Log } from '../../platform/observability/log.js';
import { COURIER, type Courier, type Parcel } from '../../platform/outbox/courier.js';
import { SubscriptionSettings } from '../subscription-settings.js';
import { SUBSCRIPTION_TURN, SubscriptionStore } from '../subscription-store.js';
import { Subscription } from '../subscription.table.js';
import { POLL_MS, Steps } from './steps.js';
import { type Observations, Superseded, Turn } from './turn.js';

/** A turn takes no new step after this, so that the outbox shows an old one only if it is stuck or has much to land. */
const TURN_MS = 10_000;

interface Next {
  readonly edition: string;
  readonly delayMs: number;
}

/**
 * Runs subscriptions in turns. A turn is an outbox message, and the transaction that removes it queues the next. Each lane is
 * its own peer, so a turn that waits for news uses up nobody's share of sends.
 */
@Injectable()
@Extends(COURIER)
export class SubscriptionCourier implements Courier<null, Next | undefined> {
  readonly kind = SUBSCRIPTION_TURN;
  readonly ignoresExposure = true;
  readonly patience = {
    retryForMs: Infinity,
    maxWaitMs: Math.max(this.settings.checkMs, this.settings.maxDelayMs) + POLL_MS,
  };
  private readonly observations = new LRUCache<string, Observations>({ max: 10_000 });
  private stopping = false;

  constructor(
    private readonly settings: SubscriptionSettings,
    private readonly database: Database,
    private readonly store: SubscriptionStore,
    private readonly steps: Steps,
    private readonly places: Places,
    private readonly secrets: Secrets,
    log: Log,
    lifecycle: Lifecycle,
  ) {
    lifecycle.run(async (stopping) => {
      await this.hurryAll().catch((err: unknown) => log.warn({ err }, 'waking the subscriptions failed'));
      await untilAborted(stopping);
      this.stopping = true;
      for (const control of store.running.values()) control.abort();
    });
  }

  async send({ lane: id, signal }: Parcel<null>): Promise<Next | undefined> {
    const control = new AbortController();
    this.store.running.set(id, control);
    try {
      const row = await this.database.find(Subscription, { id });
      if (!row || row.halted || this.stopping) return undefined;
      const { edition } = row;
      if (this.observations.get(id)?.edition !== edition) this.observations.set(id, { edition, failures: 0 });
      const [order, seen] = [this.secrets.unseal(row.ordered), this.observations.get(id)!];
      const turn = new Turn(row, order, seen, AbortSignal.any([signal, control.signal]), this.database, this.store);
      return { edition, delayMs: await this.run(turn, control) };
    } finally {
      this.store.running.delete(id);
    }
  }

  async sent(tx: Transaction, { lane: id }: Parcel<null>, next: Next | undefined): Promise<void> {
    const row = await tx.lock(Subscription, { id });
    if (row && !row.halted) await this.store.schedule(tx, id, row.edition === next?.edition ? next.delayMs : 0);
  }

  private async run(turn: Turn, control: AbortController): Promise<number> {
    const { id, edition, ownerId } = turn.row;
    // The operator's change may have reached another replica.
    const watch = setInterval(() => {
      this.database.count(Subscription, { id, edition }).then(
        (same) => same || control.abort(),
        () => undefined,
      );
    }, POLL_MS);
    try {
      for (const end = performance.now() + TURN_MS; ;) {
        const pauseMs = await this.steps.take(turn);
        if (turn.row.halted || pauseMs > POLL_MS || performance.now() > end) return pauseMs;
        if (!(await pause(pauseMs, turn.signal))) throw new Superseded();
      }
    } catch (error) {
      if (!turn.signal.aborted && !(error instanceof Superseded)) throw error;
      const { into } = turn.order;
      const left = into.kind !== 'measurements' && !(await this.database.count(Subscription, { id, ownerId }));
      if (left) await this.places.release(into, ownerId);
      return 0;
    } finally {
      clearInterval(watch);
    }
  }

  /** A node that has started says `current` only of what it has checked itself. */
  private async hurryAll(): Promise<void> {
    for (const { id } of await this.database.findAll(Subscription, { halted: false }, { only: ['id'] })) {
      await this.database.write((tx) => this.store.turns.hurry(tx, id));
    }
  }
}

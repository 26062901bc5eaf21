import type { Schemas } from '../../platform/contract/documents.js';
import type { Database } from '../../platform/database/database.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { canonical } from '../../platform/json/canonical.js';
import { type Code, Obstacle } from '../domain/status.js';
import type { Changes, SubscriptionStore } from '../subscription-store.js';
import { type Order, Subscription } from '../subscription.table.js';

/** What a replica has lately seen of a subscription. Losing it costs a few requests. Times are from `performance.now`. */
export interface Observations {
  readonly edition: string;
  /** In a row. */
  failures: number;
  /** `dataset` is undefined if the provider does not offer it. */
  catalog?: { readonly at: number; readonly dataset: Schemas['PartnerDataset'] | undefined };
  /** What the provider last said about a negotiation or transfer that does not move. */
  asked?: { readonly about: string; readonly at: number; readonly apartSince?: number };
  /** The transfer since whose start the catalog has been read. */
  started?: string;
  outdatedAt?: number;
  renewedAt?: number;
  /** Smaller than usual once a page was too large to read. */
  pageSize?: number;
  /** This replica has said how it stands. */
  reported?: boolean;
  /** How the last round ended, unless a step has failed since. */
  round?: 'current' | 'moved' | 'stood';
}

/** The operator has changed the subscription, or another replica has taken it over. */
export class Superseded extends Error {}

/** A stretch of one subscription's work, under one lease. */
export class Turn {
  /** The highest count of writes that this turn has stored. Several of its transactions can be open at once. */
  private writes = this.row.writes;

  constructor(
    public row: Subscription,
    readonly order: Order,
    readonly seen: Observations,
    readonly signal: AbortSignal,
    private readonly database: Database,
    private readonly store: SubscriptionStore,
  ) {}

  /** Stores changes together with whatever `work` does. */
  write(work: (tx: Transaction) => Promise<Changes>): Promise<void> {
    return this.database.write(async (tx) => {
      // The subscription is locked last, as it is when its agreement is ended.
      const [changes, stored] = [await work(tx), await this.lock(tx)];
      if (stored.edition !== this.seen.edition) throw new Superseded();
      await this.save(tx, stored, changes);
    });
  }

  /**
   * Stores what a delivery has brought. That is done even if the operator has paused or changed the subscription meanwhile,
   * since the provider has recorded the delivery, and its receipt would be disputed.
   */
  async recordIn(tx: Transaction, landed: number, at: number, { finding, ...changes }: Changes): Promise<void> {
    const stored = await this.lock(tx);
    await this.save(tx, stored, {
      ...changes,
      ...(landed > 0 && { landed: stored.landed + landed, lastDeliveryAt: at }),
      ...(stored.edition === this.seen.edition && { finding }),
    });
  }

  /** Writes nothing if nothing would change. */
  async note(changes: Changes): Promise<void> {
    if (canonical(this.store.changed(this.row, changes)) !== canonical(this.row)) {
      await this.write(() => Promise.resolve(changes));
    }
  }

  /** Stops the subscription until the operator resumes it. The caller throws what this gives. */
  async halt(code: Code, reason: string, changes: Changes): Promise<Obstacle> {
    const finding = {
      state: 'stopped',
      code,
      reason: `${reason}; resume the subscription to go on`,
      troubling: true,
    } as const;
    await this.note({ ...changes, halted: true, finding });
    return new Obstacle(finding, 'poll');
  }

  private async lock(tx: Transaction): Promise<Subscription> {
    const stored = await tx.lock(Subscription, { id: this.row.id, ownerId: this.row.ownerId });
    if (!stored || stored.writes < this.row.writes || stored.writes > this.writes) throw new Superseded();
    return stored;
  }

  private async save(tx: Transaction, stored: Subscription, changes: Changes): Promise<void> {
    const saved = await this.store.save(tx, stored, { ...changes, writes: stored.writes + 1 });
    this.writes = Math.max(this.writes, saved.writes);
    tx.afterCommit(() => saved.writes > this.row.writes && (this.row = saved));
  }
}

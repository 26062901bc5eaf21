import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { NodeSettings } from '../../platform/config/node-settings.js';
import { Database } from '../../platform/database/database.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { isHeld, withHeartbeat } from '../../platform/jobs/lease.js';
import { Feed, FeedStatus } from '../tables/feed.table.js';

type Terms = Pick<FeedStatus, 'lease' | 'leaseUntil'>;
export type Phase = Pick<FeedStatus, 'state' | 'since' | 'reason' | 'attempts' | 'qos'>;

const connecting = (): Phase => ({ state: 'connecting', since: Date.now(), reason: null, attempts: 0, qos: null });

/** The right to run one feed, with the settings that it had when the right was taken. A change of the feed ends it. */
export class FeedLease {
  readonly lost = new AbortController();

  constructor(
    private readonly database: Database,
    readonly feed: Feed,
    readonly token: string,
  ) {}

  /** A write that fails, and aborts `lost`, once the lease has ended. `work` gives the changes to the feed's status. */
  write(
    work: (status: FeedStatus, tx: Transaction) => Partial<FeedStatus> | Promise<Partial<FeedStatus>>,
  ): Promise<void> {
    const { id } = this.feed;
    return this.database.write(async (tx) => {
      const status = await tx.lock(FeedStatus, { id });
      if (status?.lease !== this.token) {
        this.lost.abort();
        throw new Error('the lease was lost');
      }
      const changes = await work(status, tx);
      if (Object.keys(changes).length > 0) await tx.update(FeedStatus, { id }, changes);
    });
  }

  noteFailure(reason: string, attempts: number): Promise<void> {
    return this.write(({ state, since }) => ({
      ...{ state: 'failing', reason, attempts, qos: null },
      since: state === 'failing' ? since : Date.now(),
    }));
  }
}

/** Gives each feed to one replica at a time. */
@Injectable()
export class FeedLeases {
  private readonly leaseMs = this.settings.leaseMs;
  private readonly holder = randomUUID();
  private taken = 0;

  constructor(
    private readonly database: Database,
    private readonly settings: NodeSettings,
  ) {}

  /** The status of a feed that any replica may take now. */
  vacant(): Terms & Phase {
    return { lease: '', leaseUntil: Date.now() + this.leaseMs, ...connecting() };
  }

  /** An embedded database has one node, so a lease of another process is that of one which has died. */
  isFree(terms: Terms): boolean {
    const { lease } = terms;
    return lease === '' || this.hasLapsed(terms) || (this.database.embedded && !lease.startsWith(this.holder));
  }

  hasLapsed({ leaseUntil }: Terms): boolean {
    return !isHeld(leaseUntil, this.leaseMs);
  }

  take(id: string): Promise<FeedLease | undefined> {
    return this.database.write(async (tx) => {
      const status = await tx.lock(FeedStatus, { id });
      if (!status || !this.isFree(status)) return undefined;
      const lease = `${this.holder} ${++this.taken}`;
      await tx.update(FeedStatus, { id }, { ...this.vacant(), lease });
      return new FeedLease(this.database, (await tx.lock(Feed, { id }))!, lease);
    });
  }

  /** Renews the lease while `work` runs, and then hands it back, so that another replica need not wait for it to lapse. */
  async hold({ feed: { id }, token: lease, lost }: FeedLease, work: () => Promise<void>): Promise<void> {
    const update = async (changes: Partial<FeedStatus>): Promise<boolean> =>
      (await this.database.write((tx) => tx.update(FeedStatus, { id, lease }, changes), { expendable: true })) === 1;
    try {
      await withHeartbeat(this.leaseMs, (leaseUntil) => update({ leaseUntil }), lost, work);
    } finally {
      await update(this.vacant());
    }
  }
}

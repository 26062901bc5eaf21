import { Injectable } from '@nestjs/common';
import { NodeSettings } from '../../platform/config/node-settings.js';
import { Database } from '../../platform/database/database.js';
import { Alarm } from '../../platform/jobs/alarm.js';
import { Secrets } from '../../platform/keys/secrets.js';
import { Lifecycle, pause } from '../../platform/lifecycle.js';
import { Log } from '../../platform/observability/log.js';
import { Outbound } from '../../platform/outbound/outbound.js';
import { messageOf } from '../../platform/refusal.js';
import { Clock } from '../../platform/time/clock.js';
import { connectToBroker } from '../broker-connection.js';
import { Intake } from '../intake.js';
import { type Feed, FeedStatus } from '../tables/feed.table.js';
import { delayAfter, FeedConnection, hangUp, type Services } from './feed-connection.js';
import { type FeedLease, FeedLeases } from './feed-leases.js';

/** A subscription that ends sooner counts as one more failure in a row. */
const STEADY_MS = 10_000;

/** Takes each feed that no replica runs, and keeps it connected. */
@Injectable()
export class FeedRunner {
  private readonly running = new Map<string, { lease: FeedLease; ended: Promise<void> }>();
  private readonly farewells = new Set<Promise<void>>();
  private readonly alarm = new Alarm();
  private readonly services: Services;
  private stopping: AbortSignal | undefined;

  constructor(
    private readonly database: Database,
    private readonly leases: FeedLeases,
    private readonly secrets: Secrets,
    private readonly log: Log,
    outbound: Outbound,
    intake: Intake,
    clock: Clock,
    { leaseMs }: NodeSettings,
    lifecycle: Lifecycle,
  ) {
    this.services = { outbound, intake, clock };
    lifecycle.run(async (stopping) => {
      this.stopping = stopping;
      stopping.addEventListener('abort', () => this.wake());
      while (!stopping.aborted) {
        await this.sweep(stopping).catch((err: unknown) => log.warn({ err }, 'looking for feeds failed'));
        await this.alarm.wait(leaseMs / 3);
      }
      await Promise.all([...[...this.running.values()].map(({ ended }) => ended), ...this.farewells]);
    });
  }

  /** A feed was added, changed or removed. */
  wake(): void {
    this.alarm.ring();
  }

  /** Asks the broker of a removed feed to drop its session, which would go on collecting messages. It asks once. */
  dropSession({ id, clientId, target }: Feed): void {
    const { stopping } = this;
    if (!stopping) return;
    const drop = async (ended: Promise<void> | undefined): Promise<void> => {
      await ended;
      const options = { clientId, clean: true };
      await hangUp(await connectToBroker(this.services.outbound, this.secrets.unseal(target), options, stopping));
    };
    const own = this.running.get(id);
    const isSame = own?.lease.feed.clientId === clientId;
    if (isSame) own.lease.lost.abort();
    const farewell = drop(isSame ? own.ended : undefined)
      .catch((error: unknown) =>
        this.log.warn({ feed: id, clientId, reason: messageOf(error) }, "the broker may keep a removed feed's session"),
      )
      .finally(() => this.farewells.delete(farewell));
    this.farewells.add(farewell);
  }

  private async sweep(stopping: AbortSignal): Promise<void> {
    const rows = await this.database.findAll(FeedStatus, {}, { only: ['id', 'lease', 'leaseUntil'] });
    const tokens = new Set(rows.map(({ lease }) => lease));
    for (const { lease } of this.running.values()) if (!tokens.has(lease.token)) lease.lost.abort();
    for (const { id } of rows.filter((row) => !this.running.has(row.id) && this.leases.isFree(row))) {
      const lease = stopping.aborted ? undefined : await this.leases.take(id);
      if (lease) this.running.set(id, { lease, ended: this.attend(lease, stopping) });
    }
  }

  private async attend(lease: FeedLease, stopping: AbortSignal): Promise<void> {
    const { id } = lease.feed;
    const stop = (): void => lease.lost.abort();
    stopping.addEventListener('abort', stop);
    if (stopping.aborted) stop();
    try {
      await this.leases.hold(lease, () => this.keepConnected(lease, lease.lost.signal));
      // If the feed was changed, it is to be taken again.
      this.wake();
    } catch (err) {
      this.log.warn({ feed: id, err }, 'a feed was interrupted');
    } finally {
      stopping.removeEventListener('abort', stop);
      this.running.delete(id);
    }
  }

  private async keepConnected(lease: FeedLease, signal: AbortSignal): Promise<void> {
    const target = this.secrets.unseal(lease.feed.target);
    for (let failures = 0, known = ''; !signal.aborted; await pause(delayAfter(failures), signal)) {
      const connection = new FeedConnection(lease, target, this.services, signal);
      const reason = await connection.run().then(() => 'the connection ended', messageOf);
      if (signal.aborted) return;
      const { subscribedAt = Infinity } = connection;
      failures = performance.now() - subscribedAt > STEADY_MS ? 1 : failures + 1;
      if (reason !== known || failures === 1) this.log.warn({ feed: lease.feed.id, reason }, 'a feed is failing');
      known = reason;
      await lease.noteFailure(reason, failures).catch(() => undefined);
    }
  }
}

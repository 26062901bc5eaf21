import { Injectable } from '@nestjs/common';
import type { Caller } from '../../platform/auth/caller.js';
import type { Schemas } from '../../platform/contract/documents.js';
import { Database } from '../../platform/database/database.js';
import { Extends } from '../../platform/extensions.js';
import { Secrets } from '../../platform/keys/secrets.js';
import { Metrics, type Sample } from '../../platform/observability/metrics.js';
import { FAILURES_BEFORE_TROUBLE, TROUBLE_SOURCE, type TroubleSource } from '../../platform/observability/troubles.js';
import { summaryOf } from '../../platform/outbound/peer-tls.js';
import { urlShownTo } from '../../platform/outbound/secret-urls.js';
import { iso } from '../../platform/time/instant.js';
import { Feed, FeedStatus } from '../tables/feed.table.js';
import { FeedLeases } from './feed-leases.js';

const TROUBLES_SHOWN = 20;

type Standing = Pick<Schemas['Feed'], 'state' | 'since' | 'reason' | 'qos'>;

const isoOf = (instant: number | null): string | undefined => (instant === null ? undefined : iso(instant));

/** Tells the operator how the feeds stand. It reads the database, so every replica says the same. */
@Injectable()
@Extends(TROUBLE_SOURCE)
export class FeedReports implements TroubleSource {
  constructor(
    private readonly database: Database,
    private readonly leases: FeedLeases,
    private readonly secrets: Secrets,
    metrics: Metrics,
  ) {
    const gauge = (name: string, help: string, read: (status: FeedStatus) => number): void =>
      metrics.gauge(name, help, ['feed'], async () =>
        (await database.findAll(FeedStatus, {})).map((status): Sample => [{ feed: status.id }, read(status)]),
      );
    gauge('waybill_feed_subscribed', 'Whether a feed is subscribed at its broker.', (status) =>
      Number(this.standingOf(status).state === 'subscribed'),
    );
    gauge('waybill_feed_messages', 'Messages that a feed has received.', ({ counts }) => counts.messages);
    gauge('waybill_feed_readings', 'Measurements that a feed has stored.', ({ counts }) => counts.readings);
    gauge('waybill_feed_unreadable', 'Messages that a feed could not read.', ({ counts }) => counts.unreadable);
  }

  view(caller: Caller, { id, clientId, settings, target }: Feed, status: FeedStatus): Schemas['Feed'] {
    const { url, tls } = this.secrets.unseal(target);
    const { counts, lastUnreadable: last } = status;
    return {
      ...{ id, url: urlShownTo(caller, url), ...settings, tls: tls && summaryOf(tls), clientId },
      ...this.standingOf(status),
      ...{ sessionLostAt: isoOf(status.sessionLostAt), counts, lastMessageAt: isoOf(status.lastMessageAt) },
      // A message that is no reading can hold anything, such as another device's password.
      lastUnreadable: last
        ? { ...last, payload: caller.scopes.includes('management') ? last.payload : undefined }
        : undefined,
    };
  }

  async troubles(): Promise<Schemas['Trouble'][]> {
    const troubled = (await this.database.findAll(FeedStatus, {}, { orderBy: 'id' }))
      .map((status) => ({ id: status.id, attempts: status.attempts, ...this.standingOf(status) }))
      .filter(
        ({ state, attempts }) => state === 'unattended' || (state === 'failing' && attempts >= FAILURES_BEFORE_TROUBLE),
      )
      .slice(0, TROUBLES_SHOWN);
    const feeds = await this.database.findAll(Feed, { id: troubled.map(({ id }) => id) }, { orderBy: 'id' });
    return feeds.map(({ id, target }) => {
      const { attempts, since, reason } = troubled.find((one) => one.id === id)!;
      const peer = new URL(this.secrets.unseal(target).url).host;
      return { kind: 'feed', lane: id, peer, failed: false, attempts, since, lastError: reason };
    });
  }

  /** What a replica has noted holds only for as long as its lease. */
  private standingOf(status: FeedStatus): Standing {
    const { state, since, reason, qos, lease, leaseUntil } = status;
    if (this.leases.hasLapsed(status)) {
      const lapsedAt = iso(Math.min(leaseUntil, Date.now()));
      return { state: 'unattended', since: lapsedAt, reason: 'no replica has renewed its lease' };
    }
    if (lease !== '' && this.leases.isFree(status)) return { state: 'connecting', since: iso(Date.now()) };
    return { state, since: iso(since), reason: reason ?? undefined, qos: qos ?? undefined };
  }
}

import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import type { Actor } from '../../platform/audit/audit.js';
import type { Caller } from '../../platform/auth/caller.js';
import {
  auditItem,
  CONFIGURED_KIND,
  type ConfiguredKind,
  type Step,
  type StoredItem,
  type WithId,
} from '../../platform/configuration/configured-kind.js';
import type { Schemas } from '../../platform/contract/documents.js';
import type { PageQuery } from '../../platform/contract/page.js';
import { Database } from '../../platform/database/database.js';
import type { Rows } from '../../platform/database/rows.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { Extends } from '../../platform/extensions.js';
import { Secrets } from '../../platform/keys/secrets.js';
import { checkUrl } from '../../platform/outbound/urls.js';
import { found, invalid } from '../../platform/refusal.js';
import { MQTT, newClientId, versionOf } from '../broker-connection.js';
import { Feed, FeedPackets, FeedStatus } from '../tables/feed.table.js';
import { changedTarget, withCheckedTls, withoutSecrets } from '../target.js';
import { FeedLeases } from './feed-leases.js';
import { FeedReports } from './feed-reports.js';
import { FeedRunner } from './feed-runner.js';
import { MessageReader } from './messages/message-reader.js';

type Body = WithId<Schemas['NewFeed']>;

const UNUSED = {
  topics: [],
  hasSession: false,
  sessionLostAt: null,
  counts: { messages: 0, readings: 0, skipped: 0, unreadable: 0 },
  lastMessageAt: null,
  lastUnreadable: null,
};

/** The brokers from which the operator has the node take measurements. */
@Injectable()
@Extends(CONFIGURED_KIND)
export class Feeds implements ConfiguredKind<Body> {
  readonly kind = 'feeds';
  readonly schema = 'NewFeed';

  constructor(
    private readonly database: Database,
    private readonly secrets: Secrets,
    private readonly leases: FeedLeases,
    private readonly runner: FeedRunner,
    private readonly reports: FeedReports,
  ) {}

  create(actor: Actor, { id = randomUUID(), ...rest }: Schemas['NewFeed']): Promise<Schemas['Feed']> {
    const body = checked({ id, ...rest });
    return this.database.write(async (tx) => {
      const { feed, status } = await this.insert(tx, body);
      await auditItem(tx, actor, this, undefined, body);
      return this.reports.view(actor, feed, status);
    });
  }

  async get(caller: Caller, id: string): Promise<Schemas['Feed']> {
    return found((await this.views(caller, await this.database.findAll(Feed, { id })))[0], 'feed');
  }

  async list(caller: Caller, query: PageQuery): Promise<Schemas['FeedPage']> {
    const { items, next } = await this.database.page(Feed, 'id', query);
    return { items: await this.views(caller, items), next };
  }

  async change(actor: Actor, id: string, { url, tls, ...changes }: Schemas['FeedChange']): Promise<Schemas['Feed']> {
    await this.database.write(async (tx) => {
      const before = this.bodyOf(found(await lock(tx, id), 'feed'));
      const target = changedTarget(before, { url, tls });
      const settings = Object.entries({ ...before, ...changes }).filter(([, value]) => value !== null);
      const { topic = before.topic } = changes;
      const after = checked({ ...Object.fromEntries(settings), id, topic, url: target.url, tls: target.tls });
      await this.store(tx, after);
      await auditItem(tx, actor, this, before, after);
    });
    return this.get(actor, id);
  }

  remove(actor: Actor, id: string): Promise<void> {
    return this.database.write(async (tx) => {
      await auditItem(tx, actor, this, this.bodyOf(await this.delete(tx, id)), undefined);
    });
  }

  async stored(rows: Rows): Promise<StoredItem<Body>[]> {
    return (await rows.findAll(Feed, {}, { orderBy: 'id' })).map((row) => ({ body: this.bodyOf(row) }));
  }

  shown(body: Body, toManager?: boolean): object {
    return withoutSecrets(body, toManager);
  }

  plan(given: Body): Promise<Step & { body: Body }> {
    const body = checked(given);
    return Promise.resolve({ body, store: (tx) => this.store(tx, body) });
  }

  planRemoval(id: string): Step {
    return { store: async (tx) => void (await this.delete(tx, id)) };
  }

  private async insert(tx: Transaction, body: Body): Promise<{ feed: Feed; status: FeedStatus }> {
    const [feed, status] = [this.rowOf(body, newClientId()), { id: body.id, ...UNUSED, ...this.leases.vacant() }];
    await tx.create(FeedStatus, status, 'feed');
    await tx.insert(Feed, [feed]);
    tx.afterCommit(() => this.runner.wake());
    return { feed, status };
  }

  /** It ends the lease, so nothing is stored by the old settings after this commit. */
  private async store(tx: Transaction, body: Body): Promise<void> {
    const old = await lock(tx, body.id);
    if (!old) return void (await this.insert(tx, body));
    // The client id stays, since a new address may lead to the same broker, and so to the messages that wait there.
    await tx.put(Feed, this.rowOf(body, old.clientId));
    const hasMoved = new URL(this.bodyOf(old).url).host !== new URL(body.url).host;
    await tx.update(FeedStatus, { id: body.id }, { ...this.leases.vacant(), ...(hasMoved && { hasSession: false }) });
    tx.afterCommit(() => this.runner.wake());
  }

  private async delete(tx: Transaction, id: string): Promise<Feed> {
    await tx.remove(FeedStatus, id, 'feed');
    const feed = await tx.remove(Feed, id, 'feed');
    await tx.delete(FeedPackets, { feedId: id });
    tx.afterCommit(() => this.runner.dropSession(feed));
    return feed;
  }

  private rowOf({ id, url, tls, ...settings }: Body, clientId: string): Feed {
    return { id, clientId, settings: settings as Feed['settings'], target: this.secrets.seal({ url, tls }) };
  }

  private bodyOf({ id, settings, target }: Feed): Body {
    const { url, tls } = this.secrets.unseal(target);
    return { id, url, ...settings, tls };
  }

  /** Leaves out one that was removed meanwhile. */
  private async views(caller: Caller, feeds: Feed[]): Promise<Schemas['Feed'][]> {
    const rows = await this.database.findAll(FeedStatus, { id: feeds.map(({ id }) => id) });
    const statuses = new Map(rows.map((status) => [status.id, status]));
    return feeds
      .filter(({ id }) => statuses.has(id))
      .map((feed) => this.reports.view(caller, feed, statuses.get(feed.id)!));
  }
}

async function lock(tx: Transaction, id: string): Promise<Feed | undefined> {
  return (await tx.lock(FeedStatus, { id })) && tx.lock(Feed, { id });
}

/** Gives a body with its defaults, as it is to be stored, or a refusal that names the field. */
function checked({ id, url, tls, system = `feed:${id}`, ...rest }: Body): Body {
  const broker = checkUrl('url', url, MQTT);
  if (broker.hostname === '') throw invalid('url must name a host, as in mqtt://broker.example');
  if (broker.pathname.length > 1 || url.includes('#')) {
    throw invalid('url must have no path, and %23 for a # in a password; the topic goes in topic');
  }
  versionOf(broker);
  const settings = { ...rest, system };
  new MessageReader(settings);
  return { id, url, ...settings, tls: withCheckedTls({ url, tls }, MQTT).tls };
}

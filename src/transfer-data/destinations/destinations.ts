import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { type Actor, auditing } from '../../platform/audit/audit.js';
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
import { mapPage, type PageQuery } from '../../platform/contract/page.js';
import { Database } from '../../platform/database/database.js';
import type { Rows } from '../../platform/database/rows.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { Extends } from '../../platform/extensions.js';
import type { Message } from '../../platform/outbox/message.table.js';
import { found, invalid } from '../../platform/refusal.js';
import { type Sealed, Secrets } from '../../platform/keys/secrets.js';
import { summaryOf } from '../../platform/outbound/peer-tls.js';
import { urlShownTo } from '../../platform/outbound/secret-urls.js';
import { checkHeaders, checkUrl, HTTP } from '../../platform/outbound/urls.js';
import type { BacklogQuery } from '../../platform/outbox/queue.js';
import { MQTT, versionOf } from '../broker-connection.js';
import { shownValue } from '../shown-value.js';
import { Destination } from '../tables/destination.table.js';
import { Measurement } from '../tables/measurement.table.js';
import { changedTarget, type Target, withCheckedTls, withoutSecrets } from '../target.js';
import { isMqtt, topicOf } from './mqtt-clients.js';
import { DestinationBacklog } from './destination-backlog.js';

const SCHEMES = [...HTTP, ...MQTT];

type Body = WithId<Schemas['NewDestination']>;

@Injectable()
@Extends(CONFIGURED_KIND)
export class Destinations implements ConfiguredKind<Body> {
  readonly kind = 'destinations';
  readonly schema = 'NewDestination';

  constructor(
    private readonly database: Database,
    private readonly pending: DestinationBacklog,
    private readonly secrets: Secrets,
  ) {}

  async create(
    actor: Actor,
    { id = randomUUID(), ...rest }: Schemas['NewDestination'],
  ): Promise<Schemas['Destination']> {
    const destination = this.rowOf({ id, ...rest });
    await this.database.write(async (tx) => {
      await tx.create(Destination, destination, 'destination');
      await auditItem(tx, actor, this, undefined, this.bodyOf(destination));
    });
    return this.view(actor, destination);
  }

  async get(caller: Caller, id: string): Promise<Schemas['Destination']> {
    return this.view(caller, await this.find(id));
  }

  async list(caller: Caller, query: PageQuery): Promise<Schemas['DestinationPage']> {
    return mapPage(await this.database.page(Destination, 'id', query), (destination) => this.view(caller, destination));
  }

  async change(
    actor: Actor,
    id: string,
    { url, headers, tls, ...rest }: Schemas['DestinationChange'],
  ): Promise<Schemas['Destination']> {
    await this.database.write(async (tx) => {
      const before = found(await tx.lock(Destination, { id }), 'destination');
      const target = this.seal(changedTarget(this.secrets.unseal(before.target), { url, headers, tls }));
      const after = { ...before, ...rest, target };
      await this.store(tx, after);
      await auditItem(tx, actor, this, this.bodyOf(before), this.bodyOf(after));
    });
    return this.get(actor, id);
  }

  async remove(actor: Actor, id: string): Promise<void> {
    await this.database.write(async (tx) => {
      await auditItem(tx, actor, this, this.bodyOf(await tx.remove(Destination, id, 'destination')), undefined);
    });
    await this.pending.dropBacklog(id);
  }

  async retry(actor: Actor, id: string): Promise<Schemas['Retried']> {
    await this.find(id);
    const step = auditing<Message>(actor, `destinations/${id}`, 'retried', (tx, messages) =>
      this.pending.updateStatuses(tx, messages),
    );
    return { retried: await this.pending.queue.retry(id, step) };
  }

  async backlog(id: string, query: BacklogQuery): Promise<Schemas['BacklogPage']> {
    await this.find(id);
    const page = await this.pending.queue.page(id, query);
    const rows = await this.database.findAll(Measurement, { id: page.items.map((item) => Number(item.id)) });
    const readings = new Map(rows.map((row) => [String(row.id), { sensorId: row.sensorId, reading: shownValue(row) }]));
    return mapPage(page, (item) => ({ ...item, ...readings.get(item.id) }));
  }

  discard(actor: Actor, id: string, itemId: string): Promise<void> {
    return this.pending.queue.discard(id, itemId, this.discarding(actor, id));
  }

  async discardFailed(actor: Actor, id: string): Promise<Schemas['Discarded']> {
    await this.find(id);
    return { discarded: await this.pending.queue.discardFailed(id, this.discarding(actor, id)) };
  }

  async stored(rows: Rows): Promise<StoredItem<Body>[]> {
    return (await rows.findAll(Destination, {}, { orderBy: 'id' })).map((row) => ({ body: this.bodyOf(row) }));
  }

  shown(body: Body, toManager?: boolean): object {
    return withoutSecrets(body, toManager);
  }

  plan(given: Body): Promise<Step & { body: Body }> {
    const destination = this.rowOf(given);
    return Promise.resolve({ body: this.bodyOf(destination), store: (tx) => this.store(tx, destination) });
  }

  planRemoval(id: string): Step {
    return {
      store: async (tx) => void (await tx.delete(Destination, { id })),
      finish: () => this.pending.dropBacklog(id),
    };
  }

  private discarding(actor: Actor, id: string): (tx: Transaction, messages: Message[]) => Promise<void> {
    return auditing<Message>(actor, `destinations/${id}`, 'discarded', (tx, messages) =>
      this.pending.discarded(tx, messages),
    );
  }

  private async store(tx: Transaction, destination: Destination): Promise<void> {
    await tx.put(Destination, destination);
    await this.pending.queue.hurry(tx, destination.id);
  }

  private rowOf({ url, headers, tls, ...rest }: Body): Destination {
    const defaults = { sensorId: null, measurementType: null, format: 'records', batchSize: 100 } as const;
    return { ...defaults, ...rest, target: this.seal({ url, headers, tls }) };
  }

  private bodyOf({ id, sensorId, measurementType, format, batchSize, target }: Destination): Body {
    const { url, headers, tls } = this.secrets.unseal(target);
    return {
      id,
      url,
      sensorId: sensorId ?? undefined,
      measurementType: measurementType ?? undefined,
      format,
      batchSize,
      headers,
      tls,
    };
  }

  private seal(target: Target): Sealed<Target> {
    const url = checkUrl('url', target.url, SCHEMES);
    checkHeaders('headers', target.headers);
    if (isMqtt(target.url) && (/[+#\0]/.test(topicOf(url)) || target.url.includes('#'))) {
      throw invalid('url has a topic with a wildcard, to which nothing can be published');
    }
    if (isMqtt(target.url)) versionOf(url);
    return this.secrets.seal(withCheckedTls(target, SCHEMES));
  }

  private async find(id: string): Promise<Destination> {
    return found(await this.database.find(Destination, { id }), 'destination');
  }

  private async view(caller: Caller, destination: Destination): Promise<Schemas['Destination']> {
    const { id, url, tls, sensorId, measurementType } = this.bodyOf(destination);
    return {
      ...{ id, url: urlShownTo(caller, url), tls: tls && summaryOf(tls), sensorId, measurementType },
      ...{ format: destination.format, batchSize: destination.batchSize },
      backlog: await this.pending.queue.backlog(id),
    };
  }
}

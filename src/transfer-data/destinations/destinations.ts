import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import type { Caller } from '../../platform/auth/caller.js';
import type { Schemas } from '../../platform/contract/documents.js';
import { mapPage, type PageQuery } from '../../platform/contract/page.js';
import { Database } from '../../platform/database/database.js';
import { found, invalid } from '../../platform/refusal.js';
import { type Sealed, Secrets } from '../../platform/keys/secrets.js';
import { checkPeerTls, summaryOf } from '../../platform/outbound/peer-tls.js';
import { changedUrl, urlShownTo } from '../../platform/outbound/secret-urls.js';
import { checkHeaders, checkUrl, HTTP } from '../../platform/outbound/urls.js';
import type { BacklogQuery } from '../../platform/outbox/queue.js';
import { Destination, type Target } from '../tables/destination.table.js';
import { isMqtt, topicOf, versionOf } from './mqtt-clients.js';
import { DestinationBacklog } from './destination-backlog.js';

@Injectable()
export class Destinations {
  constructor(
    private readonly database: Database,
    private readonly pending: DestinationBacklog,
    private readonly secrets: Secrets,
  ) {}

  async create(
    caller: Caller,
    { url, headers, tls, ...rest }: Schemas['NewDestination'],
  ): Promise<Schemas['Destination']> {
    const defaults = { sensorId: null, measurementType: null, format: 'records', batchSize: 100 } as const;
    const destination = { id: randomUUID(), ...defaults, ...rest, target: this.seal({ url, headers, tls }) };
    await this.database.write((tx) => tx.insert(Destination, [destination]));
    return this.view(caller, destination);
  }

  async get(caller: Caller, id: string): Promise<Schemas['Destination']> {
    return this.view(caller, await this.find(id));
  }

  async list(caller: Caller, query: PageQuery): Promise<Schemas['DestinationPage']> {
    return mapPage(await this.database.page(Destination, 'id', query), (destination) => this.view(caller, destination));
  }

  async change(
    caller: Caller,
    id: string,
    { url, headers, tls, ...rest }: Schemas['DestinationChange'],
  ): Promise<Schemas['Destination']> {
    await this.database.write(async (tx) => {
      const old = this.secrets.unseal(found(await tx.lock(Destination, { id }), 'destination').target);
      await tx.update(
        Destination,
        { id },
        {
          ...rest,
          target: this.seal({
            url: changedUrl(old.url, url),
            headers: headers ?? old.headers,
            tls: tls === undefined ? old.tls : (tls ?? undefined),
          }),
        },
      );
      await this.pending.queue.hurry(tx, id);
    });
    return this.get(caller, id);
  }

  async remove(id: string): Promise<void> {
    await this.database.write((tx) => tx.remove(Destination, id, 'destination'));
    await this.pending.dropBacklog(id);
  }

  async retry(id: string): Promise<Schemas['Retried']> {
    await this.find(id);
    return { retried: await this.pending.queue.retry(id, (tx, messages) => this.pending.updateStatuses(tx, messages)) };
  }

  async backlog(id: string, query: BacklogQuery): Promise<Schemas['BacklogPage']> {
    await this.find(id);
    return this.pending.queue.page(id, query);
  }

  discard(id: string, itemId: string): Promise<void> {
    return this.pending.queue.discard(id, itemId, (tx, messages) => this.pending.discarded(tx, messages));
  }

  async discardFailed(id: string): Promise<Schemas['Discarded']> {
    await this.find(id);
    return {
      discarded: await this.pending.queue.discardFailed(id, (tx, messages) => this.pending.discarded(tx, messages)),
    };
  }

  private seal(target: Target): Sealed<Target> {
    const url = checkUrl('url', target.url, [...HTTP, 'mqtts', 'mqtt']);
    checkHeaders('headers', target.headers);
    if (isMqtt(target.url) && (/[+#\0]/.test(topicOf(url)) || target.url.includes('#'))) {
      throw invalid('url has a topic with a wildcard, to which nothing can be published');
    }
    if (isMqtt(target.url)) versionOf(url);
    if (target.tls && !url.protocol.endsWith('s:')) {
      throw invalid('tls needs a url that begins with https:// or mqtts://');
    }
    return this.secrets.seal({ ...target, tls: target.tls && checkPeerTls('tls', target.tls) });
  }

  private async find(id: string): Promise<Destination> {
    return found(await this.database.find(Destination, { id }), 'destination');
  }

  private async view(
    caller: Caller,
    { id, sensorId, measurementType, format, batchSize, target }: Destination,
  ): Promise<Schemas['Destination']> {
    const { url, tls } = this.secrets.unseal(target);
    return {
      id,
      url: urlShownTo(caller, url),
      tls: tls && summaryOf(tls),
      sensorId: sensorId ?? undefined,
      measurementType: measurementType ?? undefined,
      format,
      batchSize,
      backlog: await this.pending.queue.backlog(id),
    };
  }
}

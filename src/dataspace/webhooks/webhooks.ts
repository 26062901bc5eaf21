import { randomBytes, randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import type { Caller } from '../../platform/auth/caller.js';
import type { Schemas } from '../../platform/contract/documents.js';
import { mapPage, type PageQuery } from '../../platform/contract/page.js';
import { Database } from '../../platform/database/database.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { iso } from '../../platform/time/instant.js';
import { found } from '../../platform/refusal.js';
import { Secrets } from '../../platform/keys/secrets.js';
import { changedUrl, urlShownTo } from '../../platform/outbound/secret-urls.js';
import { checkUrl } from '../../platform/outbound/urls.js';
import { Outbox } from '../../platform/outbox/outbox.js';
import type { BacklogQuery } from '../../platform/outbox/queue.js';
import { Clock } from '../../platform/time/clock.js';
import { Webhook } from './webhook.table.js';

export const WEBHOOK_EVENT = 'webhook';

/** What a webhook gets that was registered when there were no other events. */
const FIRST_SUBJECTS: Schemas['EventSubjects'] = ['negotiation', 'transfer'];
const ALL_SUBJECTS: Schemas['EventSubjects'] = [...FIRST_SUBJECTS, 'subscription'];

export interface WebhookEvent {
  readonly type: string;
  readonly timestamp: string;
  readonly data: object;
}

@Injectable()
export class Webhooks {
  private readonly events = this.outbox.queue<WebhookEvent>(WEBHOOK_EVENT);

  constructor(
    private readonly database: Database,
    private readonly outbox: Outbox,
    private readonly secrets: Secrets,
    private readonly clock: Clock,
  ) {}

  async create(
    caller: Caller,
    { url, secret = newSecret(), events = ALL_SUBJECTS }: Schemas['NewWebhook'],
  ): Promise<Schemas['Webhook']> {
    checkUrl('url', url);
    const webhook = { id: randomUUID(), target: this.secrets.seal({ url, secret, events }) };
    await this.database.write((tx) => tx.insert(Webhook, [webhook]));
    return { ...(await this.view(caller, webhook)), secret };
  }

  async get(caller: Caller, id: string): Promise<Schemas['Webhook']> {
    return this.view(caller, await this.find(id));
  }

  async list(caller: Caller, query: PageQuery): Promise<Schemas['WebhookPage']> {
    return mapPage(await this.database.page(Webhook, 'id', query), (webhook) => this.view(caller, webhook));
  }

  async change(caller: Caller, id: string, change: Schemas['WebhookChange']): Promise<Schemas['Webhook']> {
    if (change.url !== undefined) checkUrl('url', change.url);
    await this.database.write(async (tx) => {
      const old = this.secrets.unseal(found(await tx.lock(Webhook, { id }), 'webhook').target);
      const target = this.secrets.seal({ ...old, ...change, url: changedUrl(old.url, change.url) });
      await tx.update(Webhook, { id }, { target });
      await this.events.hurry(tx, id);
    });
    return this.get(caller, id);
  }

  async remove(id: string): Promise<void> {
    await this.database.write((tx) => tx.remove(Webhook, id, 'webhook'));
    await this.events.clear(id);
  }

  async retry(id: string): Promise<Schemas['Retried']> {
    await this.find(id);
    return { retried: await this.events.retry(id) };
  }

  async backlog(id: string, query: BacklogQuery): Promise<Schemas['BacklogPage']> {
    await this.find(id);
    return this.events.page(id, query);
  }

  discard(id: string, itemId: string): Promise<void> {
    return this.events.discard(id, itemId);
  }

  async discardFailed(id: string): Promise<Schemas['Discarded']> {
    await this.find(id);
    return { discarded: await this.events.discardFailed(id) };
  }

  async announce(tx: Transaction, changes: readonly Omit<WebhookEvent, 'timestamp'>[]): Promise<void> {
    if (changes.length === 0) return;
    const events = changes.map(({ type, data }) => ({ type, timestamp: iso(this.clock.now()), data }));
    const webhooks = await tx.findAll(Webhook, {});
    await this.events.add(
      tx,
      webhooks.flatMap(({ id: lane, target }) => {
        const { events: subjects = FIRST_SUBJECTS } = this.secrets.unseal(target);
        return events
          .filter(({ type }) => subjects.some((subject) => type.startsWith(`${subject}.`)))
          .map((payload) => ({ lane, ref: `msg_${randomUUID()}`, payload }));
      }),
    );
  }

  private async find(id: string): Promise<Webhook> {
    return found(await this.database.find(Webhook, { id }), 'webhook');
  }

  private async view(caller: Caller, { id, target }: Webhook): Promise<Schemas['Webhook']> {
    const { url, events = FIRST_SUBJECTS } = this.secrets.unseal(target);
    return { id, url: urlShownTo(caller, url), events, backlog: await this.events.backlog(id) };
  }
}

const newSecret = (): string => `whsec_${randomBytes(32).toString('base64')}`;

import { randomBytes, randomUUID } from 'node:crypto';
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
import { iso } from '../../platform/time/instant.js';
import { found } from '../../platform/refusal.js';
import { Secrets } from '../../platform/keys/secrets.js';
import { changedUrl, urlShown, urlShownTo } from '../../platform/outbound/secret-urls.js';
import { checkUrl } from '../../platform/outbound/urls.js';
import { Outbox } from '../../platform/outbox/outbox.js';
import type { BacklogQuery } from '../../platform/outbox/queue.js';
import { Clock } from '../../platform/time/clock.js';
import { type Target, Webhook } from './webhook.table.js';

export const WEBHOOK_EVENT = 'webhook';

/** What a webhook gets that was registered when there were no other events. */
const FIRST_SUBJECTS: Schemas['EventSubjects'] = ['negotiation', 'transfer'];
const ALL_SUBJECTS: Schemas['EventSubjects'] = [...FIRST_SUBJECTS, 'subscription'];

export interface WebhookEvent {
  readonly type: string;
  readonly timestamp: string;
  readonly data: object;
}

type Body = WithId<Schemas['NewWebhook']>;

@Injectable()
@Extends(CONFIGURED_KIND)
export class Webhooks implements ConfiguredKind<Body> {
  readonly kind = 'webhooks';
  readonly schema = 'NewWebhook';
  private readonly events = this.outbox.queue<WebhookEvent>(WEBHOOK_EVENT);

  constructor(
    private readonly database: Database,
    private readonly outbox: Outbox,
    private readonly secrets: Secrets,
    private readonly clock: Clock,
  ) {}

  async create(actor: Actor, { id = randomUUID(), ...rest }: Schemas['NewWebhook']): Promise<Schemas['Webhook']> {
    const webhook = this.rowOf({ id, ...rest });
    const body = this.bodyOf(webhook);
    await this.database.write(async (tx) => {
      await tx.create(Webhook, webhook, 'webhook');
      await auditItem(tx, actor, this, undefined, body);
    });
    return { ...(await this.view(actor, webhook)), secret: body.secret };
  }

  async get(caller: Caller, id: string): Promise<Schemas['Webhook']> {
    return this.view(caller, await this.find(id));
  }

  async list(caller: Caller, query: PageQuery): Promise<Schemas['WebhookPage']> {
    return mapPage(await this.database.page(Webhook, 'id', query), (webhook) => this.view(caller, webhook));
  }

  async change(actor: Actor, id: string, change: Schemas['WebhookChange']): Promise<Schemas['Webhook']> {
    if (change.url !== undefined) checkUrl('url', change.url);
    await this.database.write(async (tx) => {
      const before = found(await tx.lock(Webhook, { id }), 'webhook');
      const old = this.secrets.unseal(before.target);
      const isMade = old.isMade && change.secret === undefined;
      const after = {
        id,
        target: this.secrets.seal<Target>({ ...old, ...change, url: changedUrl(old.url, change.url), isMade }),
      };
      await this.store(tx, after);
      await auditItem(tx, actor, this, this.bodyOf(before), this.bodyOf(after));
    });
    return this.get(actor, id);
  }

  async remove(actor: Actor, id: string): Promise<void> {
    await this.database.write(async (tx) => {
      await auditItem(tx, actor, this, this.bodyOf(await tx.remove(Webhook, id, 'webhook')), undefined);
    });
    await this.events.clear(id);
  }

  async retry(actor: Actor, id: string): Promise<Schemas['Retried']> {
    await this.find(id);
    return { retried: await this.events.retry(id, auditing(actor, `webhooks/${id}`, 'retried')) };
  }

  async backlog(id: string, query: BacklogQuery): Promise<Schemas['BacklogPage']> {
    await this.find(id);
    return this.events.page(id, query);
  }

  discard(actor: Actor, id: string, itemId: string): Promise<void> {
    return this.events.discard(id, itemId, auditing(actor, `webhooks/${id}`, 'discarded'));
  }

  async discardFailed(actor: Actor, id: string): Promise<Schemas['Discarded']> {
    await this.find(id);
    return { discarded: await this.events.discardFailed(id, auditing(actor, `webhooks/${id}`, 'discarded')) };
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

  async stored(rows: Rows): Promise<StoredItem<Body>[]> {
    return (await rows.findAll(Webhook, {}, { orderBy: 'id' })).map((row) => ({
      body: this.bodyOf(row),
      madeByNode: this.secrets.unseal(row.target).isMade ? 'secret' : undefined,
    }));
  }

  shown({ id, url, events }: Body, toManager?: boolean): object {
    return { id, url: urlShown(url, toManager), events };
  }

  /** Without a secret, it keeps the one that it has. */
  async plan(given: Body): Promise<Step & { body: Body }> {
    const old = await this.database.find(Webhook, { id: given.id });
    const webhook = this.rowOf(given, old && this.secrets.unseal(old.target));
    return { body: this.bodyOf(webhook), store: (tx) => this.store(tx, webhook) };
  }

  planRemoval(id: string): Step {
    return { store: async (tx) => void (await tx.delete(Webhook, { id })), finish: () => this.events.clear(id) };
  }

  private async store(tx: Transaction, webhook: Webhook): Promise<void> {
    await tx.put(Webhook, webhook);
    await this.events.hurry(tx, webhook.id);
  }

  private rowOf({ id, url, secret, events = ALL_SUBJECTS }: Body, old?: Target): Webhook {
    checkUrl('url', url);
    const signing = secret ? { secret } : { secret: old?.secret ?? newSecret(), isMade: old ? old.isMade : true };
    return { id, target: this.secrets.seal({ url, events, ...signing }) };
  }

  private bodyOf({ id, target }: Webhook): Body {
    const { url, secret, events = FIRST_SUBJECTS } = this.secrets.unseal(target);
    return { id, url, secret, events };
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

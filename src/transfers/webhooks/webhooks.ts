import { randomBytes, randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import type { Schemas } from '../../platform/contract/documents.js';
import { mapPage, type PageQuery } from '../../platform/contract/page.js';
import { Database } from '../../platform/database/database.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { iso } from '../../platform/domain/instant.js';
import { found } from '../../platform/domain/refusal.js';
import { Secrets } from '../../platform/keys/secrets.js';
import { checkUrl, redactUrl } from '../../platform/outbound/urls.js';
import { Outbox } from '../../platform/outbox/outbox.js';
import { Clock } from '../../platform/time/clock.js';
import type { Move } from '../domain/move.js';
import { type Transfer, Webhook } from '../entities.js';

export const WEBHOOK_EVENT = 'webhook';

@Injectable()
export class Webhooks {
  private readonly events = this.outbox.queue<Schemas['TransferEvent']>(WEBHOOK_EVENT);

  constructor(
    private readonly database: Database,
    private readonly outbox: Outbox,
    private readonly secrets: Secrets,
    private readonly clock: Clock,
  ) {}

  async create({ url, secret = newSecret() }: Schemas['NewWebhook']): Promise<Schemas['Webhook']> {
    checkUrl('url', url);
    const webhook = { id: randomUUID(), target: this.secrets.seal({ url, secret }) };
    await this.database.write((tx) => tx.insert(Webhook, [webhook]));
    return { ...(await this.view(webhook)), secret };
  }

  async get(id: string): Promise<Schemas['Webhook']> {
    return this.view(found(await this.database.find(Webhook, { id }), 'webhook'));
  }

  async list(query: PageQuery): Promise<Schemas['WebhookPage']> {
    return mapPage(await this.database.page(Webhook, 'id', query), (webhook) => this.view(webhook));
  }

  async change(id: string, change: Schemas['WebhookChange']): Promise<Schemas['Webhook']> {
    if (change.url !== undefined) checkUrl('url', change.url);
    await this.database.write(async (tx) => {
      const { target } = found(await tx.lock(Webhook, { id }), 'webhook');
      await tx.update(Webhook, { id }, { target: this.secrets.seal({ ...this.secrets.unseal(target), ...change }) });
      await this.events.hurry(tx, id);
    });
    return this.get(id);
  }

  async remove(id: string): Promise<void> {
    await this.database.write((tx) => tx.remove(Webhook, id, 'webhook'));
    await this.events.clear(id);
  }

  async retry(id: string): Promise<Schemas['Retried']> {
    found(await this.database.find(Webhook, { id }), 'webhook');
    return { retried: await this.events.retry(id) };
  }

  /** Queues an event for each move that has changed the transfer's state. */
  async announce(tx: Transaction, transfer: Omit<Transfer, 'serial'>, applied: Move[]): Promise<void> {
    if (applied.length === 0) return;
    const { id, role, consumerPid, providerPid, agreementId, format } = transfer;
    const events = applied.map(({ to: state, by, code, reason }) => ({
      type: `transfer.${state.toLowerCase()}`,
      timestamp: iso(this.clock.now()),
      data: { id, role, state, by, consumerPid, providerPid, agreementId, format, code, reason },
    }));
    const webhooks = await tx.findAll(Webhook, {});
    await this.events.add(
      tx,
      webhooks.flatMap(({ id: lane }) => events.map((payload) => ({ lane, ref: `msg_${randomUUID()}`, payload }))),
    );
  }

  private async view({ id, target }: Webhook): Promise<Schemas['Webhook']> {
    return { id, url: redactUrl(this.secrets.unseal(target).url), backlog: await this.events.backlog(id) };
  }
}

const newSecret = (): string => `whsec_${randomBytes(32).toString('base64')}`;

import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { ConsumerNegotiations } from '../../negotiations/index.js';
import type { Actor } from '../../platform/audit/audit.js';
import { auditItem, type Step } from '../../platform/configuration/configured-kind.js';
import type { Schemas } from '../../platform/contract/documents.js';
import { mapPage, type PageQuery } from '../../platform/contract/page.js';
import { Database } from '../../platform/database/database.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { Secrets } from '../../platform/keys/secrets.js';
import { checkUrl } from '../../platform/outbound/urls.js';
import { found, invalid, quote, Refusal } from '../../platform/refusal.js';
import { Clock } from '../../platform/time/clock.js';
import { ConsumerTransfers } from '../../transfers/index.js';
import { isAccepted, offerNamed } from '../domain/choices.js';
import { type Changes, SubscriptionStore } from '../subscription-store.js';
import { type Order, Subscription } from '../subscription.table.js';
import { CHECKING, PAUSED, SubscriptionOrders } from './subscription-orders.js';
import { SubscriptionViews } from './subscription-views.js';

type View = Schemas['Subscription'];

/** What the operator does with subscriptions. */
@Injectable()
export class Subscriptions {
  constructor(
    private readonly database: Database,
    private readonly store: SubscriptionStore,
    private readonly views: SubscriptionViews,
    private readonly orders: SubscriptionOrders,
    private readonly negotiations: ConsumerNegotiations,
    private readonly transfers: ConsumerTransfers,
    private readonly secrets: Secrets,
    private readonly clock: Clock,
  ) {}

  async create(actor: Actor, { id = randomUUID(), ...rest }: Schemas['NewSubscription']): Promise<View> {
    return this.views.of((await this.take(actor, id, await this.orders.plan({ id, ...rest }, undefined)))!);
  }

  async get(id: string): Promise<View> {
    return this.views.of(await this.find(id));
  }

  async list(query: PageQuery): Promise<Schemas['SubscriptionPage']> {
    return mapPage(await this.database.page(Subscription, 'id', query), (row) => this.views.of(row));
  }

  async change(actor: Actor, id: string, { into: given, ...fields }: Schemas['SubscriptionChange']): Promise<View> {
    if (fields.connectorAddress !== undefined) checkUrl('connectorAddress', fields.connectorAddress);
    const old = this.secrets.unseal((await this.find(id)).ordered).into;
    const into = given && (await this.orders.accepted(given, old));
    const cleared = Object.fromEntries(Object.entries(fields).map(([name, value]) => [name, value ?? undefined]));
    const step = this.orders.replacing(id, (order): Order => ({ ...order, ...cleared, into: into ?? order.into }));
    return this.views.of((await this.take(actor, id, step))!);
  }

  async remove(actor: Actor, id: string): Promise<void> {
    await this.take(actor, id, this.orders.planRemoval(id));
  }

  /** The transfer is left as it is, so that pausing and resuming cannot get round the provider's hold. */
  pause(actor: Actor, id: string): Promise<View> {
    return this.edit(actor, id, () => PAUSED);
  }

  /** Undoes whatever the operator has stopped, acknowledges the losses so far, and tries again at once. */
  async resume(actor: Actor, id: string): Promise<View> {
    const { transferId, negotiationId } = await this.find(id);
    const transfer =
      transferId && (await this.transfers.exists(transferId)) ? await this.transfers.standing(transferId) : undefined;
    const negotiation =
      negotiationId && (await this.negotiations.exists(negotiationId))
        ? await this.negotiations.standing(negotiationId)
        : undefined;
    const ended = transfer?.intended === 'COMPLETED' || transfer?.intended === 'TERMINATED';
    if (!ended && (transfer?.intended === 'SUSPENDED' || transfer?.hold)) {
      await this.transfers.resumeFor(actor, transferId!);
    }
    return this.edit(actor, id, (stored) => ({
      halted: false,
      finding: CHECKING,
      ...(ended && stored.transferId === transferId && { transferId: null }),
      ...(negotiation?.intended === 'TERMINATED' && stored.negotiationId === negotiationId && { negotiationId: null }),
      progress: { resumedAt: this.clock.now(), caughtUp: undefined, openings: undefined },
    }));
  }

  accept(actor: Actor, id: string, { offerId, policy }: Schemas['SubscriptionAcceptance'] = {}): Promise<View> {
    return this.edit(actor, id, ({ status: { offered }, ordered }) => {
      if (!offered) throw new Refusal(409, 'no terms wait to be accepted');
      const fitting = offered.filter((offer) => !policy || isAccepted(offer.policy, policy));
      if (fitting.length === 0) throw new Refusal(409, 'policy is not among the terms that are offered now');
      const offer = offerNamed(fitting, offerId) ?? (policy && fitting[0]);
      if (!offer) throw invalid(`offerId must be one of ${fitting.map((one) => quote(one.id)).join(', ')}`);
      return {
        policy: offer.policy,
        ordered: this.secrets.seal({ ...this.secrets.unseal(ordered), offerId: offer.id }),
        finding: CHECKING,
        progress: { openings: undefined },
      };
    });
  }

  private async edit(actor: Actor, id: string, change: (stored: Subscription) => Changes): Promise<View> {
    const store = async (tx: Transaction): Promise<void> => void (await this.store.edit(tx, id, change));
    return this.views.of((await this.take(actor, id, { store }))!);
  }

  /** Takes a step, with its entry in the audit trail, and gives the subscription as that leaves it. */
  private async take(actor: Actor, id: string, step: Step): Promise<Subscription | undefined> {
    await step.prepare?.();
    const row = await this.database.write(async (tx) => {
      // In the order of the outbox's own locks.
      await this.store.turns.lockAbout(tx, [id]);
      const earlier = await tx.lock(Subscription, { id });
      await step.store(tx);
      const later = await tx.find(Subscription, { id });
      const [before, after] = [earlier, later].map(
        (one) => one && { ...this.orders.bodyOf(one), ...(later && { paused: one.halted }) },
      );
      await auditItem(tx, actor, this.orders, before, after);
      return later;
    });
    await step.finish?.();
    return row;
  }

  private async find(id: string): Promise<Subscription> {
    return found(await this.database.find(Subscription, { id }), 'subscription');
  }
}

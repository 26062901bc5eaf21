import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { Landing, Places } from '../../data-plane/index.js';
import { checkPolicySize } from '../../dataspace/domain/policy-form.js';
import { AddressOwners } from '../../dataspace/partners/address-owners.js';
import { ConsumerNegotiations } from '../../negotiations/index.js';
import type { Caller } from '../../platform/auth/caller.js';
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
import { SubscriptionViews } from './subscription-views.js';

type View = Schemas['Subscription'];
type Into = Order['into'];

const CHECKING = { state: 'waiting', code: 'checking', reason: 'the provider is about to be asked' } as const;
const REST_MS = 4000;
const REMOVED = ['subscription-removed', 'the subscription was removed'] as const;

/** What the operator does with subscriptions. */
@Injectable()
export class Subscriptions {
  constructor(
    private readonly database: Database,
    private readonly store: SubscriptionStore,
    private readonly views: SubscriptionViews,
    private readonly places: Places,
    private readonly landing: Landing,
    private readonly owners: AddressOwners,
    private readonly negotiations: ConsumerNegotiations,
    private readonly transfers: ConsumerTransfers,
    private readonly secrets: Secrets,
    private readonly clock: Clock,
  ) {}

  async create({
    id = randomUUID(),
    providerId,
    datasetId,
    policy,
    ...order
  }: Schemas['NewSubscription']): Promise<View> {
    if (order.connectorAddress !== undefined) {
      checkUrl('connectorAddress', order.connectorAddress);
    } else if (!(await this.owners.addressOf(providerId))) {
      throw invalid(
        `connectorAddress is required, since no agreement, key set or DID shows where ${quote(providerId)} is`,
      );
    }
    const row: Subscription = {
      ...{ id, providerId, datasetId, ownerId: randomUUID(), edition: randomUUID(), createdAt: this.clock.now() },
      policy: policy ? checkPolicySize('policy', policy) : null,
      ordered: this.secrets.seal({ ...order, into: await this.accepted(order.into) }),
      ...{ negotiationId: null, agreementId: null, transferId: null, position: null, lastDeliveryAt: null },
      ...{ progress: {}, halted: false, status: { ...CHECKING, troubles: [] }, writes: 0, checkedAt: 0, landed: 0 },
    };
    await this.database.write(async (tx) => {
      await this.refuseTwin(tx, row, order.into);
      await tx.create(Subscription, row, 'subscription');
      await this.store.schedule(tx, id, 0);
    });
    return this.views.of(row);
  }

  async get(id: string): Promise<View> {
    return this.views.of(await this.find(id));
  }

  async list(query: PageQuery): Promise<Schemas['SubscriptionPage']> {
    return mapPage(await this.database.page(Subscription, 'id', query), (row) => this.views.of(row));
  }

  async change(id: string, { into: given, ...fields }: Schemas['SubscriptionChange']): Promise<View> {
    if (fields.connectorAddress !== undefined) checkUrl('connectorAddress', fields.connectorAddress);
    const before = await this.find(id);
    const old = this.secrets.unseal(before.ordered).into;
    const kept = given?.kind === 's3' && old.kind === 's3' ? this.places.keep(given, old) : given;
    const into = kept && (await this.accepted(kept));
    const view = await this.edit(id, async (stored, tx) => {
      const order = this.secrets.unseal(stored.ordered);
      const cleared = Object.fromEntries(Object.entries(fields).map(([name, value]) => [name, value ?? undefined]));
      const changes: Changes = {
        ordered: this.secrets.seal<Order>({ ...order, ...cleared, into: into ?? order.into }),
        progress: { openings: undefined },
        // What it last found says nothing of another address or other keys.
        ...(stored.status.state !== 'stopped' && (into ?? fields.connectorAddress) && { finding: CHECKING }),
      };
      if (!into || this.isSame(into, order.into)) return changes;
      await this.refuseTwin(tx, stored, into);
      await this.landing.forget(tx, stored.ownerId);
      return {
        ...{ ...changes, ownerId: randomUUID(), position: null, ...(!stored.halted && { finding: CHECKING }) },
        progress: { ...changes.progress, caughtUp: undefined, unlanded: undefined },
      };
    });
    if (into && !this.isSame(into, old)) await this.release(before);
    return view;
  }

  async remove(id: string): Promise<void> {
    await this.pause(id);
    await this.untilAtRest(id);
    const removed = await this.database.write(async (tx) => {
      await this.store.turns.withdraw(tx, await this.store.turns.lockAbout(tx, [id]));
      const row = found(await tx.lock(Subscription, { id }), 'subscription');
      if (row.negotiationId !== null) await this.negotiations.abandon(tx, row.negotiationId, ...REMOVED);
      if (row.transferId !== null) await this.transfers.end(tx, row.transferId, ...REMOVED);
      await this.landing.forget(tx, row.ownerId);
      await tx.delete(Subscription, { id });
      return row;
    });
    await this.release(removed);
  }

  /** The transfer is left as it is, so that pausing and resuming cannot get round the provider's hold. */
  pause(id: string): Promise<View> {
    return this.edit(id, () => ({
      halted: true,
      finding: { state: 'stopped', code: 'paused', reason: 'the operator has paused it' },
    }));
  }

  /** Undoes whatever the operator has stopped, acknowledges the losses so far, and tries again at once. */
  async resume(caller: Caller, id: string): Promise<View> {
    const { transferId, negotiationId } = await this.find(id);
    const transfer =
      transferId && (await this.transfers.exists(transferId)) ? await this.transfers.standing(transferId) : undefined;
    const negotiation =
      negotiationId && (await this.negotiations.exists(negotiationId))
        ? await this.negotiations.standing(negotiationId)
        : undefined;
    const ended = transfer?.intended === 'COMPLETED' || transfer?.intended === 'TERMINATED';
    if (!ended && (transfer?.intended === 'SUSPENDED' || transfer?.hold)) {
      await this.transfers.resumeFor(caller, transferId!);
    }
    return this.edit(id, (stored) => ({
      halted: false,
      finding: CHECKING,
      ...(ended && stored.transferId === transferId && { transferId: null }),
      ...(negotiation?.intended === 'TERMINATED' && stored.negotiationId === negotiationId && { negotiationId: null }),
      progress: { resumedAt: this.clock.now(), caughtUp: undefined, openings: undefined },
    }));
  }

  accept(id: string, { offerId, policy }: Schemas['SubscriptionAcceptance'] = {}): Promise<View> {
    return this.edit(id, ({ status: { offered }, ordered }) => {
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

  private async edit(
    id: string,
    change: (stored: Subscription, tx: Transaction) => Changes | Promise<Changes>,
  ): Promise<View> {
    return this.views.of(await this.database.write((tx) => this.store.edit(tx, id, (stored) => change(stored, tx))));
  }

  /** A reply that is under way gets a moment to land. One that the transfer's end cut off would be disputed. */
  private async untilAtRest(id: string): Promise<void> {
    for (const deadline = performance.now() + REST_MS; performance.now() < deadline; await sleep(20)) {
      if ((await this.store.turns.inLanes(this.database, [id])).every(({ leaseUntil }) => leaseUntil === 0)) return;
    }
  }

  private async find(id: string): Promise<Subscription> {
    return found(await this.database.find(Subscription, { id }), 'subscription');
  }

  private async accepted(into: Into): Promise<Into> {
    return into.kind === 'measurements' ? into : this.places.accept(into, 'into');
  }

  private isSame(one: Into, other: Into): boolean {
    return one.kind === 'measurements' || other.kind === 'measurements'
      ? one.kind === other.kind
      : this.places.isSame(one, other);
  }

  /** Two would each take the other's files for the receiver's own, and move them aside. */
  private async refuseTwin(tx: Transaction, { id, providerId, datasetId }: Subscription, into: Into): Promise<void> {
    // The counter's lock keeps two that are made at once apart.
    await tx.increment('subscriptions', 0);
    const others = await tx.findAll(Subscription, { providerId, datasetId });
    const twin = others.find((other) => other.id !== id && this.isSame(this.secrets.unseal(other.ordered).into, into));
    if (twin) throw new Refusal(409, `the subscription ${quote(twin.id)} already brings this dataset to this place`);
  }

  private async release({ ordered, ownerId }: Subscription): Promise<void> {
    const { into } = this.secrets.unseal(ordered);
    if (into.kind !== 'measurements') await this.places.release(into, ownerId);
  }
}

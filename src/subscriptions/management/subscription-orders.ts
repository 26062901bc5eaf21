import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { Landing, Places } from '../../data-plane/index.js';
import { checkPolicySize } from '../../dataspace/domain/policy-form.js';
import { AddressOwners, connectorOf } from '../../dataspace/partners/address-owners.js';
import { Partner } from '../../dataspace/partners/partner.table.js';
import { ConsumerNegotiations } from '../../negotiations/index.js';
import {
  CONFIGURED_KIND,
  type ConfiguredKind,
  type Step,
  type StoredItem,
  type WithId,
} from '../../platform/configuration/configured-kind.js';
import type { Schemas } from '../../platform/contract/documents.js';
import { Database } from '../../platform/database/database.js';
import type { Rows } from '../../platform/database/rows.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { Extends } from '../../platform/extensions.js';
import { canonical } from '../../platform/json/canonical.js';
import { Secrets } from '../../platform/keys/secrets.js';
import { checkUrl, redactUrl } from '../../platform/outbound/urls.js';
import { found, invalid, quote, Refusal } from '../../platform/refusal.js';
import { Clock } from '../../platform/time/clock.js';
import { ConsumerTransfers } from '../../transfers/index.js';
import { type Changes, SubscriptionStore } from '../subscription-store.js';
import { type Order, Subscription } from '../subscription.table.js';

type Body = WithId<Schemas['NewSubscription']>;
type Into = Order['into'];

export const CHECKING = { state: 'waiting', code: 'checking', reason: 'the provider is about to be asked' } as const;
export const PAUSED = {
  halted: true,
  finding: { state: 'stopped', code: 'paused', reason: 'the operator has paused it' },
} as const;
const REST_MS = 4000;
const REMOVED = ['subscription-removed', 'the subscription was removed'] as const;

/** The steps by which a subscription is made, replaced and removed, for one request and for a whole configuration. */
@Injectable()
@Extends(CONFIGURED_KIND)
export class SubscriptionOrders implements ConfiguredKind<Body> {
  readonly kind = 'subscriptions';
  readonly schema = 'NewSubscription';

  constructor(
    private readonly database: Database,
    private readonly store: SubscriptionStore,
    private readonly places: Places,
    private readonly landing: Landing,
    private readonly owners: AddressOwners,
    private readonly negotiations: ConsumerNegotiations,
    private readonly transfers: ConsumerTransfers,
    private readonly secrets: Secrets,
    private readonly clock: Clock,
  ) {}

  async stored(rows: Rows): Promise<StoredItem<Body>[]> {
    return (await rows.findAll(Subscription, {}, { orderBy: 'id' })).map((row) => ({ body: this.bodyOf(row) }));
  }

  bodyOf({ id, providerId, datasetId, ordered, policy }: Subscription): Body {
    return { id, providerId, datasetId, ...this.secrets.unseal(ordered), policy: policy ?? undefined };
  }

  shown({ connectorAddress, into, ...rest }: Body): object {
    const place = into.kind === 'measurements' ? into : this.places.hide(into);
    return { ...rest, connectorAddress: connectorAddress && redactUrl(connectorAddress), into: place };
  }

  /** The terms that it has accepted stay, unless others are given. */
  async plan(given: Body, stored: Body | undefined): Promise<Step & { body: Body }> {
    const body = { ...given, offerId: given.offerId ?? stored?.offerId, policy: given.policy ?? stored?.policy };
    const { id, providerId, datasetId, policy: terms, ...order } = body;
    for (const name of ['providerId', 'datasetId'] as const) {
      if (stored && stored[name] !== body[name]) throw invalid(`${name} cannot be changed; give this one a new id`);
    }
    if (order.connectorAddress !== undefined) checkUrl('connectorAddress', order.connectorAddress);
    const isPlaced = stored ?? order.connectorAddress ?? (await this.owners.addressOf(providerId));
    const policy = terms ? checkPolicySize('policy', terms) : null;
    if (order.into.kind !== 'measurements') await this.places.allow(order.into, 'into');
    const prepare = async (): Promise<void> => void (await this.accepted(order.into));

    if (stored) return { body, prepare, ...this.replacing(id, () => order, policy) };
    const store = async (tx: Transaction): Promise<void> => {
      if (!isPlaced) await checkPlaced(tx, providerId);
      const row = this.blank(body, order, policy);
      await this.refuseTwin(tx, row, order.into);
      await tx.create(Subscription, row, 'subscription');
      await this.store.schedule(tx, id, 0);
    };
    return { body, prepare, store };
  }

  /** `orderOf` gets the order so far. Another place gets the whole dataset. */
  replacing(id: string, orderOf: (old: Order) => Order, policy?: Subscription['policy']): Step {
    let left: Subscription | undefined;
    const change = async (tx: Transaction, stored: Subscription): Promise<Changes> => {
      const old = this.secrets.unseal(stored.ordered);
      const order = orderOf(old);
      const hasNewTerms = policy !== undefined && canonical(policy) !== canonical(stored.policy);
      // What it last found says nothing of another address or other keys.
      const isStale = canonical([old.into, old.connectorAddress]) !== canonical([order.into, order.connectorAddress]);
      const changes: Changes = {
        ordered: this.secrets.seal(order),
        progress: { openings: undefined },
        ...(hasNewTerms && { policy }),
        ...((stored.status.state === 'stopped' ? hasNewTerms && !stored.halted : isStale) && { finding: CHECKING }),
      };
      left = this.isSame(order.into, old.into) ? undefined : stored;
      if (!left) return changes;
      await this.refuseTwin(tx, stored, order.into);
      await this.landing.forget(tx, stored.ownerId);
      return {
        ...{ ...changes, ownerId: randomUUID(), position: null, ...(!stored.halted && { finding: CHECKING }) },
        progress: { ...changes.progress, caughtUp: undefined, unlanded: undefined },
      };
    };
    return {
      store: async (tx) => void (await this.store.edit(tx, id, (stored) => change(tx, stored))),
      finish: () => this.release(left),
    };
  }

  planRemoval(id: string): Step {
    let removed: Subscription | undefined;
    return {
      prepare: () => this.bringToRest(id),
      store: async (tx) => {
        await this.store.turns.withdraw(tx, await this.store.turns.lockAbout(tx, [id]));
        const { negotiationId, transferId, ownerId } = (removed = found(
          await tx.lock(Subscription, { id }),
          'subscription',
        ));
        if (negotiationId !== null) await this.negotiations.abandon(tx, negotiationId, ...REMOVED);
        if (transferId !== null) await this.transfers.end(tx, transferId, ...REMOVED);
        await this.landing.forget(tx, ownerId);
        await tx.delete(Subscription, { id });
      },
      finish: () => this.release(removed),
    };
  }

  /** A bucket keeps the keys that are not given anew. */
  async accepted(given: Into, old?: Into): Promise<Into> {
    if (given.kind === 'measurements') return given;
    return this.places.accept(old?.kind === 's3' ? this.places.keep(given, old) : given, 'into');
  }

  private blank({ id, providerId, datasetId }: Body, order: Order, policy: Subscription['policy']): Subscription {
    return {
      ...{ id, providerId, datasetId, ownerId: randomUUID(), edition: randomUUID(), createdAt: this.clock.now() },
      ...{ policy, ordered: this.secrets.seal(order) },
      ...{ negotiationId: null, agreementId: null, transferId: null, position: null, lastDeliveryAt: null },
      ...{ progress: {}, halted: false, status: { ...CHECKING, troubles: [] }, writes: 0, checkedAt: 0, landed: 0 },
    };
  }

  /** A reply that is under way gets a moment to land. One that the transfer's end cut off would be disputed. */
  private async bringToRest(id: string): Promise<void> {
    await this.database.write((tx) => this.store.edit(tx, id, () => PAUSED));
    for (const deadline = performance.now() + REST_MS; performance.now() < deadline; await sleep(20)) {
      if ((await this.store.turns.inLanes(this.database, [id])).every(({ leaseUntil }) => leaseUntil === 0)) return;
    }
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

  private async release(row: Subscription | undefined): Promise<void> {
    const into = row && this.secrets.unseal(row.ordered).into;
    if (into && into.kind !== 'measurements') await this.places.release(into, row.ownerId);
  }
}

/** The same transaction may have registered the provider. */
async function checkPlaced(tx: Transaction, id: string): Promise<void> {
  const partner = await tx.find(Partner, { id });
  if (partner && connectorOf(partner)) return;
  throw invalid(`connectorAddress is required, since no agreement, key set or DID shows where ${quote(id)} is`);
}

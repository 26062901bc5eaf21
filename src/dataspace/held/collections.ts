import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { NodeSettings } from '../../platform/config/node-settings.js';
import { Database } from '../../platform/database/database.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { Secrets } from '../../platform/keys/secrets.js';
import { SendFailure } from '../../platform/outbox/courier.js';
import { Outbox } from '../../platform/outbox/outbox.js';
import { DAY } from '../../platform/time/instant.js';
import { HELD_ADDRESS } from '../domain/wire.js';
import { Cards } from '../partners/cards.js';
import { PartnerCalls } from '../partners/partner-calls.js';
import { Partner } from '../partners/partner.table.js';
import { type Counterparty, trustOf } from '../peer-client.js';
import { HeldMessages } from './held-messages.js';

export const COLLECTION = 'collection';

/** A provider that holds messages for this node. */
export interface Collecting extends Counterparty {
  /** When a process with it last began, to within a day. */
  readonly usedAt: number;
  readonly wasPartner: boolean;
}

/** Decides whether a provider is to call this node or to hold its messages, and has those collected. */
@Injectable()
export class Collections {
  private readonly rounds = this.outbox.queue<Collecting>(COLLECTION);
  private readonly holding = new LRUCache<string, true>({ max: 1000, ttl: 300_000 });

  constructor(
    private readonly outbox: Outbox,
    private readonly database: Database,
    private readonly settings: NodeSettings,
    private readonly secrets: Secrets,
    private readonly calls: PartnerCalls,
    private readonly cards: Cards,
    private readonly held: HeldMessages,
  ) {}

  /** For a consumer's first message. It fails for good if the provider would have to hold messages, and cannot. */
  async callbackAddressFor(provider: Counterparty, signal: AbortSignal): Promise<string> {
    const partner = await this.database.find(Partner, { id: provider.counterpartyId });
    if (!this.collectsFrom(partner)) return `${this.settings.publicUrl}/callback`;
    await this.checkHolds(provider, signal);
    await this.begin(provider, partner !== undefined);
    return HELD_ADDRESS;
  }

  /** One side of such a process can be away for as long as messages are held, so no shorter deadline applies to it. */
  async mayStillCome(process: Counterparty & { role: string; createdAt: number }, now: number): Promise<boolean> {
    if (now - process.createdAt >= this.held.holdMs) return false;
    if (process.role === 'provider') return this.secrets.unseal(process.peerAddress) === HELD_ADDRESS;
    return this.collectsFrom(await this.database.find(Partner, { id: process.counterpartyId }));
  }

  queue(tx: Transaction, payload: Collecting): Promise<void> {
    return this.rounds.add(tx, [{ lane: payload.counterpartyId, ref: COLLECTION, payload }]);
  }

  private collectsFrom(partner: Partner | undefined): boolean {
    return !this.settings.inbound || partner?.joined?.holds === true;
  }

  private async checkHolds(provider: Counterparty, signal: AbortSignal): Promise<void> {
    const address = this.secrets.unseal(provider.peerAddress);
    if (this.holding.has(address)) return;
    const card = await this.calls.with(
      provider.counterpartyId,
      address,
      { trust: trustOf(provider), signal },
      (...call) => this.cards.at(...call),
    );
    if (card) return void this.holding.set(address, true);
    throw new SendFailure(
      'this node cannot be called (WAYBILL_INBOUND is off), and the provider cannot hold messages for it, as only a recent Waybill does',
      'never',
      { exposed: false },
    );
  }

  private async begin(
    { counterpartyId, peerAddress, peerGaveAddress }: Counterparty,
    wasPartner: boolean,
  ): Promise<void> {
    const isCurrent = ({ payload }: { payload: Collecting }): boolean =>
      this.secrets.unseal(payload.peerAddress) === this.secrets.unseal(peerAddress) &&
      payload.wasPartner === wasPartner &&
      Math.abs(Date.now() - payload.usedAt) < Math.min(DAY, this.held.holdMs / 2);
    const [known] = await this.rounds.inLanes(this.database, [counterpartyId]);
    if (known && isCurrent(known) && known.attempts === 0) return;

    await this.database.write(async (tx) => {
      // Two processes that begin at once must not start two collections.
      await tx.increment(COLLECTION, 0);
      await this.rounds.withdraw(tx, await this.rounds.inLanes(tx, [counterpartyId]));
      await this.queue(tx, { counterpartyId, peerAddress, peerGaveAddress, wasPartner, usedAt: Date.now() });
    });
  }
}

import { Injectable } from '@nestjs/common';
import { type Standing, Steering } from '../dataspace/processes/steering.js';
import type { Policy } from '../evidence/policy-rules.js';
import type { Transaction } from '../platform/database/transaction.js';
import { canonical } from '../platform/json/canonical.js';
import type { NegotiationState } from './domain/state-machine.js';
import { NegotiationActions, type Opening } from './management/negotiation-actions.js';
import type { Negotiation } from './negotiation.table.js';
import { NegotiationCourier } from './protocol/negotiation.courier.js';

export type NegotiationStanding = Standing<NegotiationState> & Pick<Negotiation, 'offer' | 'offerId' | 'agreementId'>;

/** Negotiations that the node conducts by itself, as consumer. */
@Injectable()
export class ConsumerNegotiations extends Steering<NegotiationState, Negotiation> {
  constructor(
    courier: NegotiationCourier,
    private readonly actions: NegotiationActions,
  ) {
    super(courier);
  }

  /** It ends in an agreement on `policy` or in none. A counter-offer waits. */
  async request(tx: Transaction, providerId: string, opening: Opening, policy: Policy): Promise<string> {
    return (await this.actions.openIn(tx, undefined, 'consumer', providerId, opening, policy)).id;
  }

  async standing(id: string): Promise<NegotiationStanding> {
    const [{ offer, offerId, agreementId }, standing] = await this.read(id);
    return { ...standing, offer, offerId, agreementId };
  }

  /** Accepts the counter-offer only if it is still this one. */
  async accept(tx: Transaction, id: string, seen: NegotiationStanding, offer: Policy): Promise<void> {
    if (canonical((await this.store.lock(tx, id))!.offer) === canonical(offer)) {
      await this.move(tx, id, seen, ['ACCEPTED']);
    }
  }

  protected mayMove(): boolean {
    return true;
  }
}

import { Injectable } from '@nestjs/common';
import { PartnerCatalogs } from '../../catalog/index.js';
import type { Move } from '../../dataspace/domain/move.js';
import { PLAIN_USE } from '../../dataspace/domain/policy-form.js';
import { Collections } from '../../dataspace/held/collections.js';
import { PeerClient } from '../../dataspace/peer-client.js';
import { MOVE_COURIER, MoveCourier, type PeerVerdict } from '../../dataspace/processes/move-courier.js';
import { NodeSettings } from '../../platform/config/node-settings.js';
import { Transaction } from '../../platform/database/transaction.js';
import { Refusal } from '../../platform/refusal.js';
import { Extends } from '../../platform/extensions.js';
import { COURIER, SendFailure, type Parcel } from '../../platform/outbox/courier.js';
import { Message } from '../../platform/outbox/message.table.js';
import { ownOffer, partiesOf } from '../domain/contracts.js';
import { NEGOTIATION_MESSAGES, negotiationMessage } from '../domain/messages.js';
import type { NegotiationState } from '../domain/state-machine.js';
import { NegotiationStore } from '../negotiation-store.js';
import { keptTitle, Negotiation } from '../negotiation.table.js';

type NegotiationParcel = Parcel<Move<NegotiationState>>;

@Injectable()
@Extends(COURIER)
@Extends(MOVE_COURIER)
export class NegotiationCourier extends MoveCourier<NegotiationState, Negotiation> {
  constructor(
    store: NegotiationStore,
    peer: PeerClient,
    private readonly catalogs: PartnerCatalogs,
    private readonly settings: NodeSettings,
    collections: Collections,
  ) {
    super(store, peer, collections);
  }

  /** A consumer that will not say where it stands may hold the agreement, so it is asked until it does. */
  override async send(parcel: NegotiationParcel): Promise<PeerVerdict<NegotiationState>> {
    const verdict = await super.send(parcel);
    if (parcel.messages[0].payload.to === 'FINALIZED' && verdict.kind === 'refused' && !verdict.peerState) {
      throw new SendFailure(verdict.why, 'long');
    }
    return verdict;
  }

  /** Giving up on FINALIZED could leave the consumer with an agreement that this side lacks for good. */
  override async failed(tx: Transaction, parcel: NegotiationParcel, failure: SendFailure): Promise<void> {
    const [{ serial, payload, exposed }] = parcel.messages;
    const mayHaveArrived = exposed || failure.details.exposed !== false;
    if (payload.to !== 'FINALIZED' || !mayHaveArrived) return super.failed(tx, parcel, failure);
    await tx.update(Message, { serial }, { failed: false });
  }

  protected pathOf({ to }: Move<NegotiationState>): string {
    return NEGOTIATION_MESSAGES[to].path;
  }

  protected bodyOf(
    negotiation: Negotiation,
    move: Move<NegotiationState>,
    callbackAddress = this.settings.publicUrl,
  ): object {
    return negotiationMessage(move, negotiation, callbackAddress);
  }

  /** Its word alone must not carry this side past a step, and least of all to an agreement. */
  protected canBeIn(state: NegotiationState, negotiation: Negotiation): boolean {
    const verified =
      negotiation.role === 'consumer' && [negotiation.state, negotiation.pending[0]?.to].includes('VERIFIED');
    return (
      [negotiation.state, negotiation.pending[0]?.to, 'TERMINATED'].includes(state) ||
      (state === 'FINALIZED' && verified)
    );
  }

  /** A request without a policy asks for the catalog's. */
  protected override async prepare(negotiation: Negotiation, signal: AbortSignal): Promise<void> {
    await super.prepare(negotiation, signal);
    if (negotiation.offer) return;
    const { datasetId, offerId } = negotiation;
    const { title, policy = PLAIN_USE } = await this.catalogs.offered(negotiation, datasetId, offerId, signal);
    try {
      const offer = ownOffer(offerId, datasetId, policy, partiesOf(negotiation, this.settings.id));
      await this.amend(negotiation, {
        offer,
        proposed: offer,
        datasetTitle: negotiation.datasetTitle ?? keptTitle(title),
      });
    } catch (error) {
      throw error instanceof Refusal && error.status === 400
        ? new SendFailure(`its offer's ${error.message}`, 'never')
        : error;
    }
  }
}

import { Injectable } from '@nestjs/common';
import { PublishedDataset, VisibleDatasets } from '../../catalog/index.js';
import { Agreement } from '../../dataspace/agreements/agreement.table.js';
import { keptReason } from '../../dataspace/domain/move.js';
import { checkPolicySize } from '../../dataspace/domain/policy-form.js';
import { Synchroniser } from '../../dataspace/domain/synchroniser.js';
import { type Addressed, IncomingMoves, type MoveMessage } from '../../dataspace/processes/incoming-moves.js';
import { sameRules } from '../../evidence/policy-rules.js';
import type { Schemas } from '../../platform/contract/documents.js';
import { Database } from '../../platform/database/database.js';
import { invalid, quote } from '../../platform/domain/refusal.js';
import { objectionToAgreement, receivedOffer } from '../domain/contracts.js';
import { negotiationBody } from '../domain/messages.js';
import type { NegotiationState } from '../domain/state-machine.js';
import { NegotiationStore } from '../negotiation-store.js';
import { Negotiation } from '../negotiation.table.js';

type Answered = Promise<Schemas['ContractNegotiation']>;
type Step = (negotiation: Negotiation, sync: Synchroniser<NegotiationState>) => void;

/** Takes in the other party's messages about a negotiation, and makes the next move where approval is automatic. */
@Injectable()
export class LaterMessages {
  private readonly moves = new IncomingMoves(this.store);

  constructor(
    private readonly database: Database,
    private readonly store: NegotiationStore,
    private readonly datasets: VisibleDatasets,
  ) {}

  async read(addressed: Addressed): Answered {
    return negotiationBody(await this.moves.read(addressed));
  }

  /** Only the published terms are agreed to without the operator. */
  async request(addressed: Addressed, message: Schemas['ContractRequestMessage']): Answered {
    const dataset = await this.datasets.find(addressed.caller, message.offer.target);
    return this.propose(addressed, 'REQUESTED', message, (negotiation, sync) => {
      const published = dataset?.offers.find(({ id }) => id === negotiation.offerId);
      if (published?.approval === 'auto' && sameRules(negotiation.offer!, published.policy!)) {
        this.store.agree(negotiation, sync, dataset);
      }
    });
  }

  /** Only what this side had asked for is accepted without the operator. */
  offer(addressed: Addressed, message: Schemas['ContractOfferMessage']): Answered {
    return this.propose(addressed, 'OFFERED', message, ({ offer, proposed }, sync) => {
      if (proposed && sameRules(offer!, proposed)) sync.propose(this.store.draft({ to: 'ACCEPTED' }));
    });
  }

  async event(addressed: Addressed, message: Schemas['ContractNegotiationEventMessage']): Answered {
    if (message.eventType === 'FINALIZED') return this.receive(addressed, 'FINALIZED', message);
    const dataset = await this.database.find(PublishedDataset, { id: (await this.moves.read(addressed)).datasetId });
    return this.receive(addressed, 'ACCEPTED', message, (negotiation, sync) => {
      if (!dataset) this.terminate(sync, 'withdrawn', 'the dataset has been withdrawn');
      else if (negotiation.approval === 'auto') this.store.agree(negotiation, sync, dataset);
    });
  }

  async agreement(addressed: Addressed, message: Schemas['ContractAgreementMessage']): Answered {
    const agreement = checkPolicySize('agreement', message.agreement);
    const id = agreement['@id'];
    let taken = false;
    const moved = await this.moves.receive(addressed, 'AGREED', message, {
      async check(_, tx) {
        taken = Boolean(
          (await tx.find(Agreement, { id })) ?? (await tx.find(Negotiation, { agreementId: id, role: 'consumer' })),
        );
      },
      taken: (negotiation, sync, outcome) => {
        if (outcome !== 'applied') return;
        negotiation.agreement = agreement;
        const objection = taken
          ? `the agreement's id ${quote(id)} is that of another`
          : objectionToAgreement(agreement, negotiation.offer ?? {}, this.store.partiesOf(negotiation));
        if (objection) return this.terminate(sync, 'agreement-differs', objection);
        negotiation.agreementId = id;
        if (negotiation.approval === 'auto') sync.propose(this.store.draft({ to: 'VERIFIED' }));
      },
    });
    return negotiationBody(moved);
  }

  verification(addressed: Addressed, message: Schemas['ContractAgreementVerificationMessage']): Answered {
    return this.receive(addressed, 'VERIFIED', message, ({ approval }, sync) => {
      if (approval === 'auto') sync.propose(this.store.draft({ to: 'FINALIZED' }));
    });
  }

  termination(addressed: Addressed, message: Schemas['ContractNegotiationTerminationMessage']): Answered {
    return this.receive(addressed, 'TERMINATED', message);
  }

  private propose(
    addressed: Addressed,
    to: NegotiationState,
    message: Schemas['ContractRequestMessage'] | Schemas['ContractOfferMessage'],
    automatically: Step,
  ): Answered {
    const { consumerPid, providerPid } = message;
    if (consumerPid === undefined || providerPid === undefined) {
      throw invalid(`${consumerPid ? 'providerPid' : 'consumerPid'} is required`);
    }
    return this.receive(
      addressed,
      to,
      { '@context': message['@context'], '@id': message['@id'], consumerPid, providerPid },
      (negotiation, sync) => {
        negotiation.offer = receivedOffer(message, negotiation.datasetId, this.store.partiesOf(negotiation));
        if (negotiation.approval === 'auto') automatically(negotiation, sync);
      },
    );
  }

  private async receive(addressed: Addressed, to: NegotiationState, message: MoveMessage, applied?: Step): Answered {
    const taken = (negotiation: Negotiation, sync: Synchroniser<NegotiationState>, outcome: string): void => {
      if (outcome === 'applied') applied?.(negotiation, sync);
    };
    return negotiationBody(await this.moves.receive(addressed, to, message, { taken }));
  }

  private terminate(sync: Synchroniser<NegotiationState>, code: string, why: string): void {
    sync.propose(this.store.draft({ to: 'TERMINATED', code, reason: keptReason(why) }));
  }
}

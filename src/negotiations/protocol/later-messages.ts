import { Injectable } from '@nestjs/common';
import type { ConsumerAccess } from '../../catalog/index.js';
import { isParticipant } from '../../dataspace/domain/participant.js';
import { Agreement } from '../../dataspace/agreements/agreement.table.js';
import { keptReason } from '../../dataspace/domain/move.js';
import { checkPolicySize } from '../../dataspace/domain/policy-form.js';
import { Synchroniser } from '../../dataspace/domain/synchroniser.js';
import { type Addressed, IncomingMoves, type MoveMessage } from '../../dataspace/processes/incoming-moves.js';
import { sameTerms } from '../../evidence/policy-terms.js';
import type { Schemas } from '../../platform/contract/documents.js';
import { invalid, notFound, quote } from '../../platform/refusal.js';
import { objectionToAgreement, receivedOffer } from '../domain/contracts.js';
import { negotiationBody } from '../domain/messages.js';
import type { NegotiationState } from '../domain/state-machine.js';
import { NegotiationStore } from '../negotiation-store.js';
import { Negotiation } from '../negotiation.table.js';
import { ProviderSteps } from '../provider-steps.js';

type Answered = Promise<Schemas['ContractNegotiation']>;
type Step = (negotiation: Negotiation, sync: Synchroniser<NegotiationState>) => void;

/** Takes in the other party's messages about a negotiation, and makes the next move where approval is automatic. */
@Injectable()
export class LaterMessages {
  private readonly moves = new IncomingMoves(this.store);

  constructor(
    private readonly store: NegotiationStore,
    private readonly steps: ProviderSteps,
  ) {}

  async read(addressed: Addressed): Answered {
    return negotiationBody(await this.moves.read(addressed));
  }

  request(addressed: Addressed, message: Schemas['ContractRequestMessage']): Answered {
    if (!isParticipant(addressed.caller)) throw notFound("the caller's token stands for no participant");
    return this.propose(addressed, 'REQUESTED', message);
  }

  /** Only what this side had asked for is accepted without the operator. */
  offer(addressed: Addressed, message: Schemas['ContractOfferMessage']): Answered {
    return this.propose(addressed, 'OFFERED', message, ({ approval, offer, proposed }, sync) => {
      if (approval === 'auto' && proposed && sameTerms(offer!, proposed)) {
        sync.propose(this.store.draft({ to: 'ACCEPTED' }));
      }
    });
  }

  event(addressed: Addressed, message: Schemas['ContractNegotiationEventMessage']): Answered {
    return this.receive(addressed, message.eventType, message);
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
          : objectionToAgreement(message, negotiation.offer ?? {}, this.store.partiesOf(negotiation));
        if (objection) {
          return sync.propose(
            this.store.draft({ to: 'TERMINATED', code: 'agreement-differs', reason: keptReason(objection) }),
          );
        }
        negotiation.agreementId = id;
        if (negotiation.approval === 'auto') sync.propose(this.store.draft({ to: 'VERIFIED' }));
      },
    });
    return negotiationBody(moved);
  }

  verification(addressed: Addressed, message: Schemas['ContractAgreementVerificationMessage']): Answered {
    return this.receive(addressed, 'VERIFIED', message);
  }

  termination(addressed: Addressed, message: Schemas['ContractNegotiationTerminationMessage']): Answered {
    return this.receive(addressed, 'TERMINATED', message);
  }

  private propose(
    addressed: Addressed,
    to: NegotiationState,
    message: Schemas['ContractRequestMessage'] | Schemas['ContractOfferMessage'],
    proposed?: Step,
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
        proposed?.(negotiation, sync);
      },
    );
  }

  private async receive(addressed: Addressed, to: NegotiationState, message: MoveMessage, applied?: Step): Answered {
    let access: ConsumerAccess | undefined;
    const moved = await this.moves.receive(addressed, to, message, {
      check: async (negotiation, tx) => {
        if (negotiation.role !== 'provider' || to === 'TERMINATED') return;
        access = await this.steps.accessOf(tx, negotiation, addressed.caller);
      },
      taken: (negotiation, sync, outcome) => {
        if (outcome !== 'applied') return;
        applied?.(negotiation, sync);
        if (access) this.steps.answer(to, negotiation, sync, access);
      },
    });
    return negotiationBody(moved);
  }
}

import { Injectable } from '@nestjs/common';
import { Agreements } from '../dataspace/agreements/agreements.js';
import { permissionAt } from '../dataspace/domain/policy-evaluation.js';
import type { Role } from '../dataspace/domain/state-machine.js';
import { unopened } from '../dataspace/domain/synchroniser.js';
import type { Terms } from '../dataspace/domain/terms.js';
import { ProcessServices, ProcessStore } from '../dataspace/processes/process-store.js';
import { REFUSAL_LISTENER } from '../platform/auth/caller.js';
import { NodeSettings } from '../platform/config/node-settings.js';
import type { Transaction } from '../platform/database/transaction.js';
import { Extends } from '../platform/extensions.js';
import { Secrets } from '../platform/keys/secrets.js';
import { addressOfAgreement, type Parties, partiesOf, timeOfAgreement } from './domain/contracts.js';
import { NEGOTIATION, type NegotiationState } from './domain/state-machine.js';
import { type Grant, Negotiation, type NewNegotiation } from './negotiation.table.js';

type Beginning = Pick<
  Negotiation,
  'counterpartyId' | 'peerAddress' | 'peerGaveAddress' | 'datasetId' | 'offerId' | 'approval'
> &
  Partial<NewNegotiation>;

@Injectable()
@Extends(REFUSAL_LISTENER)
export class NegotiationStore extends ProcessStore<NegotiationState, Negotiation> {
  constructor(
    services: ProcessServices,
    private readonly agreements: Agreements,
    private readonly secrets: Secrets,
    private readonly settings: NodeSettings,
  ) {
    super(services, {
      machine: NEGOTIATION,
      entity: Negotiation,
      messageKind: 'negotiation',
      changeable: ['consumerPid', 'providerPid', 'offer', 'proposed', 'agreement', 'agreementId', 'granted', 'basis'],
    });
  }

  /** A negotiation that is about to begin in this state. */
  blank(role: Role, state: NegotiationState, id: string, beginning: Beginning): NewNegotiation {
    const unknown = {
      consumerPid: null,
      providerPid: null,
      requestDigest: null,
      datasetTitle: null,
      offer: null,
      proposed: null,
      agreement: null,
      agreementId: null,
      granted: null,
      basis: null,
    };
    return {
      ...unopened(role, state),
      ...unknown,
      ...beginning,
      id,
      [`${role}Pid`]: id,
      createdAt: this.services.clock.now(),
    };
  }

  partiesOf(negotiation: Pick<Negotiation, 'role' | 'counterpartyId'>): Parties {
    return partiesOf(negotiation, this.settings.id);
  }

  protected eventData({ counterpartyId, datasetId, agreementId }: NewNegotiation): object {
    return { counterpartyId, datasetId, agreementId };
  }

  protected async changed(tx: Transaction, negotiation: NewNegotiation, entered: NegotiationState[]): Promise<void> {
    if (!entered.includes('FINALIZED')) return;
    const {
      id: negotiationId,
      role,
      datasetId,
      agreement,
      agreementId,
      granted,
      peerAddress,
      peerGaveAddress,
    } = negotiation;
    const { formats, dataset, waive, credential }: Grant = granted
      ? this.secrets.unseal(granted)
      : { formats: ['*'], waive: [] };
    const [policy, now] = [agreement!, this.services.clock.now()];
    const negotiated = {
      negotiationId,
      datasetTitle: negotiation.datasetTitle ?? undefined,
      policy,
      docId: addressOfAgreement(policy),
      agreedAt: timeOfAgreement(policy, now),
      waive,
    };
    const concluded = {
      id: agreementId!,
      ...this.partiesOf(negotiation),
      datasetId,
      negotiated,
      terms: this.secrets.seal<Terms>({
        formats,
        dataset,
        start: dataset ? 'auto' : 'manual',
        negotiated: { docId: negotiated.docId, datasetId },
        basis: negotiation.basis ?? undefined,
      }),
      validUntil: permissionAt(negotiated, now).end,
      provider: role === 'consumer' ? { peerAddress, peerGaveAddress } : null,
    };
    await this.agreements.conclude(tx, concluded, credential);
  }
}

import { Injectable } from '@nestjs/common';
import { VisibleDatasets } from '../../catalog/index.js';
import { isParticipant } from '../../dataspace/domain/participant.js';
import { otherThan, type Role } from '../../dataspace/domain/state-machine.js';
import { Partners } from '../../dataspace/partners/partners.js';
import { PeerClient } from '../../dataspace/peer-client.js';
import { newPid } from '../../dataspace/processes/process-store.js';
import { peerPidField } from '../../dataspace/processes/process.table.js';
import type { Caller } from '../../platform/auth/caller.js';
import { Environment } from '../../platform/config/environment.js';
import type { Schemas } from '../../platform/contract/documents.js';
import { DailyQuotas } from '../../platform/limits/daily-quotas.js';
import { Database } from '../../platform/database/database.js';
import { canonical } from '../../platform/json/canonical.js';
import { faultOf, invalid, notFound, Refusal } from '../../platform/refusal.js';
import { Secrets } from '../../platform/keys/secrets.js';
import { receivedOffer } from '../domain/contracts.js';
import { negotiationBody } from '../domain/messages.js';
import { NEGOTIATION } from '../domain/state-machine.js';
import { NegotiationStore } from '../negotiation-store.js';
import { Negotiation } from '../negotiation.table.js';
import { ProviderSteps } from '../provider-steps.js';

type FirstMessage = Schemas['ContractRequestMessage'] | Schemas['ContractOfferMessage'];

/** Opens a negotiation for the other party's first message. Nothing is sent about it until `replied` settles. */
@Injectable()
export class FirstMessages {
  private readonly maxOpen = this.env.integer('WAYBILL_MAX_OPEN_NEGOTIATIONS', 1) ?? 100;

  constructor(
    private readonly env: Environment,
    private readonly database: Database,
    private readonly store: NegotiationStore,
    private readonly steps: ProviderSteps,
    private readonly datasets: VisibleDatasets,
    private readonly partners: Partners,
    private readonly peer: PeerClient,
    private readonly secrets: Secrets,
    private readonly quotas: DailyQuotas,
  ) {}

  async request(
    caller: Caller,
    message: Schemas['ContractRequestMessage'],
    replied: Promise<unknown>,
  ): Promise<Schemas['ContractNegotiation']> {
    const dataset = await this.datasets.find(caller, message.offer.target);
    const published = dataset?.offers.find(({ id }) => id === message.offer['@id']);
    const approval = published?.approval ?? notFound('the dataset has no such offer for the caller');
    return this.open('provider', caller, message, replied, approval);
  }

  /** Nothing was asked for, so the offer itself always waits for the operator. */
  async offer(
    caller: Caller,
    message: Schemas['ContractOfferMessage'],
    replied: Promise<unknown>,
  ): Promise<Schemas['ContractNegotiation']> {
    const known = isParticipant(caller) && (caller.credentials !== undefined || (await this.partners.has(caller.id)));
    return this.open(
      'consumer',
      caller,
      message,
      replied,
      known ? 'auto' : notFound('the caller is neither a partner nor a member'),
    );
  }

  /** `approval` is a refusal for a message that could open no negotiation. A repeat is answered all the same. */
  private async open(
    role: Role,
    caller: Caller,
    message: FirstMessage,
    replied: Promise<unknown>,
    approval: Schemas['Approval'] | Refusal,
  ): Promise<Schemas['ContractNegotiation']> {
    const { callbackAddress, offer } = message;
    const [by, counterpartyId, theirs] = [otherThan(role), caller.id, peerPidField({ role })];
    if (message[`${role}Pid`] !== undefined) throw invalid(`${role}Pid has no place in a first message`);
    if (callbackAddress === undefined) throw invalid('callbackAddress is required');
    // It may resolve a name, which a transaction must not wait for.
    const fault =
      approval instanceof Refusal ? approval : await faultOf(this.peer.checkCallback(caller.id, by, callbackAddress));
    const requestDigest = this.secrets.mac('request', canonical({ offer, callbackAddress }));
    const [id, state] = [newPid(), role === 'provider' ? 'REQUESTED' : 'OFFERED'] as const;
    this.store.messages.hold(id, replied);

    return this.database.write(async (tx) => {
      // Held, so that a repeat finds its first copy, and the count below stays true.
      if (!fault) await tx.increment(`negotiations of ${counterpartyId}`, 0);
      const earlier = await tx.find(Negotiation, { [theirs]: message[theirs], counterpartyId, role });
      if (earlier?.requestDigest === requestDigest) return negotiationBody(earlier);
      if (earlier) throw invalid(`${theirs} was used for a message with other content`);
      if (fault) throw fault;
      if (
        (await tx.count(Negotiation, { counterpartyId, state: NEGOTIATION.liveStates, peerGaveAddress: true })) >=
        this.maxOpen
      ) {
        throw new Refusal(400, `the caller has ${this.maxOpen} open negotiations with this node, which is the limit`, {
          code: 'too-many-negotiations',
        });
      }
      await this.quotas.demand('negotiations', caller.id, tx);

      const negotiation = this.store.blank(role, state, id, {
        [theirs]: message[theirs],
        counterpartyId,
        peerAddress: this.secrets.seal(callbackAddress),
        peerGaveAddress: true,
        requestDigest,
        datasetId: offer.target,
        offerId: offer['@id'],
        approval: approval as Schemas['Approval'],
        offer: receivedOffer(message, offer.target, this.store.partiesOf({ role, counterpartyId })),
      });
      const access = role === 'provider' ? await this.steps.open(tx, negotiation, caller) : undefined;
      await this.store.create(tx, negotiation, (sync) => {
        sync.open({ id: message['@id'] ?? '', to: state, by, at: negotiation.createdAt, actor: caller.id });
        if (access) this.steps.answer('REQUESTED', negotiation, sync, access);
      });
      return negotiationBody(negotiation);
    });
  }
}

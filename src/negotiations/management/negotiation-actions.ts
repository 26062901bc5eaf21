import { Injectable } from '@nestjs/common';
import { offeredPolicy, PublishedDataset } from '../../catalog/index.js';
import { keptReason } from '../../dataspace/domain/move.js';
import { forPeers } from '../../dataspace/domain/policy-spelling.js';
import type { Role } from '../../dataspace/domain/state-machine.js';
import { newPid } from '../../dataspace/processes/process-store.js';
import type { Policy } from '../../evidence/policy-rules.js';
import { sameTerms } from '../../evidence/policy-terms.js';
import { termsInWords } from '../../evidence/policy-words.js';
import { type Actor, audit } from '../../platform/audit/audit.js';
import { NodeSettings } from '../../platform/config/node-settings.js';
import type { Schemas } from '../../platform/contract/documents.js';
import type { Call } from '../../platform/contract/operation.js';
import { Database } from '../../platform/database/database.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { iso } from '../../platform/time/instant.js';
import { found, invalid } from '../../platform/refusal.js';
import { Secrets } from '../../platform/keys/secrets.js';
import { checkUrl, redactUrl } from '../../platform/outbound/urls.js';
import { ownOffer } from '../domain/contracts.js';
import { type NegotiationState, waitsForOperator } from '../domain/state-machine.js';
import { NegotiationStore } from '../negotiation-store.js';
import { keptTitle, Negotiation, type NewNegotiation } from '../negotiation.table.js';
import { ProviderSteps } from '../provider-steps.js';

type View = Schemas['Negotiation'];
type Step = Schemas['NegotiationStep'] & { policy?: Policy };
export type Opening = Omit<Schemas['NewContractOffer'], 'consumerId'> & {
  peerGaveAddress?: boolean;
  datasetTitle?: string;
};

function audited({ role, state, pending, counterpartyId, datasetId, offer, agreementId }: NewNegotiation): object {
  return { role, state, pending: pending.map(({ to }) => to), counterpartyId, datasetId, offer, agreementId };
}

/** What the operator does with negotiations, in either role. */
@Injectable()
export class NegotiationActions {
  constructor(
    private readonly database: Database,
    private readonly store: NegotiationStore,
    private readonly steps: ProviderSteps,
    private readonly secrets: Secrets,
    private readonly settings: NodeSettings,
  ) {}

  request(actor: Actor, { providerId, policy, ...input }: Schemas['NewNegotiation']): Promise<View> {
    return this.open(actor, (tx) => this.openIn(tx, actor.id, 'consumer', providerId, input, policy));
  }

  async offer(actor: Actor, { consumerId, ...input }: Schemas['NewContractOffer']): Promise<View> {
    const dataset = found(await this.database.find(PublishedDataset, { id: input.datasetId }), 'dataset');
    const { policy, approval } = found(
      dataset.offers.find(({ id }) => id === input.offerId),
      'offer',
    );
    return this.open(actor, (tx) =>
      this.openIn(tx, actor.id, 'provider', consumerId, { approval, ...input }, forPeers(policy!)),
    );
  }

  async move(
    actor: Actor,
    id: string,
    to: NegotiationState,
    { policy, code, reason, finalize }: Step = {},
  ): Promise<View> {
    const moved = await this.database.write(async (tx) => {
      const negotiation = found(await this.store.lock(tx, id), 'negotiation');
      const access = negotiation.role === 'provider' ? await this.steps.accessOf(tx, negotiation) : undefined;
      const [before, details] = [audited(negotiation), { actor: actor.id, code, reason: keptReason(reason) }];
      await this.store.change(tx, negotiation, (sync) => {
        const move = this.store.draft({ to, ...details });
        sync.propose(move);
        if (to === 'REQUESTED') {
          negotiation.offer = negotiation.proposed = this.counter(negotiation, policy);
        } else if (to === 'OFFERED') {
          this.steps.offer(negotiation, access!, policy && offeredPolicy('policy', negotiation.datasetId, policy));
        } else if (to === 'AGREED') {
          this.steps.agree(negotiation, access!, move.at, finalize);
        } else if (to === 'FINALIZED') {
          this.steps.check(negotiation, access!);
        }
      });
      await audit(tx, actor, this.store.resourceOf(id), { before, after: audited(negotiation) });
      return negotiation;
    });
    return this.view(moved);
  }

  async get(id: string): Promise<View> {
    return this.view(found(await this.store.find(id), 'negotiation'));
  }

  async list({
    cursor,
    limit,
    order,
    ...filter
  }: Call<'listNegotiations'>['query']): Promise<Schemas['NegotiationPage']> {
    const { items, next } = await this.database.page(Negotiation, 'serial', { cursor, limit, order }, filter);
    return { items: await this.views(items), next };
  }

  /** Without an `actor`, it is the node's own doing. */
  async openIn(
    tx: Transaction,
    actor: string | undefined,
    role: Role,
    counterpartyId: string,
    { connectorAddress, datasetId, datasetTitle, offerId, approval = 'auto', peerGaveAddress = false }: Opening,
    policy: Policy | undefined,
  ): Promise<NewNegotiation> {
    checkUrl('connectorAddress', connectorAddress);
    if (role === 'provider' && !this.settings.inbound) {
      throw invalid('this node cannot be called (WAYBILL_INBOUND is off), so it cannot provide');
    }
    const [id, to] = [newPid(), role === 'consumer' ? 'REQUESTED' : 'OFFERED'] as const;
    const offer = policy ? ownOffer(offerId, datasetId, policy, this.store.partiesOf({ role, counterpartyId })) : null;
    const peer = { counterpartyId, peerAddress: this.secrets.seal(connectorAddress), peerGaveAddress };
    const negotiation = this.store.blank(role, to, id, {
      ...peer,
      datasetId,
      datasetTitle: keptTitle(datasetTitle),
      offerId,
      approval,
      offer,
      proposed: offer,
    });
    if (role === 'provider') await this.steps.open(tx, negotiation);
    await this.store.create(tx, negotiation, (sync) => sync.propose(this.store.draft({ to, actor })));
    return negotiation;
  }

  private async open(actor: Actor, create: (tx: Transaction) => Promise<NewNegotiation>): Promise<View> {
    return this.view(
      await this.database.write(async (tx) => {
        const negotiation = await create(tx);
        await audit(tx, actor, this.store.resourceOf(negotiation.id), { after: audited(negotiation) });
        return negotiation;
      }),
    );
  }

  private counter(negotiation: Negotiation, given: Policy | undefined): Policy {
    const { offer, proposed, datasetId } = negotiation;
    // The provider's own terms go back in its spelling.
    const terms = given && !sameTerms(given, offer!) ? forPeers(given) : given;
    return ownOffer(offer!['@id'] as string, datasetId, terms ?? proposed ?? offer!, this.store.partiesOf(negotiation));
  }

  private async differingOwnTerms(negotiation: NewNegotiation): Promise<string[] | undefined> {
    const { role, offer, proposed } = negotiation;
    if (!offer || !waitsForOperator(negotiation)) return undefined;
    const own = role === 'provider' ? await this.steps.ownPolicy(this.database, negotiation) : proposed;
    const { providerId: assigner, consumerId: assignee } = this.store.partiesOf(negotiation);
    return own && !sameTerms(own, { ...offer, assigner, assignee }) ? termsInWords(own) : undefined;
  }

  private async view(negotiation: NewNegotiation): Promise<View> {
    return (await this.views([negotiation]))[0]!;
  }

  private async views(negotiations: NewNegotiation[]): Promise<View[]> {
    const histories = await this.store.operatorHistories(negotiations);
    const ownTerms = await Promise.all(negotiations.map((negotiation) => this.differingOwnTerms(negotiation)));
    return negotiations.map((negotiation, index) => {
      const {
        id,
        role,
        state,
        consumerPid,
        providerPid,
        counterpartyId,
        datasetId,
        offerId,
        approval,
        offer,
        agreement,
        agreementId,
      } = negotiation;
      return {
        id,
        role,
        state,
        pending: negotiation.pending.map(({ to }) => to),
        waiting: waitsForOperator(negotiation),
        consumerPid,
        providerPid,
        counterpartyId,
        connectorAddress: role === 'consumer' ? redactUrl(this.secrets.unseal(negotiation.peerAddress)) : undefined,
        datasetId,
        datasetTitle: negotiation.datasetTitle ?? undefined,
        offerId,
        approval,
        offer: offer ?? undefined,
        terms: offer ? termsInWords(offer) : undefined,
        ownTerms: ownTerms[index],
        agreementId,
        agreement: agreement ?? undefined,
        createdAt: iso(negotiation.createdAt),
        history: histories[index]!,
      };
    });
  }
}

import { Injectable } from '@nestjs/common';
import { Agreements } from '../../dataspace/agreements/agreements.js';
import { endOfOffer } from '../../dataspace/domain/policy-evaluation.js';
import { termsInWords } from '../../evidence/policy-words.js';
import { ConsumerNegotiations } from '../../negotiations/index.js';
import type { Schemas } from '../../platform/contract/documents.js';
import { faultOf, quote } from '../../platform/refusal.js';
import { Clock } from '../../platform/time/clock.js';
import { iso } from '../../platform/time/instant.js';
import { hasTermsOf, isAccepted, isCurrent, offerNamed, unended } from '../domain/choices.js';
import { awaiting, failure, isOperators, needsOperator, reasonOf } from '../domain/status.js';
import { SubscriptionSettings } from '../subscription-settings.js';
import type { Changes } from '../subscription-store.js';
import { Openings } from './openings.js';
import { notOffered, ProviderLookups } from './provider-lookups.js';
import type { Turn } from './turn.js';

type Agreement = Schemas['Agreement'];
type Dataset = Schemas['PartnerDataset'];

/** Nothing is agreed from a reading of the catalog that is older. */
export const FRESH_MS = 1000;

/** Gets a subscription an agreement, and never one on other terms than it has accepted. */
@Injectable()
export class Agreeing {
  constructor(
    private readonly agreements: Agreements,
    private readonly negotiations: ConsumerNegotiations,
    private readonly provider: ProviderLookups,
    private readonly openings: Openings,
    private readonly settings: SubscriptionSettings,
    private readonly clock: Clock,
  ) {}

  /** Resolves to true if the subscription has one in force. Otherwise it takes one step towards that, or throws an obstacle. */
  async hasAgreement(turn: Turn): Promise<boolean> {
    const { negotiationId, agreementId, progress } = turn.row;
    if (negotiationId !== null) return this.follow(turn, negotiationId).then(() => false);
    const held = await this.heldFor(turn);
    if (held.some(({ partnerRemoved }) => partnerRemoved)) {
      throw needsOperator('stopped-here', 'the provider has been removed as a partner; register it again to go on');
    }
    const agreement = held.find(({ id }) => id === agreementId);
    if (agreement?.inForce) return true;
    if (agreement) {
      throw awaiting('not-in-force', `the agreement permits no use now: ${agreement.terms!.join(' ')}`, true);
    }
    if (agreementId === null) await this.choose(turn, held);
    else if (agreementId !== progress.lastAgreement) await turn.note(WITHOUT_AGREEMENT);
    else throw await turn.halt('stopped-here', "this node's operator has ended the agreement", WITHOUT_AGREEMENT);
    return false;
  }

  private async heldFor({ row: { providerId, datasetId } }: Turn): Promise<Agreement[]> {
    const all: Agreement[] = [];
    let cursor: string | undefined;
    do {
      const { items, next } = await this.agreements.list({ providerId, datasetId, limit: 1000, cursor });
      all.push(...items);
      cursor = next ?? undefined;
    } while (cursor);
    return unended(all, this.clock.now());
  }

  private async choose(turn: Turn, held: Agreement[]): Promise<void> {
    const { row, order } = turn;
    const dataset = await this.provider.dataset(turn);
    if (!dataset) throw notOffered(turn);
    const wanted = row.policy ?? (order.offerId === undefined ? undefined : this.offerToTake(turn, dataset).policy);
    const serving = held.filter(
      ({ id, policy }) =>
        isCurrent(dataset, id) && !row.progress.spent?.includes(id) && (!wanted || hasTermsOf(policy!, wanted)),
    );
    // One on the wanted terms that is yet to begin is waited for, since a new one would be no different.
    const agreement = serving.find(({ inForce }) => inForce) ?? (wanted && serving[0]);
    if (agreement) return turn.note({ agreementId: agreement.id, policy: wanted ?? agreement.policy });

    this.offerToTake(turn, dataset);
    this.openings.demandTurn(turn);
    const fresh = await this.provider.dataset(turn, FRESH_MS);
    if (!fresh) throw notOffered(turn);
    const [{ id: offerId, policy }, { url, given }] = [
      this.offerToTake(turn, fresh),
      await this.provider.address(turn),
    ];
    const opening = {
      connectorAddress: url,
      peerGaveAddress: given,
      datasetId: row.datasetId,
      datasetTitle: fresh.title,
      offerId,
    };
    const fault = await faultOf(
      turn.write(async (tx) => ({
        negotiationId: await this.negotiations.request(tx, row.providerId, opening, policy),
        policy: row.policy ?? policy,
        progress: this.openings.oneMore(turn),
      })),
    );
    if (fault) {
      throw fault.status === 400 ? failure('refused', `the offer cannot be requested: ${fault.message}`) : fault;
    }
  }

  private offerToTake({ row: { policy: accepted }, order }: Turn, { offers }: Dataset): Schemas['PartnerOffer'] {
    if (offers.length === 0) throw failure('not-offered', 'the dataset has no offer that this node can read');
    const fitting = accepted ? offers.filter(({ policy }) => isAccepted(policy, accepted)) : offers;
    const offer = offerNamed(fitting, order.offerId) ?? (accepted ? fitting[0] : undefined);
    if (!offer && accepted) {
      const now = offers.map(({ terms }) => terms.join(' ')).join(' Or: ');
      throw needsOperator('terms-changed', `the provider now offers other terms, which need accepting: ${now}`, offers);
    }
    if (!offer) {
      const why = order.offerId === undefined ? 'several offers' : `no offer ${quote(order.offerId)}`;
      throw needsOperator('offer-needed', `the dataset has ${why}; accept one of those that are offered`, offers);
    }
    const end = endOfOffer(offer.policy) ?? Infinity;
    if (end <= this.clock.now()) throw failure('not-offered', `the offer ran out at ${iso(end)}`);
    return offer;
  }

  private async follow(turn: Turn, id: string): Promise<void> {
    if (!(await this.negotiations.exists(id))) return turn.note({ negotiationId: null });
    const standing = await this.negotiations.standing(id);
    const { state, intended, cause, offer, offerId, agreementId, undelivered } = standing;
    // It has other terms only if the operator has accepted them in the negotiation itself.
    if (state === 'FINALIZED') return turn.note({ negotiationId: null, agreementId, policy: offer });
    if (intended === 'TERMINATED') {
      const over = {
        negotiationId: null,
        progress: { setback: `the ${cause.by} ended the negotiation: ${reasonOf(cause)}` },
      };
      if (!isOperators(cause)) return turn.note(over);
      throw await turn.halt('stopped-here', `this node's operator has ended the negotiation: ${reasonOf(cause)}`, over);
    }
    if (state === intended && (await this.provider.strayState(turn, this.negotiations, id, standing))) {
      const why = 'the two sides are out of step, as after a restore';
      return turn.write((tx) => this.negotiations.abandon(tx, id, 'out-of-step', why).then(() => ({})));
    }
    if (intended === 'OFFERED') {
      if (isAccepted(offer!, turn.row.policy!)) {
        return turn.write((tx) => this.negotiations.accept(tx, id, standing, offer!).then(() => ({})));
      }
      const terms = termsInWords(offer!);
      const reason = `the provider has answered with other terms, which need accepting: ${terms.join(' ')}`;
      throw needsOperator('terms-changed', reason, [{ id: offerId, policy: offer!, terms }]);
    }
    const overdue = this.clock.now() - Date.parse(cause.at) > this.settings.checkMs;
    if (undelivered) {
      throw awaiting('unreachable', `the negotiation does not reach the provider: ${undelivered}`, overdue);
    }
    throw awaiting('negotiating', 'the provider has yet to conclude the agreement', overdue);
  }
}

/** What is on a schedule is fetched at once under the next one. */
export const WITHOUT_AGREEMENT: Changes = { agreementId: null, progress: { caughtUp: undefined } };

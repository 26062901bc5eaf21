import { Injectable } from '@nestjs/common';
import { hasRunOut, ConsumerAccess, unknownBasis } from '../catalog/index.js';
import { permissionAt } from '../dataspace/domain/policy-evaluation.js';
import { forPeers } from '../dataspace/domain/policy-spelling.js';
import type { Synchroniser } from '../dataspace/domain/synchroniser.js';
import { newPid } from '../dataspace/processes/process-store.js';
import type { Policy } from '../evidence/policy-rules.js';
import { sameTerms } from '../evidence/policy-terms.js';
import type { Caller } from '../platform/auth/caller.js';
import type { Rows } from '../platform/database/rows.js';
import { iso } from '../platform/time/instant.js';
import { invalid, quote } from '../platform/refusal.js';
import { Secrets } from '../platform/keys/secrets.js';
import { Clock } from '../platform/time/clock.js';
import { agreementOn, asRequested, furtherSubjectIn, ownOffer, timeOfAgreement } from './domain/contracts.js';
import type { NegotiationState } from './domain/state-machine.js';
import { NegotiationStore } from './negotiation-store.js';
import type { NewNegotiation } from './negotiation.table.js';

/**
 * The provider's steps that bind it: offering, agreeing and finalising. Each checks the dataset, the party and the offer
 * as they are in its own transaction, whether the operator takes it or the node does.
 */
@Injectable()
export class ProviderSteps {
  constructor(
    private readonly store: NegotiationStore,
    private readonly secrets: Secrets,
    private readonly clock: Clock,
  ) {}

  /** Gives a new negotiation its basis. Without a caller, the operator approaches the consumer. */
  async open(rows: Rows, negotiation: NewNegotiation, caller?: Caller): Promise<ConsumerAccess> {
    const read = await this.accessOf(rows, negotiation, caller);
    const access = propose(negotiation, read.on({ publication: read.dataset?.publication ?? null }));
    negotiation.datasetTitle = read.dataset?.title ?? null;
    if (!caller) this.check(negotiation, access);
    return access;
  }

  /** `caller` is the consumer, if the step answers a message of its own. */
  async accessOf(rows: Rows, negotiation: NewNegotiation, caller?: Caller): Promise<ConsumerAccess> {
    const { datasetId, counterpartyId, offerId, basis, peerGaveAddress } = negotiation;
    const read = await ConsumerAccess.read(rows, datasetId, counterpartyId, basis ?? unknownBasis(offerId));
    const access = basis ? read : read.presumed({ invited: !peerGaveAddress });
    if (!caller) return access;
    const shown = access.on({ credentials: caller.credentials });
    negotiation.basis = shown.basis;
    return shown;
  }

  /** What the node does by itself about the consumer's move. Of requests, it agrees only to those for the published terms. */
  answer(
    to: NegotiationState,
    negotiation: NewNegotiation,
    sync: Synchroniser<NegotiationState>,
    read: ConsumerAccess,
  ): void {
    const access = to === 'REQUESTED' ? propose(negotiation, read) : read;
    const { offer, basis } = access;
    const objection = this.objection(negotiation, access);
    // A request can still be countered, unless there is nothing left to offer.
    const fatal = to === 'REQUESTED' ? lossOf(negotiation, access) : objection;
    if (fatal) return sync.propose(this.store.draft({ to: 'TERMINATED', code: 'withdrawn', reason: [fatal] }));
    if (to === 'VERIFIED' && negotiation.granted && this.secrets.unseal(negotiation.granted).finalize) {
      return sync.propose(this.store.draft({ to: 'FINALIZED' }));
    }
    if (objection || negotiation.approval !== 'auto') return;
    // The operator who approached the consumer has chosen the approval for the terms that it offered.
    if (offer!.approval !== 'auto' && (to === 'REQUESTED' || basis.invitedTo === undefined)) return;
    if (to === 'REQUESTED' && !sameTerms(this.inFull(negotiation), offer!.policy!)) return;

    const move = this.store.draft({ to: to === 'VERIFIED' ? ('FINALIZED' as const) : ('AGREED' as const) });
    sync.propose(move);
    if (move.to === 'AGREED') this.agree(negotiation, access, move.at);
  }

  /** Offers the published terms, or the operator's own. Those may stand in for an offer that is gone. */
  offer(negotiation: NewNegotiation, read: ConsumerAccess, given: Policy | undefined): void {
    const loss = lossOf(negotiation, read);
    if (loss) throw invalid(loss);
    if (!given && !read.offer) throw invalid('policy is required, since the offer is no longer published');
    const published = read.offer ?? read.offers[0]!;
    negotiation.offer = negotiation.proposed = ownOffer(
      given ? newPid() : published.id,
      negotiation.datasetId,
      forPeers(given ?? published.policy!),
      this.store.partiesOf(negotiation),
    );
    this.check(negotiation, propose(negotiation, read.inViewOf(published)));
  }

  /** Makes the agreement on the terms last proposed, from this side's own offer where they are its own. */
  agree(negotiation: NewNegotiation, access: ConsumerAccess, at: number, finalize?: boolean): void {
    this.check(negotiation, access);
    const [parties, last] = [this.store.partiesOf(negotiation), this.inFull(negotiation)];
    const further = furtherSubjectIn(last, parties);
    if (further) throw invalid(`the request names a further ${further}; answer it with an offer, or terminate it`);
    const { policy, waive = [], credential } = access.offer!;
    const own = [negotiation.proposed, forPeers(policy!)].find((terms) => terms && sameTerms(terms, last));
    if (own) negotiation.offer = asRequested(own, last);

    const { formats, source } = access.dataset!;
    negotiation.agreementId = newPid();
    negotiation.agreement = agreementOn(negotiation.offer!, negotiation.agreementId, parties, at);
    negotiation.granted = this.secrets.seal({
      formats,
      dataset: source ? this.secrets.unseal(source) : undefined,
      waive,
      finalize,
      // A consumer whom the operator approached may never have had it.
      credential: access.basis.credentials?.find((type) => type === credential),
    });
  }

  /** This side's last proposal, or else the published offer. */
  async ownPolicy(rows: Rows, negotiation: NewNegotiation): Promise<Policy | undefined> {
    return negotiation.proposed ?? (await this.accessOf(rows, negotiation)).offer?.policy;
  }

  check(negotiation: NewNegotiation, access: ConsumerAccess): void {
    const objection = this.objection(negotiation, access);
    if (objection) throw invalid(objection);
  }

  /** Why the terms last proposed can no longer bind. The consumer may be told. */
  private objection(negotiation: NewNegotiation, access: ConsumerAccess): string | undefined {
    const [{ offer, basis }, { proposed, agreement }, now] = [access, negotiation, this.clock.now()];
    const loss = lossOf(negotiation, access);
    if (loss || !offer) return loss ?? `the offer ${quote(basis.offerId)} is no longer open to the consumer`;

    const last = this.inFull(negotiation);
    if (access.hasChanged(offer) && !sameTerms(last, offer.policy!)) {
      return `the offer ${quote(offer.id)} has changed since these terms were proposed`;
    }
    const agreedAt = agreement ? timeOfAgreement(agreement, now) : now;
    const { end } = permissionAt({ policy: last, agreedAt, waive: offer.waive ?? [] }, now);
    if (end !== null && end <= now) return `the terms ran out at ${iso(end)}`;
    const ownTerms = proposed !== null && sameTerms(last, proposed);
    return hasRunOut(offer, now) && !ownTerms ? `the offer ${quote(offer.id)} has run out` : undefined;
  }

  /** The last proposal with both parties, so that naming one again in another spelling adds nothing to it. */
  private inFull(negotiation: NewNegotiation): Policy {
    const { providerId, consumerId } = this.store.partiesOf(negotiation);
    return { ...negotiation.offer, assigner: providerId, assignee: consumerId };
  }
}

/** Notes that a proposal is made now. */
function propose(negotiation: NewNegotiation, read: ConsumerAccess): ConsumerAccess {
  const access = read.offer ? read.inViewOf(read.offer) : read;
  negotiation.basis = access.basis;
  return access;
}

/** Why the consumer can have the dataset on no terms at all. */
function lossOf({ datasetId }: NewNegotiation, { withdrawn, offers }: ConsumerAccess): string | undefined {
  if (withdrawn) return `the dataset ${quote(datasetId)} has been withdrawn`;
  return offers.length === 0 ? `the dataset ${quote(datasetId)} is no longer offered to the consumer` : undefined;
}

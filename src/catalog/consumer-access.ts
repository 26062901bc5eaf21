import { createHash } from 'node:crypto';
import type { Schemas } from '#generated/index.js';
import type { Basis } from '../dataspace/domain/terms.js';
import { Partner } from '../dataspace/partners/partner.table.js';
import { meaningOf } from '../evidence/policy-terms.js';
import type { Rows } from '../platform/database/rows.js';
import { PublishedDataset } from './dataset.table.js';
import { audiencesOfOffer, audiencesOfViewer, offersFor } from './domain/audience.js';

type Offer = Schemas['Offer'];

const digest = (text: string): string => createHash('sha256').update(text).digest('base64url');
const termsDigest = ({ policy }: Offer): string => digest(meaningOf(policy!));
const audienceDigest = (offer: Offer): string => digest(JSON.stringify(audiencesOfOffer(offer).sort()));

/** Where a consumer stands now with the dataset that is published under an id. */
export class ConsumerAccess {
  private constructor(
    readonly dataset: PublishedDataset | undefined,
    private readonly consumerId: string,
    private readonly partner: Partner | undefined,
    readonly basis: Basis,
  ) {}

  static async read(rows: Rows, datasetId: string, consumerId: string, basis: Basis): Promise<ConsumerAccess> {
    const dataset = await rows.find(PublishedDataset, { id: datasetId });
    const partner = await rows.find(Partner, { id: consumerId });
    return new ConsumerAccess(dataset, consumerId, partner, basis);
  }

  /**
   * For what has no basis: a negotiation that begins, or what an earlier release stored. The consumer is taken to be one
   * that the offer was for, as far as nothing shows otherwise.
   */
  presumed({ invited }: { invited: boolean }): ConsumerAccess {
    const { dataset, consumerId, partner, basis } = this;
    const offers = dataset?.offers ?? [];
    const offer = offers.find(({ id }) => id === basis.offerId);
    const mayBeMember = consumerId.startsWith('did:') && !partner?.jwksUri && !partner?.joined && !invited;
    return this.on({
      credentials: mayBeMember ? offers.flatMap(({ credential }) => credential ?? []) : undefined,
      invitedTo: invited && offer ? audienceDigest(offer) : undefined,
    });
  }

  on(changes: Partial<Basis>): ConsumerAccess {
    return new ConsumerAccess(this.dataset, this.consumerId, this.partner, { ...this.basis, ...changes });
  }

  /** For a new proposal, which is made in view of this offer as it is now. */
  inViewOf(offer: Offer): ConsumerAccess {
    return this.on({ offerId: offer.id, terms: termsDigest(offer) });
  }

  /** Also when another dataset has taken its id. */
  get withdrawn(): boolean {
    return this.dataset?.publication !== this.basis.publication;
  }

  /** Those that are meant for the consumer, whether or not they have run out. */
  get offers(): Offer[] {
    const { offerId, invitedTo, credentials } = this.basis;
    const audiences = audiencesOfViewer({ id: this.consumerId, scopes: [], credentials }, this.partner !== undefined);
    return (this.dataset?.offers ?? []).filter(
      (offer) =>
        offersFor([offer], audiences).length > 0 ||
        (offer.id === offerId && invitedTo !== undefined && invitedTo === audienceDigest(offer)),
    );
  }

  get offer(): Offer | undefined {
    return this.offers.find(({ id }) => id === this.basis.offerId);
  }

  hasChanged(offer: Offer): boolean {
    return this.basis.terms !== undefined && this.basis.terms !== termsDigest(offer);
  }
}

export const unknownBasis = (offerId: string): Basis => ({ publication: null, offerId });

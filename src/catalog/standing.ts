import { createHash } from 'node:crypto';
import type { Agreement } from '../dataspace/agreements/agreement.table.js';
import { isSameBackend } from '../dataspace/domain/source-secrets.js';
import type { Basis, Dataset } from '../dataspace/domain/terms.js';
import { Partner } from '../dataspace/partners/partner.table.js';
import { meaningOf } from '../evidence/policy-terms.js';
import type { Schemas } from '../platform/contract/documents.js';
import type { Rows } from '../platform/database/rows.js';
import type { Secrets } from '../platform/keys/secrets.js';
import { PublishedDataset } from './dataset.table.js';
import { audiencesOfOffer, audiencesOfViewer, offersFor } from './domain/audience.js';

type Offer = Schemas['Offer'];

const digest = (text: string): string => createHash('sha256').update(text).digest('base64url');
const termsDigest = ({ policy }: Offer): string => digest(meaningOf(policy!));
const audienceDigest = (offer: Offer): string => digest(JSON.stringify(audiencesOfOffer(offer).sort()));

/** Where a consumer stands now with the dataset that is published under an id. */
export class Standing {
  private constructor(
    readonly dataset: PublishedDataset | undefined,
    private readonly consumerId: string,
    private readonly partner: Partner | undefined,
    readonly basis: Basis,
  ) {}

  static async read(rows: Rows, datasetId: string, consumerId: string, basis: Basis): Promise<Standing> {
    const dataset = await rows.find(PublishedDataset, { id: datasetId });
    const partner = await rows.find(Partner, { id: consumerId });
    return new Standing(dataset, consumerId, partner, basis);
  }

  /**
   * For what has no basis: a negotiation that begins, or what an earlier release stored. The consumer is taken to be one
   * that the offer was for, as far as nothing shows otherwise.
   */
  presumed({ invited }: { invited: boolean }): Standing {
    const { dataset, consumerId, partner, basis } = this;
    const offers = dataset?.offers ?? [];
    const offer = offers.find(({ id }) => id === basis.offerId);
    const mayBeMember = consumerId.startsWith('did:') && !partner?.jwksUri && !invited;
    return this.on({
      credentials: mayBeMember ? offers.flatMap(({ credential }) => credential ?? []) : undefined,
      invitedTo: invited && offer ? audienceDigest(offer) : undefined,
    });
  }

  on(changes: Partial<Basis>): Standing {
    return new Standing(this.dataset, this.consumerId, this.partner, { ...this.basis, ...changes });
  }

  /** For a new proposal, which is made in view of this offer as it is now. */
  inViewOf(offer: Offer): Standing {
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

/**
 * What an agreement serves. A negotiated one takes the credentials that its dataset now has for the same address. But
 * credentials can choose the data, so it does that only while the dataset is still offered to its consumer, and from a
 * successor with the same id only if the consumer could have that for the asking.
 */
export async function presentSource(
  rows: Rows,
  secrets: Secrets,
  { terms, datasetId, consumerId }: Agreement,
): Promise<Dataset | undefined> {
  const { dataset: agreed, basis } = secrets.unseal(terms);
  if (agreed?.kind !== 'http' || datasetId === null) return agreed;
  const read = await Standing.read(rows, datasetId, consumerId, basis ?? unknownBasis(''));
  const { dataset, offers, withdrawn } = basis ? read : read.presumed({ invited: false });
  const published = dataset?.source ? secrets.unseal(dataset.source) : undefined;
  const offered = offers.some(({ approval }) => !withdrawn || approval === 'auto');
  return offered && isSameBackend(published, agreed) ? published : agreed;
}

export const unknownBasis = (offerId: string): Basis => ({ publication: null, offerId });

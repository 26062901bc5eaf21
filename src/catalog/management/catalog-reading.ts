import { CONTEXT, nonEmpty } from '../../dataspace/domain/wire.js';
import { type Counterparty, failureOf, type PeerAnswer, type PeerClient } from '../../dataspace/peer-client.js';
import type { Schemas } from '../../platform/contract/documents.js';
import { parseJson } from '../../platform/contract/json.js';
import { SendFailure } from '../../platform/outbox/courier.js';
import { messageOf, quote } from '../../platform/refusal.js';
import { follow, isAt, nextCatalog, type Place, referredAddress } from '../domain/catalog-walk.js';
import { type Criterion, meetsAll } from '../domain/criteria.js';
import { bytesOf, contentsOf, readDataset } from '../domain/partner-dataset.js';
import { querySpecOf } from '../domain/partner-filter.js';
import { PartnerNode } from '../domain/partner-node.js';

const MAX_PAGES = 20;
const MAX_DATASETS = 1000;
const MAX_REFERENCES = 1000;
/** Of the pages that one reading fetches, and of what it makes of them. */
const MAX_BYTES = 8 * 2 ** 20;
export const REQUEST = { '@context': CONTEXT, '@type': 'CatalogRequestMessage' };

/** What is left after a page of this size. `isCut` if the reading had no room for all of its datasets. */
interface Step {
  readonly next?: Place;
  readonly size: number;
  readonly isCut?: boolean;
}

/** One reading of a partner's catalog: its pages, and then the catalogs that it refers to, as far as the limits allow. */
export class CatalogReading {
  readonly items: Schemas['PartnerDataset'][] = [];
  private readonly references: Schemas['CatalogReference'][] = [];
  private made = 0;

  constructor(
    private readonly peer: PeerClient,
    private readonly party: Counterparty,
    private readonly criteria: Criterion[],
  ) {}

  get catalogs(): Schemas['CatalogReference'][] | undefined {
    return nonEmpty(this.references);
  }

  /** Resolves to where the next reading goes on, if anything is left. */
  async from(first: Place): Promise<Place | undefined> {
    let place: Place | undefined = first;
    for (let [pages, fetched] = [1, 0]; ; pages++) {
      const current: Place = place;
      const { next, size, isCut } = await this.page(current).catch((error: unknown) => this.pass(current, error));
      place = next;
      fetched += size;
      // The next page is taken to be as large as this one.
      const isFull = fetched + size > MAX_BYTES || this.items.length >= MAX_DATASETS || pages >= MAX_PAGES;
      if (!place || isCut || isFull) return place;
    }
  }

  private async page({ skip = 0, ...here }: Place): Promise<Step> {
    const answer = await this.request(here);
    const { datasets, references } = contentsOf(catalogIn(answer, this.party.counterpartyId));
    const [size, place] = [answer.body.length, skip === 0 ? this.note(here, references) : here];
    for (; skip < datasets.length; skip++) {
      const dataset = readDataset(this.party.counterpartyId, datasets[skip]!);
      if (!dataset) continue;
      const isFirst = this.made === 0;
      this.made += bytesOf(dataset);
      if (this.items.length >= MAX_DATASETS || (this.made > MAX_BYTES && !isFirst)) {
        return { next: { ...place, skip }, size, isCut: true };
      }
      // A connector may ignore a filter.
      if (meetsAll(dataset, this.criteria)) {
        this.items.push({ ...dataset, connectorAddress: referredAddress(place) });
      }
    }
    // A full last page of EDC's has a link too, to an empty one.
    const isEmpty = datasets.length + references.length === 0;
    const path = isEmpty ? undefined : nextPath(answer, this.peer.url(this.party, place.path));
    return { next: path === undefined ? nextCatalog(place) : { ...place, path }, size };
  }

  /** The protocol has a connector answer 400 to a filter that it does not know. */
  private async request({ path }: Place): Promise<PeerAnswer> {
    if (this.criteria.length > 0) {
      const filter = [querySpecOf(this.criteria)];
      const answer = await this.peer.call(this.party, path, undefined, { ...REQUEST, filter });
      if (answer.status !== 400) return answer;
    }
    return this.peer.call(this.party, path, undefined, REQUEST);
  }

  private note(place: Place, references: Schemas['CatalogReference'][]): Place {
    const partner = { id: this.party.counterpartyId, address: this.peer.url(this.party, '') };
    for (const reference of references.slice(0, MAX_REFERENCES - this.references.length)) {
      const followed = follow(place, reference, partner);
      place = followed.place;
      this.references.push({ ...reference, unread: followed.unread });
    }
    return place;
  }

  /** A catalog that is only referred to does not keep the others from being read. */
  private pass(place: Place, error: unknown): Step {
    const connectorAddress = referredAddress(place);
    if (connectorAddress === undefined) throw error;
    const [known, unread] = [this.references.find((one) => isAt(one, connectorAddress)), messageOf(error)];
    if (known) known.unread = unread;
    else this.references.push({ connectorAddress, unread });
    return { next: nextCatalog(place), size: 0 };
  }
}

function catalogIn(answer: PeerAnswer, providerId: string): PartnerNode {
  const catalog = bodyOf(answer);
  const participantId = catalog.text('dspace:participantId', 'edc:participantId') ?? providerId;
  if (!catalog.is('dcat:Catalog')) throw new Error('the answer is no Catalog of version 2025-1');
  if (participantId !== providerId) throw new Error(`it is the catalog of ${quote(participantId)}`);
  return catalog;
}

export function bodyOf(answer: PeerAnswer): PartnerNode {
  if (!answer.ok) throw failureOf(answer);
  try {
    return PartnerNode.of(parseJson(answer.body.toString(), 'the answer'));
  } catch (error) {
    throw new SendFailure(messageOf(error), 'never');
  }
}

/** The node's credential goes with the request, so a link is followed on the same origin only. */
function nextPath({ headers }: PeerAnswer, current: string): string | undefined {
  const target = /<([^>]*)>[^,<]*;\s*rel="?next\b/.exec([headers.link ?? []].flat().join())?.[1];
  if (target === undefined) return undefined;
  const next = new URL(target, current);
  if (next.origin !== new URL(current).origin) throw new Error(`its next page is on another origin, ${next.origin}`);
  return next.href;
}

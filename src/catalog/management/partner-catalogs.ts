import { Injectable } from '@nestjs/common';
import { CONTEXT } from '../../dataspace/domain/wire.js';
import { AddressOwners } from '../../dataspace/partners/address-owners.js';
import { type Counterparty, failureOf, type PeerAnswer, PeerClient, segment } from '../../dataspace/peer-client.js';
import type { Schemas } from '../../platform/contract/documents.js';
import { parseJson } from '../../platform/contract/json.js';
import type { Call } from '../../platform/contract/operation.js';
import { badCursor } from '../../platform/contract/page.js';
import { isObject } from '../../platform/json/fields.js';
import { messageOf, notFound, quote, Refusal } from '../../platform/refusal.js';
import { type Sealed, Secrets } from '../../platform/keys/secrets.js';
import { checkUrl } from '../../platform/outbound/urls.js';
import { SendFailure } from '../../platform/outbox/courier.js';
import { bytesOf, datasetsIn, readerOf } from '../domain/partner-dataset.js';

const MAX_PAGES = 20;
const MAX_DATASETS = 1000;
/** Of the pages that one reading fetches, and of what it makes of them. */
const MAX_BYTES = 8 * 2 ** 20;
const REQUEST = { '@context': CONTEXT, '@type': 'CatalogRequestMessage' };

type PartnerDataset = Schemas['PartnerDataset'];

/** Where a reading goes on: a page of the partner's, and how many of its datasets have been given. */
interface Place {
  readonly path: string;
  readonly skip?: number;
}

/** Reads what partners offer this node. */
@Injectable()
export class PartnerCatalogs {
  constructor(
    private readonly peer: PeerClient,
    private readonly owners: AddressOwners,
    private readonly secrets: Secrets,
  ) {}

  async read({
    connectorAddress,
    providerId,
    datasetId,
    cursor,
  }: Call<'readPartnerCatalog'>['query']): Promise<Schemas['PartnerDatasetPage']> {
    const url = checkUrl('connectorAddress', connectorAddress);
    const place = this.placeAt(cursor);
    const party = {
      counterpartyId: providerId ?? (await this.owners.ownerOf(url)),
      peerAddress: this.secrets.seal(connectorAddress),
      peerGaveAddress: false,
    };
    try {
      party.peerAddress = await this.peer.locate(party);
      const page =
        datasetId === undefined
          ? await this.pages(party, place)
          : { items: [await this.dataset(party, datasetId)], next: null };
      return { ...page, providerId: party.counterpartyId };
    } catch (error) {
      if (error instanceof Refusal) throw error;
      throw new Refusal(502, `the catalog of ${party.counterpartyId} cannot be read: ${messageOf(error)}`);
    }
  }

  /** A refusal with 404 when the partner knows no such dataset. */
  async dataset(party: Counterparty, id: string, signal?: AbortSignal): Promise<PartnerDataset> {
    const answer = await this.peer.call(party, `catalog/datasets/${segment(id)}`, signal);
    const body = answer.status === 404 ? {} : bodyOf(answer);
    const dataset = readerOf(party.counterpartyId, body['@context'])(body);
    if (dataset?.id === id) return dataset;
    throw notFound(`${party.counterpartyId} offers this node no dataset ${quote(id)}`);
  }

  private async pages(party: Counterparty, first: Place): Promise<Schemas['PartnerDatasetPage']> {
    const items: PartnerDataset[] = [];
    const upTo = (place: Place): Schemas['PartnerDatasetPage'] => ({ items, next: this.secrets.seal(place) });
    let { path, skip = 0 } = first;
    for (let [pages, fetched, made] = [1, 0, 0]; ; pages++, skip = 0) {
      const answer = await this.peer.call(party, path, undefined, REQUEST);
      const catalog = catalogIn(answer, party.counterpartyId);
      const [datasets, read] = [datasetsIn(catalog), readerOf(party.counterpartyId, catalog['@context'])];
      for (; skip < datasets.length; skip++) {
        const dataset = read(datasets[skip]!);
        if (!dataset) continue;
        made += bytesOf(dataset);
        if (items.length >= MAX_DATASETS || (made > MAX_BYTES && items.length > 0)) return upTo({ path, skip });
        items.push(dataset);
      }
      // A full last page of EDC's has a link too, to an empty one.
      const next = datasets.length > 0 ? nextPath(answer, this.peer.url(party, path)) : undefined;
      if (next === undefined) return { items, next: null };
      path = next;
      fetched += answer.body.length;
      // The next page is taken to be as large as this one.
      const full = fetched + answer.body.length > MAX_BYTES || items.length >= MAX_DATASETS;
      if (full || pages >= MAX_PAGES) return upTo({ path });
    }
  }

  private placeAt(cursor: string | undefined): Place {
    if (cursor === undefined) return { path: 'catalog/request' };
    try {
      const { path, skip } = this.secrets.unseal(cursor as Sealed<Place>);
      return { path: path.toString(), skip };
    } catch {
      throw badCursor();
    }
  }
}

function catalogIn(answer: PeerAnswer, providerId: string): Record<string, unknown> {
  const catalog = bodyOf(answer);
  const { '@type': type, participantId = providerId } = catalog;
  if (type !== 'Catalog') throw new Error('the answer is no Catalog of version 2025-1');
  if (participantId !== providerId) throw new Error(`it is the catalog of ${quote(String(participantId))}`);
  return catalog;
}

function bodyOf(answer: PeerAnswer): Record<string, unknown> {
  if (!answer.ok) throw failureOf(answer);
  try {
    const body = parseJson(answer.body.toString(), 'the answer');
    return isObject(body) ? body : {};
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

import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { AddressOwners } from '../../dataspace/partners/address-owners.js';
import { type Counterparty, failureOf, PeerClient, segment } from '../../dataspace/peer-client.js';
import type { Policy } from '../../evidence/policy-rules.js';
import type { Schemas } from '../../platform/contract/documents.js';
import type { Call } from '../../platform/contract/operation.js';
import { badCursor } from '../../platform/contract/page.js';
import { type Sealed, Secrets } from '../../platform/keys/secrets.js';
import { checkUrl } from '../../platform/outbound/urls.js';
import { SendFailure } from '../../platform/outbox/courier.js';
import { messageOf, notFound, quote, Refusal } from '../../platform/refusal.js';
import { FIRST_PAGE, type Place } from '../domain/catalog-walk.js';
import { meetsAll } from '../domain/criteria.js';
import { readDataset } from '../domain/partner-dataset.js';
import { criteriaOfText } from '../domain/partner-filter.js';
import { successorOf } from '../domain/renamed-offers.js';
import { bodyOf, CatalogReading, REQUEST } from './catalog-reading.js';

type PartnerDataset = Schemas['PartnerDataset'];

const keyOf = (...ids: [providerId: string, datasetId: string, offerId: string]): string => JSON.stringify(ids);

/** Reads what partners offer this node. */
@Injectable()
export class PartnerCatalogs {
  /** The policies that the operator has lately been shown, as JSON. */
  private readonly shown = new LRUCache<string, string>({
    maxSize: 8 * 2 ** 20,
    sizeCalculation: (policy, key) => policy.length + key.length,
  });

  constructor(
    private readonly peer: PeerClient,
    private readonly owners: AddressOwners,
    private readonly secrets: Secrets,
  ) {}

  async read({
    connectorAddress,
    providerId,
    datasetId,
    filter,
    cursor,
  }: Call<'readPartnerCatalog'>['query']): Promise<Schemas['PartnerDatasetPage']> {
    const url = checkUrl('connectorAddress', connectorAddress);
    const [place, criteria] = [this.placeAt(cursor), filter === undefined ? [] : criteriaOfText(filter)];
    const party = {
      counterpartyId: providerId ?? (await this.owners.ownerOf(url)),
      peerAddress: this.secrets.seal(connectorAddress),
      peerGaveAddress: false,
    };
    try {
      party.peerAddress = await this.peer.locate(party);
      const page =
        datasetId === undefined
          ? await this.pages(new CatalogReading(this.peer, party, criteria), place)
          : { items: [await this.namedDataset(party, datasetId)].filter((one) => meetsAll(one, criteria)), next: null };
      page.items.forEach((dataset) => this.remember(dataset));
      return { ...page, providerId: party.counterpartyId };
    } catch (error) {
      if (error instanceof Refusal) throw error;
      throw new Refusal(502, `the catalog of ${party.counterpartyId} cannot be read: ${messageOf(error)}`);
    }
  }

  /** A refusal with 404 when the partner knows no such dataset. */
  async dataset(party: Counterparty, id: string, signal?: AbortSignal): Promise<PartnerDataset> {
    const answer = await this.peer.call(party, `catalog/datasets/${segment(id)}`, signal);
    const dataset = answer.status === 404 ? undefined : readDataset(party.counterpartyId, bodyOf(answer));
    if (dataset?.id === id) return dataset;
    throw notFound(`${party.counterpartyId} offers this node no dataset ${quote(id)}`);
  }

  /**
   * The terms of an offer and the title of its dataset, as far as the catalog says. Some connectors give an offer a new id at
   * each reading, so one that is not there now has the terms with which it was shown.
   */
  async offered(
    party: Counterparty,
    id: string,
    offerId: string,
    signal: AbortSignal,
  ): Promise<{ title?: string; policy?: Policy }> {
    const read = (): Promise<Pick<PartnerDataset, 'title' | 'offers'>> =>
      this.dataset(party, id, signal).catch((error: unknown) => {
        if (error instanceof Refusal ? error.status >= 500 : SendFailure.from(error).retry === 'long') throw error;
        return { offers: [] };
      });
    const { title, offers } = await read();
    const listed = offers.find((offer) => offer.id === offerId);
    if (listed) return { title, policy: listed.policy };
    const shown = this.shown.get(keyOf(party.counterpartyId, id, offerId));
    if (shown) return { title, policy: JSON.parse(shown) as Policy };

    // Another replica may have shown it, or this one before a restart.
    const ids = new Set(offers.length > 0 ? (await read()).offers.map((offer) => offer.id) : []);
    const renamed = offers.filter((offer) => !ids.has(offer.id));
    const successor = successorOf(offerId, renamed);
    if (successor || renamed.length === 0) return { title, policy: successor?.policy };
    throw new SendFailure(
      `its offers get new ids at each reading, and the node cannot tell which was ${quote(offerId)}; give the offer's policy`,
      'never',
      { exposed: false },
    );
  }

  /** An address without a catalog answers 404 for every dataset, which says nothing about this one. */
  private async namedDataset(party: Counterparty, id: string): Promise<PartnerDataset> {
    try {
      return await this.dataset(party, id);
    } catch (error) {
      if (!(error instanceof Refusal && error.status === 404)) throw error;
      const answer = await this.peer.call(party, FIRST_PAGE, undefined, REQUEST);
      if (![404, 405].includes(answer.status) || answer.body.includes('CatalogError')) throw error;
      throw new Error(`there is none at this address (${failureOf(answer).message})`, { cause: error });
    }
  }

  private async pages(reading: CatalogReading, first: Place): Promise<Schemas['PartnerDatasetPage']> {
    const next = await reading.from(first);
    return { items: reading.items, catalogs: reading.catalogs, next: next ? this.secrets.seal(next) : null };
  }

  private remember({ providerId, id: datasetId, offers }: PartnerDataset): void {
    for (const { id, policy } of offers) this.shown.set(keyOf(providerId, datasetId, id), JSON.stringify(policy));
  }

  private placeAt(cursor: string | undefined): Place {
    if (cursor === undefined) return { path: FIRST_PAGE };
    try {
      const { path, skip, referred, begun } = this.secrets.unseal(cursor as Sealed<Place>);
      return { path: path.toString(), skip, referred, begun };
    } catch {
      throw badCursor();
    }
  }
}

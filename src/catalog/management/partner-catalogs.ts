import { Injectable } from '@nestjs/common';
import { CONTEXT } from '../../dataspace/domain/wire.js';
import { AddressOwners } from '../../dataspace/partners/address-owners.js';
import { type Counterparty, failureOf, type PeerAnswer, PeerClient, segment } from '../../dataspace/peer-client.js';
import type { Schemas } from '../../platform/contract/documents.js';
import { parseJson } from '../../platform/contract/json.js';
import type { Call } from '../../platform/contract/operation.js';
import { badCursor } from '../../platform/contract/page.js';
import { messageOf, notFound, quote, Refusal } from '../../platform/domain/refusal.js';
import { type Sealed, Secrets } from '../../platform/keys/secrets.js';
import { checkUrl } from '../../platform/outbound/urls.js';
import { DeliveryFailure } from '../../platform/outbox/courier.js';
import { datasetsIn, partnerDataset } from '../domain/catalog-messages.js';

const MAX_PAGES = 20;
const ENOUGH_DATASETS = 1000;
const REQUEST = { '@context': CONTEXT, '@type': 'CatalogRequestMessage' };

type PartnerDataset = Schemas['PartnerDataset'];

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
    const path = this.pathAt(cursor);
    const party = {
      counterpartyId: providerId ?? (await this.owners.ownerOf(url)),
      peerAddress: this.secrets.seal(connectorAddress),
      peerGaveAddress: false,
    };
    try {
      party.peerAddress = await this.peer.locate(party);
      return datasetId === undefined
        ? await this.pages(party, path)
        : { items: [await this.dataset(party, datasetId)], next: null };
    } catch (error) {
      if (error instanceof Refusal) throw error;
      throw new Refusal(502, `the catalog of ${party.counterpartyId} cannot be read: ${messageOf(error)}`);
    }
  }

  /** A refusal with 404 when the partner knows no such dataset. */
  async dataset(party: Counterparty, id: string, signal?: AbortSignal): Promise<PartnerDataset> {
    const answer = await this.peer.call(party, `catalog/datasets/${segment(id)}`, signal);
    const body = answer.status === 404 ? {} : bodyOf(answer);
    const dataset = partnerDataset(body, party.counterpartyId, body['@context']);
    if (dataset?.id === id) return dataset;
    throw notFound(`${party.counterpartyId} offers this node no dataset ${quote(id)}`);
  }

  private async pages(party: Counterparty, first: string): Promise<Schemas['PartnerDatasetPage']> {
    const items: PartnerDataset[] = [];
    let path: string | undefined = first;
    for (let count = 0; path !== undefined && count < MAX_PAGES && items.length < ENOUGH_DATASETS; count++) {
      const answer: PeerAnswer = await this.peer.call(party, path, undefined, REQUEST);
      const catalog = bodyOf(answer);
      const { '@type': type, participantId = party.counterpartyId } = catalog;
      if (type !== 'Catalog') throw new Error('the answer is no Catalog of version 2025-1');
      if (participantId !== party.counterpartyId) {
        throw new Error(`it is the catalog of ${quote(String(participantId))}`);
      }
      const datasets = datasetsIn(catalog).flatMap(
        (dataset) => partnerDataset(dataset, party.counterpartyId, catalog['@context']) ?? [],
      );
      items.push(...datasets);
      // A full last page of EDC's has a link too, to an empty one.
      path = datasets.length > 0 ? nextPath(answer, this.peer.url(party, path)) : undefined;
    }
    return { items, next: path === undefined ? null : this.secrets.seal({ path }) };
  }

  private pathAt(cursor: string | undefined): string {
    try {
      return cursor === undefined
        ? 'catalog/request'
        : this.secrets.unseal(cursor as Sealed<{ path: string }>).path.toString();
    } catch {
      throw badCursor();
    }
  }
}

function bodyOf(answer: PeerAnswer): Record<string, unknown> {
  if (!answer.ok) throw failureOf(answer);
  try {
    return { ...(parseJson(answer.body.toString(), 'the answer') as object) };
  } catch (error) {
    throw new DeliveryFailure(messageOf(error), 'never');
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

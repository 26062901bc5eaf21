import { Injectable } from '@nestjs/common';
import { PartnerCatalogs } from '../../catalog/index.js';
import { AddressOwners } from '../../dataspace/partners/address-owners.js';
import { PeerClient } from '../../dataspace/peer-client.js';
import type { Standing } from '../../dataspace/processes/steering.js';
import type { Schemas } from '../../platform/contract/documents.js';
import { Secrets } from '../../platform/keys/secrets.js';
import { Unreachable } from '../../platform/outbound/outbound.js';
import { SendFailure } from '../../platform/outbox/courier.js';
import { quote, Refusal } from '../../platform/refusal.js';
import { failure, needsOperator, type Obstacle } from '../domain/status.js';
import { SubscriptionSettings } from '../subscription-settings.js';
import type { Turn } from './turn.js';

interface Askable {
  askPeer(id: string, signal: AbortSignal): Promise<string | undefined>;
}

export const notOffered = ({ row: { providerId, datasetId } }: Turn): Obstacle =>
  failure('not-offered', `${providerId} offers this node no dataset ${quote(datasetId)}, or does not accept this node`);

/** What a subscription asks its provider besides data. None of it is stored on either side. */
@Injectable()
export class ProviderLookups {
  constructor(
    private readonly catalogs: PartnerCatalogs,
    private readonly owners: AddressOwners,
    private readonly peer: PeerClient,
    private readonly secrets: Secrets,
    private readonly settings: SubscriptionSettings,
  ) {}

  async address({ row, order }: Turn): Promise<{ url: string; given: boolean }> {
    if (order.connectorAddress !== undefined) return { url: order.connectorAddress, given: false };
    const known = await this.owners.addressOf(row.providerId);
    if (known) return known;
    throw failure('unreachable', `the address of ${row.providerId} is no longer known; set connectorAddress`);
  }

  /** The dataset as the catalog has lately shown it, or undefined if it is not offered. */
  async dataset(turn: Turn, maxAgeMs = this.settings.checkMs): Promise<Schemas['PartnerDataset'] | undefined> {
    const { seen, order } = turn;
    if (!seen.catalog || performance.now() - seen.catalog.at >= maxAgeMs) {
      seen.catalog = { at: performance.now(), dataset: await this.read(turn) };
    }
    const { dataset } = seen.catalog;
    if (!dataset || dataset.paged || order.into.kind !== 'measurements') return dataset;
    throw needsOperator(
      'unsuitable',
      "the dataset is not a Waybill node's measurements, so it needs a folder or a bucket",
    );
  }

  async ask(turn: Turn, processes: Askable, id: string): Promise<string | undefined> {
    const state = await processes.askPeer(id, turn.signal).catch((error: unknown) => Promise.reject(unanswered(error)));
    // A provider that does not accept this node gives the same answer, and then shows no catalog either.
    if (state === 'forgotten' && !(await this.dataset(turn, 0))) throw notOffered(turn);
    return state;
  }

  /**
   * The provider's state of a process, if that has stayed out of step with this side's, as after a restore. A suspension does
   * not count, since the provider may be holding it.
   */
  async strayState(
    turn: Turn,
    processes: Askable,
    id: string,
    { state, acknowledged }: Standing<string>,
  ): Promise<string | undefined> {
    const [{ seen }, about, at] = [turn, `${id} ${state}`, performance.now()];
    if (seen.asked?.about !== about) seen.asked = { about, at };
    if (!acknowledged || at - seen.asked.at < this.settings.checkMs) return undefined;
    const theirs = await this.ask(turn, processes, id);
    // An end is followed by the node's own checks, which keep the provider's reason.
    const apart = theirs !== undefined && ![state, 'SUSPENDED', 'TERMINATED'].includes(theirs);
    const { apartSince } = seen.asked;
    seen.asked = { about, at, apartSince: apart ? (apartSince ?? at) : undefined };
    if (!apart || apartSince === undefined) return undefined;
    // A provider that is ahead may still be trying to send its message.
    return theirs === 'forgotten' || at - apartSince > this.settings.outOfStepMs ? theirs : undefined;
  }

  private async read(turn: Turn): Promise<Schemas['PartnerDataset'] | undefined> {
    const [{ row, signal }, { url, given }] = [turn, await this.address(turn)];
    const party = { counterpartyId: row.providerId, peerAddress: this.secrets.seal(url), peerGaveAddress: given };
    try {
      party.peerAddress = await this.peer.locate(party, signal);
      return await this.catalogs.dataset(party, row.datasetId, signal);
    } catch (error) {
      if (error instanceof Refusal && error.status === 404) return undefined;
      throw unanswered(error);
    }
  }
}

function unanswered(error: unknown): Error {
  if (error instanceof Unreachable) return failure('unreachable', `the provider cannot be reached: ${error.message}`);
  if (!(error instanceof SendFailure || error instanceof Refusal)) return error as Error;
  return failure('provider-failing', `the provider cannot be asked: ${error.message}`);
}

import type { Readable } from 'node:stream';
import { Injectable } from '@nestjs/common';
import { Database } from '../../platform/database/database.js';
import { type Answer, Outbound, type OutboundRequest, Unreachable } from '../../platform/outbound/outbound.js';
import { JoinedKeys } from './joined-keys.js';
import { followed } from './moved-partners.js';
import { authorityOf, Partner, type PartnerColumns, RemovedPartner } from './partner.table.js';

const NEW_AUTHORITY_MS = 5000;

/** Makes requests with the trust that belongs to one partner alone: its TLS authority, and its accepted address. */
@Injectable()
export class PartnerCalls {
  constructor(
    private readonly database: Database,
    private readonly outbound: Outbound,
    private readonly keys: JoinedKeys,
  ) {}

  send(partnerId: string, url: string, request: OutboundRequest): Promise<Answer> {
    return this.with(partnerId, url, request, (...call) => this.outbound.send(...call));
  }

  stream(partnerId: string, url: string, request: OutboundRequest): Promise<Answer<Readable>> {
    return this.with(partnerId, url, request, (...call) => this.outbound.stream(...call));
  }

  /** Refuses a URL from this partner that the node could never use. */
  async checkUrl(partnerId: string, field: string, url: string): Promise<void> {
    if (!isAccepted(await this.find(partnerId), url)) await this.outbound.checkCallerUrl(field, url);
  }

  /** Runs `call` with the URL and the request as they go to this partner now. */
  async with<T>(
    partnerId: string,
    given: string,
    request: OutboundRequest,
    call: (url: string, request: OutboundRequest) => Promise<T>,
  ): Promise<T> {
    const partner = await this.find(partnerId);
    const url = followed(partner, given);
    const trusting = (known: PartnerColumns | undefined): OutboundRequest => ({
      ...request,
      authority: known && authorityOf(known),
      // The trust in an address does not pass to the one that the partner has moved to.
      trust: isAccepted(known, url) ? 'operator' : url === given ? request.trust : 'caller',
    });
    try {
      return await call(url, trusting(partner));
    } catch (error) {
      if (!partner?.joined || !(error instanceof Unreachable && error.untrusted)) throw error;
      await this.keys.readCard(partner, NEW_AUTHORITY_MS);
      const now = await this.find(partnerId);
      // A stream cannot be sent twice.
      if (now?.joined?.authority === partner.joined.authority || typeof request.body === 'object') throw error;
      return call(url, trusting(now));
    }
  }

  private async find(id: string): Promise<PartnerColumns | undefined> {
    return (await this.database.find(Partner, { id })) ?? this.database.find(RemovedPartner, { id });
  }
}

const isAccepted = (partner: PartnerColumns | undefined, url: string): boolean =>
  partner?.addressTrust === 'accepted' && URL.canParse(url) && new URL(url).origin === new URL(partner.address!).origin;

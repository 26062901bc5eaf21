import type { Readable } from 'node:stream';
import { Injectable } from '@nestjs/common';
import { Database } from '../../platform/database/database.js';
import { type Answer, Outbound, type OutboundRequest, Unreachable } from '../../platform/outbound/outbound.js';
import { JoinedKeys } from './joined-keys.js';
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
    return this.with(partnerId, url, request, (trusted) => this.outbound.send(url, trusted));
  }

  stream(partnerId: string, url: string, request: OutboundRequest): Promise<Answer<Readable>> {
    return this.with(partnerId, url, request, (trusted) => this.outbound.stream(url, trusted));
  }

  /** Refuses a URL from this partner that the node could never use. */
  async checkUrl(partnerId: string, field: string, url: string): Promise<void> {
    if (!isAccepted(await this.find(partnerId), url)) await this.outbound.checkCallerUrl(field, url);
  }

  /** Runs `call` with the request as it goes to this partner. */
  async with<T>(
    partnerId: string,
    url: string,
    request: OutboundRequest,
    call: (request: OutboundRequest) => Promise<T>,
  ): Promise<T> {
    const trusting = (partner: PartnerColumns | undefined): OutboundRequest => ({
      ...request,
      authority: partner && authorityOf(partner),
      trust: isAccepted(partner, url) ? 'operator' : request.trust,
    });
    const partner = await this.find(partnerId);
    try {
      return await call(trusting(partner));
    } catch (error) {
      if (!partner?.joined || !(error instanceof Unreachable && error.untrusted)) throw error;
      await this.keys.readCard(partner, NEW_AUTHORITY_MS);
      const now = await this.find(partnerId);
      // A stream cannot be sent twice.
      if (now?.joined?.authority === partner.joined.authority || typeof request.body === 'object') throw error;
      return call(trusting(now));
    }
  }

  private async find(id: string): Promise<PartnerColumns | undefined> {
    return (await this.database.find(Partner, { id })) ?? this.database.find(RemovedPartner, { id });
  }
}

const isAccepted = (partner: PartnerColumns | undefined, url: string): boolean =>
  partner?.addressTrust === 'accepted' && URL.canParse(url) && new URL(url).origin === new URL(partner.address!).origin;

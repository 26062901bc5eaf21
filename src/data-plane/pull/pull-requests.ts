import type { Readable } from 'node:stream';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { PartnerCalls } from '../../dataspace/partners/partner-calls.js';
import { Database } from '../../platform/database/database.js';
import { Secrets } from '../../platform/keys/secrets.js';
import { type Answer, type OutboundRequest } from '../../platform/outbound/outbound.js';
import { below } from '../../platform/outbound/urls.js';
import { TransferPort, type TransferSummary } from '../../transfers/index.js';
import { usableEndpoint } from '../endpoints.js';

const BEARER = /^bearer +/i;

/** How a provider says that the token opens nothing. */
export const NOT_ADMITTED = [401, 403, 404];

export interface PullRequest {
  /** Below the transfer's endpoint. */
  readonly path?: string;
  readonly query?: object;
  /** The data address can replace it. */
  readonly accept?: string;
  readonly headers?: Record<string, string>;
  /** Makes it a POST. */
  readonly json?: object;
  readonly signal?: AbortSignal;
}

/** Asks a provider's data plane. Some want `Bearer` before the token and some refuse it, and all declare the same type. */
@Injectable()
export class PullRequests {
  /** The origins at which the bare token worked. */
  private readonly wantBare = new LRUCache<string, boolean>({ max: 1000 });

  constructor(
    private readonly calls: PartnerCalls,
    private readonly database: Database,
    private readonly transfers: TransferPort,
    private readonly secrets: Secrets,
  ) {}

  /** The transfer must have a data address. */
  async ask(
    transfer: TransferSummary,
    { path, query = {}, accept, headers, json, signal }: PullRequest,
  ): Promise<Answer<Readable>> {
    const endpoint = usableEndpoint(this.secrets.unseal(transfer.dataAddress!));
    const url = new URL(path ? below(endpoint.url, path) : endpoint.url);
    for (const [name, value] of Object.entries(query)) {
      if (value !== undefined) url.searchParams.set(name, String(value));
    }
    const answer = await this.send(transfer.counterpartyId, url, {
      trust: 'caller',
      headers: { accept, ...endpoint.headers, ...headers, ...(json && { 'content-type': 'application/json' }) },
      ...(json && { method: 'POST', body: JSON.stringify(json) }),
      signal,
    });
    // The provider may have ended the transfer while this node was away.
    if (NOT_ADMITTED.includes(answer.status)) {
      await this.database.write((tx) => this.transfers.checkState(tx, transfer));
    }
    return answer;
  }

  private async send(providerId: string, url: URL, request: OutboundRequest): Promise<Answer<Readable>> {
    const authorization = request.headers?.authorization ?? '';
    const withBare = { ...request, headers: { ...request.headers, authorization: authorization.replace(BEARER, '') } };
    const ask = (bare: boolean): Promise<Answer<Readable>> =>
      this.calls.stream(providerId, url.href, bare ? withBare : request);
    if (!BEARER.test(authorization)) return ask(false);

    const bare = this.wantBare.get(url.origin) ?? false;
    const first = await ask(bare);
    if (!isRefusedToken(first)) return first;
    first.body.destroy();
    const second = await ask(!bare);
    if (!isRefusedToken(second)) this.wantBare.set(url.origin, !bare);
    return second;
  }
}

const isRefusedToken = ({ status }: Answer<unknown>): boolean => status === 401 || status === 403;

/** What a Waybill provider says that its reply is. */
export const shapeOf = ({ headers }: Answer<unknown>): string | undefined => headers['waybill-shape']?.toString();

export function cursorIn({ headers }: Answer<unknown>): string | null {
  const query = /<[^>?]*\?([^>]*)>\s*;\s*rel="?next/.exec(String(headers.link))?.[1];
  return new URLSearchParams(query).get('cursor');
}

/** The address that a Waybill provider gives as the ETag of bytes that cannot change. */
export const addressIn = ({ headers }: Answer<unknown>): string | undefined =>
  /^"(Qm[1-9A-HJ-NP-Za-km-z]{44})"$/.exec(String(headers.etag))?.[1];

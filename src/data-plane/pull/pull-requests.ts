import type { Readable } from 'node:stream';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { type ApiCall, urlOfCall } from '../../datasets/index.js';
import { PartnerCalls } from '../../dataspace/partners/partner-calls.js';
import { Database } from '../../platform/database/database.js';
import { Secrets } from '../../platform/keys/secrets.js';
import { type Answer, type OutboundRequest } from '../../platform/outbound/outbound.js';
import { below } from '../../platform/outbound/urls.js';
import { TransferPort, type TransferSummary } from '../../transfers/index.js';
import type { Endpoint } from '../domain/data-address.js';
import { usableEndpoint } from '../endpoints.js';
import { ConsumerRefreshes } from '../tokens/consumer-refreshes.js';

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
  /** A call of an API, in place of `path`, `query` and `json`. */
  readonly call?: ApiCall;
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
    private readonly refreshes: ConsumerRefreshes,
  ) {}

  /** The transfer must have a data address. Its token is refreshed when it is about to expire, or is refused. */
  async ask(transfer: TransferSummary, request: PullRequest): Promise<Answer<Readable>> {
    const current = await this.refreshes.ifDue(transfer);
    let answer = await this.askOnce(current, request);
    try {
      const renewed = isRefusedToken(answer) && (await this.refreshes.afterRefusal(current));
      if (renewed) {
        answer.body.destroy();
        answer = await this.askOnce(renewed, request);
      }
      return answer;
    } catch (error) {
      answer.body.destroy();
      throw error;
    } finally {
      // The provider may have ended the transfer while this node was away.
      if (NOT_ADMITTED.includes(answer.status) && shapeOf(answer) !== 'api') {
        await this.database.write((tx) => this.transfers.checkState(tx, transfer));
      }
    }
  }

  endpointOf({ dataAddress }: TransferSummary): Endpoint {
    return usableEndpoint(this.secrets.unseal(dataAddress!));
  }

  private askOnce(
    transfer: TransferSummary,
    { path, query = {}, accept, headers, json, call, signal }: PullRequest,
  ): Promise<Answer<Readable>> {
    const endpoint = this.endpointOf(transfer);
    const url = call ? urlOfCall(endpoint.url, call) : new URL(path ? below(endpoint.url, path) : endpoint.url);
    for (const [name, value] of Object.entries(query)) {
      if (value !== undefined) url.searchParams.set(name, String(value));
    }
    const type = json && { 'content-type': 'application/json' };
    return this.send(transfer.counterpartyId, url, {
      trust: 'caller',
      headers: { accept, ...call?.headers, ...endpoint.headers, ...headers, ...type },
      method: json ? 'POST' : call?.method,
      body: json ? JSON.stringify(json) : call?.body,
      signal,
    });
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

/** What an API's backend refuses is not the token. */
export const isRefusedToken = (answer: Answer<unknown>): boolean =>
  [401, 403].includes(answer.status) && shapeOf(answer) !== 'api';

/** What a Waybill provider says that its reply is. */
export const shapeOf = ({ headers }: Answer<unknown>): string | undefined => headers['waybill-shape']?.toString();

export function cursorIn({ headers }: Answer<unknown>): string | null {
  const query = /<[^>?]*\?([^>]*)>\s*;\s*rel="?next/.exec(String(headers.link))?.[1];
  return new URLSearchParams(query).get('cursor');
}

/** The address that a Waybill provider gives as the ETag of bytes that cannot change. */
export const addressIn = ({ headers }: Answer<unknown>): string | undefined =>
  /^"(Qm[1-9A-HJ-NP-Za-km-z]{44})"$/.exec(String(headers.etag))?.[1];

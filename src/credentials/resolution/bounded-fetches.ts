import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { decodeText, parseJson } from '../../platform/contract/json.js';
import { RateLimit } from '../../platform/limits/rate-limit.js';
import { faultOf, Refusal, unavailable } from '../../platform/refusal.js';
import { type Answer, Outbound, type OutboundRequest, TooLarge } from '../../platform/outbound/outbound.js';
import { acknowledged, SendFailure } from '../../platform/outbox/courier.js';
import { DcpSettings } from '../dcp-settings.js';
import { type Claims, objectOf } from '../domain/claims.js';
import { broken, type Rule } from '../domain/rules.js';

const TIMEOUT_MS = 5000;
const PER_SECOND = 20;
const BURST = 60;
/** How servers say that they have nothing of the type that was asked for. */
const DECLINED = [400, 404, 406, 415];

export interface Wanted extends Pick<OutboundRequest, 'method' | 'headers' | 'body'> {
  /** How messages name it. */
  readonly what: string;
  /** What is broken if it cannot be had, for a cause that will not pass. */
  readonly rule: Rule;
  readonly maxBytes: number;
  /** Further values of `Accept`, each tried when the server has declined the one before. */
  readonly otherwise?: readonly string[];
}

/**
 * Fetches from addresses that others have named, within limits of size, time and rate. A refusal says what could not be
 * had. Only its cause, which goes to the log, says why, so that a stranger learns nothing of the address.
 */
@Injectable()
export class BoundedFetches {
  private readonly strangers = new RateLimit(PER_SECOND, BURST);
  private readonly known = new LRUCache<string, RateLimit>({
    max: 10_000,
    memoMethod: () => new RateLimit(PER_SECOND, BURST),
  });

  constructor(
    private readonly outbound: Outbound,
    private readonly settings: DcpSettings,
  ) {}

  /** Gives a DID an allowance of its own, so that a flood of strangers cannot shut it out. */
  know(did: string): void {
    this.known.memo(did);
  }

  /** Counts a fetch that is made on account of this DID. */
  charge(did: string): void {
    if (this.settings.isIssuer(did)) this.know(did);
    if ((this.known.get(did) ?? this.strangers).take(performance.now())) return;
    throw unavailable('the node is looking up too many identities at once; try again shortly');
  }

  async allowsPlainHttp(url: string): Promise<boolean> {
    return this.settings.plainHttp && !(await faultOf(this.outbound.checkCallerUrl('it', url)));
  }

  /** The body of a successful answer. */
  async fetch(url: string, { what, rule, otherwise = [], ...request }: Wanted): Promise<Buffer> {
    const refuse = (cause: unknown): Refusal => broken(rule, `${what} cannot be had`, cause);
    if (!url.startsWith('https://') && !(url.startsWith('http://') && this.settings.plainHttp)) {
      throw refuse('its address is not https, and WAYBILL_DID_HTTP is off');
    }
    const signal = AbortSignal.timeout(Math.min(TIMEOUT_MS, this.outbound.timeoutMs));
    try {
      const ask = (headers: Wanted['headers']): Promise<Answer> =>
        this.outbound.send(url, { ...request, headers, trust: 'caller', needsBody: true, signal });
      let answer = await ask(request.headers);
      for (const accept of otherwise) {
        if (DECLINED.includes(answer.status)) answer = await ask({ ...request.headers, accept });
      }
      return acknowledged(answer).body;
    } catch (error) {
      const passing = SendFailure.from(error).retry === 'long' && !((error as Error).cause instanceof TooLarge);
      throw passing ? unavailable(`${what} cannot be had just now`, error) : refuse(error);
    }
  }

  async fetchJson(url: string, wanted: Wanted): Promise<{ json: Claims; size: number }> {
    const body = await this.fetch(url, { ...wanted, headers: { accept: 'application/json', ...wanted.headers } });
    try {
      return { json: objectOf(parseJson(decodeText(body, 'it'), 'it')), size: body.length };
    } catch (cause) {
      throw broken(wanted.rule, `${wanted.what} is not JSON`, cause);
    }
  }
}

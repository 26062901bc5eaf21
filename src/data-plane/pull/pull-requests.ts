import type { Readable } from 'node:stream';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { type Answer, Outbound } from '../../platform/outbound/outbound.js';

const BEARER = /^bearer +/i;

/** Asks a provider's data plane. Some want `Bearer` before the token and some refuse it, and all declare the same type. */
@Injectable()
export class PullRequests {
  /** The origins at which the bare token worked. */
  private readonly wantBare = new LRUCache<string, boolean>({ max: 1000 });

  constructor(private readonly outbound: Outbound) {}

  async get(url: URL, headers: Record<string, string | undefined>): Promise<Answer<Readable>> {
    const ask = (bare: boolean): Promise<Answer<Readable>> =>
      this.outbound.stream(url.href, {
        trust: 'caller',
        headers: bare ? { ...headers, authorization: headers.authorization!.replace(BEARER, '') } : headers,
      });
    if (!BEARER.test(headers.authorization ?? '')) return ask(false);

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

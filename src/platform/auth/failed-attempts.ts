import ipaddr from 'ipaddr.js';
import { LRUCache } from 'lru-cache';
import { RateLimit } from '../limits/rate-limit.js';
import { Refusal, throttled } from '../refusal.js';

/** An address may use up this many seconds' worth of failures at once, as a fleet does whose tokens expire together. */
const BURST_SECONDS = 10;

/** Whoever has one IPv6 address usually has its whole /64. */
export function networkOf(address: string): string {
  if (!ipaddr.isValid(address)) return address;
  const parsed = ipaddr.process(address);
  return parsed.kind() === 'ipv4' ? parsed.toString() : parsed.toByteArray().slice(0, 8).join();
}

/**
 * Bounds how many bad tokens the node examines for one address. Past the bound it examines only those that it accepted
 * before, so a flood does not shut out the callers who already work from the same address.
 */
export class FailedAttempts {
  private readonly allowances = new LRUCache<string, RateLimit>({
    max: 50_000,
    memoMethod: () => new RateLimit(this.perSecond, this.perSecond * BURST_SECONDS),
  });
  private readonly accepted = new LRUCache<string, true>({
    maxSize: 8 * 2 ** 20,
    sizeCalculation: (_, token) => token.length,
  });

  /** A rate of 0 is no bound. */
  constructor(
    private readonly perSecond: number,
    private readonly now = (): number => performance.now(),
  ) {}

  hasAccepted(token: string): boolean {
    return this.accepted.has(token);
  }

  async attempt<Result>(address: string, token: string | undefined, examine: () => Promise<Result>): Promise<Result> {
    if (token === undefined) return examine();
    const known = this.accepted.get(token);
    if (!known && this.allowances.get(networkOf(address))?.hasRoom(this.now()) === false) {
      throw throttled('too many bad tokens came from this address; try again shortly');
    }
    try {
      const result = await examine();
      if (!known) this.accepted.set(token, true);
      return result;
    } catch (error) {
      if (error instanceof Refusal && error.status === 401) {
        this.accepted.delete(token);
        if (this.perSecond > 0) this.allowances.memo(networkOf(address)).take(this.now());
      }
      throw error;
    }
  }
}

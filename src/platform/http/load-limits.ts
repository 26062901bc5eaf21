import type { FastifyRequest } from 'fastify';
import { LRUCache } from 'lru-cache';
import type { Environment } from '../config/environment.js';
import { growingTo } from '../domain/cache-size.js';
import { RateLimit } from '../domain/rate-limit.js';
import { throttled } from '../domain/refusal.js';

/** The JSON bodies that may be in memory at once. */
const BODY_BUDGET_BYTES = 32 * 2 ** 20;

declare module 'fastify' {
  interface FastifyRequest {
    reservedBytes: number;
  }
}

const overloaded = (): Error => throttled('the node is overloaded; try again shortly');

/** Bounds what the node takes on. */
export class LoadLimits {
  inFlight = 0;
  private bodyBytes = 0;
  private readonly maxInFlight = this.env.integer('WAYBILL_MAX_IN_FLIGHT', 1) ?? 2048;
  private readonly perSecond = this.env.integer('WAYBILL_RATE_LIMIT', 0) ?? 0;
  private readonly buckets = new LRUCache<string, RateLimit>({
    ...growingTo(50_000),
    memoMethod: () => new RateLimit(this.perSecond),
  });

  constructor(private readonly env: Environment) {}

  enter(): void {
    this.inFlight++;
  }

  leave(request: FastifyRequest): void {
    this.inFlight--;
    this.release(request);
  }

  checkLoad(): void {
    if (this.inFlight > this.maxInFlight) throw overloaded();
  }

  reserve(request: FastifyRequest, bytes: number): void {
    // A caller who has hung up was counted out already.
    if (request.raw.socket.destroyed) return;
    if (this.bodyBytes + bytes > BODY_BUDGET_BYTES) {
      // Its body is dropped now. Were its share kept until the reply, bodies that arrive together could all be refused.
      this.release(request);
      throw overloaded();
    }
    this.bodyBytes += bytes;
    request.reservedBytes += bytes;
  }

  checkRate(caller: string): void {
    if (this.perSecond === 0 || this.buckets.memo(caller).take(performance.now())) return;
    throw throttled(`a caller may make ${this.perSecond} requests a second`);
  }

  private release(request: FastifyRequest): void {
    this.bodyBytes -= request.reservedBytes;
    request.reservedBytes = 0;
  }
}

import type { FastifyRequest } from 'fastify';
import { LRUCache } from 'lru-cache';
import type { Environment } from '../config/environment.js';
import { RateLimit } from './rate-limit.js';
import { throttled } from '../refusal.js';
import { type Holder, Shares } from './shares.js';

/** The bodies that may be in memory at once. */
const BODY_BUDGET_BYTES = 32 * 2 ** 20;
/** What an operator gets however full the node is: enough for the console, and to shut out whoever filled it. */
const OPERATOR_RESERVE = { requests: 32, bytes: 2 * 2 ** 20 };

/** What an admitted request holds, until its reply ends. */
interface Load {
  readonly holder: Holder;
  readonly assuredBytes: number;
  bytes: number;
}

declare module 'fastify' {
  interface FastifyRequest {
    load: Load | undefined;
  }
}

export const overloaded = (): Error =>
  throttled('the node is overloaded, or the caller has its share of it in use; try again shortly');

/** Bounds what the node takes on, and each caller's share of that. */
export class LoadLimits {
  /** All that are not yet answered, whether admitted or not. */
  inFlight = 0;
  readonly maxInFlight = this.env.integer('WAYBILL_MAX_IN_FLIGHT', 1) ?? 2048;
  private readonly requests = new Shares(this.maxInFlight);
  private readonly bodies = new Shares(BODY_BUDGET_BYTES);
  private readonly perSecond = this.env.integer('WAYBILL_RATE_LIMIT', 0) ?? 0;
  private readonly buckets = new LRUCache<string, RateLimit>({
    max: 50_000,
    memoMethod: () => new RateLimit(this.perSecond),
  });

  constructor(private readonly env: Environment) {}

  get isFull(): boolean {
    return this.requests.isFull;
  }

  enter(): void {
    this.inFlight++;
  }

  leave(request: FastifyRequest): void {
    this.inFlight--;
    const { load } = request;
    if (!load) return;
    request.load = undefined;
    this.requests.release(load.holder, 1);
    this.bodies.release(load.holder, load.bytes);
  }

  /** Counts the request against its caller's share, or throws. */
  admit(request: FastifyRequest, holder: Holder, { isOperator = false } = {}): void {
    // A caller who has hung up may have been counted out already, and would never give its place back.
    if (request.raw.socket.destroyed) return;
    if (!this.requests.take(holder, 1, isOperator ? OPERATOR_RESERVE.requests : 0)) throw overloaded();
    request.load = { holder, assuredBytes: isOperator ? OPERATOR_RESERVE.bytes : 0, bytes: 0 };
  }

  reserve({ load }: FastifyRequest, bytes: number): void {
    if (!load) return;
    if (this.bodies.take(load.holder, bytes, load.assuredBytes)) return void (load.bytes += bytes);
    // Its body is dropped now. Were its share kept until the reply, bodies that arrive together could all be refused.
    this.bodies.release(load.holder, load.bytes);
    load.bytes = 0;
    throw overloaded();
  }

  checkRate(caller: string): void {
    if (this.perSecond === 0 || this.buckets.memo(caller).take(performance.now())) return;
    throw throttled(`a caller may make ${this.perSecond} requests a second`);
  }
}

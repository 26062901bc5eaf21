import { Injectable } from '@nestjs/common';
import { Environment } from '../platform/config/environment.js';

/** The longest `wait` that a provider takes. */
const LONGEST_WAIT_SECONDS = 20;

@Injectable()
export class SubscriptionSettings {
  /** How often a subscription reads the catalog, and asks about a process that does not move. */
  readonly checkMs = this.env.duration('WAYBILL_SUBSCRIPTION_CHECK_SECONDS', 15);
  readonly maxDelayMs = this.env.duration('WAYBILL_RETRY_MAX_DELAY_SECONDS', 30);
  readonly waitSeconds = Math.min(Math.ceil(this.checkMs / 1000), LONGEST_WAIT_SECONDS);
  /** How long the provider's own suspension is left alone at first. */
  readonly resumeAfterMs = 4 * this.checkMs;
  /** How long the two sides may differ about a process before it is given up. */
  readonly outOfStepMs = Math.max(4 * this.checkMs, 10_000);

  constructor(private readonly env: Environment) {}
}

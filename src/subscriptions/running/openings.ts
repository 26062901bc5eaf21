import { Injectable } from '@nestjs/common';
import { iso } from '../../platform/time/instant.js';
import { awaiting } from '../domain/status.js';
import { SubscriptionSettings } from '../subscription-settings.js';
import type { Progress } from '../subscription.table.js';
import type { Turn } from './turn.js';

/** Enough for a transfer that is refused, a new agreement and its transfer. */
const AT_ONCE = 4;

/** Spaces out new negotiations and transfers, since both sides keep each one for good. By default from a second to an hour. */
@Injectable()
export class Openings {
  constructor(private readonly settings: SubscriptionSettings) {}

  /** Throws an obstacle until the next may be opened. */
  demandTurn({ row: { progress } }: Turn): void {
    const { openings: { count = 0, at = 0 } = {}, setback = 'the last attempts came to nothing' } = progress;
    if (count < AT_ONCE) return;
    const { maxDelayMs } = this.settings;
    const due = at + Math.ceil(Math.min((maxDelayMs / 30) * 2 ** (count - AT_ONCE), 120 * maxDelayMs));
    if (at <= Date.now() && Date.now() < due) {
      throw awaiting('refused', `${setback}; the next try is at ${iso(due)}`, true);
    }
  }

  oneMore({ row: { progress } }: Turn): Progress {
    return { openings: { count: (progress.openings?.count ?? 0) + 1, at: Date.now() } };
  }

  /** For a round that has succeeded. A provider that ends each transfer at once is not forgiven by that. */
  afterSuccess({ row: { progress } }: Turn): Progress {
    const lasted = Date.now() - (progress.openings?.at ?? 0) > this.settings.maxDelayMs;
    return lasted ? { openings: undefined, setback: undefined } : {};
  }
}

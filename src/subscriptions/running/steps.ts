import { Injectable } from '@nestjs/common';
import { LandingFailure } from '../../data-plane/index.js';
import { Log } from '../../platform/observability/log.js';
import { FAILURES_BEFORE_TROUBLE } from '../../platform/observability/troubles.js';
import { Clock } from '../../platform/time/clock.js';
import { awaiting, describeUnlanded, failure, Obstacle } from '../domain/status.js';
import { SubscriptionSettings } from '../subscription-settings.js';
import type { Progress } from '../subscription.table.js';
import { Agreeing } from './agreeing.js';
import { Openings } from './openings.js';
import { type Outcome, Rounds } from './rounds.js';
import { Transferring } from './transferring.js';
import { Superseded, type Turn } from './turn.js';

const FIRST_DELAY_MS = 200;
export const POLL_MS = 1000;
/** For a provider that cannot wait for news. Each such fetch is a delivery that both sides keep. */
const INTERVAL_SECONDS = { body: 300, feed: 60, files: 60 };

/** Decides what a subscription does next, and says how it stands. */
@Injectable()
export class Steps {
  constructor(
    private readonly agreeing: Agreeing,
    private readonly transferring: Transferring,
    private readonly rounds: Rounds,
    private readonly openings: Openings,
    private readonly settings: SubscriptionSettings,
    private readonly clock: Clock,
    private readonly log: Log,
  ) {}

  /** Takes one step, and resolves to the pause before the next. */
  async take(turn: Turn): Promise<number> {
    try {
      const { transferId } = turn.row;
      if (transferId !== null) {
        return (await this.transferring.isFlowing(turn, transferId)) ? await this.fetch(turn, transferId) : 0;
      }
      if (await this.agreeing.hasAgreement(turn)) await this.transferring.open(turn);
      return 0;
    } catch (error) {
      if (turn.signal.aborted || error instanceof Superseded) throw error;
      if (error instanceof Obstacle) return this.meet(turn, error);
      this.log.warn({ subscription: turn.row.id, err: error }, 'a subscription cannot go on');
      return this.meet(turn, failure('internal', 'trouble inside the node, which its log explains'));
    }
  }

  private async meet(turn: Turn, { finding, next, retryAfterMs }: Obstacle): Promise<number> {
    const { seen, row } = turn;
    seen.round = undefined;
    if (next === 'poll') {
      await turn.note({ finding });
      const waitedMs = Date.now() - (row.progress.openings?.at ?? 0);
      return Math.min(POLL_MS, this.settings.checkMs, 20 + Math.abs(waitedMs) / 10);
    }
    seen.catalog = undefined;
    await turn.note({ finding: { ...finding, troubling: ++seen.failures >= FAILURES_BEFORE_TROUBLE } });
    const { maxDelayMs } = this.settings;
    const doubled = Math.min(FIRST_DELAY_MS * 2 ** (seen.failures - 1), maxDelayMs) * (0.8 + Math.random() * 0.2);
    return Math.max(doubled, Math.min(retryAfterMs, maxDelayMs));
  }

  private async fetch(turn: Turn, transferId: string): Promise<number> {
    const { seen, row } = turn;
    const [idleMs, untilSilentMs] = [this.untilDue(turn), this.untilSilent(turn)];
    if (idleMs > 0) {
      await this.report(turn, 'current', {});
      return Math.min(idleMs, this.settings.checkMs, untilSilentMs);
    }

    // Only a subscription that is known to be current may sit in a long wait, since its state stands meanwhile.
    const patience = seen.round === 'current' ? this.settings.waitSeconds : Number(seen.round === 'stood');
    const waitSeconds = this.intervalMs(turn) > 0 ? 0 : Math.min(patience, Math.ceil(untilSilentMs / 1000));
    let outcome: Outcome;
    try {
      outcome = await this.rounds.run(turn, transferId, waitSeconds);
    } catch (error) {
      if (!(error instanceof LandingFailure)) throw error;
      return this.recover(turn, transferId, error);
    }
    const { current, finished, waits, unlanded } = outcome;
    const moved = turn.row.landed > row.landed || turn.row.position !== row.position;
    Object.assign(seen, { renewedAt: undefined, round: current ? 'current' : moved ? 'moved' : 'stood' });
    if (current && (finished || turn.order.once)) return this.finish(turn, transferId, outcome);

    // The time matters only to a schedule, and is not written for each round of a provider that waits.
    const at = waits && turn.order.intervalSeconds === undefined ? 0 : Date.now();
    const progress = { ...this.openings.afterSuccess(turn), unlanded, caughtUp: current ? { at, waits } : undefined };
    await this.report(turn, current ? 'current' : 'catching-up', progress);
    // A provider that answers at once although it should wait must not be asked in a tight loop.
    return moved || (current && waitSeconds === 0) ? 0 : 50;
  }

  private async recover(
    turn: Turn,
    transferId: string,
    { kind, message, retryAfterSeconds = 0 }: LandingFailure,
  ): Promise<number> {
    turn.seen.round = undefined;
    if (kind === 'stopped') throw awaiting('starting', message);
    if (kind !== 'token') {
      throw failure(kind === 'place' ? 'place-failing' : 'provider-failing', message, retryAfterSeconds * 1000);
    }
    await this.transferring.mend(turn, transferId, message);
    return 0;
  }

  private async report(turn: Turn, state: 'current' | 'catching-up', progress: Progress): Promise<void> {
    const { seen, row } = turn;
    // `checkedAt` alone is not worth a write for every round.
    const renews =
      !seen.reported ||
      row.status.state !== 'current' ||
      Math.abs(Date.now() - row.checkedAt) > this.settings.checkMs / 2;
    await turn.note({ finding: { state }, progress, ...(state === 'current' && renews && { checkedAt: Date.now() }) });
    Object.assign(seen, { failures: 0, reported: true });
  }

  private async finish(turn: Turn, transferId: string, { finished, unlanded }: Outcome): Promise<number> {
    const all = finished ? 'the dataset is finite, and all of it has arrived' : 'all that the provider had has arrived';
    const reason = unlanded ? `it is done, but ${describeUnlanded(unlanded)}` : `it is done: ${all}`;
    await this.transferring.end(turn, transferId, 'done', all, {
      halted: true,
      checkedAt: Date.now(),
      finding: { state: 'stopped', code: 'done', reason },
      progress: { unlanded, caughtUp: undefined, openings: undefined },
    });
    return 0;
  }

  private intervalMs({ order, row: { progress } }: Turn): number {
    const { shape = 'body', caughtUp } = progress;
    return (
      1000 *
      (order.intervalSeconds ?? (caughtUp && (!caughtUp.waits || shape === 'body') ? INTERVAL_SECONDS[shape] : 0))
    );
  }

  private untilDue(turn: Turn): number {
    const { at = 0 } = turn.row.progress.caughtUp ?? {};
    return at > Date.now() ? 0 : at + this.intervalMs(turn) - Date.now();
  }

  private untilSilent({ order: { silenceSeconds = Infinity }, row }: Turn): number {
    const quietSince = Math.max(row.lastDeliveryAt ?? row.createdAt, row.progress.resumedAt ?? 0);
    const left = quietSince + silenceSeconds * 1000 - this.clock.now();
    return left < 0 ? Infinity : left + 1;
  }
}

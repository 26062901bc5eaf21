import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { above } from '../../platform/database/condition.js';
import { Database } from '../../platform/database/database.js';
import { iso } from '../../platform/time/instant.js';
import { Refusal } from '../../platform/refusal.js';
import { Clock } from '../../platform/time/clock.js';
import { ClockWatch } from '../../platform/time/clock-watch.js';
import { Gazette } from '../tables/gazette.table.js';
import { Notarisation } from '../tables/notarisation.table.js';

/** A replica whose clock is no further behind another's than this waits for it. */
const WAIT_MS = 2000;
/** Time for a clock to be set right before the schedule signs its word. */
const HOLD_MS = 3_600_000;

export type Dating = Pick<Gazette, 'signedAt' | 'clockDoubt' | 'clockOverride'>;

/** Decides which date the notary may put its name to. */
@Injectable()
export class GazetteDates {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly watch: ClockWatch,
  ) {}

  get worthWaiting(): boolean {
    return this.watch.doubt !== undefined && this.watch.steadyMs < HOLD_MS;
  }

  /** Refuses a date that goes backwards, unless the operator gives a reason. */
  async next(previous: Gazette | undefined, override?: string): Promise<Dating> {
    for (const [earliest, what] of override ? [] : await this.bounds(previous)) {
      const short = earliest - this.clock.now();
      if (short > 0 && short <= WAIT_MS) await sleep(short + 1);
      if (earliest <= this.clock.now()) continue;
      throw new Refusal(
        409,
        `the clock reads ${iso(this.clock.now())}, which is before ${what} at ${iso(earliest)}. Set the clock right; ` +
          'or, if it is right now, POST /management/gazette/override with a reason',
        { code: 'clock-behind' },
      );
    }
    return { signedAt: this.clock.now(), clockDoubt: this.watch.doubt ?? null, clockOverride: override ?? null };
  }

  private async bounds(previous: Gazette | undefined): Promise<[earliest: number, what: string][]> {
    // A gazette that called its own date doubtful binds no clock that has been set right since.
    const sound = await this.database.find(Gazette, { clockDoubt: null }, { orderBy: 'number', descending: true });
    const bounds = [this.watch.doubt ? previous : undefined, sound].flatMap((gazette): [number, string][] =>
      gazette ? [[gazette.signedAt, `gazette ${gazette.number} was signed`]] : [],
    );
    const { offsetMs } = this.watch;
    if (offsetMs >= 0) return bounds;
    const latest = await this.database.max(Notarisation, 'submittedAt', { id: above(previous?.lastId ?? 0) });
    return [...bounds, [Math.min(latest, this.clock.now() - offsetMs), 'an object that it would list was notarised']];
  }
}

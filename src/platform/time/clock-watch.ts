import { type Actor, audit } from '../audit/audit.js';
import type { Environment } from '../config/environment.js';
import type { Schemas } from '../contract/documents.js';
import type { Database } from '../database/database.js';
import { noDrift, doubtOf, nextDrift, type ClockDrift, TOLERANCE_MS } from './clock-drift.js';
import { iso } from './instant.js';
import type { Log } from '../observability/log.js';
import type { Clock } from './clock.js';
import { StoredDrift } from './clock.table.js';

const THE_ROW = { id: 1 };

/** Notices when the machine's clock jumps, while the node runs or between two runs. */
export class ClockWatch {
  private readonly settleMs = this.env.duration('WAYBILL_CLOCK_SETTLE_SECONDS', 604_800);
  private reckoning = noDrift(Date.now());
  private confirmations = 0;
  /** These two are by the timer that nobody can set. */
  private readAt: number | null = null;
  private steppedAt = -Infinity;

  private constructor(
    private readonly env: Environment,
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly log: Log,
  ) {}

  static async open(env: Environment, database: Database, clock: Clock, log: Log): Promise<ClockWatch> {
    const watch = new ClockWatch(env, database, clock, log);
    const stored = await database.find(StoredDrift, THE_ROW);
    if (stored) [watch.reckoning, watch.confirmations] = [stored.reckoning, stored.confirmations];
    watch.read();
    return watch;
  }

  get doubt(): string | undefined {
    return doubtOf(this.read());
  }

  /** The clock less what the node expected. */
  get offsetMs(): number {
    return this.read().offset;
  }

  /** How far the clock may be ahead. */
  get leadMs(): number {
    return Math.max(0, this.offsetMs);
  }

  /** The time since the clock last stepped. Instants from before then cannot be compared with it. */
  get steadyMs(): number {
    this.read();
    return performance.now() - this.steppedAt;
  }

  /** A time that has surely passed, for deleting. After a stop it lags, until the node has run for as long again. */
  settled(): number {
    return this.clock.now() - this.leadMs;
  }

  /** The time, unless it is in doubt. For ending what cannot be taken up again. */
  trusted(): number {
    return this.doubt ? this.settled() : this.clock.now();
  }

  status(): Schemas['ClockStatus'] {
    const { expected, offset } = this.read();
    return { now: iso(expected + offset), expected: iso(expected), doubt: this.doubt };
  }

  async confirm(actor: Actor): Promise<void> {
    const { doubt } = this;
    await this.save(actor);
    this.log.warn({ operator: actor.id, doubt }, 'the operator has confirmed the clock');
  }

  /** Stores the reckoning for the next start, and takes on a confirmation that another replica was given. */
  async save(confirmedBy?: Actor): Promise<void> {
    const confirmed = confirmedBy !== undefined;
    const saved = await this.database.write(async (tx) => {
      const stored = await tx.lock(StoredDrift, THE_ROW);
      const confirmations = (stored?.confirmations ?? 0) + Number(confirmed);
      const latest = stored && confirmations > this.confirmations ? stored.reckoning : this.read();
      const row = { ...THE_ROW, confirmations, reckoning: confirmed ? noDrift(Date.now()) : latest };
      await (stored ? tx.update(StoredDrift, THE_ROW, row) : tx.insert(StoredDrift, [row]));
      if (confirmed) await audit(tx, confirmedBy, 'clock', { before: this.status() });
      return row;
    });
    if (saved.confirmations > this.confirmations) [this.reckoning, this.readAt] = [saved.reckoning, null];
    this.confirmations = saved.confirmations;
  }

  private read(): ClockDrift {
    const [last, now, at] = [this.reckoning, Date.now(), performance.now()];
    const ranMs = this.readAt === null ? null : at - this.readAt;
    [this.reckoning, this.readAt] = [nextDrift(last, { now, ranMs }, this.settleMs), at];

    const [before, doubt] = [doubtOf(last), doubtOf(this.reckoning)];
    const step = now - last.expected - last.offset - (ranMs ?? 0);
    if (Math.abs(step) > TOLERANCE_MS && (ranMs !== null || step < 0 || before || doubt)) this.steppedAt = at;
    if (doubt && (!before || ranMs === null)) {
      this.log.warn({ doubt }, 'the clock is in doubt; set it right, or POST /management/clock/confirmation');
    } else if (before && !doubt) {
      this.log.info({}, 'the clock is no longer in doubt');
    }
    return this.reckoning;
  }
}

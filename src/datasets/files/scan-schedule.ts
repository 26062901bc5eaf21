import { Alarm } from '../../platform/jobs/alarm.js';

/** The pause after a scan, in multiples of the time that it took, so that a large source keeps no core busy. */
const PAUSES = { asked: 1, hinted: 5, unwatched: 20, watched: 50 };
const LONGEST_PAUSE_MS = 600_000;
/** Lets a burst of changes end first. */
const AFTER_HINT_MS = 200;

/** When one source is scanned. */
export class ScanSchedule {
  /** The number of the last request. */
  asked = 0;
  private dueAt = Infinity;
  private last = { endedAt: 0, ms: 0 };
  private readonly alarm: Alarm;

  constructor(
    private readonly intervalMs: number,
    stopping: AbortSignal,
  ) {
    this.alarm = new Alarm(stopping);
  }

  ask(number: number): void {
    if (number === this.asked) return;
    this.asked = number;
    this.by(this.last.endedAt + this.pause('asked'));
  }

  /** Something has happened that only a scan can make out. */
  soon(): void {
    this.by(Math.max(performance.now() + AFTER_HINT_MS, this.last.endedAt + this.pause('hinted')));
  }

  finished(ms: number, watched: boolean): void {
    const endedAt = performance.now();
    this.last = { endedAt, ms };
    // For one that was asked for while this one ran.
    this.dueAt = Math.max(this.dueAt, endedAt + this.pause('asked'));
    this.by(endedAt + Math.max(this.intervalMs, this.pause(watched ? 'watched' : 'unwatched')));
  }

  /** Resolves to true when a scan is due, and to false when there are to be no more. */
  async next(): Promise<boolean> {
    do {
      if (!(await this.alarm.wait(Math.max(this.dueAt - performance.now(), 0)))) return false;
    } while (this.dueAt > performance.now());
    this.dueAt = Infinity;
    return true;
  }

  private pause(cause: keyof typeof PAUSES): number {
    return Math.min(PAUSES[cause] * this.last.ms, LONGEST_PAUSE_MS);
  }

  private by(time: number): void {
    this.dueAt = Math.min(this.dueAt, time);
    this.alarm.ring();
  }
}

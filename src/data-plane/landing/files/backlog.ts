import { setTimeout as sleep } from 'node:timers/promises';
import pLimit from 'p-limit';
import type { OwedFile } from '../../tables/landing.table.js';
import type { RoundParts } from '../round-parts.js';
import { withControl } from '../signals.js';
import type { Listed, OwedFiles } from './owed-files.js';
import { landFile } from './single-files.js';

const LANES = 4;
/** Files above this size take only some of the lanes, so that smaller ones pass them. */
const [HUGE_BYTES, HUGE_LANES] = [64 * 2 ** 20, 2];

/** A round tries a failing file once, so that it ends. While a download has been going for this long, it tries again. */
const LONG_MS = 5000;

interface Lane {
  readonly openedAt: number;
  readonly file: Listed;
  readonly ended: Promise<void>;
  readonly cancel: AbortController;
}

/** Fetches the owed files that are due, each by itself, beside the list and its archives. */
export class Backlog {
  /** By path. */
  private readonly lanes = new Map<string, Lane>();
  private dueBy = Date.now();
  private readonly inTurn = pLimit(1);

  constructor(
    private readonly parts: RoundParts,
    private readonly owed: OwedFiles,
    /** A failure that is not one file's aborts it. */
    private readonly round: AbortController,
    private readonly onOverflow: () => void,
  ) {}

  get isBusy(): boolean {
    return this.lanes.size > 0;
  }

  /** Fills the free lanes. */
  start(): Promise<void> {
    return this.inTurn(async () => {
      while (this.lanes.size < LANES && !this.round.signal.aborted) {
        // Taken before the query, whose rows may still show a file that lands meanwhile.
        const busy = new Map(this.lanes);
        const huge = [...busy.values()].filter(({ file }) => file.size > HUGE_BYTES).length;
        const most = huge < HUGE_LANES ? Number.MAX_SAFE_INTEGER : HUGE_BYTES;
        if ([...busy.values()].some(({ openedAt }) => performance.now() - openedAt > LONG_MS)) this.dueBy = Date.now();
        const due = await this.owed.due(this.parts.lander.position.pass!, this.dueBy, most, busy.size + 1);
        const next = due.find(({ file }) => !busy.has(file.path));
        if (!next || this.round.signal.aborted) return;
        this.open(next);
      }
    });
  }

  /** Runs `work` once no other version of these files is under way, and starts none meanwhile. */
  makingWayFor<T>(files: readonly Listed[], work: () => Promise<T>): Promise<T> {
    return this.inTurn(async () => {
      for (const { path, docId } of this.isBusy ? files : []) {
        const lane = this.lanes.get(path);
        if (!lane || lane.file.docId === docId) continue;
        lane.cancel.abort(new Error('a newer version is listed'));
        await lane.ended;
      }
      return work();
    });
  }

  /** Resolves when no lane is busy, or after `mostMs`. */
  async rest(mostMs = Infinity): Promise<void> {
    await this.inTurn(() => undefined);
    for (const deadline = performance.now() + mostMs; this.isBusy && performance.now() < deadline;) {
      const timeout = Number.isFinite(mostMs) ? [sleep(deadline - performance.now(), undefined, { ref: false })] : [];
      await Promise.race([...timeout, ...[...this.lanes.values()].map(({ ended }) => ended)]);
      await this.inTurn(() => undefined);
    }
  }

  private open(row: OwedFile): void {
    const [{ file }, cancel] = [row, new AbortController()];
    const ended = this.fetch(row, cancel.signal)
      .catch((error: unknown) => (error === cancel.signal.reason ? undefined : this.round.abort(error)))
      .then(() => {
        this.lanes.delete(file.path);
        this.start().catch((error: unknown) => this.round.abort(error));
      });
    this.lanes.set(file.path, { file, ended, cancel, openedAt: performance.now() });
  }

  private async fetch(row: OwedFile, cancelled: AbortSignal): Promise<void> {
    const promised = [...this.lanes.values()].reduce((sum, { file }) => sum + file.size, 0);
    const outcome = await withControl(this.round.signal, (control) => {
      cancelled.addEventListener('abort', () => control.abort(cancelled.reason));
      return landFile(this.parts, row, promised, control.signal);
    });
    if (outcome === 'gone') await this.owed.drop(row);
    else if (outcome !== 'landed' && !(await this.owed.fail(row, outcome))) this.onOverflow();
  }
}

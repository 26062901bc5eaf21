import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { packageFile } from '../package.js';
import type { SqliteSession } from './sqlite-session.js';

const SCRIPT = packageFile('dist/platform/database/sqlite-checkpoints.worker.js');

/** The log's length at a checkpoint. A page that many commits have changed is then copied back once, and not after every few. */
export const CHECKPOINT_PAGES = 8000;

/** Each pass copies what was committed during the last. SQLite syncs the database only after one that no commit has overtaken. */
const PASSES = 3;

/**
 * Copies SQLite's log into the database on a thread of its own, while commits go on. SQLite would do it inside a commit, and
 * hold up the whole node for a tenth of a second. The log is begun anew only once all of it is copied, so writes do wait for
 * a last, short pass.
 */
export class SqliteCheckpoints {
  private worker: Worker | undefined;
  private copying: Promise<void> | undefined;
  private isNearlyCopied = false;
  private isFailing = false;

  constructor(
    private readonly writing: SqliteSession,
    private readonly onFailure: (error: unknown, isFirst: boolean) => void,
  ) {
    // Only in case the thread falls behind.
    writing.connection.pragma(`wal_autocheckpoint = ${4 * CHECKPOINT_PAGES}`);
  }

  /** Call it after each commit, and wait for it before the next. */
  async afterCommit(): Promise<void> {
    if (this.isNearlyCopied) {
      this.isNearlyCopied = false;
      await this.pass();
    } else if (!this.copying && this.pagesInLog() >= CHECKPOINT_PAGES) {
      this.copying = this.copy();
    }
  }

  async close(): Promise<void> {
    await this.copying;
    this.worker?.postMessage('close');
    if (this.worker) await once(this.worker, 'exit');
  }

  private async copy(): Promise<void> {
    for (let pass = 0; pass < PASSES; pass++) await this.pass();
    [this.copying, this.isNearlyCopied] = [undefined, true];
  }

  /** One that fails, as on a full disk, leaves the pages in the log for the next. */
  private async pass(): Promise<void> {
    try {
      await this.checkpoint();
      this.isFailing = false;
    } catch (error) {
      this.onFailure(error, !this.isFailing);
      this.isFailing = true;
    }
  }

  /** The thread starts when it is first needed, and again if it has died. */
  private async checkpoint(): Promise<void> {
    this.worker ??= new Worker(SCRIPT, { workerData: this.writing.connection.name }).on(
      'error',
      () => (this.worker = undefined),
    );
    this.worker.postMessage('checkpoint');
    const [failure] = (await once(this.worker, 'message')) as [{ code: string; message: string } | undefined];
    if (failure) throw Object.assign(new Error(failure.message), failure);
  }

  private pagesInLog(): number {
    try {
      return this.writing.all('PRAGMA wal_checkpoint(NOOP)')[0]!.log as number;
    } catch {
      // The commit stands. Whatever is wrong with the file, the next write reports.
      return 0;
    }
  }
}

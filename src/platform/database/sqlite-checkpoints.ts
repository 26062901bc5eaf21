import { CHECKPOINT_PAGES, type SqliteStatements } from './sqlite-statements.js';
import { StorageThread } from './storage-thread.js';

/** Each pass copies what was committed during the last. SQLite syncs the database only after one that no commit has overtaken. */
const PASSES = 3;

/**
 * Copies SQLite's log into the database on a thread of its own, while commits go on. SQLite would do it inside a commit, and
 * hold up the whole node for a tenth of a second. The log is begun anew only once all of it is copied, so writes do wait for
 * a last, short pass.
 */
export class SqliteCheckpoints {
  private readonly thread = new StorageThread(this.statements.connection.name);
  private copying: Promise<void> | undefined;
  private isNearlyCopied = false;
  private isFailing = false;

  constructor(
    private readonly statements: SqliteStatements,
    private readonly onFailure: (error: unknown, isFirst: boolean) => void,
  ) {}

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
    await this.thread.close();
  }

  private async copy(): Promise<void> {
    for (let pass = 0; pass < PASSES; pass++) await this.pass();
    [this.copying, this.isNearlyCopied] = [undefined, true];
  }

  /** One that fails, as on a full disk, leaves the pages in the log for the next. */
  private async pass(): Promise<void> {
    try {
      await this.thread.checkpoint();
      this.isFailing = false;
    } catch (error) {
      this.onFailure(error, !this.isFailing);
      this.isFailing = true;
    }
  }

  private pagesInLog(): number {
    try {
      return this.statements.select('PRAGMA wal_checkpoint(NOOP)', [])[0]!.log as number;
    } catch {
      // The commit stands. Whatever is wrong with the file, the next write reports.
      return 0;
    }
  }
}

import { type FileHandle, open, realpath } from 'node:fs/promises';
import type { Database as Connection } from 'better-sqlite3';
import { messageOf } from '../refusal.js';
import { CommitInDoubt, SyncFailed } from './database-errors.js';

/** Makes commits durable. SQLite would sync its write-ahead log itself, but the whole node would wait for the disk. */
export class SqliteLog {
  /** Resolves once all that is committed so far, and must last, has been synced: to the failure, if it could not be. */
  synced: Promise<SyncFailed | undefined> = Promise.resolve(undefined);
  /** A commit's or a checkpoint's sync has failed, so the next commit must be one that `sync` follows. */
  hasFailed = false;

  private constructor(
    private readonly connection: Connection,
    private readonly file: FileHandle,
  ) {}

  static async open(connection: Connection): Promise<SqliteLog> {
    connection.pragma('journal_mode = WAL');
    connection.pragma('temp_store = MEMORY');
    // SQLite then syncs around each checkpoint, but not at a commit. `sync` does that.
    connection.pragma('synchronous = NORMAL');
    // A read creates the log, which then stays for as long as the connection. SQLite holds no lock on that file.
    connection.pragma('user_version');
    return new SqliteLog(connection, await open(`${await realpath(connection.name)}-wal`, 'r+'));
  }

  /** Call it after each commit that must last, and wait for it before the next. */
  async sync(): Promise<void> {
    this.synced = this.flush().then(
      () => undefined,
      (cause: unknown) => {
        this.hasFailed = true;
        return new SyncFailed(`the log cannot be synced: ${messageOf(cause)}`, { cause });
      },
    );
    const failure = await this.synced;
    if (failure) throw new CommitInDoubt(failure.message, { cause: failure });
  }

  close(): Promise<void> {
    return this.file.close();
  }

  private async flush(): Promise<void> {
    // After a failed sync the system may take the log for written when it is not, and a gap in the log would lose
    // every later commit. So it is copied into the database, and begun anew.
    if (this.hasFailed && this.connection.pragma('wal_checkpoint(TRUNCATE)', { simple: true }) !== 0) {
      throw new Error('the log cannot be begun anew while it is being read');
    }
    this.hasFailed = false;
    await this.file.datasync();
  }
}

import { closeSync, mkdirSync, openSync } from 'node:fs';
import { statfs } from 'node:fs/promises';
import { dirname } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { ObjectLiteral, QueryRunner } from 'typeorm';
import { handOver } from '../keys/data-folder.js';
import { codeOf, Refusal } from '../refusal.js';
import type { Log } from '../observability/log.js';
import { LEAST_ROOM_BYTES, WriteTrial } from '../observability/write-trial.js';
import { failsToStore, failsToSync } from './database-errors.js';
import type { Engine, Schema, Session, WriteOptions } from './engine.js';
import type { RowMapping } from './row-mapping.js';
import { SqliteCheckpoints } from './sqlite-checkpoints.js';
import { SqliteLog } from './sqlite-log.js';
import { SqliteSession } from './sqlite-session.js';

interface Waiting {
  readonly work: (session: Session) => Promise<unknown>;
  readonly expendable: boolean;
  readonly resolve: (result: unknown) => void;
  readonly reject: (error: unknown) => void;
}

/**
 * SQLite has one writer, and TypeORM would let concurrent transactions interleave on it. So they queue here. All that
 * arrive while the last commit is synced share the next, each inside a savepoint so that it fails alone.
 */
export class SqliteEngine implements Engine {
  readonly embedded = true;
  readonly reader = this.reading.source;
  private readonly runner = this.writing.source.createQueryRunner();
  private readonly checkpoints = new SqliteCheckpoints(this.writing, (err, isFirst) => {
    if (failsToSync(err)) this.remember(err);
    if (isFirst) this.nodeLog?.warn({ err }, "a checkpoint failed, so the database's log grows until one succeeds");
  });
  private readonly trial = new WriteTrial((thorough) => this.writeBallast(thorough ? LEAST_ROOM_BYTES : 0));
  private waiting: Waiting[] = [];
  private committing: Promise<void> | undefined;

  private constructor(
    private readonly reading: SqliteSession,
    private readonly writing: SqliteSession,
    private readonly log: SqliteLog,
    private readonly nodeLog: Log | undefined,
  ) {}

  static async open(file: string, schema: Schema, nodeLog?: Log): Promise<SqliteEngine> {
    mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
    createPrivately(file);
    await handOver(dirname(file), file);
    const writing = await SqliteSession.open(file, schema);
    const log = await SqliteLog.open(writing.connection);
    return new SqliteEngine(await SqliteSession.open(file, schema, { readonly: true }), writing, log, nodeLog);
  }

  transact<T>(work: (session: Session) => Promise<T>, { expendable = false }: WriteOptions = {}): Promise<T> {
    return new Promise((resolve, reject) => {
      this.waiting.push({ work, expendable, resolve: resolve as Waiting['resolve'], reject });
      this.committing ??= this.commitAll();
    });
  }

  async select(sql: string, values: unknown[]): Promise<ObjectLiteral[]> {
    const rows = this.reading.all(sql, values);
    // Nobody is shown what a power cut could still undo.
    const failure = await this.log.synced;
    if (!failure) return rows;
    // Any commit mends the log. This read cannot wait for one, since it may be part of a transaction.
    if (!this.committing) this.transact(() => Promise.resolve()).catch(() => undefined);
    throw failure;
  }

  /** A table is itself the index of a key that is one integer. Any other key is its first automatic index. */
  using(index: string | RowMapping): string {
    if (typeof index === 'string') return `INDEXED BY ${index}`;
    return index.hasIntegerKey ? 'NOT INDEXED' : `INDEXED BY sqlite_autoindex_${index.name}_1`;
  }

  exclusively<T>(work: (runner: QueryRunner) => Promise<T>): Promise<T> {
    return this.transact(() => work(this.runner));
  }

  async probe(): Promise<void> {
    this.reading.all('SELECT 1 FROM counter LIMIT 1');
    const { bavail, bfree, bsize } = await statfs(this.writing.connection.name);
    if ((process.getuid?.() === 0 ? bfree : bavail) * bsize < LEAST_ROOM_BYTES) {
      throw Object.assign(new Error(`less than ${LEAST_ROOM_BYTES} bytes are free`), { code: 'SQLITE_FULL' });
    }
    await this.trial.run();
  }

  async close(): Promise<void> {
    await this.committing;
    await this.checkpoints.close();
    await this.log.close();
    await this.reader.destroy();
    await this.writing.source.destroy();
  }

  /** Leaves no row behind, but the pages that held it go through the log like any others. */
  private writeBallast(bytes: number): Promise<void> {
    return this.transact(async (session) => {
      await session.execute("INSERT INTO counter VALUES ('ballast', zeroblob(?))", [bytes]);
      await session.execute("DELETE FROM counter WHERE name = 'ballast'", []);
    });
  }

  /** Call it before the next commit begins. */
  private remember(error: unknown): void {
    if (failsToSync(error)) this.log.hasFailed = true;
    if (failsToStore(error)) this.trial.noteFailure();
  }

  private async commitAll(): Promise<void> {
    while (this.waiting.length > 0) {
      await nextTurn();
      await this.commitAndAnswer(this.waiting.splice(0));
      await this.checkpoints.afterCommit();
    }
    this.committing = undefined;
  }

  private async commitAndAnswer(group: Waiting[]): Promise<void> {
    try {
      for (const settle of await this.commit(group)) settle();
    } catch (error) {
      if (this.writing.connection.inTransaction) this.writing.run('ROLLBACK');
      this.remember(error);
      // A refusal tells of what its transaction has read, so it is held back like any read.
      const unsynced = error instanceof Refusal ? await this.log.synced : undefined;
      for (const { reject } of group) reject(unsynced ?? error);
    }
  }

  private async commit(group: Waiting[]): Promise<(() => void)[]> {
    const outcomes: (() => void)[] = [];
    // A savepoint copies each page before changing it, which a lone transaction can do without.
    const shared = group.length > 1;
    this.writing.run('BEGIN IMMEDIATE');
    for (const { work, resolve, reject } of group) {
      if (shared) this.writing.run('SAVEPOINT work');
      try {
        const result = await work(this.writing);
        outcomes.push(() => resolve(result));
      } catch (error) {
        // Some errors, such as a full disk, end the whole transaction.
        if (!shared || !this.writing.connection.inTransaction) throw error;
        this.writing.run('ROLLBACK TO work');
        this.remember(error);
        outcomes.push(() => reject(error));
      }
      if (shared) this.writing.run('RELEASE work');
    }
    this.writing.run('COMMIT');
    if (this.log.hasFailed || !group.every(({ expendable }) => expendable)) await this.log.sync();
    return outcomes;
  }
}

/** Never opens a file that exists: closing it would drop this process's locks on it, SQLite's included. */
function createPrivately(file: string): void {
  try {
    closeSync(openSync(file, 'wx', 0o600));
  } catch (error) {
    if (codeOf(error) !== 'EEXIST') throw error;
  }
}

import { closeSync, mkdirSync, openSync } from 'node:fs';
import { statfs } from 'node:fs/promises';
import { dirname } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { ObjectLiteral, QueryRunner } from 'typeorm';
import { codeOf, Refusal } from '../domain/refusal.js';
import type { Log } from '../observability/log.js';
import { LEAST_ROOM_BYTES, WriteTrial } from '../observability/write-trial.js';
import { CommitInDoubt, failsToStore, failsToSync } from './database-errors.js';
import type { Engine, Schema, Session, WriteOptions } from './engine.js';
import { SqliteCheckpoints } from './sqlite-checkpoints.js';
import { SqliteLink } from './sqlite-link.js';
import { SqliteLog } from './sqlite-log.js';
import { StorageThread } from './storage-thread.js';

/**
 * The rows from which a batch goes to the storage thread. Fewer are stored sooner than it could be woken. Among other writes it
 * takes more, since a batch can share their commit, and each change of connection empties SQLite's cache.
 */
const THREAD_ROWS = { alone: 8, amongOthers: 500 };
const AMONG_OTHERS_MS = 20;

interface Waiting {
  readonly work: (session: Session) => Promise<unknown>;
  readonly forThread: boolean;
  readonly expendable: boolean;
  readonly resolve: (result: unknown) => void;
  readonly reject: (error: unknown) => void;
}

/**
 * SQLite has one writer, and TypeORM would let concurrent transactions interleave on it. So they queue here. All that
 * arrive while the last commit is synced share the next, each inside a savepoint so that it fails alone. A large batch has a
 * commit of its own, on the storage thread.
 */
export class SqliteEngine implements Engine {
  readonly embedded = true;
  readonly reader = this.reading.source;
  private readonly runner = this.writing.source.createQueryRunner();
  private readonly thread = new StorageThread(this.writing.connection.name);
  private readonly checkpoints = new SqliteCheckpoints(this.writing.statements, (err, isFirst) => {
    if (failsToSync(err)) this.remember(err);
    if (isFirst) this.nodeLog?.warn({ err }, "a checkpoint failed, so the database's log grows until one succeeds");
  });
  private readonly trial = new WriteTrial((thorough) => this.writeBallast(thorough ? LEAST_ROOM_BYTES : 0));
  private waiting: Waiting[] = [];
  private lastOtherAt = -Infinity;
  private committing: Promise<void> | undefined;

  private constructor(
    private readonly reading: SqliteLink,
    private readonly writing: SqliteLink,
    private readonly log: SqliteLog,
    private readonly nodeLog: Log | undefined,
  ) {}

  static async open(file: string, schema: Schema, nodeLog?: Log): Promise<SqliteEngine> {
    mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
    createPrivately(file);
    const writing = await SqliteLink.open(file, schema);
    const log = await SqliteLog.open(writing.connection);
    return new SqliteEngine(await SqliteLink.open(file, schema, { readonly: true }), writing, log, nodeLog);
  }

  transact<T>(work: (session: Session) => Promise<T>, { rows, expendable = false }: WriteOptions = {}): Promise<T> {
    const now = performance.now();
    if (rows === undefined) this.lastOtherAt = now;
    const forThread = (rows ?? 0) >= THREAD_ROWS[now - this.lastOtherAt < AMONG_OTHERS_MS ? 'amongOthers' : 'alone'];
    return new Promise((resolve, reject) => {
      this.waiting.push({ work, forThread, expendable, resolve: resolve as Waiting['resolve'], reject });
      this.committing ??= this.commitAll();
    });
  }

  async select(sql: string, values: unknown[]): Promise<ObjectLiteral[]> {
    const rows = this.reading.statements.select(sql, values);
    // Nobody is shown what a power cut could still undo.
    const failure = await this.log.synced;
    if (!failure) return rows;
    // Any commit mends the log. This read cannot wait for one, since it may be part of a transaction.
    if (!this.committing) this.transact(() => Promise.resolve()).catch(() => undefined);
    throw failure;
  }

  using(index?: string): string {
    return index ? `INDEXED BY ${index}` : 'NOT INDEXED';
  }

  exclusively<T>(work: (runner: QueryRunner) => Promise<T>): Promise<T> {
    return this.transact(() => work(this.runner));
  }

  async probe(): Promise<void> {
    this.reading.statements.select('SELECT 1 FROM counter LIMIT 1', []);
    const { bavail, bfree, bsize } = await statfs(this.writing.connection.name);
    if ((process.getuid?.() === 0 ? bfree : bavail) * bsize < LEAST_ROOM_BYTES) {
      throw Object.assign(new Error(`less than ${LEAST_ROOM_BYTES} bytes are free`), { code: 'SQLITE_FULL' });
    }
    await this.trial.run();
  }

  async close(): Promise<void> {
    await this.committing;
    await this.thread.close();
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
    if (error instanceof CommitInDoubt || failsToSync(error)) this.log.hasFailed = true;
    if (failsToStore(error)) this.trial.noteFailure();
  }

  private async commitAll(): Promise<void> {
    while (this.waiting.length > 0) {
      await (this.isForThread(this.waiting[0]!) ? this.commitOnThread() : this.commitHere());
      await this.checkpoints.afterCommit();
    }
    this.committing = undefined;
  }

  private commitOnThread(): Promise<void> {
    const { work, resolve, reject } = this.waiting.shift()!;
    return this.thread.transact(work).then(resolve, (error: unknown) => {
      this.remember(error);
      reject(error);
    });
  }

  private async commitHere(): Promise<void> {
    await nextTurn();
    const group = this.waiting.filter((entry) => !this.isForThread(entry));
    this.waiting = this.waiting.filter((entry) => this.isForThread(entry));
    try {
      for (const settle of await this.commit(group)) settle();
    } catch (error) {
      this.writing.statements.rollBack();
      this.remember(error);
      // A refusal tells of what its transaction has read, so it is held back like any read.
      const unsynced = error instanceof Refusal ? await this.log.synced : undefined;
      for (const { reject } of group) reject(unsynced ?? error);
    }
  }

  private isForThread({ forThread }: Waiting): boolean {
    return forThread && !this.log.hasFailed;
  }

  private async commit(group: Waiting[]): Promise<(() => void)[]> {
    const outcomes: (() => void)[] = [];
    // A savepoint copies each page before changing it, which a lone transaction can do without.
    const shared = group.length > 1;
    this.run('BEGIN IMMEDIATE');
    for (const { work, resolve, reject } of group) {
      if (shared) this.run('SAVEPOINT work');
      try {
        const result = await work(this.writing);
        outcomes.push(() => resolve(result));
      } catch (error) {
        // Some errors, such as a full disk, end the whole transaction.
        if (!shared || !this.writing.connection.inTransaction) throw error;
        this.run('ROLLBACK TO work');
        this.remember(error);
        outcomes.push(() => reject(error));
      }
      if (shared) this.run('RELEASE work');
    }
    this.run('COMMIT');
    if (this.log.hasFailed || !group.every(({ expendable }) => expendable)) await this.log.sync();
    return outcomes;
  }

  private run(sql: string): void {
    this.writing.statements.execute(sql);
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

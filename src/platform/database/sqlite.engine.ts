import { closeSync, mkdirSync, openSync } from 'node:fs';
import { statfs } from 'node:fs/promises';
import { dirname } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { ObjectLiteral, QueryRunner } from 'typeorm';
import { codeOf } from '../domain/refusal.js';
import { marks } from './condition.js';
import type { Engine, Schema } from './engine.js';
import { SqliteLink } from './sqlite-link.js';
import { SqliteLog } from './sqlite-log.js';

/** Less than one large request needs. */
const LEAST_FREE_BYTES = 2 ** 20;

interface Waiting {
  readonly work: (runner: QueryRunner) => Promise<unknown>;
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
  private waiting: Waiting[] = [];
  private committing: Promise<void> | undefined;

  private constructor(
    private readonly reading: SqliteLink,
    private readonly writing: SqliteLink,
    private readonly log: SqliteLog,
  ) {}

  static async open(file: string, schema: Schema): Promise<SqliteEngine> {
    mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
    createPrivately(file);
    const writing = await SqliteLink.open(file, schema);
    writing.connection.pragma('temp_store = MEMORY');
    const log = await SqliteLog.open(writing.connection);
    return new SqliteEngine(await SqliteLink.open(file, schema, { readonly: true }), writing, log);
  }

  transact<T>(work: (runner: QueryRunner) => Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      this.waiting.push({ work, resolve: resolve as Waiting['resolve'], reject });
      this.committing ??= this.commitAll();
    });
  }

  async select(runner: QueryRunner | undefined, sql: string, values: unknown[]): Promise<ObjectLiteral[]> {
    if (runner) return this.writing.select(sql, values);
    const rows = this.reading.select(sql, values);
    // Nobody is shown what a power cut could still undo.
    await this.log.synced;
    return rows;
  }

  execute(_runner: QueryRunner, sql: string, values: unknown[]): Promise<number> {
    return Promise.resolve(this.writing.statement(sql).run(values).changes);
  }

  insert(_runner: QueryRunner, into: string, rows: unknown[][]): Promise<void> {
    const statement = this.writing.statement(`${into} VALUES (${marks(rows[0]!)})`);
    for (const row of rows) statement.run(...row);
    return Promise.resolve();
  }

  increment(_runner: QueryRunner, name: string, by: number): Promise<number> {
    const sql = 'INSERT INTO counter VALUES (?, ?) ON CONFLICT DO UPDATE SET value = value + ? RETURNING value';
    return Promise.resolve(this.writing.select(sql, [name, by, by])[0]!.value as number);
  }

  using(index?: string): string {
    return index ? `INDEXED BY ${index}` : 'NOT INDEXED';
  }

  exclusively<T>(work: (runner: QueryRunner) => Promise<T>): Promise<T> {
    return this.transact(work);
  }

  async probe(): Promise<void> {
    await this.select(undefined, 'SELECT 1 FROM counter LIMIT 1', []);
    const { bavail, bfree, bsize } = await statfs(this.writing.connection.name);
    if ((process.getuid?.() === 0 ? bfree : bavail) * bsize < LEAST_FREE_BYTES) {
      throw Object.assign(new Error(`less than ${LEAST_FREE_BYTES} bytes are free`), { code: 'SQLITE_FULL' });
    }
  }

  async close(): Promise<void> {
    await this.committing;
    await this.log.close();
    await this.reader.destroy();
    await this.writing.source.destroy();
  }

  private async commitAll(): Promise<void> {
    while (this.waiting.length > 0) {
      await nextTurn();
      const group = this.waiting;
      this.waiting = [];
      try {
        for (const settle of await this.commit(group)) settle();
      } catch (error) {
        if (this.writing.connection.inTransaction) this.run('ROLLBACK');
        for (const { reject } of group) reject(error);
      }
    }
    this.committing = undefined;
  }

  private async commit(group: Waiting[]): Promise<(() => void)[]> {
    const outcomes: (() => void)[] = [];
    // A savepoint copies each page before changing it, which a lone transaction can do without.
    const shared = group.length > 1;
    this.run('BEGIN IMMEDIATE');
    for (const { work, resolve, reject } of group) {
      if (shared) this.run('SAVEPOINT work');
      try {
        const result = await work(this.runner);
        outcomes.push(() => resolve(result));
      } catch (error) {
        // Some errors, such as a full disk, end the whole transaction.
        if (!shared || !this.writing.connection.inTransaction) throw error;
        this.run('ROLLBACK TO work');
        outcomes.push(() => reject(error));
      }
      if (shared) this.run('RELEASE work');
    }
    this.run('COMMIT');
    await this.log.sync();
    return outcomes;
  }

  private run(sql: string): void {
    this.writing.statement(sql).run();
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

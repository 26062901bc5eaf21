import { closeSync, mkdirSync, openSync } from 'node:fs';
import { dirname } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Database as Connection, Statement } from 'better-sqlite3';
import { DataSource, type QueryRunner } from 'typeorm';
import { type Engine, quoteNames, type Schema } from './engine.js';

interface Waiting {
  readonly work: (runner: QueryRunner) => Promise<unknown>;
  readonly resolve: (result: unknown) => void;
  readonly reject: (error: unknown) => void;
}

/**
 * SQLite has one writer, and TypeORM would let concurrent transactions interleave on it. So they queue here. All that
 * arrive in one turn of the event loop share a commit, each inside a savepoint so that it fails alone.
 */
export class SqliteEngine implements Engine {
  readonly embedded = true;
  private readonly runner = this.writer.createQueryRunner();
  private readonly statements = new Map<string, Statement>();
  private waiting: Waiting[] = [];
  private committing: Promise<void> | undefined;

  private constructor(
    readonly reader: DataSource,
    private readonly writer: DataSource,
    private readonly connection: Connection,
  ) {}

  static async open(file: string, schema: Schema): Promise<SqliteEngine> {
    mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
    createPrivately(file);
    const common = { type: 'better-sqlite3', database: file, statementCacheSize: 500, ...schema } as const;
    let connection!: Connection;
    const writer = await new DataSource({
      ...common,
      prepareDatabase: (opened: Connection) => {
        connection = opened;
        opened.pragma('journal_mode = WAL');
        // In WAL mode the default does not sync at each commit, and a power cut would lose acknowledged writes.
        opened.pragma('synchronous = FULL');
        // A page that many commits have changed is then copied back once, and not after every few of them.
        opened.pragma('wal_autocheckpoint = 8000');
        opened.pragma('temp_store = MEMORY');
      },
    }).initialize();
    return new SqliteEngine(await new DataSource({ ...common, readonly: true }).initialize(), writer, connection);
  }

  transact<T>(work: (runner: QueryRunner) => Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      this.waiting.push({ work, resolve: resolve as Waiting['resolve'], reject });
      this.committing ??= this.commitAll();
    });
  }

  insert(_runner: QueryRunner, table: string, columns: string[], rows: unknown[][]): Promise<void> {
    const sql = `INSERT INTO ${table} (${quoteNames(columns)}) VALUES (${columns.map(() => '?').join()})`;
    const statement = this.prepared(sql);
    for (const row of rows) statement.run(row);
    return Promise.resolve();
  }

  increment(_runner: QueryRunner, name: string, by: number): Promise<number> {
    const sql = 'INSERT INTO counter VALUES (@name, @by) ON CONFLICT DO UPDATE SET value = value + @by RETURNING value';
    return Promise.resolve(this.prepared(sql).pluck().get({ name, by }) as number);
  }

  using(index?: string): string {
    return index ? `INDEXED BY ${index}` : 'NOT INDEXED';
  }

  exclusively<T>(work: (runner: QueryRunner) => Promise<T>): Promise<T> {
    return this.transact(work);
  }

  async close(): Promise<void> {
    await this.committing;
    await this.reader.destroy();
    await this.writer.destroy();
  }

  private async commitAll(): Promise<void> {
    while (this.waiting.length > 0) {
      await nextTurn();
      const group = this.waiting;
      this.waiting = [];
      try {
        for (const settle of await this.commit(group)) settle();
      } catch (error) {
        if (this.connection.inTransaction) this.prepared('ROLLBACK').run();
        for (const { reject } of group) reject(error);
      }
    }
    this.committing = undefined;
  }

  private async commit(group: Waiting[]): Promise<(() => void)[]> {
    const outcomes: (() => void)[] = [];
    // A savepoint copies each page before changing it, which a lone transaction can do without.
    const shared = group.length > 1;
    this.prepared('BEGIN IMMEDIATE').run();
    for (const { work, resolve, reject } of group) {
      if (shared) this.prepared('SAVEPOINT work').run();
      try {
        const result = await work(this.runner);
        outcomes.push(() => resolve(result));
      } catch (error) {
        // Some errors, such as a full disk, end the whole transaction.
        if (!shared || !this.connection.inTransaction) throw error;
        this.prepared('ROLLBACK TO work').run();
        outcomes.push(() => reject(error));
      }
      if (shared) this.prepared('RELEASE work').run();
    }
    this.prepared('COMMIT').run();
    return outcomes;
  }

  private prepared(sql: string): Statement {
    let statement = this.statements.get(sql);
    if (!statement) this.statements.set(sql, (statement = this.connection.prepare(sql)));
    return statement;
  }
}

/** Never opens a file that exists: closing it would drop this process's locks on it, SQLite's included. */
function createPrivately(file: string): void {
  try {
    closeSync(openSync(file, 'wx', 0o600));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
  }
}

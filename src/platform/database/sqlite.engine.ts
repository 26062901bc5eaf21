import { closeSync, mkdirSync, openSync } from 'node:fs';
import { dirname } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Database as Connection, Statement } from 'better-sqlite3';
import { LRUCache } from 'lru-cache';
import { DataSource, type ObjectLiteral, type QueryRunner } from 'typeorm';
import { type Engine, quoteNames, type Schema } from './engine.js';

const PRAGMAS = [
  'journal_mode = WAL',
  // In WAL mode the default does not sync at each commit, and a power cut would lose acknowledged writes.
  'synchronous = FULL',
  // A page that many commits have changed is then copied back once, and not after every few of them.
  'wal_autocheckpoint = 8000',
  'temp_store = MEMORY',
];

/** One connection, both as TypeORM sees it and bare. */
interface Link {
  readonly source: DataSource;
  readonly connection: Connection;
  readonly prepared: (sql: string) => Statement;
}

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
  readonly reader = this.reading.source;
  private readonly runner = this.writing.source.createQueryRunner();
  private waiting: Waiting[] = [];
  private committing: Promise<void> | undefined;

  private constructor(
    private readonly reading: Link,
    private readonly writing: Link,
  ) {}

  static async open(file: string, schema: Schema): Promise<SqliteEngine> {
    mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
    createPrivately(file);
    const writing = await link(file, schema, false);
    for (const pragma of PRAGMAS) writing.connection.pragma(pragma);
    return new SqliteEngine(await link(file, schema, true), writing);
  }

  transact<T>(work: (runner: QueryRunner) => Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      this.waiting.push({ work, resolve: resolve as Waiting['resolve'], reject });
      this.committing ??= this.commitAll();
    });
  }

  select(runner: QueryRunner | undefined, sql: string, values: unknown[]): Promise<ObjectLiteral[]> {
    const { prepared } = runner ? this.writing : this.reading;
    return new Promise((resolve) => resolve(prepared(sql).all(bindable(values)) as ObjectLiteral[]));
  }

  execute(_runner: QueryRunner, sql: string, values: unknown[]): Promise<number> {
    return new Promise((resolve) => resolve(this.writing.prepared(sql).run(bindable(values)).changes));
  }

  insert(_runner: QueryRunner, table: string, columns: string[], rows: unknown[][]): Promise<void> {
    const sql = `INSERT INTO ${table} (${quoteNames(columns)}) VALUES (${columns.map(() => '?').join()})`;
    const statement = this.writing.prepared(sql);
    for (const row of rows) statement.run(row);
    return Promise.resolve();
  }

  increment(_runner: QueryRunner, name: string, by: number): Promise<number> {
    const sql = 'INSERT INTO counter VALUES (@name, @by) ON CONFLICT DO UPDATE SET value = value + @by RETURNING value';
    return Promise.resolve(this.writing.prepared(sql).pluck().get({ name, by }) as number);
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
        if (this.writing.connection.inTransaction) this.writing.prepared('ROLLBACK').run();
        for (const { reject } of group) reject(error);
      }
    }
    this.committing = undefined;
  }

  private async commit(group: Waiting[]): Promise<(() => void)[]> {
    const outcomes: (() => void)[] = [];
    // A savepoint copies each page before changing it, which a lone transaction can do without.
    const shared = group.length > 1;
    this.writing.prepared('BEGIN IMMEDIATE').run();
    for (const { work, resolve, reject } of group) {
      if (shared) this.writing.prepared('SAVEPOINT work').run();
      try {
        const result = await work(this.runner);
        outcomes.push(() => resolve(result));
      } catch (error) {
        // Some errors, such as a full disk, end the whole transaction.
        if (!shared || !this.writing.connection.inTransaction) throw error;
        this.writing.prepared('ROLLBACK TO work').run();
        outcomes.push(() => reject(error));
      }
      if (shared) this.writing.prepared('RELEASE work').run();
    }
    this.writing.prepared('COMMIT').run();
    return outcomes;
  }
}

async function link(database: string, schema: Schema, readonly: boolean): Promise<Link> {
  let connection!: Connection;
  const prepareDatabase = (opened: Connection): void => void (connection = opened);
  const source = await new DataSource({
    type: 'better-sqlite3',
    database,
    readonly,
    prepareDatabase,
    ...schema,
  }).initialize();
  const statements = new LRUCache<string, Statement>({ max: 500, memoMethod: (sql) => connection.prepare(sql) });
  return { source, connection, prepared: (sql) => statements.memo(sql) };
}

const bindable = (values: unknown[]): unknown[] =>
  values.map((value) => (typeof value === 'boolean' ? Number(value) : value));

/** Never opens a file that exists: closing it would drop this process's locks on it, SQLite's included. */
function createPrivately(file: string): void {
  try {
    closeSync(openSync(file, 'wx', 0o600));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
  }
}

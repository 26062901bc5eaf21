import type { DataSource, MigrationInterface, ObjectLiteral, QueryRunner } from 'typeorm';
import type { RowMapping } from './row-mapping.js';

/** The tables of one module. */
export interface Schema {
  readonly entities: (new () => object)[];
  readonly migrations: (new () => MigrationInterface)[];
}

/** A transaction's way to its database. */
export interface Session {
  select(sql: string, values: unknown[]): Promise<ObjectLiteral[]>;
  /** Resolves to the number of rows that matched. */
  execute(sql: string, values: unknown[]): Promise<number>;
  /** `into` is the statement up to its VALUES. */
  insert(into: string, rows: unknown[][]): Promise<void>;
  /** Adds to a counter, which stays locked until the commit, and returns its new value. */
  increment(name: string, by: number): Promise<number>;
}

export interface WriteOptions {
  /** Nothing is lost if a power cut undoes it, so SQLite leaves it to the next write's sync. */
  readonly expendable?: boolean;
}

/** What differs between SQLite and MySQL. */
export interface Engine {
  readonly embedded: boolean;
  /** Sees committed data only, and never waits for a connection that a transaction holds. */
  readonly reader: DataSource;
  /** Resolves once the work is on disk. The work may be run again if it loses a race. */
  transact<T>(work: (session: Session) => Promise<T>, options?: WriteOptions): Promise<T>;
  /** A query on the reader. */
  select(sql: string, values: unknown[]): Promise<ObjectLiteral[]>;
  /** SQL for after a table's name, which makes a query use this index or, for a table, its primary key. */
  using(index: string | RowMapping): string;
  /** Runs `work` while no other process changes the schema. */
  exclusively<T>(work: (runner: QueryRunner) => Promise<T>): Promise<T>;
  /** Throws while a write would fail. */
  probe(): Promise<void>;

  close(): Promise<void>;
}

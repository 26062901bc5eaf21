import type { DataSource, MigrationInterface, ObjectLiteral, QueryRunner } from 'typeorm';

/** The tables of one module. */
export interface Schema {
  readonly entities: (new () => object)[];
  readonly migrations: (new () => MigrationInterface)[];
}

/** What differs between SQLite and MySQL. */
export interface Engine {
  readonly embedded: boolean;
  /** Sees committed data only, and never waits for a connection that a transaction holds. */
  readonly reader: DataSource;
  /** Resolves once the work is on disk. The work may be run again if it loses a race. */
  transact<T>(work: (runner: QueryRunner) => Promise<T>): Promise<T>;
  /** A query in a transaction or, without one, on the reader. */
  select(runner: QueryRunner | undefined, sql: string, values: unknown[]): Promise<ObjectLiteral[]>;
  /** Resolves to the number of rows that matched. */
  execute(runner: QueryRunner, sql: string, values: unknown[]): Promise<number>;
  /** `into` is the statement up to its VALUES. */
  insert(runner: QueryRunner, into: string, rows: unknown[][]): Promise<void>;
  /** Adds to a counter, which stays locked until the commit, and returns its new value. */
  increment(runner: QueryRunner, name: string, by: number): Promise<number>;
  /** SQL for after a table's name, which makes a query use this index or, without one, the primary key. */
  using(index?: string): string;
  /** Runs `work` while no other process changes the schema. */
  exclusively<T>(work: (runner: QueryRunner) => Promise<T>): Promise<T>;
  /** Throws while a write would fail. */
  probe(): Promise<void>;

  close(): Promise<void>;
}

import type { Database as Connection } from 'better-sqlite3';
import { DataSource, type ObjectLiteral } from 'typeorm';
import type { Schema, Session } from './engine.js';
import { insertStatements } from './sqlite-inserts.js';
import { SqliteStatements } from './sqlite-statements.js';

/** One of the main thread's connections to SQLite, both as TypeORM sees it and bare. */
export class SqliteLink implements Session {
  private constructor(
    readonly source: DataSource,
    readonly statements: SqliteStatements,
  ) {}

  static async open(database: string, schema: Schema, { readonly = false } = {}): Promise<SqliteLink> {
    let connection!: Connection;
    const prepareDatabase = (opened: Connection): void => void (connection = opened);
    const source = new DataSource({ type: 'better-sqlite3', database, readonly, prepareDatabase, ...schema });
    return new SqliteLink(await source.initialize(), new SqliteStatements(connection));
  }

  get connection(): Connection {
    return this.statements.connection;
  }

  select(sql: string, values: unknown[]): Promise<ObjectLiteral[]> {
    return Promise.resolve(this.statements.select(sql, values));
  }

  execute(sql: string, values: unknown[]): Promise<number> {
    return Promise.resolve(this.statements.execute(sql, values));
  }

  insert(into: string, rows: unknown[][]): Promise<void> {
    for (const [sql, values] of insertStatements(into, rows)) this.statements.execute(sql, values);
    return Promise.resolve();
  }

  increment(name: string, by: number): Promise<number> {
    return Promise.resolve(this.statements.increment(name, by));
  }
}

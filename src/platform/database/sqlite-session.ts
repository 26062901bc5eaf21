import type { Database as Connection, Statement } from 'better-sqlite3';
import { LRUCache } from 'lru-cache';
import { DataSource, type ObjectLiteral } from 'typeorm';
import type { Schema, Session } from './engine.js';
import { insertStatements } from './sqlite-inserts.js';

const INCREMENT = 'INSERT INTO counter VALUES (?, ?) ON CONFLICT DO UPDATE SET value = value + ? RETURNING value';

/** One connection to SQLite, both as TypeORM sees it and bare. */
export class SqliteSession implements Session {
  /** Preparing a small statement takes longer than running it. */
  private readonly prepared = new LRUCache<string, { statement: Statement; columns: string[] }>({
    max: 500,
    memoMethod: (sql) => {
      const statement = this.connection.prepare(sql);
      const columns = statement.reader ? statement.raw().columns() : [];
      return { statement, columns: columns.map(({ name }) => name) };
    },
  });

  private constructor(
    readonly source: DataSource,
    readonly connection: Connection,
  ) {}

  static async open(database: string, schema: Schema, { readonly = false } = {}): Promise<SqliteSession> {
    let connection!: Connection;
    const prepareDatabase = (opened: Connection): void => void (connection = opened);
    const source = new DataSource({ type: 'better-sqlite3', database, readonly, prepareDatabase, ...schema });
    return new SqliteSession(await source.initialize(), connection);
  }

  /** The objects are built here, since the driver takes longer over that than SQLite takes to find the rows. */
  all(sql: string, values: unknown[] = []): ObjectLiteral[] {
    const { statement, columns } = this.prepared.memo(sql);
    return (statement.all(values) as unknown[][]).map((cells) => {
      const row: ObjectLiteral = {};
      for (let index = 0; index < columns.length; index++) row[columns[index]!] = cells[index];
      return row;
    });
  }

  run(sql: string, values: unknown[] = []): number {
    return this.prepared.memo(sql).statement.run(values).changes;
  }

  select(sql: string, values: unknown[]): Promise<ObjectLiteral[]> {
    return Promise.resolve(this.all(sql, values));
  }

  execute(sql: string, values: unknown[]): Promise<number> {
    return Promise.resolve(this.run(sql, values));
  }

  insert(into: string, rows: unknown[][]): Promise<void> {
    for (const [sql, values] of insertStatements(into, rows)) this.run(sql, values);
    return Promise.resolve();
  }

  increment(name: string, by: number): Promise<number> {
    return Promise.resolve(this.all(INCREMENT, [name, by, by])[0]!.value as number);
  }
}

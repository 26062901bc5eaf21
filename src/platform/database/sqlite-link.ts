import type { Database as Connection, Statement } from 'better-sqlite3';
import { LRUCache } from 'lru-cache';
import { DataSource, type ObjectLiteral } from 'typeorm';
import type { Schema } from './engine.js';

interface Prepared {
  readonly statement: Statement;
  readonly columns: string[];
}

/** One connection to SQLite, both as TypeORM sees it and bare. */
export class SqliteLink {
  private readonly statements = new LRUCache<string, Prepared>({ max: 500, memoMethod: (sql) => this.prepare(sql) });

  private constructor(
    readonly source: DataSource,
    readonly connection: Connection,
  ) {}

  static async open(database: string, schema: Schema, { readonly = false } = {}): Promise<SqliteLink> {
    let connection!: Connection;
    const prepareDatabase = (opened: Connection): void => void (connection = opened);
    const source = new DataSource({ type: 'better-sqlite3', database, readonly, prepareDatabase, ...schema });
    return new SqliteLink(await source.initialize(), connection);
  }

  statement(sql: string): Statement {
    return this.statements.memo(sql).statement;
  }

  /** The objects are built here, since the driver takes longer over that than SQLite takes to find the rows. */
  select(sql: string, values: unknown[]): ObjectLiteral[] {
    const { statement, columns } = this.statements.memo(sql);
    return (statement.all(values) as unknown[][]).map((cells) => {
      const row: ObjectLiteral = {};
      for (let index = 0; index < columns.length; index++) row[columns[index]!] = cells[index];
      return row;
    });
  }

  private prepare(sql: string): Prepared {
    const statement = this.connection.prepare(sql);
    return {
      statement,
      columns: statement.reader
        ? statement
            .raw()
            .columns()
            .map(({ name }) => name)
        : [],
    };
  }
}

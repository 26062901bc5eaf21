import type { Database as Connection, Statement } from 'better-sqlite3';
import { LRUCache } from 'lru-cache';
import type { ObjectLiteral } from 'typeorm';

const INCREMENT = 'INSERT INTO counter VALUES (?, ?) ON CONFLICT DO UPDATE SET value = value + ? RETURNING value';

/** The log's length at a checkpoint. A page that many commits have changed is then copied back once, and not after every few. */
export const CHECKPOINT_PAGES = 8000;

/** For each connection that writes. */
export const WRITER_PRAGMAS = [
  'journal_mode = WAL',
  'temp_store = MEMORY',
  // Only in case `SqliteCheckpoints` falls behind.
  `wal_autocheckpoint = ${4 * CHECKPOINT_PAGES}`,
];

interface Prepared {
  readonly statement: Statement;
  readonly columns: string[];
}

/** Runs SQL on one connection, on whichever thread that is. */
export class SqliteStatements {
  private readonly prepared = new LRUCache<string, Prepared>({ max: 500 });

  constructor(readonly connection: Connection) {}

  /** The objects are built here, since the driver takes longer over that than SQLite takes to find the rows. */
  select(sql: string, values: unknown[]): ObjectLiteral[] {
    const { statement, columns } = this.prepared.get(sql) ?? this.prepare(sql);
    return (statement.all(values) as unknown[][]).map((cells) => {
      const row: ObjectLiteral = {};
      for (let index = 0; index < columns.length; index++) row[columns[index]!] = cells[index];
      return row;
    });
  }

  execute(sql: string, values: unknown[] = []): number {
    return (this.prepared.get(sql) ?? this.prepare(sql)).statement.run(values).changes;
  }

  increment(name: string, by: number): number {
    return this.select(INCREMENT, [name, by, by])[0]!.value as number;
  }

  /** Some errors, such as a full disk, have ended the transaction already. */
  rollBack(): void {
    if (this.connection.inTransaction) this.execute('ROLLBACK');
  }

  private prepare(sql: string): Prepared {
    const statement = this.connection.prepare(sql);
    const columns = statement.reader ? statement.raw().columns() : [];
    const prepared = { statement, columns: columns.map(({ name }) => name) };
    this.prepared.set(sql, prepared);
    return prepared;
  }
}

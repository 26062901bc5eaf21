import { join } from 'node:path';
import { MigrationExecutor, type ObjectLiteral } from 'typeorm';
import { type Environment, OperatorError } from '../config/environment.js';
import type { NodeSettings } from '../config/node-settings.js';
import { decodeCursor, encodeCursor, limitOf, type Page, type PageQuery, toPage } from '../contract/page.js';
import { messageOf } from '../refusal.js';
import type { Log } from '../observability/log.js';
import { splitPem } from '../tls/certificates.js';
import { above, type Match, under } from './condition.js';
import type { Schema, WriteOptions } from './engine.js';
import { securityOf } from './mysql-options.js';
import { MysqlEngine } from './mysql.engine.js';
import { type Entity, Rows } from './rows.js';
import { SqliteEngine } from './sqlite.engine.js';
import { Transaction } from './transaction.js';

export const DATABASE_FILE = 'waybill.sqlite';

/**
 * Reads see what is committed, and wait until it is on disk. Every row and index is written in the transaction itself,
 * although indexes are over half the cost of a batch, so that nothing is left to catch up after a reply.
 */
export class Database extends Rows {
  static async open(
    env: Environment,
    { databaseUrl, dataDir }: NodeSettings,
    schemas: Schema[],
    log?: Log,
  ): Promise<Database> {
    const schema = {
      entities: schemas.flatMap(({ entities }) => entities),
      migrations: schemas.flatMap(({ migrations }) => migrations),
    };
    const authorities = env.file('WAYBILL_DATABASE_CA', splitPem);
    // A request may wait for the write before its own, so twice this is the longest that it waits.
    const timeoutMs = env.duration('WAYBILL_DATABASE_TIMEOUT_SECONDS', 12);
    try {
      return new Database(
        databaseUrl
          ? await MysqlEngine.open(
              { url: databaseUrl, ...securityOf(databaseUrl, authorities), timeoutMs },
              schema,
              log,
            )
          : await SqliteEngine.open(join(dataDir, DATABASE_FILE), schema, log),
      );
    } catch (error) {
      const setting = databaseUrl ? 'WAYBILL_DATABASE_URL' : 'WAYBILL_DATA_DIR';
      throw new OperatorError(`${setting} leads to a database that cannot be opened: ${messageOf(error)}`);
    }
  }

  /** An embedded database has one node, so at start nobody else holds a lease or is writing a file. */
  get embedded(): boolean {
    return this.engine.embedded;
  }

  /** Resolves once the work is on disk. */
  async write<T>(work: (tx: Transaction) => Promise<T>, options?: WriteOptions): Promise<T> {
    let tx!: Transaction;
    const result = await this.engine.transact((session) => work((tx = new Transaction(this.engine, session))), options);
    for (const effect of tx.committed) effect();
    return result;
  }

  /** The committed value of a counter. Every id up to it is visible. */
  async counter(name: string): Promise<number> {
    const [row] = await this.engine.select('SELECT value FROM counter WHERE name = ?', [name]);
    return Number(row?.value ?? 0);
  }

  /** One page of rows in the order of a unique column. Only a number can run backwards. */
  async page<Row extends ObjectLiteral>(
    entity: Entity<Row>,
    key: keyof Row & string,
    query: PageQuery,
    match: Match<Row> = {},
    index?: string,
  ): Promise<Page<Row>> {
    const descending = query.order === 'newest';
    const [last] =
      this.engine.reader.getMetadata(entity).findColumnWithPropertyName(key)?.type === 'varchar'
        ? (decodeCursor<[string]>(query, 'string') ?? [''])
        : (decodeCursor<[number]>(query, 'number') ?? [descending ? Number.MAX_SAFE_INTEGER : 0]);
    const rows = await this.findAll(
      entity,
      { ...match, [key]: descending ? under(last) : above(last) },
      { orderBy: key, descending, limit: limitOf(query) + 1, index },
    );
    return toPage(rows, query, (row) => encodeCursor([row[key]]));
  }

  /** Brings the tables up to date, and names the migrations that it ran. Replicas may do this at the same moment. */
  migrate({ apply = true } = {}): Promise<string[]> {
    return this.engine.exclusively(async (runner) => {
      const executor = new MigrationExecutor(runner.dataSource, runner);
      executor.transaction = 'none';
      const known = runner.dataSource.migrations.map(({ constructor }) => constructor.name);
      const newer = (await executor.getExecutedMigrations()).find(({ name }) => !known.includes(name));
      if (newer) throw new OperatorError(`The database was migrated by a later release of Waybill (${newer.name}).`);
      if (!apply && (await executor.getPendingMigrations()).length > 0) {
        throw new OperatorError('The database is from an earlier release. Use that release, or run `waybill migrate`.');
      }
      return (await executor.executePendingMigrations()).map(({ name }) => name);
    });
  }

  /** For an embedded database. It is one read transaction, so the copy is of one moment, and no writer waits. */
  async copyTo(file: string): Promise<void> {
    await this.engine.reader.query('VACUUM INTO ?', [file]);
  }

  /** Throws while a write would fail. */
  probe(): Promise<void> {
    return this.engine.probe();
  }

  close(): Promise<void> {
    return this.engine.close();
  }
}

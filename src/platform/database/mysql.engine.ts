import { unescape } from 'node:querystring';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Pool, ResultSetHeader } from 'mysql2';
import { DataSource, type ObjectLiteral, type QueryRunner } from 'typeorm';
import { messageOf } from '../domain/refusal.js';
import { unbracket } from '../outbound/address-policy.js';
import { credentialsOf } from '../outbound/urls.js';
import { CommitInDoubt, DatabaseAway, lostRace } from './database-errors.js';
import type { Engine, Schema } from './engine.js';

const POOL_SIZE = 10;
const MAX_QUEUED = 4096;
const ATTEMPTS = 10;
/** Far enough below the smallest default of `max_allowed_packet` to leave room for escaping. */
const STATEMENT_BYTES = 2 ** 20;

const SESSION = [
  // Each statement sees the latest commits, and takes no gap locks.
  'SET SESSION TRANSACTION ISOLATION LEVEL READ COMMITTED',
  // The mode is fixed because mysql2 escapes with backslashes, which another mode would take literally.
  "SET SESSION sql_mode = 'STRICT_ALL_TABLES', innodb_lock_wait_timeout = 10",
];

export interface MysqlTarget {
  readonly url: URL;
  /** With these, the connection uses TLS and verifies the server. */
  readonly authorities: string[] | undefined;
}

/** MySQL and MariaDB. InnoDB lets concurrent transactions share a commit by itself. */
export class MysqlEngine implements Engine {
  readonly embedded = false;

  private constructor(
    readonly reader: DataSource,
    private readonly writer: DataSource,
  ) {}

  static async open(target: MysqlTarget, schema: Schema): Promise<MysqlEngine> {
    return new MysqlEngine(await connect(target, schema), await connect(target, schema));
  }

  async transact<T>(work: (runner: QueryRunner) => Promise<T>): Promise<T> {
    for (let attempt = 1; ; attempt++) {
      try {
        return await this.withConnection((runner) => commit(runner, work));
      } catch (error) {
        if (!lostRace(error) || attempt === ATTEMPTS) throw error;
        await sleep(Math.random() * 2 ** attempt);
      }
    }
  }

  select(runner: QueryRunner | undefined, sql: string, values: unknown[]): Promise<ObjectLiteral[]> {
    return (runner?.manager ?? this.reader.manager).query(sql, values);
  }

  async execute(runner: QueryRunner, sql: string, values: unknown[]): Promise<number> {
    return (await runner.query(sql, values, true)).affected ?? 0;
  }

  async insert(runner: QueryRunner, into: string, rows: unknown[][]): Promise<void> {
    const sql = `${into} VALUES ?`;
    let first = 0;
    let bytes = 0;
    for (const [index, row] of rows.entries()) {
      for (const value of row) bytes += typeof value === 'string' || value instanceof Buffer ? value.length : 16;
      if (bytes < STATEMENT_BYTES && index < rows.length - 1) continue;
      await runner.query(sql, [rows.slice(first, index + 1)]);
      [first, bytes] = [index + 1, 0];
    }
  }

  async increment(runner: QueryRunner, name: string, by: number): Promise<number> {
    // LAST_INSERT_ID(x) hands the new value back without a second round trip.
    const { insertId } = (await runner.query(
      'INSERT INTO counter VALUES (?, LAST_INSERT_ID(GREATEST(?, 0))) ON DUPLICATE KEY UPDATE value = LAST_INSERT_ID(value + ?)',
      [name, by, by],
    )) as ResultSetHeader;
    if (by !== 0) return insertId;
    // A row that did not change reports no value.
    const [row] = (await runner.query('SELECT value FROM counter WHERE name = ?', [name])) as { value: number }[];
    return row!.value;
  }

  using(index = 'PRIMARY'): string {
    return `FORCE INDEX (${index})`;
  }

  exclusively<T>(work: (runner: QueryRunner) => Promise<T>): Promise<T> {
    const name = "CONCAT('waybill ', LEFT(DATABASE(), 56))";
    return this.withConnection(async (runner) => {
      const [lock] = (await runner.query(`SELECT GET_LOCK(${name}, 3600) AS held`)) as { held: number }[];
      if (lock?.held !== 1) throw new DatabaseAway('another node has been migrating the database for an hour');
      try {
        return await work(runner);
      } finally {
        await runner.query(`DO RELEASE_LOCK(${name})`);
      }
    });
  }

  async close(): Promise<void> {
    // Closing fails when the server is already gone, and then there is nothing left to close.
    await Promise.allSettled([this.reader.destroy(), this.writer.destroy()]);
  }

  private async withConnection<T>(work: (runner: QueryRunner) => Promise<T>): Promise<T> {
    const runner = this.writer.createQueryRunner();
    try {
      return await work(runner);
    } finally {
      await runner.release();
    }
  }
}

async function commit<T>(runner: QueryRunner, work: (runner: QueryRunner) => Promise<T>): Promise<T> {
  await runner.query('START TRANSACTION');
  let result: T;
  try {
    result = await work(runner);
  } catch (error) {
    await runner.query('ROLLBACK').catch(() => undefined);
    throw error;
  }
  await runner.query('COMMIT').catch((cause: unknown) => {
    throw new CommitInDoubt(messageOf(cause), { cause });
  });
  return result;
}

async function connect({ url, authorities }: MysqlTarget, schema: Schema): Promise<DataSource> {
  const source = await new DataSource({
    type: 'mysql',
    host: unbracket(url.hostname),
    port: Number(url.port || 3306),
    ...credentialsOf(url),
    database: unescape(url.pathname.slice(1)),
    ssl: authorities && { ca: authorities, verifyIdentity: true },
    charset: 'utf8mb4',
    bigNumberStrings: false,
    trace: false,
    poolSize: POOL_SIZE,
    connectTimeout: 5000,
    extra: { queueLimit: MAX_QUEUED, enableKeepAlive: true, keepAliveInitialDelay: 10_000 },
    ...schema,
  }).initialize();

  // The pool has made its first connection by now, and announces only the later ones.
  for (const statement of SESSION) await source.query(statement);
  (source.driver as unknown as { pool: Pool }).pool.on('connection', (connection) => {
    for (const statement of SESSION) connection.query(statement, (error) => error && connection.destroy());
  });
  return source;
}

import { setTimeout as sleep } from 'node:timers/promises';
import type { ResultSetHeader } from 'mysql2';
import type { ObjectLiteral, QueryRunner } from 'typeorm';
import { messageOf } from '../domain/refusal.js';
import { CommitInDoubt, DatabaseAway, isWrongServer, lostRace, refusesWork } from './database-errors.js';
import type { Engine, Schema } from './engine.js';
import { MysqlPool, type MysqlTarget } from './mysql-pool.js';

const ATTEMPTS = 10;
/** Far enough below the smallest default of `max_allowed_packet` to leave room for escaping. */
const STATEMENT_BYTES = 2 ** 20;

/** MySQL and MariaDB. InnoDB lets concurrent transactions share a commit by itself. */
export class MysqlEngine implements Engine {
  readonly embedded = false;
  readonly reader = this.reads.source;
  private failingOver = false;

  private constructor(
    private readonly reads: MysqlPool,
    private readonly writes: MysqlPool,
  ) {}

  static async open(target: MysqlTarget, schema: Schema): Promise<MysqlEngine> {
    return new MysqlEngine(await MysqlPool.open(target, schema), await MysqlPool.open(target, schema));
  }

  async transact<T>(work: (runner: QueryRunner) => Promise<T>): Promise<T> {
    for (let attempt = 1; ; attempt++) {
      try {
        return await this.withConnection(this.writes, (runner) => this.commit(runner, work));
      } catch (error) {
        if (!lostRace(error) || attempt === ATTEMPTS) throw error;
        await sleep(Math.random() * 2 ** attempt);
      }
    }
  }

  select(runner: QueryRunner | undefined, sql: string, values: unknown[]): Promise<ObjectLiteral[]> {
    return runner
      ? this.query(runner, sql, values)
      : this.withConnection(this.reads, (reader) => this.query(reader, sql, values));
  }

  async execute(runner: QueryRunner, sql: string, values: unknown[]): Promise<number> {
    return (await this.query<ResultSetHeader>(runner, sql, values)).affectedRows;
  }

  async insert(runner: QueryRunner, into: string, rows: unknown[][]): Promise<void> {
    const sql = `${into} VALUES ?`;
    let first = 0;
    let bytes = 0;
    for (const [index, row] of rows.entries()) {
      for (const value of row) bytes += typeof value === 'string' || value instanceof Buffer ? value.length : 16;
      if (bytes < STATEMENT_BYTES && index < rows.length - 1) continue;
      await this.query(runner, sql, [rows.slice(first, index + 1)]);
      [first, bytes] = [index + 1, 0];
    }
  }

  async increment(runner: QueryRunner, name: string, by: number): Promise<number> {
    // LAST_INSERT_ID(x) hands the new value back without a second round trip.
    const { insertId } = await this.query<ResultSetHeader>(
      runner,
      'INSERT INTO counter VALUES (?, LAST_INSERT_ID(GREATEST(?, 0))) ON DUPLICATE KEY UPDATE value = LAST_INSERT_ID(value + ?)',
      [name, by, by],
    );
    if (by !== 0) return insertId;
    // A row that did not change reports no value.
    const [row] = await this.query<{ value: number }[]>(runner, 'SELECT value FROM counter WHERE name = ?', [name]);
    return row!.value;
  }

  using(index = 'PRIMARY'): string {
    return `FORCE INDEX (${index})`;
  }

  exclusively<T>(work: (runner: QueryRunner) => Promise<T>): Promise<T> {
    const name = "CONCAT('waybill ', LEFT(DATABASE(), 56))";
    // A migration takes as long as the tables are large, so its statements have no time limit.
    return this.writes.use(async (runner) => {
      const [lock] = (await runner.query(`SELECT GET_LOCK(${name}, 3600) AS held`)) as { held: number }[];
      if (lock?.held !== 1) throw new DatabaseAway('another node has been migrating the database for an hour');
      try {
        return await work(runner);
      } finally {
        await runner.query(`DO RELEASE_LOCK(${name})`);
      }
    });
  }

  /** A server that takes no writes refuses this one too, although it changes nothing. */
  async probe(): Promise<void> {
    await this.withConnection(this.writes, (runner) =>
      this.query(runner, "UPDATE counter SET value = 0 WHERE name = ''"),
    );
  }

  async close(): Promise<void> {
    await Promise.all([this.reads.close(), this.writes.close()]);
  }

  /**
   * After a failover the address leads to a new server, while open connections stay with the old. So when one of them shows
   * that, all are replaced, the readers' too, and work that was refused is tried once more.
   */
  private async withConnection<T>(
    pool: MysqlPool,
    work: (runner: QueryRunner) => Promise<T>,
    again = true,
  ): Promise<T> {
    try {
      const result = await pool.use(work);
      // Readers that connected while no server took writes may be with the old one.
      if (pool === this.writes && this.failingOver) {
        this.failingOver = false;
        this.reads.renew();
      }
      return result;
    } catch (error) {
      if (!isWrongServer(error)) throw error;
      this.failingOver = true;
      for (const each of [this.reads, this.writes]) each.renew();
      if (again && refusesWork(error)) return this.withConnection(pool, work, false);
      throw error;
    }
  }

  private async commit<T>(runner: QueryRunner, work: (runner: QueryRunner) => Promise<T>): Promise<T> {
    await this.query(runner, 'START TRANSACTION');
    let result: T;
    try {
      result = await work(runner);
    } catch (error) {
      // A connection to the wrong server is closed, which rolls back too.
      if (!isWrongServer(error)) await this.query(runner, 'ROLLBACK');
      throw error;
    }
    await this.query(runner, 'COMMIT').catch((cause: unknown) => {
      // Galera finds a conflict only now. It and a refusal are answers, after which nothing is in doubt.
      throw lostRace(cause) || refusesWork(cause) ? cause : new CommitInDoubt(messageOf(cause), { cause });
    });
    return result;
  }

  private query<Result>(runner: QueryRunner, sql: string, values?: unknown[]): Promise<Result> {
    return this.writes.inTime(runner.query(sql, values) as Promise<Result>);
  }
}

import { setTimeout as sleep } from 'node:timers/promises';
import type { ObjectLiteral, QueryRunner } from 'typeorm';
import type { Log } from '../observability/log.js';
import { WriteTrial } from '../observability/write-trial.js';
import {
  DatabaseAway,
  failsToStore,
  isPassingTrouble,
  isWrongServer,
  lostRace,
  refusesWork,
} from './database-errors.js';
import type { Engine, Schema, Session } from './engine.js';
import { LOGIN_NEEDS_TLS, restsOnCache } from './mysql-login.js';
import { MysqlPool, type MysqlTarget } from './mysql-pool.js';
import { MysqlSession, type Statement } from './mysql-session.js';
import type { RowMapping } from './row-mapping.js';

const ATTEMPTS = 10;

/** MySQL and MariaDB. InnoDB lets concurrent transactions share a commit by itself. */
export class MysqlEngine implements Engine {
  readonly embedded = false;
  readonly reader = this.reads.source;
  private failingOver = false;
  private readonly trial = new WriteTrial(() => this.tryWriting());
  /** The changes of the last transaction that the server's disk failed. */
  private unstored: Statement[] | undefined;

  private constructor(
    private readonly reads: MysqlPool,
    private readonly writes: MysqlPool,
  ) {}

  static async open(target: MysqlTarget, schema: Schema, log?: Log): Promise<MysqlEngine> {
    const reads = await MysqlPool.open(target, schema);
    try {
      if (target.url.password && (await reads.inTime(restsOnCache(reads.source, target)))) {
        log?.warn({ reason: LOGIN_NEEDS_TLS }, 'the login to the database will fail once its server restarts');
      }
      return new MysqlEngine(reads, await MysqlPool.open(target, schema));
    } catch (error) {
      await reads.close();
      throw error;
    }
  }

  async transact<T>(work: (session: Session) => Promise<T>): Promise<T> {
    for (let attempt = 1; ; attempt++) {
      try {
        return await this.inSession((session) =>
          session.transact(work).catch((error: unknown) => {
            if (failsToStore(error)) {
              if (session.changes.length > 0) this.unstored = session.changes;
              this.trial.noteFailure();
            }
            throw error;
          }),
        );
      } catch (error) {
        if (!lostRace(error) || attempt === ATTEMPTS) throw error;
        await sleep(Math.random() * 2 ** attempt);
      }
    }
  }

  select(sql: string, values: unknown[]): Promise<ObjectLiteral[]> {
    return this.withConnection(this.reads, (reader) => this.query(reader, sql, values));
  }

  using(index: string | RowMapping): string {
    return `FORCE INDEX (${typeof index === 'string' ? index : 'PRIMARY'})`;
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

  async probe(): Promise<void> {
    // A read-only server refuses this too, although it changes nothing.
    await this.withConnection(this.writes, (runner) =>
      this.query(runner, "UPDATE counter SET value = 0 WHERE name = ''"),
    );
    await this.trial.run();
  }

  async close(): Promise<void> {
    await Promise.all([this.reads.close(), this.writes.close()]);
  }

  /** Each table has a file of its own, so only the write that found no room can tell whether there is some now. */
  private async tryWriting(): Promise<void> {
    const { unstored } = this;
    if (unstored) {
      await this.inSession((session) => session.rehearse(unstored)).catch((error: unknown) => {
        // A key that is taken by now shows that a later write has got through.
        if (isPassingTrouble(error)) throw error;
      });
      if (this.unstored === unstored) this.unstored = undefined;
    }
    await this.transact((session) => session.increment('write trials', 1));
  }

  private inSession<T>(use: (session: MysqlSession) => Promise<T>): Promise<T> {
    return this.withConnection(this.writes, (runner) =>
      use(new MysqlSession((sql, values) => this.query(runner, sql, values))),
    );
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

  private query<Result>(runner: QueryRunner, sql: string, values?: unknown[]): Promise<Result> {
    return this.writes.inTime(runner.query(sql, values) as Promise<Result>);
  }
}

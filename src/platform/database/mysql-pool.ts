import { connect, type Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Pool, PoolConnection } from 'mysql2';
import { DataSource, type QueryRunner } from 'typeorm';
import { unbracket } from '../outbound/address-policy.js';
import { credentialsOf } from '../outbound/urls.js';
import { DatabaseSilent, isWrongServer } from './database-errors.js';
import type { Schema } from './engine.js';
import { explainLogin, followGreeting } from './mysql-login.js';
import type { MysqlSecurity } from './mysql-options.js';

const POOL_SIZE = 10;
const MAX_QUEUED = 4096;
const CLOSE_MS = 1000;

const SESSION = [
  // Each statement sees the latest commits, and takes no gap locks.
  'SET SESSION TRANSACTION ISOLATION LEVEL READ COMMITTED',
  // The mode is fixed because mysql2 escapes with backslashes, which another mode would take literally.
  "SET SESSION sql_mode = 'STRICT_ALL_TABLES', innodb_lock_wait_timeout = 10",
];

export interface MysqlTarget extends MysqlSecurity {
  readonly url: URL;
  /** For a connection, and for the answer to each statement. */
  readonly timeoutMs: number;
}

type Connection = PoolConnection & { stream: Socket };

/** Connections to one address, which may lead to another server from one moment to the next. */
export class MysqlPool {
  private readonly generations = new WeakMap<object, number>();
  private generation = 0;

  private constructor(
    readonly source: DataSource,
    private readonly sockets: Set<Socket>,
    private readonly target: MysqlTarget,
  ) {}

  static async open(target: MysqlTarget, schema: Schema): Promise<MysqlPool> {
    const { url, tls, tlsIsOptional, rsa, timeoutMs } = target;
    const [host, port, sockets] = [unbracket(url.hostname), Number(url.port || 3306), new Set<Socket>()];
    const stream = ({ config }: { config: { ssl: unknown } }): Socket => {
      const socket = connect({ host, port, noDelay: true, keepAlive: true, keepAliveInitialDelay: 10_000 });
      sockets.add(socket.once('close', () => sockets.delete(socket)));
      if (tlsIsOptional) followGreeting(socket, config);
      // mysql2 names no host to TLS for an IP address, and Node then checks the certificate against this, or else `localhost`.
      return Object.assign(socket, { _host: host });
    };
    const source = await new DataSource({
      type: 'mysql',
      host,
      port,
      ...credentialsOf(url),
      database: unescape(url.pathname.slice(1)),
      ssl: tls,
      charset: 'utf8mb4',
      bigNumberStrings: false,
      trace: false,
      poolSize: POOL_SIZE,
      connectTimeout: Math.min(5000, timeoutMs),
      extra: { queueLimit: MAX_QUEUED, stream, ...rsa },
      ...schema,
    })
      .initialize()
      .catch((error: unknown) => explainLogin(error, target));

    const pool = new MysqlPool(source, sockets, target);
    // The pool has made its first connection by now, and announces only the later ones.
    for (const statement of SESSION) await pool.inTime(source.query(statement));
    (source.driver as unknown as { pool: Pool }).pool.on('connection', (connection) => {
      pool.generations.set(connection, pool.generation);
      for (const statement of SESSION) connection.query(statement, (error) => error && connection.destroy());
    });
    return pool;
  }

  /** A connection that has kept silent, or whose server takes no writes, is not used again. */
  async use<T>(work: (runner: QueryRunner) => Promise<T>): Promise<T> {
    const acquiring = this.acquire();
    const [runner, connection] = await this.inTime(acquiring).catch((error: unknown) => {
      acquiring.then(([late]) => late.release()).catch(() => undefined);
      throw error;
    });
    try {
      return await work(runner);
    } catch (error) {
      if (isWrongServer(error)) drop(connection);
      throw error;
    } finally {
      await runner.release();
    }
  }

  inTime<T>(answer: Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      const timer = setTimeout(
        () => reject(new DatabaseSilent(`the database gave no answer in ${this.target.timeoutMs / 1000} seconds`)),
        this.target.timeoutMs,
      );
      answer
        .then(resolve, reject)
        .finally(() => clearTimeout(timer))
        .catch(() => undefined);
    });
  }

  /** Replaces each present connection before its next use. */
  renew(): void {
    this.generation++;
  }

  async close(): Promise<void> {
    // Closing fails when the server is already gone, and never ends when it hangs.
    await Promise.race([this.source.destroy().catch(() => undefined), sleep(CLOSE_MS, undefined, { ref: false })]);
    for (const socket of this.sockets) socket.destroy();
  }

  private async acquire(): Promise<[QueryRunner, Connection]> {
    for (;;) {
      const runner = this.source.createQueryRunner();
      const connection = (await runner
        .connect()
        .catch((error: unknown) => explainLogin(error, this.target))) as Connection;
      if ((this.generations.get(connection) ?? 0) === this.generation) return [runner, connection];
      drop(connection);
      await runner.release();
    }
  }
}

/** The driver only half closes the socket, which a server that hangs never answers. */
function drop(connection: Connection): void {
  connection.destroy();
  connection.stream.destroy();
}

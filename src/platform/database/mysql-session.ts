import type { ResultSetHeader } from 'mysql2';
import type { ObjectLiteral } from 'typeorm';
import { messageOf } from '../refusal.js';
import { CommitInDoubt, isWrongServer, rulesOutCommit } from './database-errors.js';
import type { Session } from './engine.js';

/** Far enough below the smallest default of `max_allowed_packet` to leave room for escaping. */
const PACKET_BYTES = 2 ** 20;
const INCREMENT = 'INSERT INTO counter VALUES (?, GREATEST(?, 0)) ON DUPLICATE KEY UPDATE value = value + ?';

export type Statement = [sql: string, values: unknown[]];

/**
 * One transaction on one connection. Each statement is a query of its own. With several in a query, Galera can end a
 * transaction that has lost a conflict without saying so, and its COMMIT then succeeds and stores nothing.
 */
export class MysqlSession implements Session {
  /** The statements that have changed rows, or were to. */
  readonly changes: Statement[] = [];
  private failed: Promise<never> | undefined;

  constructor(private readonly query: (sql: string, values?: unknown[]) => Promise<unknown>) {}

  async transact<T>(work: (session: Session) => Promise<T>, end: 'COMMIT' | 'ROLLBACK' = 'COMMIT'): Promise<T> {
    let committing = false;
    try {
      await this.send('START TRANSACTION');
      const result = await work(this);
      committing = end === 'COMMIT' && !this.failed;
      await this.send(end);
      return result;
    } catch (error) {
      const cause = await this.rollBack(error);
      throw committing && !rulesOutCommit(error) ? new CommitInDoubt(messageOf(error), { cause }) : cause;
    }
  }

  /** Makes another transaction's changes and takes them back, which needs as much room as keeping them. */
  rehearse(changes: Statement[]): Promise<void> {
    return this.transact(async () => {
      for (const change of changes) await this.send(...change);
    }, 'ROLLBACK');
  }

  select(sql: string, values: unknown[]): Promise<ObjectLiteral[]> {
    return this.send(sql, values);
  }

  async execute(sql: string, values: unknown[]): Promise<number> {
    this.changes.push([sql, values]);
    return (await this.send<ResultSetHeader>(sql, values)).affectedRows;
  }

  async insert(into: string, rows: unknown[][]): Promise<void> {
    for (const packet of inPackets(rows)) await this.execute(`${into} VALUES ?`, [packet]);
  }

  async increment(name: string, by: number): Promise<number> {
    await this.send(INCREMENT, [name, by, by]);
    return (await this.select('SELECT value FROM counter WHERE name = ?', [name]))[0]!.value as number;
  }

  /** Nothing follows a failure, since the server may have rolled back, and would then commit each statement by itself. */
  private send<Result>(sql: string, values?: unknown[]): Promise<Result> {
    if (this.failed) return this.failed;
    const answer = this.query(sql, values);
    answer.catch(() => void (this.failed = answer as Promise<never>));
    return answer as Promise<Result>;
  }

  /** Resolves to the last error, which tells the pool whether the connection is still of use. */
  private async rollBack(error: unknown): Promise<unknown> {
    // A connection to the wrong server is closed, which rolls back too.
    if (isWrongServer(error)) return error;
    return this.query('ROLLBACK').then(
      () => error,
      (later: unknown) => later,
    );
  }
}

/** A row that would overfill a packet begins the next. */
function* inPackets(rows: unknown[][]): Iterable<unknown[][]> {
  let [first, bytes] = [0, 0];
  for (const [index, row] of rows.entries()) {
    let size = 0;
    for (const value of row) size += typeof value === 'string' || value instanceof Buffer ? value.length : 16;
    if (bytes > 0 && bytes + size > PACKET_BYTES) {
      yield rows.slice(first, index);
      [first, bytes] = [index, 0];
    }
    bytes += size;
  }
  yield rows.slice(first);
}

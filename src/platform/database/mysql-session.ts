import type { ResultSetHeader } from 'mysql2';
import type { ObjectLiteral } from 'typeorm';
import { messageOf } from '../domain/refusal.js';
import { CommitInDoubt, isWrongServer, rulesOutCommit } from './database-errors.js';
import type { Session } from './engine.js';
import { Trips } from './trips.js';

/** Far enough below the smallest default of `max_allowed_packet` to leave room for escaping. */
const PACKET_BYTES = 2 ** 20;

export interface Statement {
  readonly sql: string;
  readonly values: unknown[];
  readonly bytes: number;
}

const statement = (sql: string, values: unknown[] = []): Statement => ({
  sql,
  values,
  bytes: sql.length + bytesOf(values),
});

/** One transaction on one connection. Where the server `joins` them safely, the statements of a trip are one query. */
export class MysqlSession implements Session {
  /** The statements that have changed rows, or were to. */
  readonly changes: Statement[] = [];
  private readonly trips = new Trips<Statement>((statements) => this.send(statements));

  constructor(
    private readonly query: (sql: string, values?: unknown[]) => Promise<unknown>,
    private readonly joins: boolean,
  ) {}

  async transact<T>(work: (session: Session) => Promise<T>): Promise<T> {
    let committing = false;
    try {
      this.trips.tell(statement('START TRANSACTION'));
      const result = await work(this);
      committing = true;
      await this.trips.ask(statement('COMMIT'));
      return result;
    } catch (error) {
      const cause = await this.rollBack(error);
      throw committing && !rulesOutCommit(error) ? new CommitInDoubt(messageOf(error), { cause }) : cause;
    }
  }

  /** Makes another transaction's changes and takes them back, which needs as much room as keeping them. */
  async rehearse(changes: Statement[]): Promise<void> {
    try {
      for (const each of [statement('START TRANSACTION'), ...changes]) this.trips.tell(each);
      await this.trips.ask(statement('ROLLBACK'));
    } catch (error) {
      throw await this.rollBack(error);
    }
  }

  select(sql: string, values: unknown[]): Promise<ObjectLiteral[]> {
    return this.trips.ask(statement(sql, values));
  }

  async execute(sql: string, values: unknown[]): Promise<number> {
    return (await this.trips.ask<ResultSetHeader>(this.change(statement(sql, values)))).affectedRows;
  }

  insert(into: string, rows: unknown[][]): Promise<void> {
    for (const [some, bytes] of inPackets(rows, bytesOf)) {
      this.trips.tell(this.change({ sql: `${into} VALUES ?`, values: [some], bytes }));
    }
    return Promise.resolve();
  }

  async increment(name: string, by: number): Promise<number> {
    this.trips.tell(
      statement('INSERT INTO counter VALUES (?, GREATEST(?, 0)) ON DUPLICATE KEY UPDATE value = value + ?', [
        name,
        by,
        by,
      ]),
    );
    return (await this.select('SELECT value FROM counter WHERE name = ?', [name]))[0]!.value as number;
  }

  private change(made: Statement): Statement {
    this.changes.push(made);
    return made;
  }

  private async send(statements: Statement[]): Promise<unknown[]> {
    const results: unknown[] = [];
    for (const [some] of inPackets(statements, ({ bytes }) => (this.joins ? bytes : PACKET_BYTES))) {
      const answer = await this.query(
        some.map(({ sql }) => sql).join(';'),
        some.flatMap(({ values }) => values),
      );
      results.push(...(some.length > 1 ? (answer as unknown[]) : [answer]));
    }
    return results;
  }

  /** Resolves to the last error, which tells the pool whether the connection is still of use. */
  private async rollBack(error: unknown): Promise<unknown> {
    await this.trips.abandon(error);
    // A connection to the wrong server is closed, which rolls back too.
    if (!this.trips.begun || isWrongServer(error)) return error;
    return this.query('ROLLBACK').then(
      () => error,
      (later: unknown) => later,
    );
  }
}

function bytesOf(values: unknown[]): number {
  let bytes = 0;
  for (const value of values) bytes += typeof value === 'string' || value instanceof Buffer ? value.length : 16;
  return bytes;
}

/** Runs of items, with their sizes. An item that would overfill a packet begins the next. */
function* inPackets<Item>(items: Item[], sizeOf: (item: Item) => number): Iterable<[Item[], number]> {
  let [first, bytes] = [0, 0];
  for (let index = 0; index < items.length; index++) {
    const size = sizeOf(items[index]!);
    if (bytes > 0 && bytes + size > PACKET_BYTES) {
      yield [items.slice(first, index), bytes];
      [first, bytes] = [index, 0];
    }
    bytes += size;
  }
  yield [items.slice(first), bytes];
}

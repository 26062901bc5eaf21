import type { ObjectLiteral } from 'typeorm';
import { found, quote, Refusal } from '../refusal.js';
import { condition, type Match } from './condition.js';
import type { Engine, Session } from './engine.js';
import { type Entity, type FindOptions, Rows } from './rows.js';

/**
 * One atomic, durable write. Its work may run more than once, and on SQLite it holds up every other write, so it does
 * nothing but use the database. Other effects belong in `afterCommit`.
 */
export class Transaction extends Rows {
  readonly committed: (() => void)[] = [];

  constructor(
    engine: Engine,
    private readonly session: Session,
  ) {
    super(engine, session);
  }

  afterCommit(effect: () => void): void {
    this.committed.push(effect);
  }

  /** Reads rows, and keeps other transactions from them until the commit. SQLite's one writer needs no lock. */
  lockAll<Row extends ObjectLiteral, Name extends keyof Row = keyof Row>(
    entity: Entity<Row>,
    match: Match<Row>,
    options: FindOptions<Row, Name> = {},
  ): Promise<Pick<Row, Name>[]> {
    return this.matching(entity, match, options, this.engine.embedded ? '' : ' FOR UPDATE');
  }

  async lock<Row extends ObjectLiteral>(
    entity: Entity<Row>,
    match: Match<Row>,
    options?: Omit<FindOptions<Row>, 'only'>,
  ): Promise<Row | undefined> {
    return (await this.lockAll(entity, match, { ...options, limit: 1 }))[0];
  }

  /** Generated ids are not returned. */
  async insert<Row extends ObjectLiteral>(entity: Entity<Row>, rows: readonly Omit<Row, 'serial'>[]): Promise<void> {
    if (rows.length === 0) return;
    const table = this.table(entity);
    const values = rows.map((row) => table.valuesOf(row));
    await this.session.insert(table.insertInto, values);
  }

  /** Resolves to the number of rows that matched. */
  update<Row extends ObjectLiteral>(
    entity: Entity<Row>,
    match: Match<Row>,
    changes: NoInfer<Partial<Row>>,
  ): Promise<number> {
    const table = this.table(entity);
    const { sql, values } = table.assignments(changes);
    return this.execute(`UPDATE ${table.name} SET ${sql}`, values, match);
  }

  delete<Row extends ObjectLiteral>(entity: Entity<Row>, match: Match<Row>): Promise<number> {
    return this.execute(`DELETE FROM ${this.table(entity).name}`, [], match);
  }

  /** Inserts a resource whose id its creator chose, and refuses an id that is taken. */
  async create<Row extends { id: string }>(entity: Entity<Row>, row: Row, noun: string): Promise<void> {
    if (await this.lock(entity, { id: row.id } as Match<Row>)) {
      throw new Refusal(409, `id ${quote(row.id)} is taken by another ${noun}`);
    }
    await this.insert(entity, [row]);
  }

  /** Inserts a row, or replaces the one with its id. */
  async put<Row extends { id: string }>(entity: Entity<Row>, row: Row): Promise<void> {
    if ((await this.update(entity, { id: row.id } as Match<Row>, row)) === 0) await this.insert(entity, [row]);
  }

  /** Deletes a resource and gives it, or refuses an id that is unknown. */
  async remove<Row extends { id: string }>(entity: Entity<Row>, id: string, noun: string): Promise<Row> {
    const row = found(await this.lock(entity, { id } as Match<Row>), noun);
    await this.delete(entity, { id } as Match<Row>);
    return row;
  }

  /**
   * Adds to a named counter and returns its new value. The counter stays locked until the commit, so ids taken from
   * it commit in order, and a cursor over them skips nothing. MySQL's own auto-increment gives no such promise.
   */
  increment(counter: string, by: number): Promise<number> {
    return this.session.increment(counter, by);
  }

  /** Runs the start of an UPDATE or DELETE on the rows that match. */
  async execute(start: string, values: unknown[], match: ObjectLiteral): Promise<number> {
    const where = condition(match);
    if (where.impossible) return 0;
    return this.session.execute(`${start} WHERE ${where.sql}`, [...values, ...where.values]);
  }
}

import type { EntityManager, ObjectLiteral, QueryRunner } from 'typeorm';
import { condition, type Match } from './condition.js';
import type { Engine } from './engine.js';
import { RowMapping } from './row-mapping.js';

export type Entity<Row> = new () => Row;

/**
 * Reads by key. TypeORM's `find` takes longer to build such a query than the database takes to answer it,
 * which shows on every request. Anything more involved goes through `manager`.
 */
export abstract class Rows {
  readonly manager: EntityManager;

  protected constructor(
    protected readonly engine: Engine,
    private readonly transaction?: QueryRunner,
  ) {
    this.manager = transaction?.manager ?? engine.reader.manager;
  }

  async find<Row extends ObjectLiteral>(entity: Entity<Row>, match: Match<Row>): Promise<Row | undefined> {
    return (await this.findAll(entity, match, 'LIMIT 1'))[0];
  }

  /** `rest` is SQL that follows the condition. It never holds a caller's text. */
  findAll<Row extends ObjectLiteral>(entity: Entity<Row>, match: Match<Row>, rest = ''): Promise<Row[]> {
    const { sql, values, impossible } = condition(match);
    return impossible ? Promise.resolve([]) : this.select(entity, `WHERE ${sql} ${rest}`, values);
  }

  /** `rest` is the SQL after the table's name. */
  async select<Row extends ObjectLiteral>(entity: Entity<Row>, rest: string, values: unknown[]): Promise<Row[]> {
    const table = this.table(entity);
    const rows = await this.engine.select(this.transaction, `${table.selectFrom} ${rest}`, values);
    for (const row of rows) table.decode(row);
    return rows as Row[];
  }

  /** The one row of a query for counts, sums, minima and maxima. NULL gives 0. */
  async summary<Name extends string>(sql: string, values: unknown[] = []): Promise<Record<Name, number>> {
    const [row] = await this.engine.select(this.transaction, sql, values);
    return Object.fromEntries(Object.entries(row!).map(([name, value]) => [name, Number(value)])) as Record<
      Name,
      number
    >;
  }

  protected table(entity: Entity<unknown>): RowMapping {
    return RowMapping.of(this.manager.dataSource.getMetadata(entity));
  }
}

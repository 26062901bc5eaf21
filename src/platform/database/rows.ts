import type { ObjectLiteral } from 'typeorm';
import { condition, type Match } from './condition.js';
import type { Engine, Session } from './engine.js';
import { quoteName, quoteNames, RowMapping } from './row-mapping.js';

export type Entity<Row> = new () => Row;

export interface FindOptions<Row, Name extends keyof Row = keyof Row> {
  readonly orderBy?: NoInfer<keyof Row & string> | readonly NoInfer<keyof Row & string>[];
  readonly descending?: boolean;
  readonly limit?: number;
  /** Where a planner without good statistics could pick an index that scans the table. */
  readonly index?: string;
  /** The columns to read. Each costs as much as finding the row. */
  readonly only?: readonly (Name & string)[];
}

/** As an `index`. */
export const PRIMARY_KEY = 'PRIMARY';

/**
 * The one way to read. Services use `find`, `findAll` and the aggregates. What those cannot say is SQL for `select`, `columns` or `summary`,
 * in the `.table.ts` file of its entity. TypeORM's own `find` takes longer to build a query than the database to answer it.
 */
export abstract class Rows {
  protected constructor(
    protected readonly engine: Engine,
    private readonly source: Pick<Session, 'select'> = engine,
  ) {}

  async find<Row extends ObjectLiteral>(
    entity: Entity<Row>,
    match: Match<Row>,
    options?: Omit<FindOptions<Row>, 'only'>,
  ): Promise<Row | undefined> {
    return (await this.findAll(entity, match, { ...options, limit: 1 }))[0];
  }

  findAll<Row extends ObjectLiteral, Name extends keyof Row = keyof Row>(
    entity: Entity<Row>,
    match: Match<Row>,
    options: FindOptions<Row, Name> = {},
  ): Promise<Pick<Row, Name>[]> {
    return this.matching(entity, match, options, '');
  }

  async count<Row extends ObjectLiteral>(entity: Entity<Row>, match: Match<Row> = {}): Promise<number> {
    return this.aggregate(entity, 'COUNT(*)', match);
  }

  /** These three give 0 when no row matches. */
  min<Row extends ObjectLiteral>(
    entity: Entity<Row>,
    column: NoInfer<keyof Row & string>,
    match: Match<Row> = {},
  ): Promise<number> {
    return this.aggregate(entity, `MIN(${quoteName(column)})`, match);
  }

  max<Row extends ObjectLiteral>(
    entity: Entity<Row>,
    column: NoInfer<keyof Row & string>,
    match: Match<Row> = {},
  ): Promise<number> {
    return this.aggregate(entity, `MAX(${quoteName(column)})`, match);
  }

  sum<Row extends ObjectLiteral>(
    entity: Entity<Row>,
    column: NoInfer<keyof Row & string>,
    match: Match<Row> = {},
  ): Promise<number> {
    return this.aggregate(entity, `SUM(${quoteName(column)})`, match);
  }

  /** SQL for after a table's name, which makes a query use this index. */
  using(index: string): string {
    return this.engine.using(index);
  }

  /** `rest` is the SQL after the table's name. */
  async select<Row extends ObjectLiteral>(
    entity: Entity<Row>,
    rest: string,
    values: unknown[],
    only?: readonly string[],
  ): Promise<Row[]> {
    const table = this.table(entity);
    const rows = await this.source.select(
      `${only ? `SELECT ${quoteNames(only)} FROM ${table.name}` : table.selectFrom} ${rest}`,
      values,
    );
    for (const row of rows) table.decode(row);
    return rows as Row[];
  }

  /** Some columns, as the database gives them. */
  columns<Row>(sql: string, values: unknown[]): Promise<Row[]> {
    return this.source.select(sql, values) as Promise<Row[]>;
  }

  /** The one row of a query for counts, sums, minima and maxima. NULL gives 0. */
  async summary<Name extends string>(sql: string, values: unknown[] = []): Promise<Record<Name, number>> {
    const [row] = await this.source.select(sql, values);
    return Object.fromEntries(Object.entries(row!).map(([name, value]) => [name, Number(value)])) as Record<
      Name,
      number
    >;
  }

  protected table(entity: Entity<unknown>): RowMapping {
    return RowMapping.of(this.engine.reader.getMetadata(entity));
  }

  protected matching<Row extends ObjectLiteral>(
    entity: Entity<Row>,
    match: Match<Row>,
    { orderBy, descending, limit, index, only }: FindOptions<Row>,
    lock: string,
  ): Promise<Row[]> {
    const { sql, values, impossible } = condition(match);
    if (impossible) return Promise.resolve([]);
    const order = orderBy && [orderBy].flat().map((column) => quoteName(column) + (descending ? ' DESC' : ''));
    const rest = `${order ? ` ORDER BY ${order.join(', ')}` : ''}${limit === undefined ? '' : ` LIMIT ${limit}`}${lock}`;
    const hint = index ? this.engine.using(index === PRIMARY_KEY ? this.table(entity) : index) : '';
    return this.select(entity, `${hint} WHERE ${sql}${rest}`, values, only);
  }

  private async aggregate(entity: Entity<unknown>, what: string, match: ObjectLiteral): Promise<number> {
    const { sql, values } = condition(match);
    return (await this.summary<'found'>(`SELECT ${what} AS found FROM ${this.table(entity).name} WHERE ${sql}`, values))
      .found;
  }
}

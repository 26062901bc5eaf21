import type { EntityManager, EntityMetadata, ObjectLiteral, QueryRunner } from 'typeorm';
import { type Engine, quoteNames } from './engine.js';

export type Entity<Row> = new () => Row;

/** Columns and the values that they must have. A list stands for any of its items. */
export type Match<Row> = NoInfer<{ readonly [Column in keyof Row]?: Row[Column] | readonly Row[Column][] }>;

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
    if (matchesNothing(match)) return Promise.resolve([]);
    const { sql, values } = condition(match);
    return this.select(entity, `WHERE ${sql} ${rest}`, values);
  }

  /** `rest` is the SQL after the table's name. */
  async select<Row extends ObjectLiteral>(entity: Entity<Row>, rest: string, values: unknown[]): Promise<Row[]> {
    const { tableName, columns } = this.metadata(entity);
    const rows = await this.engine.select(this.transaction, `SELECT ${tableName}.* FROM ${tableName} ${rest}`, values);
    for (const { propertyName: name, type } of columns) {
      if (type === 'boolean') for (const row of rows) row[name] = row[name] === 1;
      if (type === 'simple-json')
        for (const row of rows) row[name] = JSON.parse((row[name] as string | null) ?? 'null') as unknown;
    }
    return rows as Row[];
  }

  protected metadata(entity: Entity<unknown>): EntityMetadata {
    return this.manager.dataSource.getMetadata(entity);
  }
}

export const marks = (values: readonly unknown[]): string => values.map(() => '?').join();

export const matchesNothing = (match: ObjectLiteral): boolean =>
  Object.values(match).some((value) => Array.isArray(value) && value.length === 0);

export function condition(match: ObjectLiteral): { sql: string; values: unknown[] } {
  const entries = Object.entries<unknown>(match);
  const tests = entries.map(
    ([column, value]) => `${quoteNames([column])} ${Array.isArray(value) ? `IN (${marks(value)})` : '= ?'}`,
  );
  return { sql: tests.join(' AND ') || 'TRUE', values: entries.flatMap(([, value]) => value) };
}

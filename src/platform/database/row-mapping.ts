import type { EntityMetadata, ObjectLiteral } from 'typeorm';

interface Column {
  readonly name: string;
  readonly type: unknown;
}

/** How an entity's rows are stored. Flags are 0 or 1, and JSON is text. */
export class RowMapping {
  private static readonly known = new WeakMap<EntityMetadata, RowMapping>();

  readonly name: string;
  /** The start of a query for whole rows. */
  readonly selectFrom: string;
  /** The start of an insert, which leaves out generated ids. */
  readonly insertInto: string;
  readonly hasIntegerKey: boolean;
  private readonly given: Column[];
  private readonly encoded: Column[];

  private constructor({ tableName, columns, primaryColumns: [key, ...others] }: EntityMetadata) {
    this.name = tableName;
    this.hasIntegerKey = others.length === 0 && key?.type !== 'varchar';
    this.given = columns
      .filter(({ isGenerated }) => !isGenerated)
      .map(({ propertyName: name, type }) => ({ name, type }));
    this.encoded = this.given.filter(({ type }) => type === 'boolean' || type === 'simple-json');
    this.selectFrom = `SELECT ${tableName}.* FROM ${tableName}`;
    this.insertInto = `INSERT INTO ${tableName} (${quoteNames(this.given.map(({ name }) => name))})`;
  }

  static of(metadata: EntityMetadata): RowMapping {
    if (!RowMapping.known.has(metadata)) RowMapping.known.set(metadata, new RowMapping(metadata));
    return RowMapping.known.get(metadata)!;
  }

  /** In the order of `insertInto`. */
  valuesOf(row: ObjectLiteral): unknown[] {
    return this.given.map((column) => stored(row, column));
  }

  /** What follows SET in an update. */
  assignments(changes: ObjectLiteral): { sql: string; values: unknown[] } {
    const changed = this.given.filter(({ name }) => name in changes);
    return {
      sql: changed.map(({ name }) => `${quoteName(name)} = ?`).join(', '),
      values: changed.map((column) => stored(changes, column)),
    };
  }

  /** Turns a row as the database gave it into the entity's, in place. */
  decode(row: ObjectLiteral): void {
    for (const { name, type } of this.encoded) {
      if (row[name] === undefined) continue;
      row[name] =
        type === 'boolean' ? row[name] === 1 : (JSON.parse((row[name] as string | null) ?? 'null') as unknown);
    }
  }
}

export const quoteName = (name: string): string => `\`${name}\``;

export const quoteNames = (names: readonly string[]): string => names.map(quoteName).join(', ');

function stored(row: ObjectLiteral, { name, type }: Column): unknown {
  const value: unknown = row[name] ?? null;
  if (type === 'simple-json') return value === null ? null : JSON.stringify(value);
  return type === 'boolean' ? Number(value) : value;
}

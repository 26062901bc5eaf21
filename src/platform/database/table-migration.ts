import type { MigrationInterface, QueryRunner } from 'typeorm';
import { quoteName, quoteNames } from './row-mapping.js';

// Released migrations are written in these terms, so what a term means must never change.
const TYPES = {
  serial: ['INTEGER PRIMARY KEY AUTOINCREMENT', 'BIGINT AUTO_INCREMENT PRIMARY KEY'],
  /** Also every instant: MySQL's TIMESTAMP ends in 2038, and depends on the session's zone. */
  integer: ['INTEGER', 'BIGINT'],
  double: ['REAL', 'DOUBLE'],
  flag: ['INTEGER', 'TINYINT'],
  code: ['TEXT', 'VARCHAR(64)'],
  name: ['TEXT', 'VARCHAR(255)'],
  /** A name with a short prefix. */
  label: ['TEXT', 'VARCHAR(320)'],
  text: ['TEXT', 'LONGTEXT'],
  bytes: ['BLOB', 'LONGBLOB'],
} as const;

/** A trailing `?` allows NULL. */
type ColumnType = keyof typeof TYPES | `${keyof typeof TYPES}?`;

export interface TableDefinition {
  readonly columns: Record<string, ColumnType>;
  /** Unless a column is `serial`. */
  readonly primary?: string[];
  readonly unique?: string[][];
  readonly indexes?: string[][];
}

/** A migration that creates tables, and adds columns and indexes, on either database. */
export abstract class TableMigration implements MigrationInterface {
  protected abstract readonly tables: Record<string, TableDefinition>;
  /** By table. They are NULL in the rows that exist. */
  protected readonly addedColumns: Record<string, Record<string, `${keyof typeof TYPES}?`>> = {};
  /** By table: the columns of one index, or of several. */
  protected readonly addedIndexes: Record<string, string[] | string[][]> = {};

  async up(runner: QueryRunner): Promise<void> {
    const collation = runner.dataSource.options.type === 'mysql' ? await exactCollation(runner) : undefined;
    for (const [name, table] of Object.entries(this.tables)) {
      for (const statement of statementsFor(name, table, collation)) await runner.query(statement);
    }
    for (const [table, columns] of Object.entries(this.addedColumns)) {
      for (const [column, type] of Object.entries(columns)) {
        if (await runner.hasColumn(table, column)) continue;
        await runner.query(`ALTER TABLE ${table} ADD COLUMN ${columnSql(column, type, collation !== undefined)}`);
      }
    }
    const indexes = Object.entries(this.addedIndexes).flatMap(([table, given]) =>
      (Array.isArray(given[0]) ? given : [given]).map((columns) => [table, columns as string[]] as const),
    );
    for (const [table, columns] of indexes) {
      const index = indexName(table, columns);
      if ((await runner.getTable(table))!.indices.some(({ name }) => name === index)) continue;
      await runner.query(`CREATE INDEX ${index} ON ${table} (${quoteNames(columns)})`);
    }
  }

  async down(runner: QueryRunner): Promise<void> {
    for (const name of Object.keys(this.tables)) await runner.query(`DROP TABLE ${name}`);
    for (const [table, columns] of Object.entries(this.addedColumns)) {
      for (const column of Object.keys(columns)) {
        await runner.query(`ALTER TABLE ${table} DROP COLUMN ${quoteName(column)}`);
      }
    }
  }
}

/** The default collations ignore case, and even `utf8mb4_bin` ignores trailing spaces. */
async function exactCollation(runner: QueryRunner): Promise<string> {
  const [row] = (await runner.query('SELECT VERSION() AS version')) as { version: string }[];
  return row?.version.includes('MariaDB') ? 'utf8mb4_nopad_bin' : 'utf8mb4_0900_bin';
}

const indexName = (table: string, columns: string[]): string => `${table}_by_${columns.join('_')}`;

function columnSql(column: string, type: ColumnType, mysql: boolean): string {
  const sql = TYPES[type.replace('?', '') as keyof typeof TYPES][mysql ? 1 : 0];
  return `${quoteName(column)} ${sql}${type.endsWith('?') ? '' : ' NOT NULL'}`;
}

function statementsFor(name: string, table: TableDefinition, mysqlCollation: string | undefined): string[] {
  const parts = Object.entries(table.columns).map(([column, type]) =>
    columnSql(column, type, mysqlCollation !== undefined),
  );
  if (table.primary) parts.push(`PRIMARY KEY (${quoteNames(table.primary)})`);
  for (const columns of table.unique ?? []) parts.push(`UNIQUE (${quoteNames(columns)})`);
  const indexes = (table.indexes ?? []).map((columns) => [indexName(name, columns), quoteNames(columns)]);

  if (!mysqlCollation) {
    const created = indexes.map(([index, columns]) => `CREATE INDEX ${index} ON ${name} (${columns})`);
    return [`CREATE TABLE ${name} (${parts.join(', ')})`, ...created];
  }
  // MySQL commits each statement of a migration by itself, so one that was interrupted must be able to run again.
  parts.push(...indexes.map(([index, columns]) => `INDEX ${index} (${columns})`));
  return [
    `CREATE TABLE IF NOT EXISTS ${name} (${parts.join(', ')}) ENGINE=InnoDB CHARSET=utf8mb4 COLLATE=${mysqlCollation}`,
  ];
}

import { readdirSync, readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { Database } from '../../src/platform/database/database.js';
import { PRIMARY_KEY } from '../../src/platform/database/rows.js';
import { startNode, useNode } from '../support/node.js';
import { dataSourceOf, runSql } from '../support/sql.js';

/** What stores each type of an entity's column, on SQLite and on MySQL. A generated id is a `Number`. */
const STORED_AS = new Map<unknown, string[]>([
  [Number, ['integer', 'bigint']],
  ['bigint', ['integer', 'bigint']],
  ['double', ['real', 'double']],
  ['boolean', ['integer', 'tinyint']],
  ['varchar', ['text', 'varchar']],
  ['text', ['text', 'longtext']],
  ['simple-json', ['text', 'longtext']],
  ['blob', ['blob', 'longblob']],
]);

const columnText = (name, type, { isNullable, isPrimary, isGenerated }) =>
  [name, type, isNullable && 'nullable', isPrimary && 'primary', isGenerated && 'generated'].filter(Boolean).join(' ');
const indexText = (columns, isUnique) => `${isUnique ? 'unique' : 'index'} (${columns.join(', ')})`;

function statedBy({ columns, indices, uniques }, dialect) {
  const namesOf = (index) => index.columns.map(({ databaseName }) => databaseName);
  return {
    // `Rows` writes a property's name into its SQL, whatever other name the column is given.
    columns: columns.map((column) => columnText(column.propertyName, STORED_AS.get(column.type)?.[dialect], column)),
    indexes: [
      ...indices.map((index) => indexText(namesOf(index), index.isUnique)),
      ...uniques.map((unique) => indexText(namesOf(unique), true)),
    ],
  };
}

const foundIn = ({ columns, indices, uniques }) => ({
  columns: columns.map((column) => columnText(column.name, column.type, column)),
  indexes: [
    ...indices.map(({ columnNames, isUnique }) => indexText(columnNames, isUnique)),
    ...uniques.map(({ columnNames }) => indexText(columnNames, true)),
  ],
});

async function tableOf(runner, name) {
  const table = await runner.getTable(name);
  if (!table || runner.dataSource.options.type === 'mysql') return table;
  // TypeORM sees SQLite's AUTOINCREMENT only after a name in double quotes.
  const [{ sql }] = await runner.query('SELECT sql FROM sqlite_schema WHERE name = ?', [name]);
  for (const column of table.primaryColumns) column.isGenerated = sql.includes('AUTOINCREMENT');
  return table;
}

const without = (some, others) => some.filter((item) => !others.includes(item));

/** A table may have indexes that its entity does not state. */
async function differences(node) {
  const source = dataSourceOf(node);
  const runner = source.createQueryRunner();
  const lines = [];
  for (const entity of source.entityMetadatas) {
    const table = await tableOf(runner, entity.tableName);
    const stated = statedBy(entity, source.options.type === 'mysql' ? 1 : 0);
    const found = table ? foundIn(table) : { columns: [], indexes: [] };
    const missing = [...without(stated.columns, found.columns), ...without(stated.indexes, found.indexes)];
    lines.push(
      ...missing.map((part) => `${entity.tableName} lacks ${part}`),
      ...without(found.columns, stated.columns).map((part) => `${entity.name} lacks ${part}`),
    );
  }
  await runner.release();
  return lines;
}

const node = useNode();
const registeredTables = () => dataSourceOf(node).entityMetadatas.map(({ tableName }) => tableName);

test('each entity has the columns, types, nullability, keys and indexes of its migrated table', async () => {
  expect(await differences(node)).toEqual([]);
});

test('each entity in the source is one that the node has registered', () => {
  const declared = readdirSync('src', { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('.ts'))
    .flatMap((path) => [...readFileSync(`src/${path}`, 'utf8').matchAll(/^@Entity\((?:'(\w+)')?/gm)])
    .map(([, table]) => table);
  expect(registeredTables().sort()).toEqual(declared.sort());
});

test('each migrated table has an entity, but for the counters and the list of migrations', async () => {
  const source = dataSourceOf(node);
  const tables = await source.query(
    source.options.type === 'mysql'
      ? 'SHOW TABLES'
      : "SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT LIKE 'sqlite%'",
  );
  expect(without(tables.flatMap(Object.values), registeredTables()).sort()).toEqual(['counter', 'migrations']);
});

test('a table that has drifted from its entity is found out', async () => {
  const own = await startNode();
  const name = dataSourceOf(own).options.type === 'mysql' ? 'VARCHAR(255)' : 'TEXT';
  async function differencesWith(columns) {
    await runSql(own, 'DROP TABLE dataset_offer');
    await runSql(own, `CREATE TABLE dataset_offer (id ${name} NOT NULL, ${columns})`);
    return (await differences(own)).join('; ');
  }
  const [key, column] = ['PRIMARY KEY (id)', `datasetId ${name} NOT NULL`];
  expect(await differencesWith(`${column}, ${key}`)).toBe('');
  expect(await differencesWith(key)).toMatch(/^dataset_offer lacks datasetId \w+$/);
  expect(await differencesWith(`${column}, more DOUBLE NOT NULL, ${key}`)).toBe('OfferId lacks more double');
  expect(await differencesWith(`datasetId DOUBLE NOT NULL, ${key}`)).toMatch('OfferId lacks datasetId double');
  expect(await differencesWith(`datasetId ${name}, ${key}`)).toMatch(/OfferId lacks datasetId \w+ nullable/);
  expect(await differencesWith(column)).toMatch(/dataset_offer lacks id \w+ primary/);
});

test('on SQLite, a query by the start of a primary key searches that key, and scans no table', async () => {
  const own = await startNode({ env: { WAYBILL_DATABASE_URL: '' } });
  const database = own.get(Database);
  const select = vi.spyOn(database, 'select');
  for (const { target, tableName, primaryColumns } of dataSourceOf(own).entityMetadatas) {
    await database.findAll(target, { [primaryColumns[0].propertyName]: 1 }, { index: PRIMARY_KEY });
    const [, rest, values] = select.mock.calls.findLast(([entity]) => entity === target);
    const [{ detail }] = await database.columns(`EXPLAIN QUERY PLAN SELECT * FROM ${tableName} ${rest}`, values);
    expect(detail).toMatch(/^SEARCH/);
  }
});

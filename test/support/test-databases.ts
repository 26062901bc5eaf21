import { randomBytes } from 'node:crypto';
import { escape } from 'mysql2';
import { Environment } from '../../src/platform/config/environment.js';
import { NodeSettings } from '../../src/platform/config/node-settings.js';
import { openDatabase } from '../../src/platform/node.js';
import { FEATURES } from '../../src/waybill.js';
import { queryServer } from './mysql.js';

/** Migrating costs MySQL more than most tests do, so a migrated database is emptied and goes to the next node. */
const spare = [];
const migrated = new Set();
/** By table: its definition and rows as the migrations leave them. */
let pristine;

export const databaseUrl = (name) => new URL(name, process.env.TEST_DATABASE_URL).href;
const query = (name, ...statements) => queryServer(databaseUrl(name), statements.join(';'));
const drop = (name) => query('', `DROP DATABASE ${name}`);

/** The name of an empty database at TEST_DATABASE_URL. */
export async function emptyDatabase() {
  const name = `waybill_test_${process.env.TEST_RUN_ID ?? ''}${randomBytes(6).toString('hex')}`;
  await query('', `CREATE DATABASE ${name}`);
  return name;
}

/** The name of a database that holds only what the migrations make. Only a run that drops the spare ones keeps any. */
export async function migratedDatabase() {
  if (!process.env.TEST_RUN_ID) return emptyDatabase();
  for (let name; (name = spare.shift()); await drop(name)) {
    if (await reset(name)) return name;
  }
  const name = await emptyDatabase();
  const env = new Environment({ WAYBILL_DATABASE_URL: databaseUrl(name) });
  const database = await openDatabase(FEATURES, env, new NodeSettings(env));
  await database.migrate().finally(() => database.close());
  pristine ??= await contentsOf(name);
  migrated.add(name);
  return name;
}

export async function releaseDatabase(name) {
  if (migrated.has(name)) spare.push(name);
  else await drop(name);
}

async function definitionsOf(name) {
  const tables = (await query(name, 'SHOW TABLES')).flatMap(Object.values);
  const created = await query(name, ...tables.map((table) => `SHOW CREATE TABLE ${table}`));
  return new Map(created.map(([row]) => [row.Table, row['Create Table']]));
}

async function contentsOf(name) {
  const definitions = [...(await definitionsOf(name))];
  const rows = await query(name, ...definitions.map(([table]) => `SELECT * FROM ${table}`));
  return new Map(definitions.map(([table, definition], index) => [table, { definition, rows: rows[index] }]));
}

/** False for a database whose tables a test has changed, or that something still uses. */
async function reset(name) {
  const shape = (definition) => definition?.replace(/ AUTO_INCREMENT=\d+/, '');
  const users = await query('', `SELECT 1 FROM information_schema.PROCESSLIST WHERE db = '${name}'`);
  const found = await definitionsOf(name);
  const isChanged = [...pristine].some(([table, { definition }]) => shape(found.get(table)) !== shape(definition));
  if (users.length > 0 || found.size !== pristine.size || isChanged) return false;
  await query(
    name,
    ...[...pristine].flatMap(([table, { definition, rows }]) => [
      // Only the slower statement takes a table's serial numbers back.
      `${found.get(table) === definition ? 'DELETE FROM' : 'TRUNCATE'} ${table}`,
      ...(rows.length > 0 ? [`INSERT INTO ${table} VALUES ${escape(rows.map(Object.values))}`] : []),
    ]),
  );
  return true;
}

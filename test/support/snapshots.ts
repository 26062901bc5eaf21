import { cpSync, rmSync } from 'node:fs';
import { queryServer } from './mysql.js';
import { scratchFolder } from './scratch.js';

/** Copies a stopped node's data by means that it cannot notice. Resolves to the function that puts the copy back. */
export async function snapshot(node) {
  const [folder, restoreTables] = [scratchFolder(), node.databaseName && (await snapshotTables(node))];
  cpSync(node.dataDir, folder, { recursive: true });
  return async () => {
    rmSync(node.dataDir, { recursive: true });
    cpSync(folder, node.dataDir, { recursive: true });
    await restoreTables?.();
  };
}

async function snapshotTables(node) {
  const query = (...statements) => queryServer(node.env.WAYBILL_DATABASE_URL, statements.join(';'));
  const tables = (await query('SHOW TABLES')).flatMap(Object.values);
  await query(...tables.map((table) => `CREATE TABLE copy_${table} AS SELECT * FROM ${table}`));
  return () =>
    query(...tables.flatMap((table) => [`DELETE FROM ${table}`, `INSERT INTO ${table} SELECT * FROM copy_${table}`]));
}

/** Takes a backup, lets `later` happen, and then restores the backup. */
export async function forgetting(node, later) {
  await node.stop();
  const restore = await snapshot(node);
  await node.start();
  await later();
  await node.stop();
  await restore();
  await node.start();
}

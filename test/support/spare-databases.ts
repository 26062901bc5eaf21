import { randomBytes } from 'node:crypto';
import { queryServer } from './mysql.js';

/** Vitest's global set-up. It marks this run's databases at TEST_DATABASE_URL, and drops those that are left at the end. */
export default function setup() {
  if (!process.env.TEST_DATABASE_URL) return undefined;
  const run = (process.env.TEST_RUN_ID ??= randomBytes(4).toString('hex'));
  const query = (sql) => queryServer(process.env.TEST_DATABASE_URL, sql);
  return async () => {
    const left = await query(`SHOW DATABASES LIKE 'waybill_test_${run}%'`);
    for (const name of left.flatMap(Object.values)) await query(`DROP DATABASE IF EXISTS ${name}`);
  };
}

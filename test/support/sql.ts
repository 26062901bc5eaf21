import { Database } from '../../src/platform/database/database.js';

/** Runs any SQL on a node in this process, as someone with access to its database could. */
export const runSql = (node, sql) => node.get(Database).engine.exclusively((runner) => runner.query(sql));

export const dataSourceOf = (node) => node.get(Database).engine.reader;

import { parentPort, workerData } from 'node:worker_threads';
import Connection from 'better-sqlite3';
import { codeOf, messageOf } from '../domain/refusal.js';
import { SqliteStatements, WRITER_PRAGMAS } from './sqlite-statements.js';

type Method = 'select' | 'execute' | 'increment' | 'rollBack';

/** A method of `SqliteStatements`, and its arguments. */
export type Order = { [Name in Method]: [Name, ...Parameters<SqliteStatements[Name]>] }[Method];

/** The results of the orders that succeeded. */
export interface Report {
  readonly results: unknown[];
  readonly failure?: { readonly code: string; readonly message: string };
}

const port = parentPort!;
const statements = new SqliteStatements(new Connection(workerData as string, { fileMustExist: true }));
// This thread can wait for the disk. SQLite shows a commit to readers only after that sync.
for (const pragma of [...WRITER_PRAGMAS, 'synchronous = FULL']) statements.connection.pragma(pragma);

function carryOut(orders: Order[]): Report {
  const results: unknown[] = [];
  try {
    for (const [method, ...args] of orders) {
      results.push((statements[method] as (...args: unknown[]) => unknown)(...args));
    }
    return { results };
  } catch (error) {
    return { results, failure: { code: codeOf(error), message: messageOf(error) } };
  }
}

port.on('message', (orders: Order[] | 'close') => {
  if (orders !== 'close') return port.postMessage(carryOut(orders));
  statements.connection.close();
  port.close();
});

import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { ObjectLiteral } from 'typeorm';
import { packageFile } from '../package.js';
import { CommitInDoubt, DatabaseAway, failsToWrite } from './database-errors.js';
import type { Session } from './engine.js';
import { insertStatements } from './sqlite-inserts.js';
import type { Order, Report } from './storage-thread.worker.js';

const SCRIPT = packageFile('dist/platform/database/storage-thread.worker.js');
const COMMIT: Order = ['execute', 'COMMIT'];

/**
 * A thread with a connection of its own to SQLite, which inserts, indexes, commits and syncs while the main thread goes on
 * with requests. It starts when it is first needed, and takes one transaction at a time.
 */
export class StorageThread {
  private worker: Worker | undefined;
  private awaited: ((report: Report | Error) => void) | undefined;

  constructor(private readonly file: string) {}

  async transact<T>(work: (session: Session) => Promise<T>): Promise<T> {
    const worker = (this.worker ??= this.start());
    const ask = async <Result>(order: Order): Promise<Result> => (await this.send(worker, [order]))[0] as Result;
    try {
      await ask(['execute', 'BEGIN IMMEDIATE']);
      const result = await work({
        select: async (sql, values) => withBuffers(await ask(['select', sql, values])),
        execute: (sql, values) => ask(['execute', sql, values]),
        insert: async (into, rows) => {
          const orders = [...insertStatements(into, rows)].map((statement): Order => ['execute', ...statement]);
          await this.send(worker, orders);
        },
        increment: (name, by) => ask(['increment', name, by]),
      });
      await ask(COMMIT);
      return result;
    } catch (error) {
      // If that fails the thread has ended, which rolls back too.
      await this.send(worker, [['rollBack']]).catch(() => undefined);
      throw error;
    }
  }

  /** Copies what it can of the log, and holds up no other connection. */
  async checkpoint(): Promise<void> {
    await this.send((this.worker ??= this.start()), [['select', 'PRAGMA wal_checkpoint(PASSIVE)', []]]);
  }

  async close(): Promise<void> {
    this.worker?.postMessage('close');
    if (this.worker) await once(this.worker, 'exit');
  }

  private start(): Worker {
    // What it allocates dies at once, so a larger young generation would only take memory.
    const worker = new Worker(SCRIPT, { workerData: this.file, resourceLimits: { maxYoungGenerationSizeMb: 12 } });
    let cause: unknown;
    return worker
      .on('message', (report: Report) => this.awaited?.(report))
      .on('error', (error) => (cause = error))
      .on('exit', () => {
        this.worker = undefined;
        this.awaited?.(ended(cause));
      });
  }

  private async send(worker: Worker, orders: Order[]): Promise<unknown[]> {
    if (worker !== this.worker) throw ended();
    worker.postMessage(orders);
    const report = await new Promise<Report | Error>((resolve) => (this.awaited = resolve));
    if (report instanceof Error) throw orders.at(-1) === COMMIT ? inDoubt(report) : report;
    if (!report.failure) return report.results;
    const error = Object.assign(new Error(report.failure.message), { code: report.failure.code });
    // After a sync that failed, the commit may still be found in the log.
    throw orders[report.results.length] === COMMIT && !failsToWrite(error) ? inDoubt(error) : error;
  }
}

const ended = (cause?: unknown): Error => new DatabaseAway('the storage thread has ended', { cause });

const inDoubt = (cause: Error): Error => new CommitInDoubt(cause.message, { cause });

/** A message between threads turns a `Buffer` into plain bytes. */
function withBuffers(rows: ObjectLiteral[]): ObjectLiteral[] {
  for (const row of rows) {
    for (const name in row) if (row[name] instanceof Uint8Array) row[name] = Buffer.from(row[name]);
  }
  return rows;
}

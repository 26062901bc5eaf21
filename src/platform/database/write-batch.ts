import { setImmediate as nextTurn } from 'node:timers/promises';
import { Refusal, throttled } from '../refusal.js';
import type { Database } from './database.js';
import type { Transaction } from './transaction.js';

/** Bounds how long one batch keeps other writes waiting. An item is never split, since its reply is all or nothing. */
const MAX_ROWS = 10_000;
/** Callers who hang up leave their items behind, so the limit on requests in flight does not bound this queue. */
const MAX_WAITING_ROWS = 100_000;

interface Waiting<Item, Result> {
  readonly item: Item;
  readonly rows: number;
  readonly resolve: (result: Result) => void;
  readonly reject: (error: unknown) => void;
}

/**
 * Lets concurrent requests share one transaction and one insert. Nothing waits for a timer: a batch is whatever
 * arrived while the last one was being committed, or in one turn of the event loop.
 */
export class WriteBatch<Item, Result> {
  private readonly waiting: Waiting<Item, Result>[] = [];
  private waitingRows = 0;
  private writing = false;

  /** `store` returns one outcome for each item. A refusal fails that item alone. */
  constructor(
    private readonly database: Database,
    private readonly store: (tx: Transaction, items: Item[]) => Promise<(Result | Refusal)[]>,
  ) {}

  add(item: Item, rows = 1): Promise<Result> {
    if (this.waitingRows >= MAX_WAITING_ROWS) {
      return Promise.reject(throttled('the database is behind; try again shortly'));
    }
    this.waitingRows += rows;
    return new Promise((resolve, reject) => {
      this.waiting.push({ item, rows, resolve, reject });
      if (!this.writing) void this.writeAll();
    });
  }

  private async writeAll(): Promise<void> {
    this.writing = true;
    await nextTurn();
    while (this.waiting.length > 0) await this.write();
    this.writing = false;
  }

  private async write(): Promise<void> {
    // Chosen once the transaction has begun, to include latecomers, and kept if it is run again.
    let batch: Waiting<Item, Result>[] | undefined;
    const items = (): Item[] => (batch ??= this.take()).map(({ item }) => item);
    try {
      const outcomes = await this.database.write((tx) => this.store(tx, items()));
      outcomes.forEach((outcome, index) => {
        if (outcome instanceof Refusal) batch![index]!.reject(outcome);
        else batch![index]!.resolve(outcome);
      });
    } catch (error) {
      for (const { reject } of batch ?? this.take()) reject(error);
    }
  }

  private take(): Waiting<Item, Result>[] {
    let rows = 0;
    const last = this.waiting.findIndex((entry) => (rows += entry.rows) >= MAX_ROWS);
    this.waitingRows -= rows;
    return this.waiting.splice(0, last === -1 ? this.waiting.length : last + 1);
  }
}

import { Refusal, throttled } from '../domain/refusal.js';
import type { Database } from './database.js';
import type { Transaction } from './transaction.js';

/** Bounds how long one batch keeps other writes waiting. */
const MAX_ROWS = 10_000;
/** Callers who hang up leave their items behind, so the limit on requests in flight does not bound this queue. */
const MAX_WAITING_ROWS = 100_000;

/** Fewer rows are not worth a commit before the turn has ended. */
const LEAST_ROWS = 8;

interface Waiting<Item, Result> {
  readonly item: Item;
  readonly rows: number;
  readonly resolve: (result: Result) => void;
  readonly reject: (error: unknown) => void;
}

/**
 * Lets concurrent requests share one transaction and one insert. Nothing waits for a timer: a batch is whatever
 * arrived while the last one was being committed, or in one turn of the event loop.
 *
 * Callers who were answered together come back together. Were they one batch, the node would stand idle while it is stored.
 * So a batch does not wait out the turn once it has half the callers of the last two, and the halves then take turns.
 */
export class WriteBatch<Item, Result> {
  private readonly waiting: Waiting<Item, Result>[] = [];
  private waitingRows = 0;
  private writing = false;
  private lastSizes: [number, number] = [1, 1];
  private turn: NodeJS.Immediate | undefined;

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
      if (this.writing) return;
      const half = (this.lastSizes[0] + this.lastSizes[1]) / 2;
      if (this.waiting.length >= half && this.waitingRows >= LEAST_ROWS) this.writeNext();
      else this.turn ??= setImmediate(() => this.writeNext());
    });
  }

  private writeNext(): void {
    clearImmediate(this.turn);
    this.turn = undefined;
    this.writing = this.waiting.length > 0;
    if (this.writing) void this.write();
  }

  private async write(): Promise<void> {
    // Chosen once the transaction has begun, to include latecomers, and kept if it is run again.
    let batch: Waiting<Item, Result>[] | undefined;
    const items = (): Item[] => (batch ??= this.take()).map(({ item }) => item);
    try {
      const outcomes = await this.database.write((tx) => this.store(tx, items()), { rows: this.waitingRows });
      this.writeNext();
      // The next batch gets on its way before the replies take up the thread.
      await nextTick();
      outcomes.forEach((outcome, index) => {
        if (outcome instanceof Refusal) batch![index]!.reject(outcome);
        else batch![index]!.resolve(outcome);
      });
    } catch (error) {
      for (const { reject } of batch ?? this.take()) reject(error);
      this.writeNext();
    }
  }

  private take(): Waiting<Item, Result>[] {
    let rows = 0;
    const last = this.waiting.findIndex((entry) => (rows += entry.rows) >= MAX_ROWS);
    this.waitingRows -= rows;
    const size = last === -1 ? this.waiting.length : last + 1;
    this.lastSizes = [size, this.lastSizes[0]];
    return this.waiting.splice(0, size);
  }
}

/** After all the promises that can be settled now. */
const nextTick = (): Promise<void> => new Promise((resolve) => process.nextTick(resolve));

import { LRUCache } from 'lru-cache';

export interface FetchRules<Value> {
  /** The number of entries, or with `sizeOf`, the sum of their sizes. */
  readonly maxSize: number;
  /** Gets undefined for an entry that has no value. */
  readonly sizeOf?: (value: Value | undefined) => number;
  /** How long a value serves before it is fetched again. */
  readonly keepMs: (value: Value) => number;
  /** How long nothing is fetched after this many failures in a row. By default there is no pause. */
  readonly pauseMs?: (failures: number) => number;
  /** Up to what age the last good value serves while fetches fail. By default it does not. */
  readonly staleMs?: number;
}

interface Entry<Value> {
  last?: { readonly value: Value; readonly at: number };
  failure?: Error;
  failures: number;
  nextAt: number;
  running?: Promise<void>;
}

/** One failure may be chance, so the pauses begin after the second. They double from half a second up to 30 seconds. */
export const backingOff = (failures: number): number =>
  failures < 2 ? 0 : Math.min(500 * 2 ** (failures - 2), 30_000);

/** Remembers what was fetched from other servers. Those who ask for the same at the same time share one fetch. */
export class FetchCache<Value> {
  private readonly entries: LRUCache<string, Entry<Value>>;

  constructor(
    private readonly rules: FetchRules<Value>,
    private readonly now = (): number => performance.now(),
  ) {
    const { maxSize, sizeOf = (): number => 1 } = rules;
    this.entries = new LRUCache({ maxSize, sizeCalculation: ({ last }) => sizeOf(last?.value) });
  }

  /**
   * What `load` throws before it returns a promise is not remembered. `signal` ends only this caller's wait, with its
   * reason, since others may need the fetch.
   */
  async get(key: string, load: () => Promise<Value>, signal?: AbortSignal): Promise<Value> {
    const entry = this.entries.get(key) ?? { failures: 0, nextAt: -Infinity };
    if (!entry.running && this.now() >= entry.nextAt) {
      entry.running = this.settle(key, entry, load());
      this.entries.set(key, entry);
    }
    if (entry.running) await (signal ? unlessAborted(entry.running, signal) : entry.running);
    if (entry.failure && !this.mayServeStale(entry)) throw entry.failure;
    return entry.last!.value;
  }

  /** Why the last fetch failed, if it did. */
  failureOf(key: string): Error | undefined {
    return this.entries.peek(key)?.failure;
  }

  /** A fetch that is under way does not overwrite it. */
  put(key: string, value: Value): void {
    this.entries.set(key, this.holding(value));
  }

  delete(key: string): void {
    this.entries.delete(key);
  }

  private async settle(key: string, entry: Entry<Value>, loading: Promise<Value>): Promise<void> {
    try {
      Object.assign(entry, this.holding(await loading));
    } catch (error) {
      entry.failure = error as Error;
      entry.nextAt = this.now() + (this.rules.pauseMs?.(++entry.failures) ?? 0);
      if (!this.mayServeStale(entry)) entry.last = undefined;
    }
    entry.running = undefined;
    // Setting the same entry again would keep its old size.
    if (this.entries.peek(key) === entry && this.entries.delete(key)) this.entries.set(key, entry);
  }

  private holding(value: Value): Entry<Value> {
    const at = this.now();
    return { last: { value, at }, failure: undefined, failures: 0, nextAt: at + this.rules.keepMs(value) };
  }

  private mayServeStale({ last }: Entry<Value>): boolean {
    return last !== undefined && this.now() - last.at < (this.rules.staleMs ?? 0);
  }
}

function unlessAborted(shared: Promise<void>, signal: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason as Error);
    if (signal.aborted) return abort();
    signal.addEventListener('abort', abort, { once: true });
    void shared.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}

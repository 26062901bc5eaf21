import { LRUCache } from 'lru-cache';

/** So that asking again and again for what is not there causes few fetches. */
const FAILURE_MS = 2000;
const SMALLEST_SIZE = 2048;

/** Remembers what was fetched. Those who ask for the same at the same time share one fetch. */
export class FetchCache<Value extends { readonly size: number }> {
  private readonly entries: LRUCache<string, Promise<Value>>;

  constructor(
    private readonly keepMs: number,
    maxSize: number,
  ) {
    this.entries = new LRUCache({ maxSize });
  }

  /** What `load` throws before it returns a promise is not remembered. */
  get(key: string, load: () => Promise<Value>): Promise<Value> {
    const known = this.entries.get(key);
    if (known) return known;
    const loading = load();
    const settle = (ttl: number, size = 0): void => {
      // Setting the same value again would keep its old size.
      if (this.entries.peek(key) !== loading || !this.entries.delete(key) || ttl === 0) return;
      this.entries.set(key, loading, { ttl, size: SMALLEST_SIZE + size });
    };
    this.entries.set(key, loading, { size: SMALLEST_SIZE });
    loading.then(
      ({ size }) => settle(this.keepMs, size),
      () => settle(Math.min(FAILURE_MS, this.keepMs)),
    );
    return loading;
  }

  put(key: string, value: Value): void {
    this.entries.set(key, Promise.resolve(value), { ttl: this.keepMs, size: SMALLEST_SIZE + value.size });
  }
}

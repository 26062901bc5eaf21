/** One failure may be chance, so the pauses begin after the second. */
const FREE_FAILURES = 2;
const FIRST_PAUSE_MS = 500;
const LONGEST_PAUSE_MS = 30_000;

/** Fetches one thing again and again. While that fails it backs off, and gives the last good answer for a bounded time. */
export class SteadyFetch<Value> {
  /** Why the last fetch failed, if it did. */
  failure: Error | undefined;
  private failures = 0;
  private nextAt = 0;
  private last: { value: Value; at: number } | undefined;
  private running: Promise<void> | undefined;

  constructor(
    private readonly fetch: () => Promise<Value>,
    private readonly staleMs: number,
    private readonly now = (): number => performance.now(),
  ) {}

  async get(): Promise<Value> {
    if (this.now() >= this.nextAt) await (this.running ??= this.attempt().finally(() => (this.running = undefined)));
    if (this.failure && this.now() - (this.last?.at ?? -Infinity) >= this.staleMs) throw this.failure;
    return this.last!.value;
  }

  private async attempt(): Promise<void> {
    try {
      this.last = { value: await this.fetch(), at: this.now() };
      [this.failure, this.failures] = [undefined, 0];
    } catch (error) {
      this.failure = error as Error;
      const doublings = ++this.failures - FREE_FAILURES;
      if (doublings >= 0) this.nextAt = this.now() + Math.min(FIRST_PAUSE_MS * 2 ** doublings, LONGEST_PAUSE_MS);
    }
  }
}

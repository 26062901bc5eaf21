/** A token bucket. It starts full. */
export class RateLimit {
  private tokens = this.burst;
  private filledAt = -Infinity;

  constructor(
    private readonly perSecond: number,
    private readonly burst = perSecond,
  ) {}

  /** Whether there is room for one more. `now` is in milliseconds, and never goes back. */
  take(now: number): boolean {
    this.tokens = Math.min(this.burst, this.tokens + ((now - this.filledAt) / 1000) * this.perSecond);
    this.filledAt = now;
    if (this.tokens < 1) return false;
    this.tokens--;
    return true;
  }
}

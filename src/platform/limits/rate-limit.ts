/** A token bucket. It starts full. */
export class RateLimit {
  private tokens = this.burst;
  private filledAt = -Infinity;

  constructor(
    private readonly perSecond: number,
    private readonly burst = perSecond,
  ) {}

  /** `now` is in milliseconds, and never goes back. */
  hasRoom(now: number): boolean {
    this.tokens = Math.min(this.burst, this.tokens + ((now - this.filledAt) / 1000) * this.perSecond);
    this.filledAt = now;
    return this.tokens >= 1;
  }

  /** Whether there was room for one more. */
  take(now: number): boolean {
    if (!this.hasRoom(now)) return false;
    this.tokens--;
    return true;
  }
}

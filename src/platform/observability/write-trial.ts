/** Less than one large request needs. */
export const LEAST_ROOM_BYTES = 2 ** 20;

/** Anyone may ask for readiness, so while all is well a trial stands for this long. */
const STANDS_MS = 1000;

/**
 * Tells whether a part takes writes, by making one. Free space does not tell: it knows nothing of a quota, a limit on a file's
 * size or a failing disk. A small write can fit where a real one did not, so after a failure only a thorough trial counts.
 */
export class WriteTrial {
  private failures = 0;
  private failuresOvercome = 0;
  private passedAt = -Infinity;

  constructor(private readonly write: (thorough: boolean) => Promise<unknown>) {}

  /** For a real write that the storage has failed. */
  noteFailure(): void {
    this.failures++;
  }

  /** Throws while writes fail. */
  async run(): Promise<void> {
    const { failures } = this;
    const thorough = failures > this.failuresOvercome;
    if (!thorough && performance.now() - this.passedAt < STANDS_MS) return;
    try {
      await this.write(thorough);
    } catch (error) {
      this.noteFailure();
      throw error;
    }
    [this.failuresOvercome, this.passedAt] = [failures, performance.now()];
  }
}

import { LONGEST_TIMER_MS } from '../lifecycle.js';

/** A pause that can be cut short, for one waiter. A ring while nobody waits ends the next pause. */
export class Alarm {
  private rung = false;
  private wake: (() => void) | undefined;

  constructor(private readonly stopping?: AbortSignal) {
    stopping?.addEventListener('abort', () => this.ring(), { once: true });
  }

  ring(): void {
    this.rung = true;
    this.wake?.();
  }

  /** Resolves to false once the signal has fired. */
  async wait(ms = Infinity): Promise<boolean> {
    if (!this.rung && !this.stopping?.aborted) {
      let timer: NodeJS.Timeout | undefined;
      await new Promise<void>((wake) => (timer = setTimeout((this.wake = wake), Math.min(ms, LONGEST_TIMER_MS))));
      clearTimeout(timer);
    }
    this.rung = false;
    return !this.stopping?.aborted;
  }
}

/** For replicas whose clocks differ. */
export const SKEW_MS = 5000;

/** A lease that ends later than any can was taken before the clock went back. If its holder lives, it renews it. */
export function isHeld(leaseUntil: number, leaseMs: number): boolean {
  const left = leaseUntil - Date.now();
  return left > 0 && left <= 2 * leaseMs + SKEW_MS;
}

/**
 * Keeps a lease while `work` runs, so that a lease can be short and the work long. `renew` says whether the lease is
 * still this node's. Once it is not, or has run out unrenewed, `lost` is aborted.
 */
export async function withHeartbeat<T>(
  leaseMs: number,
  renew: (until: number) => Promise<boolean>,
  lost: AbortController,
  work: () => Promise<T>,
): Promise<T> {
  let heldUntil = performance.now() + leaseMs;
  const timer = setInterval(() => {
    const until = performance.now() + leaseMs;
    const lose = (): void => lost.abort(new Error('the lease was lost'));
    // Checked here, because a renewal can hang instead of failing.
    if (performance.now() > heldUntil) return lose();
    renew(Date.now() + leaseMs).then(
      (held) => (held ? (heldUntil = until) : lose()),
      () => undefined,
    );
  }, leaseMs / 3);
  try {
    return await work();
  } finally {
    clearInterval(timer);
  }
}

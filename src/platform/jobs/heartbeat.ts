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
  let heldUntil = Date.now() + leaseMs;
  const timer = setInterval(() => {
    const until = Date.now() + leaseMs;
    const lose = (): void => lost.abort(new Error('the lease was lost'));
    // Checked here, because a renewal can hang instead of failing.
    if (Date.now() > heldUntil) return lose();
    renew(until).then(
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

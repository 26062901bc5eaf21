/**
 * JSON with sorted keys, so that two spellings of one value compare equal. JavaScript puts keys that are array indexes first,
 * in numeric order. Stored addresses and digests depend on that order, so it must not change.
 */
export function canonical(value: unknown): string {
  return JSON.stringify(value, (_, item: unknown) =>
    item && typeof item === 'object' && !Array.isArray(item)
      ? Object.fromEntries(Object.entries(item).sort(([a], [b]) => (a < b ? -1 : 1)))
      : item,
  );
}

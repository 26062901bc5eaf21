import { FetchCache } from '../../platform/outbound/fetch-cache.js';

/** So that asking again and again for what is not there causes few fetches. */
const FAILURE_MS = 2000;
const SMALLEST_SIZE = 2048;

/** For documents that a stranger can make the node fetch, so it is bounded by their bytes. */
export const documentCache = <Value extends { readonly size: number }>(
  keepMs: number,
  maxBytes: number,
): FetchCache<Value> =>
  new FetchCache<Value>({
    maxSize: maxBytes,
    sizeOf: (value) => SMALLEST_SIZE + (value?.size ?? 0),
    keepMs: () => keepMs,
    pauseMs: () => Math.min(FAILURE_MS, keepMs),
  });

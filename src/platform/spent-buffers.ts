import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

const COLLECT_BYTES = 12 * 2 ** 20;

let spentBytes = 0;
let collect: ((options: { type: 'minor' }) => void) | undefined;

/**
 * For each chunk of a large stream. Such a stream makes little other garbage, so V8 would leave 32 MiB of its buffers lying
 * and count them against the heap's limit. A small heap then gets a full collection for each, which halves the stream's
 * speed. Collecting the young generation sooner takes under a millisecond.
 */
export function countSpent({ length }: Uint8Array | string): void {
  if ((spentBytes += length) < COLLECT_BYTES) return;
  spentBytes = 0;
  (collect ??= collector())({ type: 'minor' });
}

/** V8 gives it only to contexts that are made while its flag is set. */
function collector(): NonNullable<typeof collect> {
  setFlagsFromString('--expose-gc');
  const gc = runInNewContext('gc') as NonNullable<typeof collect>;
  setFlagsFromString('--no-expose-gc');
  return gc;
}

import { setMaxListeners } from 'node:events';

/**
 * Runs `work` with a controller that `parent` aborts too, after `graceMs`. On Node 20, `AbortSignal.any` would leave
 * something behind on a parent that lives long.
 */
export async function withControl<T>(
  parent: AbortSignal,
  work: (control: AbortController) => Promise<T>,
  graceMs = 0,
): Promise<T> {
  parent.throwIfAborted();
  const control = new AbortController();
  setMaxListeners(0, control.signal);
  let timer: NodeJS.Timeout | undefined;
  const follow = (): void => {
    if (graceMs === 0) control.abort(parent.reason);
    else timer = setTimeout(() => control.abort(parent.reason), graceMs);
  };
  parent.addEventListener('abort', follow);
  try {
    return await work(control);
  } catch (error) {
    throw control.signal.aborted ? control.signal.reason : error;
  } finally {
    clearTimeout(timer);
    parent.removeEventListener('abort', follow);
  }
}

/** Runs `work` for each item, so many at a time. After a failure it starts no more, and rejects once the rest have ended. */
export async function eachOf<Item>(
  items: Iterable<Item>,
  atOnce: number,
  work: (item: Item) => Promise<unknown>,
): Promise<void> {
  const [queue, failures] = [[...items].reverse(), [] as unknown[]];
  const drain = async (): Promise<void> => {
    while (queue.length > 0 && failures.length === 0) await work(queue.pop()!).catch((error) => failures.push(error));
  };
  await Promise.all(Array.from({ length: Math.min(atOnce, queue.length) }, drain));
  if (failures.length > 0) throw failures[0];
}

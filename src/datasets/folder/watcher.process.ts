import { lstatSync } from 'node:fs';
import watcher, { type AsyncSubscription, type BackendType, type Event } from '@parcel/watcher';
import { messageOf } from '../../platform/refusal.js';
import type { WatchNews, WatchOrder } from './folder-watcher.js';

/** Left to itself, the library would look for Watchman and start it. */
const BACKENDS: Record<string, BackendType> = { linux: 'inotify', darwin: 'fs-events', win32: 'windows' };
const LEAST_RENEWAL_MS = 200;

const tell = (news: WatchNews): void => void process.send!(news);

class Watch {
  private subscription: AsyncSubscription | undefined;
  private steps = Promise.resolve();
  private renewal: NodeJS.Timeout | undefined;
  private tookMs = 0;

  constructor(private readonly order: WatchOrder) {}

  /** One change at a time, so that the last one stands. */
  set(on: boolean): void {
    clearTimeout(this.renewal);
    this.renewal = undefined;
    this.steps = this.steps.then(async () => {
      const [{ root, ignore }, began] = [this.order, performance.now()];
      await this.subscription?.unsubscribe().catch(() => undefined);
      this.subscription = undefined;
      if (!on) return;
      try {
        const options = { ignore, backend: BACKENDS[process.platform] };
        this.subscription = await watcher.subscribe(root, (error, events) => this.pass(error, events), options);
        tell({ root });
      } catch (error) {
        tell({ root, failure: messageOf(error) });
      }
      this.tookMs = performance.now() - began;
    });
  }

  private pass(error: Error | null, events: Event[]): void {
    const { root } = this.order;
    if (watches.get(root) !== this) return;
    if (error) return tell({ root, failure: error.message });
    tell({ root, paths: events.map(({ path }) => path) });
    // On Linux the library watches a new folder, but not the folders that were in it by then.
    if (process.platform !== 'linux' || this.renewal || !events.some(isNewFolder)) return;
    this.renewal = setTimeout(() => this.set(true), Math.max(LEAST_RENEWAL_MS, 10 * this.tookMs));
  }
}

function isNewFolder({ type, path }: Event): boolean {
  try {
    return type !== 'delete' && lstatSync(path).isDirectory();
  } catch {
    return false;
  }
}

const watches = new Map<string, Watch>();

process.on('message', (order: WatchOrder) => {
  const watch = watches.get(order.root) ?? new Watch(order);
  if (order.on) watches.set(order.root, watch);
  else watches.delete(order.root);
  watch.set(order.on);
});
// The library's threads can keep an ordinary exit waiting.
process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'));
process.on('error', () => undefined);
tell({ root: '' });

import { type ChildProcess, fork } from 'node:child_process';
import { relative, sep } from 'node:path';
import { Injectable } from '@nestjs/common';
import { Environment } from '../../platform/config/environment.js';
import { packageFile } from '../../platform/package.js';
import type { WatchListener } from '../files/file-store.js';

export interface WatchOrder {
  readonly root: string;
  readonly on: boolean;
  readonly ignore: string[];
}

/** With neither `paths` nor `failure`, watching has begun. Without a `root`, the process is ready for orders. */
export interface WatchNews {
  readonly root: string;
  readonly paths?: string[];
  readonly failure?: string;
}

interface Watched {
  readonly ignore: string[];
  readonly listeners: Set<WatchListener>;
  works: boolean;
}

const SCRIPT = packageFile('dist/datasets/folder/watcher.process.js');
/** How often it is tried again for the folders that are not being watched. */
const RETRY_MS = 60_000;

/**
 * Tells which paths of a folder may have changed. The library runs in a process of its own, since it blocks its caller
 * for good when the system has no inotify instance left. Whatever becomes of that process, scans find every change.
 */
@Injectable()
export class FolderWatcher {
  private readonly enabled = this.env.flag('WAYBILL_WATCH', true);
  private readonly watched = new Map<string, Watched>();
  private helper: { process: ChildProcess; ready: boolean; answers: boolean } | undefined;
  private retries: NodeJS.Timeout | undefined;

  constructor(private readonly env: Environment) {}

  /** `root` is a real path, and so is each in `ignore`. The listener gets relative ones. */
  watch(root: string, ignore: string[], listener: WatchListener, signal: AbortSignal): void {
    if (!this.enabled) return;
    const watched = this.watched.get(root) ?? { ignore, listeners: new Set(), works: false };
    this.watched.set(root, watched);
    watched.listeners.add(listener);
    this.retries ??= setInterval(() => this.retry(), RETRY_MS).unref();
    this.order(root, true);
    signal.addEventListener('abort', () => this.unwatch(root, listener), { once: true });
  }

  private unwatch(root: string, listener: WatchListener): void {
    const { listeners } = this.watched.get(root)!;
    if (listeners.delete(listener) && listeners.size === 0) {
      this.order(root, false);
      this.watched.delete(root);
    }
    if (this.watched.size > 0) return;
    clearInterval(this.retries);
    this.retries = undefined;
    this.end('nothing is to be watched');
  }

  private order(root: string, on: boolean): void {
    if (on) this.helper ??= this.start();
    const order: WatchOrder = { root, on, ignore: this.watched.get(root)!.ignore };
    if (this.helper?.ready) this.helper.process.send(order, () => undefined);
  }

  private start(): FolderWatcher['helper'] {
    const child = fork(SCRIPT, { execArgv: [], env: {}, stdio: ['ignore', 'ignore', 'ignore', 'ipc'] });
    const helper = { process: child, ready: false, answers: false };
    const ended = (): void => void (this.helper === helper && this.end('the process that watches has ended'));
    child.on('error', ended).on('exit', ended);
    child.on('message', (news: WatchNews) => {
      if (this.helper !== helper) return;
      helper.answers ||= helper.ready;
      if (helper.ready) return this.pass(news);
      helper.ready = true;
      for (const root of this.watched.keys()) this.order(root, true);
    });
    return helper;
  }

  private pass({ root, paths, failure }: WatchNews): void {
    const watched = this.watched.get(root);
    if (!watched) return;
    const below = paths?.map((path) => relative(root, path).replaceAll(sep, '/'));
    // The folder itself has been moved or removed, and one that takes its place is not watched.
    if (below?.includes('')) this.order(root, true);
    if (!below) watched.works = failure === undefined;
    for (const listener of watched.listeners) {
      if (below) listener.changed(below);
      else listener.restarted(failure);
    }
  }

  private retry(): void {
    if (this.helper?.answers === false) return this.end('watching does not start; inotify may have no instance left');
    for (const [root, { works }] of this.watched) if (!works) this.order(root, true);
  }

  private end(failure: string): void {
    this.helper?.process.kill('SIGKILL');
    this.helper = undefined;
    for (const root of this.watched.keys()) this.pass({ root, failure });
  }
}

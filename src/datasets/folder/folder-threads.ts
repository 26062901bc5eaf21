import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import pLimit, { type LimitFunction } from 'p-limit';
import { packageFile } from '../../platform/package.js';
import { messageOf } from '../../platform/refusal.js';
import { SourceDown, UNREADABLE } from '../files/file-store.js';
import type { FOLDER_CALLS, Scope } from './folder-calls.js';

type Calls = typeof FOLDER_CALLS;
type Rest<Name extends keyof Calls> = Parameters<Calls[Name]> extends [Scope, ...infer Args] ? Args : never;

const SCRIPT = packageFile('dist/datasets/folder/folder.worker.js');
/** So many threads can be stuck in one share that hangs. */
const CALLS_PER_FOLDER = 2;
/** A thread takes some 10 MB, so another starts only when none has come free for this long. */
const STUCK_MS = 250;
const IDLE_MS = 30_000;
const TIMEOUT_MS = 60_000;

/** Runs the calls of shared folders apart from Node's own pool, where a share that hangs would hold up the database. */
@Injectable()
export class FolderThreads implements OnApplicationShutdown {
  private readonly threads = new Set<Worker>();
  private readonly idle: { thread: Worker; timer: NodeJS.Timeout }[] = [];
  private readonly waiting: ((thread: Worker) => void)[] = [];
  private readonly limits = new Map<string, LimitFunction>();
  private growth: NodeJS.Timeout | undefined;

  call<Name extends keyof Calls>(
    name: Name,
    { root, dataFolder }: Scope,
    ...args: Rest<Name>
  ): Promise<ReturnType<Calls[Name]>> {
    const limit = this.limits.get(root) ?? pLimit(CALLS_PER_FOLDER);
    this.limits.set(root, limit);
    return new Promise((resolve, reject) => {
      let late = false;
      const fail = (why: string): void => reject(new SourceDown(UNREADABLE, why));
      const timer = setTimeout(() => {
        late = true;
        fail('its file system does not answer');
      }, TIMEOUT_MS).unref();
      limit(async () => (late ? undefined : this.run([name, { root, dataFolder }, ...args])))
        .then(resolve as (result: unknown) => void, (error: unknown) => fail(messageOf(error)))
        .finally(() => clearTimeout(timer));
    });
  }

  onApplicationShutdown(): void {
    clearTimeout(this.growth);
    for (const thread of this.threads) void thread.terminate();
  }

  private async run(message: unknown[]): Promise<unknown> {
    const thread = await this.take();
    thread.postMessage(message);
    const [result] = (await once(thread, 'message')) as [unknown];
    this.release(thread);
    return result;
  }

  private take(): Promise<Worker> {
    const free = this.idle.pop();
    clearTimeout(free?.timer);
    if (free || this.threads.size === 0) return Promise.resolve(free?.thread ?? this.start());
    this.growth ??= setTimeout(() => this.grow(), STUCK_MS);
    return new Promise((resolve) => this.waiting.push(resolve));
  }

  private release(thread: Worker): void {
    this.growth?.refresh();
    const next = this.waiting.shift();
    if (next) return next(thread);
    const timer = setTimeout(() => {
      this.idle.shift();
      this.threads.delete(thread);
      void thread.terminate();
    }, IDLE_MS).unref();
    this.idle.push({ thread, timer });
  }

  private grow(): void {
    this.waiting.shift()?.(this.start());
    this.growth = this.waiting.length > 0 ? setTimeout(() => this.grow(), STUCK_MS) : undefined;
  }

  private start(): Worker {
    // The descriptors that it opens are read and closed by the main thread.
    const resourceLimits = { maxYoungGenerationSizeMb: 4 };
    const thread = new Worker(SCRIPT, { trackUnmanagedFds: false, execArgv: [], resourceLimits });
    this.threads.add(thread.on('error', () => this.threads.delete(thread)));
    return thread;
  }
}

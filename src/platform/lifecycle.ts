import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { Log } from './observability/log.js';

type Task = (stopping: AbortSignal) => Promise<void>;

/** Background work. It runs only while the node serves, so a command that merely opens a node's data starts none. */
@Injectable()
export class Lifecycle {
  /** The node waits for its last requests before it stops the tasks, so a request that only waits should end now. */
  draining = false;
  private readonly tasks: Task[] = [];
  private readonly stopping = new AbortController();
  private running: Promise<void>[] = [];

  constructor(private readonly log: Log) {}

  /** The task starts once the node listens. Shutdown signals it and waits for it. */
  run(task: Task): void {
    this.tasks.push(task);
  }

  /** Runs `work` at start and then after each pause, on every replica. A failure is logged and ends nothing. */
  repeat(name: string, pauseMs: number, work: Task): void {
    this.run(async (stopping) => {
      do {
        await work(stopping).catch((err: unknown) => this.log.warn({ err }, `${name} failed`));
      } while (await pause(pauseMs, stopping));
    });
  }

  start(): void {
    // Every task listens to it.
    setMaxListeners(0, this.stopping.signal);
    this.running = this.tasks.map((task) =>
      task(this.stopping.signal).catch((err: unknown) => this.log.error({ err }, 'a background task ended')),
    );
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    await Promise.all(this.running);
  }
}

/** Node runs a longer timer at once. */
export const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** Resolves to true after the pause, or to false as soon as the signal fires. */
export function pause(ms: number, signal: AbortSignal): Promise<boolean> {
  return sleep(Math.min(ms, LONGEST_TIMER_MS), true, { signal }).catch(() => false);
}

export async function untilAborted(signal: AbortSignal): Promise<void> {
  while (await pause(LONGEST_TIMER_MS, signal));
}

import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { NodeSettings } from '../config/node-settings.js';
import { Database } from '../database/database.js';
import type { Transaction } from '../database/transaction.js';
import { unavailable } from '../refusal.js';
import { Lifecycle, pause } from '../lifecycle.js';
import { Log } from '../observability/log.js';
import { JobRow } from './job.table.js';
import { isHeld, SKEW_MS, withHeartbeat } from './lease.js';

const RETRY_MS = 5000;
const WAIT_FOR_TURN_MS = 60_000;

/** One run of a job. */
export interface Run {
  /** Whether the schedule caused it, as against `runNow`. */
  readonly scheduled: boolean;
  /** A write that fails if the node is stopping, or if another node has taken the job over. */
  write<T>(work: (tx: Transaction) => Promise<T>): Promise<T>;
}

export interface Job<Result> {
  /** Waits for a run that is under way, and then runs. */
  runNow(instead?: (run: Run) => Promise<Result>): Promise<Result>;
  dueAt(): Promise<number>;
}

/** Runs each job once an interval, on one of the replicas. The schedule is stored, so a restart does not reset it. */
@Injectable()
export class Scheduler {
  constructor(
    private readonly database: Database,
    private readonly settings: NodeSettings,
    private readonly lifecycle: Lifecycle,
    private readonly log: Log,
  ) {}

  every<Result>(name: string, intervalMs: number, work: (run: Run) => Promise<Result>): Job<Result> {
    const dueAt = async (): Promise<number> =>
      nextRun((await this.database.find(JobRow, { name }))?.ranAt ?? Date.now(), intervalMs);
    let stopping: AbortSignal | undefined;

    this.lifecycle.run(async (signal) => {
      stopping = signal;
      for (let wait = 0; await pause(wait, signal);) {
        try {
          const lease = await this.acquire(name, intervalMs);
          if (lease) await this.perform(name, lease, true, signal, work);
          wait = Math.max((await dueAt()) - Date.now(), Math.min(intervalMs, 1000));
        } catch (err) {
          if (!signal.aborted) this.log.warn({ job: name, err }, 'a job failed');
          wait = Math.min(intervalMs, RETRY_MS);
        }
      }
    });

    const runNow = async (instead = work): Promise<Result> => {
      for (const deadline = performance.now() + WAIT_FOR_TURN_MS; performance.now() < deadline; await sleep(25)) {
        const lease = await this.acquire(name, -Infinity);
        if (lease) return this.perform(name, lease, false, stopping, instead);
      }
      throw unavailable(`the job "${name}" is already running`);
    };
    return { runNow, dueAt };
  }

  /** Takes the job's lease if the job is due and free. */
  private acquire(name: string, intervalMs: number): Promise<string | undefined> {
    return this.database.write(async (tx) => {
      const now = Date.now();
      let job = await tx.lock(JobRow, { name });
      if (!job) await tx.insert(JobRow, [(job = { name, ranAt: now, lease: '', leaseUntil: 0 })]);
      if (isHeld(job.leaseUntil, this.settings.leaseMs) || nextRun(job.ranAt, intervalMs) > now) return undefined;
      const lease = randomUUID();
      await tx.update(JobRow, { name }, { lease, leaseUntil: now + this.settings.leaseMs });
      return lease;
    });
  }

  private async perform<Result>(
    name: string,
    lease: string,
    scheduled: boolean,
    stopping: AbortSignal | undefined,
    work: (run: Run) => Promise<Result>,
  ): Promise<Result> {
    const lost = new AbortController();
    const update = async (tx: Transaction, changes: Partial<JobRow>): Promise<boolean> =>
      (await tx.update(JobRow, { name, lease }, changes)) === 1;
    const write: Run['write'] = (step) =>
      this.database.write(async (tx) => {
        if (stopping?.aborted || lost.signal.aborted || !(await tx.lock(JobRow, { name, lease }))) {
          throw unavailable(`the job "${name}" was interrupted`);
        }
        return step(tx);
      });

    const ending: Partial<JobRow> = { lease: '', leaseUntil: 0 };
    try {
      const renew = (leaseUntil: number): Promise<boolean> => this.database.write((tx) => update(tx, { leaseUntil }));
      const result = await withHeartbeat(this.settings.leaseMs, renew, lost, () => work({ scheduled, write }));
      ending.ranAt = Date.now();
      return result;
    } finally {
      await this.database.write((tx) => update(tx, ending));
    }
  }
}

/** A job that ran in the future did so before the clock went back, and is due. */
const nextRun = (ranAt: number, intervalMs: number): number => (ranAt > Date.now() + SKEW_MS ? 0 : ranAt + intervalMs);

import { randomUUID } from 'node:crypto';
import { setMaxListeners } from 'node:events';
import { Injectable } from '@nestjs/common';
import { Environment } from '../../platform/config/environment.js';
import { NodeSettings } from '../../platform/config/node-settings.js';
import { Database } from '../../platform/database/database.js';
import { LeapingIds } from '../../platform/database/leaping-ids.js';
import { isHeld, withHeartbeat } from '../../platform/jobs/lease.js';
import { Scheduler } from '../../platform/jobs/scheduler.js';
import { Lifecycle } from '../../platform/lifecycle.js';
import { Log } from '../../platform/observability/log.js';
import { Alarm } from '../../platform/jobs/alarm.js';
import { FileSources } from './file-sources.js';
import { Indexer } from './indexer.js';
import { SourceIndex } from './source-index.js';
import { SourceUsers } from './source-users.js';
import { FileSource } from './source.table.js';

/** How soon a replica notices what another has asked for, or has stopped doing. */
const POLL_MS = 1000;
const SWEEP_MS = 3_600_000;

interface Running {
  readonly indexer: Indexer;
  readonly stop: AbortController;
  readonly ended: Promise<void>;
}

/** Runs one indexer for each source that is in use, on one of the replicas. */
@Injectable()
export class Indexers {
  private readonly scanMs = this.env.duration('WAYBILL_SCAN_SECONDS', 5);
  private readonly versions = new LeapingIds({ last: 'file version', offset: 'file version offset' }, this.log);
  private readonly running = new Map<string, Running>();
  private leaptAt = -Infinity;

  constructor(
    private readonly env: Environment,
    private readonly database: Database,
    private readonly sources: FileSources,
    private readonly users: SourceUsers,
    private readonly settings: NodeSettings,
    private readonly log: Log,
    scheduler: Scheduler,
    lifecycle: Lifecycle,
  ) {
    scheduler.every('uses of sources', SWEEP_MS, () => users.sweep());
    lifecycle.run(async (stopping) => {
      const alarm = new Alarm(stopping);
      sources.events.on('asked', () => alarm.ring());
      do {
        await this.assign().catch((err: unknown) => log.warn({ err }, 'looking for sources to index failed'));
      } while (await alarm.wait(POLL_MS));
      for (const { stop } of this.running.values()) stop.abort();
      await Promise.all([...this.running.values()].map(({ ended }) => ended));
    });
  }

  private async assign(): Promise<void> {
    const only = ['id', 'leaseUntil', 'scansAsked', 'unusedSince'] as const;
    for (const source of await this.database.findAll(FileSource, {}, { only })) {
      const running = this.running.get(source.id);
      if (!running && this.isTaken(source)) continue;
      const sets = source.unusedSince === null ? await this.users.of(source.id) : [];
      if (sets.length === 0) {
        running?.stop.abort();
        await this.users.retire(source);
      } else {
        (running ?? (await this.start(source.id)))?.indexer.update(sets, source.scansAsked);
      }
    }
  }

  private isTaken({ leaseUntil }: Pick<FileSource, 'leaseUntil'>): boolean {
    return !this.database.embedded && isHeld(leaseUntil, this.settings.leaseMs);
  }

  private async start(id: string): Promise<Running | undefined> {
    const [lease, stop, { leaseMs }] = [randomUUID(), new AbortController(), this.settings];
    // Two leaps within a millisecond would look like a clock that stands still.
    const leaps = performance.now() > this.leaptAt + POLL_MS;
    const source = await this.database.write(async (tx) => {
      const locked = await tx.lock(FileSource, { id });
      if (!locked || this.isTaken(locked)) return undefined;
      await tx.update(FileSource, { id }, { lease, leaseUntil: Date.now() + leaseMs });
      if (leaps) await this.versions.leap(tx);
      return { ...locked, lease };
    });
    if (!source) return undefined;
    if (leaps) this.leaptAt = performance.now();

    // Each loop and each request listens to it.
    setMaxListeners(0, stop.signal);
    const index = new SourceIndex(source, this.database, this.versions, () => this.sources.events.emit(id));
    const indexer = new Indexer(index, source, this.scanMs, this.log, stop);
    const renew = async (leaseUntil: number): Promise<boolean> =>
      (await this.database.write((tx) => tx.update(FileSource, { id, lease }, { leaseUntil }))) === 1;
    // A lone node has nobody to keep away, and so writes nothing while nothing changes.
    const work = this.database.embedded ? indexer.run() : withHeartbeat(leaseMs, renew, stop, () => indexer.run());
    const ended = work
      .catch((err: unknown) => this.log.warn({ err, sourceId: id }, 'indexing a source broke off, and begins again'))
      .then(() => renew(0))
      .catch(() => undefined)
      .then(() => void this.running.delete(id));
    this.running.set(id, { indexer, stop, ended });
    return this.running.get(id);
  }
}

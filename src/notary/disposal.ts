import { Injectable } from '@nestjs/common';
import { atMost, under } from '../platform/database/condition.js';
import { Database } from '../platform/database/database.js';
import { type Job, type Run, Scheduler } from '../platform/jobs/scheduler.js';
import { ClockWatch } from '../platform/time/clock-watch.js';
import { PublishedGazettes } from './gazette/published-gazettes.js';
import { NotarisationWriter } from './notarisation-writer.js';
import { Notarisation } from './tables/notarisation.table.js';

const INTERVAL_MS = 600_000;
const STEP = 200;

/** Removes the notarisations that have ended. One that no gazette lists yet is kept, since each must appear in one. */
@Injectable()
export class Disposal {
  readonly job: Job<void>;

  constructor(
    private readonly database: Database,
    private readonly writer: NotarisationWriter,
    private readonly gazettes: PublishedGazettes,
    private readonly watch: ClockWatch,
    scheduler: Scheduler,
  ) {
    this.job = scheduler.every('disposal', INTERVAL_MS, (run) => this.dispose(run));
  }

  private async dispose(run: Run): Promise<void> {
    const gazetted = (await this.gazettes.latest())?.lastId ?? 0;
    const options = { index: 'notarisation_by_durability', limit: STEP };
    for (let more = true; more;) {
      const ended = await this.database.findAll(
        Notarisation,
        { durability: under(this.watch.settled()), id: atMost(gazetted) },
        options,
      );
      const ids = ended.map(({ id }) => id);
      if (ids.length > 0) await run.write((tx) => this.writer.remove(tx, ids));
      more = ended.length === STEP;
    }
  }
}

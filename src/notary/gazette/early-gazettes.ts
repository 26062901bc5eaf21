import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { Database } from '../../platform/database/database.js';
import { Refusal } from '../../platform/refusal.js';
import { NotarySettings } from '../notary-settings.js';
import { NOTARISATION_COUNTER } from '../tables/notarisation.table.js';
import { GazettePublisher } from './gazette-publisher.js';
import { PublishedGazettes } from './published-gazettes.js';

/** Holds the machine's time of the last early gazette, or of the one that is waited for. */
const TURN = 'early gazette';
/** Another gazette may do meanwhile. */
const LOOK_MS = 100;

/** Publishes ahead of the schedule, for those who wait for evidence. Over all callers and replicas, these keep a distance. */
@Injectable()
export class EarlyGazettes {
  constructor(
    private readonly database: Database,
    private readonly gazettes: PublishedGazettes,
    private readonly publisher: GazettePublisher,
    private readonly settings: NotarySettings,
  ) {}

  /** Resolves once all that is notarised now is in a gazette. */
  async publish(): Promise<void> {
    const needed = await this.database.counter(NOTARISATION_COUNTER);
    const isDone = async (): Promise<boolean> => ((await this.gazettes.latest())?.lastId ?? 0) >= needed;
    if (await isDone()) return;
    const waitMs = (await this.takeTurn()) - Date.now();
    for (const until = performance.now() + waitMs; performance.now() < until; await sleep(LOOK_MS)) {
      if (await isDone()) return;
    }
    // As the schedule does, it holds back while the clock is in doubt.
    await this.publisher.job.runNow(async (run) =>
      (await isDone()) ? undefined : this.publisher.publish({ ...run, scheduled: true }),
    );
    if (!(await isDone())) throw new Refusal(409, "the gazette is held back, since the notary's clock is in doubt");
  }

  private takeTurn(): Promise<number> {
    const { earlyGapMs } = this.settings;
    return this.database.write(async (tx) => {
      const [last, now] = [await tx.increment(TURN, 0), Date.now()];
      // One that lies further ahead than any can was taken before the clock went back.
      const turn = last > now + earlyGapMs ? now : last > now ? last : Math.max(now, last + earlyGapMs);
      await tx.increment(TURN, turn - last);
      return turn;
    });
  }
}

import type { Schemas } from '#generated/index.js';
import { Injectable } from '@nestjs/common';
import { atLeast, under } from '../../platform/database/condition.js';
import { Database } from '../../platform/database/database.js';
import { DAY, iso } from '../../platform/time/instant.js';
import { Clock } from '../../platform/time/clock.js';
import { MeasurementIds } from '../measurement-ids.js';
import { IdLeap } from '../tables/id-leap.table.js';
import { Measurement } from '../tables/measurement.table.js';

const HOUR = DAY / 24;

/** Counts what was accepted in each hour without reading it. Ids follow the time of acceptance, and rise by one but for their leaps. */
@Injectable()
export class IntakeCounts {
  constructor(
    private readonly database: Database,
    private readonly ids: MeasurementIds,
    private readonly clock: Clock,
  ) {}

  async lastDay(): Promise<Schemas['IntakeCounts']> {
    const [end, thisHour] = [(await this.ids.latest()) + 1, Math.floor(this.clock.now() / HOUR) * HOUR];
    const hours: Schemas['IntakeHour'][] = [];
    for (let [from, next] = [thisHour, end]; hours.length < 24; from -= HOUR) {
      const first = await this.firstSince(from, next);
      const leaps = await this.database.findAll(IdLeap, { toId: [atLeast(first), under(next)] });
      hours.unshift({
        from: iso(from),
        count: leaps.reduce((left, { fromId, toId }) => left - (toId - fromId), next - first),
      });
      next = first;
    }
    return { hours };
  }

  /** The first id that was accepted at or after a time, or `end` if none before that was. */
  private async firstSince(time: number, end: number): Promise<number> {
    let found = end;
    for (let [low, high] = [0, end]; low < high;) {
      const middle = Math.floor((low + high) / 2);
      const row = await this.database.find(Measurement, { id: [atLeast(middle), under(found)] }, { orderBy: 'id' });
      if (row && row.acceptedAt < time) low = row.id + 1;
      else [high, found] = [middle, row?.id ?? found];
    }
    return found;
  }
}

import { setImmediate as nextTurn } from 'node:timers/promises';
import { atMost, unlike } from '../../platform/database/condition.js';
import type { Rows } from '../../platform/database/rows.js';
import { BY_SENSOR, BY_SENSOR_AND_ID, Measurement, nthOfSensor, seriesAmong } from '../tables/measurement.table.js';

const READ_AT_ONCE = 10_000;
const MAX_SERIES = 1000;

type Seen = Pick<Measurement, 'measurementType' | 'unit' | 'takenAt'>;

export const seriesKey = ({ measurementType, unit }: Seen): string => JSON.stringify([measurementType, unit]);

/**
 * The series that one sensor has had. An index for them would slow every write, so its records are read once instead,
 * in the order of their ids, which is the order in which they commit.
 */
export class KnownSeries {
  private readonly series = new Map<string, Seen>();
  private upTo = 0;

  constructor(
    private readonly rows: Rows,
    private readonly sensorId: string,
  ) {}

  /** Reads on until the deadline, and at least one step. Resolves to whether it has reached the last record. */
  async catchUp(deadline: number): Promise<boolean> {
    const { rows, sensorId } = this;
    const newest = { index: BY_SENSOR_AND_ID, orderBy: 'id', descending: true } as const;
    const last = (await rows.find(Measurement, { sensorId }, newest))?.id ?? 0;
    while (this.upTo < last) {
      const after = this.upTo;
      const upTo = (await nthOfSensor(rows, sensorId, after, READ_AT_ONCE)) ?? last;
      for (const seen of await seriesAmong(rows, sensorId, after, upTo)) {
        const known = this.series.get(seriesKey(seen));
        if (known ? known.takenAt <= seen.takenAt : this.series.size < MAX_SERIES) {
          this.series.set(seriesKey(seen), seen);
        }
      }
      this.upTo = Math.max(this.upTo, upTo);
      await nextTurn();
      if (performance.now() > deadline) break;
    }
    return this.upTo >= last;
  }

  /** The last record of each series but these. A series whose records are all cancelled or removed is forgotten. */
  async lastOfOthers(except: ReadonlyMap<string, unknown>): Promise<Measurement[]> {
    const found: Measurement[] = [];
    for (const [key, seen] of [...this.series].filter(([name]) => !except.has(name))) {
      const last = await this.rows.find(
        Measurement,
        { ...seen, sensorId: this.sensorId, takenAt: atMost(seen.takenAt), status: unlike('cancelled') },
        { index: BY_SENSOR, orderBy: ['takenAt', 'id'], descending: true },
      );
      if (last) found.push(last);
      else if (this.series.get(key) === seen) this.series.delete(key);
    }
    return found;
  }
}

import type { Schemas } from '#generated/index.js';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { setImmediate as nextTurn } from 'node:timers/promises';
import pLimit from 'p-limit';
import type { Call } from '../../platform/contract/operation.js';
import { decodeCursor, encodeCursor, limitOf, mapPage, toPage } from '../../platform/contract/page.js';
import { above, atLeast, under, unlike } from '../../platform/database/condition.js';
import { Database } from '../../platform/database/database.js';
import { parseBound } from '../../platform/time/instant.js';
import { shownValue } from '../shown-value.js';
import { BY_SENSOR, Measurement, summaryOf } from '../tables/measurement.table.js';
import { KnownSeries, seriesKey } from './known-series.js';

const LOOKED_BACK = 100;
const SEARCH_MS = 1000;
const SENSORS_REMEMBERED = 10_000;

/** What each sensor has last reported, and how a series went. */
@Injectable()
export class Sensors {
  private readonly known = new LRUCache<string, KnownSeries>({ max: SENSORS_REMEMBERED });

  constructor(private readonly database: Database) {}

  /** It leaps from sensor to sensor in the index, so the cost does not grow with their records. */
  async list({ startingWith = '', ...query }: Call<'listSensors'>['query']): Promise<Schemas['SensorPage']> {
    const [after] = decodeCursor<[string]>(query, 'string') ?? [];
    const ids: string[] = [];
    for (let last = after; ids.length <= limitOf(query);) {
      const sensorId = last === undefined ? atLeast(startingWith) : above(last);
      last = (await this.database.find(Measurement, { sensorId }, { index: BY_SENSOR, orderBy: 'sensorId' }))?.sensorId;
      if (!last?.startsWith(startingWith)) break;
      ids.push(last);
    }
    const deadline = performance.now() + SEARCH_MS;
    return mapPage(
      toPage(ids, query, (id) => encodeCursor([id])),
      (id) => this.sensor(id, deadline),
    );
  }

  /** Each part is a query of its own, so other requests are answered in between. */
  async summarise(query: Call<'summariseMeasurements'>['query']): Promise<Schemas['SeriesSummary']> {
    const { from, to, parts: count = 500, ...series } = query;
    const [earliest, before] = [
      (parseBound('from', from) ?? -(2 ** 53)) / 1000,
      (parseBound('to', to) ?? 2 ** 53) / 1000,
    ];
    const edge = async (descending: boolean): Promise<number | undefined> => {
      const match = { ...series, takenAt: [atLeast(earliest), under(before)] };
      return (await this.database.find(Measurement, match, { index: BY_SENSOR, orderBy: 'takenAt', descending }))
        ?.takenAt;
    };
    const [first, last] = [await edge(false), await edge(true)];
    if (first === undefined || last === undefined) return { parts: [] };

    const start = (index: number): number => (index === count ? before : first + ((last - first) * index) / count);
    const parts = await pLimit(2).map(Array.from({ length: count }).keys(), async (index) => {
      await nextTurn();
      return summaryOf(this.database, series, start(index), start(index + 1));
    });
    return { parts: parts.filter((part) => part.count > 0) };
  }

  private async sensor(id: string, deadline: number): Promise<Schemas['Sensor']> {
    const known = this.known.get(id) ?? new KnownSeries(this.database, id);
    this.known.set(id, known);

    const searching = !(await known.catchUp(deadline)) || undefined;
    const rows = await this.database.findAll(
      Measurement,
      { sensorId: id, status: unlike('cancelled') },
      { index: BY_SENSOR, orderBy: ['takenAt', 'id'], descending: true, limit: LOOKED_BACK },
    );
    await nextTurn();
    const latest = new Map(rows.reverse().map((row) => [seriesKey(row), row]));
    const last = [...latest.values(), ...(await known.lastOfOthers(latest))];
    return {
      id,
      last: last.sort((one, other) => (seriesKey(one) < seriesKey(other) ? -1 : 1)).map(shownValue),
      searching,
    };
  }
}

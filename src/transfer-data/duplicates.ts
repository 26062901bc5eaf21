import { above, type Match, unlike } from '../platform/database/condition.js';
import type { Rows } from '../platform/database/rows.js';
import { headingOf, namesMeter } from './domain/csv/columns.js';
import { type Reading, sameness } from './domain/measurement.js';
import { Measurement } from './tables/measurement.table.js';

const STEP = 1000;
/** What `keyOf` reads, and the id. */
const COMPARED = ['id', 'sensorId', 'measurementType', 'unit', 'value', 'takenAt', 'senml', 'originId'] as const;

/** What readings are compared with. */
export interface Comparison {
  readonly systems: readonly string[];
  /** For each reading, how many stored records the earlier parts of its file account for. */
  readonly earlier?: readonly number[];
  /** Readings whose metadata names different meters are different. */
  readonly byMeter?: boolean;
}

/** Each stored record stands for one of the given, so readings that are alike within a file are all kept. */
export async function withoutStored(
  source: Rows,
  given: Reading[],
  { systems, earlier = [], byMeter }: Comparison,
): Promise<Reading[]> {
  const meters = new Set(byMeter ? given.flatMap(({ metadata }) => Object.keys(metadata ?? {})) : []);
  for (const name of meters) if (!namesMeter(headingOf(name))) meters.delete(name);
  // A partner's records that say the same are still two, if it has two ids for them.
  const keyOf = (reading: Reading): string =>
    `${reading.originId ?? ''}${sameness(reading)}${[...meters].map((name) => reading.metadata?.[name]).join()}`;
  const only = meters.size > 0 ? [...COMPARED, 'metadata' as const] : COMPARED;
  const keys = given.map(keyOf);
  const stored = new Map(keys.map((key) => [key, 0]));
  const times = [...new Set(given.map(({ takenAt }) => takenAt))].sort((one, other) => one - other);
  for (const owner of systems) {
    for await (const rows of storedAt(source, owner, times, only)) {
      for (const key of rows.map(keyOf)) if (stored.has(key)) stored.set(key, stored.get(key)! + 1);
    }
  }
  return given.filter((_, index) => {
    const key = keys[index]!;
    return stored.set(key, stored.get(key)! - 1).get(key)! < (earlier[index] ?? 0);
  });
}

/** In steps, since a system can have any number of records of one time. */
async function* storedAt(
  source: Rows,
  owner: string,
  times: number[],
  only: readonly (keyof Measurement)[],
): AsyncIterable<Measurement[]> {
  const read = (match: Match<Measurement>): Promise<Measurement[]> =>
    source.findAll(
      Measurement,
      { owner, status: unlike('cancelled'), ...match },
      { index: 'measurement_by_owner_takenAt', orderBy: match.id ? 'id' : ['takenAt', 'id'], limit: STEP, only },
    );
  for (let left = times; left.length > 0;) {
    let rows = await read({ takenAt: left });
    yield rows;
    if (rows.length < STEP) return;
    const { takenAt } = rows.at(-1)!;
    while (rows.length === STEP) yield (rows = await read({ takenAt, id: above(rows.at(-1)!.id) }));
    left = left.filter((time) => time > takenAt);
  }
}

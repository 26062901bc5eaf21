import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { Schemas } from '../../platform/contract/documents.js';
import { above, atLeast, condition, under } from '../../platform/database/condition.js';
import type { Database } from '../../platform/database/database.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { DAY, iso } from '../../platform/time/instant.js';
import type { Measurement } from './measurement.table.js';

const REMOVED = 'measurements removed';
/** As a sensor or type: unknown, and so possibly any. */
const ANY = '';
/** As a day: all those that are no longer told apart. */
const LONG_AGO = 0;
const RECEIVED_LONG_AGO = -1;

/** All that is kept of one sensor's removed measurements of one type, that were accepted on one day. */
@Entity('measurement_removal')
export class Removal {
  /** Negative for those that were received from partners, whose removal is no gap in a dataset that never had them. */
  @PrimaryColumn('bigint') day!: number;
  @PrimaryColumn('varchar') sensorId!: string;
  @PrimaryColumn('varchar') measurementType!: string;
  @Column('bigint') count!: number;
  @Column('bigint') firstId!: number;
  @Column('bigint') lastId!: number;
  @Column('double') firstTakenAt!: number;
  @Column('double') lastTakenAt!: number;
}

export async function noteRemoval(tx: Transaction, removed: readonly Measurement[]): Promise<void> {
  const groups = new Map<string, Removal>();
  for (const { id, acceptedAt, sensorId, measurementType, takenAt, status, originId } of removed) {
    if (status === 'cancelled') continue;
    const key = { day: Math.floor(acceptedAt / DAY) * (originId === null ? 1 : -1), sensorId, measurementType };
    const one = { ...key, count: 1, firstId: id, lastId: id, firstTakenAt: takenAt, lastTakenAt: takenAt };
    groups.set(JSON.stringify(key), merged(one, groups.get(JSON.stringify(key))));
  }
  for (const group of groups.values()) await addTo(tx, group);
  if (groups.size > 0) await tx.increment(REMOVED, removed.length);
}

/** Joins days before a time into one row for each sensor and type. Resolves to whether there may be more. */
export async function mergeRemovals(tx: Transaction, before: number, limit: number): Promise<boolean> {
  const day = Math.floor(before / DAY);
  const old = [
    ...(await tx.lockAll(Removal, { day: [above(LONG_AGO), under(day)] }, { limit })),
    ...(await tx.lockAll(Removal, { day: [above(-day), under(RECEIVED_LONG_AGO)] }, { limit })),
  ];
  for (const row of old) {
    await tx.delete(Removal, { day: row.day, sensorId: row.sensorId, measurementType: row.measurementType });
    await addTo(tx, { ...row, day: row.day < 0 ? RECEIVED_LONG_AGO : LONG_AGO });
  }
  return old.length >= limit;
}

async function addTo(tx: Transaction, group: Removal): Promise<void> {
  const key = { day: group.day, sensorId: group.sensorId, measurementType: group.measurementType };
  const earlier = await tx.lock(Removal, key);
  await (earlier ? tx.update(Removal, key, merged(group, earlier)) : tx.insert(Removal, [group]));
}

/** It rises with each removal. */
export const removedSoFar = (database: Database): Promise<number> => database.counter(REMOVED);

/** Ids above `after` and up to `upTo`, taken from `from` and before `to`, which are in seconds. */
export interface Stretch {
  readonly system?: string;
  readonly sensorId: string | undefined;
  readonly measurementType: string | undefined;
  readonly from: number;
  readonly to: number;
  readonly after: number;
  readonly upTo: number;
}

export async function removedFrom(database: Database, stretch: Stretch): Promise<Schemas['Gap'] | undefined> {
  const { system, sensorId, measurementType, from, to, after, upTo } = stretch;
  const names = condition({
    ...(system === undefined && { day: atLeast(0) }),
    ...(sensorId !== undefined && { sensorId: [sensorId, ANY] }),
    ...(measurementType !== undefined && { measurementType: [measurementType, ANY] }),
  });
  const { count, partly, earliest, latest } = await database.summary<'count' | 'partly' | 'earliest' | 'latest'>(
    `SELECT SUM(count) AS count, MIN(firstTakenAt) AS earliest, MAX(lastTakenAt) AS latest,
       MAX(sensorId = '' OR firstId <= ? OR lastId > ? OR firstTakenAt < ? OR lastTakenAt >= ?) AS partly
     FROM measurement_removal WHERE lastId > ? AND firstId <= ? AND lastTakenAt >= ? AND firstTakenAt < ? AND ${names.sql}`,
    [after, upTo, from, to, after, upTo, from, to, ...names.values],
  );
  if (count === 0) return undefined;
  return {
    cause: 'retention',
    count,
    // Whose they were is not kept.
    exact: !partly && system === undefined,
    from: iso(Math.floor(Math.max(earliest, from) * 1000)),
    to: iso(Math.ceil(Math.min(latest, to) * 1000)),
  };
}

function merged(one: Removal, other: Removal | undefined): Removal {
  if (!other) return one;
  return {
    ...one,
    count: one.count + other.count,
    firstId: Math.min(one.firstId, other.firstId),
    lastId: Math.max(one.lastId, other.lastId),
    firstTakenAt: Math.min(one.firstTakenAt, other.firstTakenAt),
    lastTakenAt: Math.max(one.lastTakenAt, other.lastTakenAt),
  };
}

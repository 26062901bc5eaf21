import { Injectable } from '@nestjs/common';
import { decodeCursor, encodeCursor, limitOf, type Page, type PageQuery, toPage } from '../platform/contract/page.js';
import { above, atLeast, given, type Match, under, unlike } from '../platform/database/condition.js';
import { Database } from '../platform/database/database.js';
import { parseBound } from '../platform/time/instant.js';
import { found } from '../platform/refusal.js';
import type { Status, Stored } from './domain/measurement.js';
import { Measurement } from './tables/measurement.table.js';

const STATUSES: Status[] = ['pending', 'completed', 'failed', 'cancelled'];

/** The columns that a record is made of. */
const only = [
  'id',
  'owner',
  'status',
  'sensorId',
  'measurementType',
  'unit',
  'value',
  'takenAt',
  'metadata',
  'senml',
] as const;

export interface HistoryQuery extends PageQuery {
  readonly sensorId?: string;
  readonly measurementType?: string;
  readonly unit?: string;
  readonly status?: Status | 'accepted';
  readonly from?: string;
  readonly to?: string;
  readonly numericOnly?: boolean;
}

type Position = [takenAt: number, id: number];

/** Reads records back, by the time of measurement. */
@Injectable()
export class MeasurementHistory {
  constructor(private readonly database: Database) {}

  async get(owner: string, id: number): Promise<Stored> {
    const [record] = await this.database.findAll(Measurement, { id, owner }, { only });
    return found(record, 'transfer');
  }

  /** Without an owner, everyone's. */
  async page(owner: string | undefined, query: HistoryQuery): Promise<Page<Stored>> {
    // No index holds all records by time, but the one on status does in four parts.
    const statuses = (owner ?? query.sensorId ?? query.status) === undefined ? STATUSES : [query.status];
    const rows: Stored[] = [];
    for (const status of statuses) rows.push(...(await this.scan(owner, { ...query, status })));
    rows.sort((a, b) => a.takenAt - b.takenAt || a.id - b.id);
    // A record whose status changed between two scans is in both.
    const distinct = rows.filter(({ id }, index) => id !== rows[index - 1]?.id);
    return toPage(distinct, query, ({ takenAt, id }) => encodeCursor([takenAt, id]));
  }

  private async scan(owner: string | undefined, query: HistoryQuery): Promise<Stored[]> {
    const { sensorId, measurementType, unit, status } = query;
    const filter = given({
      owner,
      sensorId,
      measurementType,
      unit,
      status,
      value: query.numericOnly ? unlike('') : undefined,
    });
    const [from, to] = [parseBound('from', query.from) ?? -(2 ** 53), parseBound('to', query.to) ?? 2 ** 53];
    const index = `measurement_by_${narrowest(owner, query)}_takenAt`;
    const read = (match: Match<Measurement>, limit: number): Promise<Stored[]> =>
      this.database.findAll(
        Measurement,
        { ...filter, ...match },
        { index, orderBy: match.id ? 'id' : ['takenAt', 'id'], limit, only },
      );

    const wanted = limitOf(query) + 1;
    const [takenAt, id] = decodeCursor<Position>(query, 'number', 'number') ?? [-Infinity, 0];
    if (takenAt * 1000 >= to) return [];
    if (takenAt < from / 1000) return read({ takenAt: [atLeast(from / 1000), under(to / 1000)] }, wanted);
    // Two queries, because neither database seeks to a pair of values as it does to each.
    const sameTime = await read({ takenAt, id: above(id) }, wanted);
    const later = await read({ takenAt: [above(takenAt), under(to / 1000)] }, wanted - sameTime.length);
    return [...sameTime, ...later];
  }
}

/** The column whose index leaves the fewest rows to look through. Most records are completed. */
function narrowest(owner: string | undefined, { sensorId, status }: HistoryQuery): string {
  if (status !== undefined && status !== 'completed') return 'status';
  if (sensorId !== undefined) return 'sensorId';
  return owner === undefined ? 'status' : 'owner';
}

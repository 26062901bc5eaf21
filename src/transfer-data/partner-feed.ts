import { setImmediate as nextTurn } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import type { Schemas } from '../platform/contract/documents.js';
import { above, atLeast, atMost, given, under, unlike } from '../platform/database/condition.js';
import { Database } from '../platform/database/database.js';
import { PRIMARY_KEY } from '../platform/database/rows.js';
import type { Transaction } from '../platform/database/transaction.js';
import { unavailable } from '../platform/refusal.js';
import { isNumeric } from './domain/measurement.js';
import { MeasurementIds } from './measurement-ids.js';
import { BY_SENSOR_AND_ID, Measurement, nthOfSensor } from './tables/measurement.table.js';
import { removedFrom, removedSoFar, type Stretch } from './tables/removal.table.js';

/** The ids that one query looks through, so that a sparse dataset holds up nobody. */
const WINDOW = 20_000;
/** The same in rows of one sensor, which lie scattered. */
const SENSOR_WINDOW = 2000;
const PAGE = 1000;

export interface FeedFilter {
  /** Without it, all but those that were received from partners. */
  readonly system?: string;
  readonly sensorId?: string;
  readonly measurementType?: string;
  /** Instants. `to` itself is left out. */
  readonly from?: number;
  readonly to?: number;
}

export interface FeedPage {
  readonly measurements: Measurement[];
  /** The last id that was looked at. */
  readonly position: number;
  /** Nothing more matches at present. */
  readonly drained: boolean;
  /** It begins at the first measurement. */
  readonly first: boolean;
  readonly gaps: Schemas['Gaps'] | undefined;
  /** Records of text or data were passed over. */
  readonly leftOut?: boolean;
}

/** Everyone's measurements in the order of their ids, which is the order of their commits, for sharing with partners. */
@Injectable()
export class PartnerFeed {
  constructor(
    private readonly database: Database,
    private readonly ids: MeasurementIds,
  ) {}

  /** Leaves cancelled measurements out. Those that it returns can no longer be cancelled or taken back. */
  async take(filter: FeedFilter, cursor: number, limit: number, { numericOnly = false } = {}): Promise<FeedPage> {
    const { stretch, gaps } = await this.locate(filter, cursor);
    const page = await this.read(stretch, limit, numericOnly);
    return { ...page, gaps: gaps ? [...gaps, ...(page.gaps ?? [])] : page.gaps };
  }

  /** All that there is after the cursor now, a page at a time. `gaps` are those of the whole, as it stands now. */
  async takeAll(
    filter: FeedFilter,
    cursor: number,
    { numericOnly = false } = {},
  ): Promise<{ upTo: number; gaps: Schemas['Gaps'] | undefined; pages: AsyncIterable<FeedPage> }> {
    const { stretch, gaps } = await this.locate(filter, cursor);
    const removed = await removedFrom(this.database, stretch);
    const all = removed ? [...(gaps ?? []), removed] : gaps;
    return { upTo: stretch.upTo, gaps: all, pages: this.pagesOf(stretch, numericOnly, removed?.count ?? 0) };
  }

  /** The last id given out. No measurement is stored from now until the transaction ends. */
  holdIntake(tx: Transaction): Promise<number> {
    return this.ids.take(tx, 0);
  }

  private async locate(filter: FeedFilter, cursor: number): Promise<{ stretch: Stretch; gaps?: Schemas['Gaps'] }> {
    const { system, sensorId, measurementType, from = -(2 ** 53), to = 2 ** 53 } = filter;
    const upTo = await this.ids.latest();
    // Nobody can say which of today's ids a cursor from beyond them has seen. Repeating is the lesser harm.
    const after = cursor > upTo ? 0 : cursor;
    return {
      stretch: { system, sensorId, measurementType, from: from / 1000, to: to / 1000, after, upTo },
      gaps: cursor > upTo || !(await this.ids.wasReached(cursor)) ? [{ cause: 'restore' }] : undefined,
    };
  }

  private async read(stretch: Stretch, limit: number, numericOnly: boolean): Promise<FeedPage> {
    const removedBefore = await removedSoFar(this.database);
    const { rows, firstLeftOut } = await this.scan(stretch, limit + 1, numericOnly);
    const [page, drained] = [rows.slice(0, limit), rows.length <= limit];
    const position = drained ? stretch.upTo : page.at(-1)!.id;

    // Looked up after the rows, so that what is removed meanwhile may be counted although it is there, but is never missed.
    const removed = await removedFrom(this.database, { ...stretch, upTo: position });
    const exact = removed?.exact && removedBefore === (await removedSoFar(this.database));
    return {
      measurements: await this.share(page),
      position,
      drained,
      first: stretch.after === 0,
      leftOut: firstLeftOut <= position,
      gaps: removed && [{ ...removed, exact }],
    };
  }

  /** Fails if retention overtakes it, since the receiver has been told already what is missing. */
  private async *pagesOf(whole: Stretch, numericOnly: boolean, removed: number): AsyncIterable<FeedPage> {
    const removedOf = async (stretch: Stretch): Promise<number> =>
      (await removedFrom(this.database, stretch))?.count ?? 0;
    for (let [rest, known] = [whole, removed]; ;) {
      const page = await this.read(rest, PAGE, numericOnly);
      const next = { ...rest, after: page.position };
      const ahead = await removedOf(next);
      if ((await removedOf(rest)) > known) {
        throw unavailable('retention has removed some of the measurements meanwhile');
      }
      yield page;
      if (page.drained) return;
      [rest, known] = [next, ahead];
    }
  }

  private async scan(
    { from, to, after, upTo, system, ...names }: Stretch,
    wanted: number,
    numericOnly: boolean,
  ): Promise<{ rows: Measurement[]; firstLeftOut: number }> {
    const whose = system === undefined ? { originId: null } : { owner: system };
    const match = { ...given(names), ...whose, takenAt: [atLeast(from), under(to)], status: unlike('cancelled') };
    const rows: Measurement[] = [];
    let firstLeftOut = Infinity;
    for (let position = after; position < upTo && rows.length < wanted;) {
      if (position > after) await nextTurn();
      const end = Math.min(await this.windowEnd(position, names.sensorId), upTo);
      const limit = wanted - rows.length;
      // Once one is known to be left out, the database can pass over the others.
      const numeric = firstLeftOut === Infinity ? {} : { value: unlike('') };
      const found = await this.database.findAll(
        Measurement,
        { ...match, ...numeric, id: [above(position), atMost(end)] },
        { index: names.sensorId === undefined ? PRIMARY_KEY : BY_SENSOR_AND_ID, orderBy: 'id', limit },
      );
      for (const row of found) {
        if (!numericOnly || isNumeric(row)) rows.push(row);
        else firstLeftOut = Math.min(firstLeftOut, row.id);
      }
      position = found.length === limit ? found.at(-1)!.id : end;
    }
    return { rows, firstLeftOut };
  }

  private async windowEnd(position: number, sensorId: string | undefined): Promise<number> {
    if (sensorId !== undefined) {
      return (await nthOfSensor(this.database, sensorId, position, SENSOR_WINDOW)) ?? Infinity;
    }
    // Ids leap, so each window begins at the next that exists.
    return ((await this.database.min(Measurement, 'id', { id: above(position) })) || Infinity) + WINDOW;
  }

  private async share(rows: Measurement[]): Promise<Measurement[]> {
    const revocable = new Set(
      rows
        .filter(({ status, shared, importSerial }) => (status !== 'completed' || importSerial !== null) && !shared)
        .map(({ id }) => id),
    );
    if (revocable.size === 0) return rows;
    const left = await this.database.write(async (tx) => {
      await tx.update(Measurement, { id: [...revocable] }, { shared: true });
      return tx.findAll(Measurement, { id: [...revocable], status: unlike('cancelled') }, { only: ['id'] });
    });
    for (const { id } of left) revocable.delete(id);
    return rows.filter(({ id }) => !revocable.has(id));
  }
}

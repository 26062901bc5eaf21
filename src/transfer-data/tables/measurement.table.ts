import type { Schemas } from '#generated/index.js';
import { Column, Entity, PrimaryColumn } from 'typeorm';
import { atLeast, condition, under, unlike } from '../../platform/database/condition.js';
import { Rows } from '../../platform/database/rows.js';
import type { Reading, Status, Stored } from '../domain/measurement.js';

@Entity('measurement')
export class Measurement implements Stored {
  @PrimaryColumn('bigint') id!: number;
  @Column('varchar') owner!: string;
  @Column('varchar') sensorId!: string;
  @Column('varchar') measurementType!: string;
  @Column('varchar') unit!: string;
  @Column('varchar') value!: string;
  @Column('double') takenAt!: number;
  @Column('simple-json', { nullable: true }) metadata!: Stored['metadata'];
  @Column('simple-json', { nullable: true }) senml!: Stored['senml'];
  @Column('bigint') acceptedAt!: number;
  @Column('varchar') status!: Status;
  /** A destination has acknowledged it. */
  @Column('boolean') delivered!: boolean;
  /** A partner, or a destination that was removed since, may have it. */
  @Column('boolean') shared!: boolean;
  /** The operator has given up on it for a destination, so it can never be completed. */
  @Column('boolean', { nullable: true }) discarded!: boolean;
  /**
   * The unit again, for the sensor's index, where MySQL has no room for `unit`. It is null where only the row can tell whether
   * to plot it: if the unit is long, the record cancelled, or an earlier release stored it.
   */
  @Column('varchar', { nullable: true }) plotUnit!: string | null;
  @Column('bigint', { nullable: true }) originId!: number | null;
  /** Of the import that stored it, and can take it back. */
  @Column('bigint', { nullable: true }) importSerial!: number | null;
}

const MAX_PLOT_UNIT_LENGTH = 64;

/** Each field is named, since spreading an object takes several times as long. */
export function newMeasurement(
  { sensorId, measurementType, unit, value, takenAt, metadata, senml, originId = null }: Reading,
  id: number,
  owner: string,
  acceptedAt: number,
  status: Status,
  importSerial: number | null = null,
): Measurement {
  const plotUnit = unit.length <= MAX_PLOT_UNIT_LENGTH ? unit : null;
  return {
    id,
    owner,
    sensorId,
    measurementType,
    unit,
    value,
    takenAt,
    metadata,
    senml,
    acceptedAt,
    status,
    delivered: false,
    shared: false,
    discarded: false,
    plotUnit,
    originId,
    importSerial,
  };
}

export type Series = Pick<Measurement, 'sensorId' | 'measurementType'> & Partial<Pick<Measurement, 'unit'>>;

/** The numeric readings of a series from one time up to another, in seconds. If it can, it reads the sensor's index alone. */
export async function summaryOf(
  source: Rows,
  { unit, ...names }: Series,
  from: number,
  to: number,
): Promise<Schemas['SeriesPart']> {
  const { sql, values } = condition({ ...names, takenAt: [atLeast(from), under(to)], value: unlike('') });
  // The sum is scaled, so that it cannot overflow.
  const sumUp = (test: string, unitTest: string): Promise<Schemas['SeriesPart'] & { sure: number }> =>
    source.summary(
      `SELECT MIN(takenAt) AS at, COUNT(*) AS count, COUNT(plotUnit) AS sure, MIN(value + 0e0) AS min, MAX(value + 0e0) AS max,
         AVG(value / 4294967296e0) * 4294967296 AS mean
         FROM measurement ${source.using(BY_SENSOR)} WHERE ${sql}${test}${unit === undefined ? '' : unitTest}`,
      unit === undefined ? values : [...values, unit],
    );
  const indexed = await sumUp('', ' AND (plotUnit = ? OR plotUnit IS NULL)');
  const { sure, ...part } =
    indexed.sure === indexed.count ? indexed : await sumUp(" AND status <> 'cancelled'", ' AND unit = ?');
  return part;
}

/** Its further columns are `id`, `measurementType`, `plotUnit` and `value`. */
export const BY_SENSOR = 'measurement_by_sensorId_takenAt';

export const BY_SENSOR_AND_ID = 'measurement_by_sensorId_id';

/** The id of the sensor's measurement that comes so many after this id. */
export async function nthOfSensor(
  source: Rows,
  sensorId: string,
  after: number,
  n: number,
): Promise<number | undefined> {
  const rest = `${source.using(BY_SENSOR_AND_ID)} WHERE sensorId = ? AND id > ? ORDER BY id LIMIT 1 OFFSET ${n - 1}`;
  return (await source.select(Measurement, rest, [sensorId, after], ['id']))[0]?.id;
}

/** The series among a sensor's measurements above one id and up to another, each with its latest time. */
export function seriesAmong(
  source: Rows,
  sensorId: string,
  after: number,
  upTo: number,
): Promise<Pick<Measurement, 'measurementType' | 'unit' | 'takenAt'>[]> {
  return source.columns(
    `SELECT measurementType, unit, MAX(takenAt) AS takenAt FROM measurement ${source.using(BY_SENSOR_AND_ID)}
       WHERE sensorId = ? AND id > ? AND id <= ? GROUP BY measurementType, unit`,
    [sensorId, after, upTo],
  );
}

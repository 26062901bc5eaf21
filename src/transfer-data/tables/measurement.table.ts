import type { Schemas } from '#generated/index.js';
import { Column, Entity, PrimaryColumn } from 'typeorm';
import { atLeast, condition, under, unlike } from '../../platform/database/condition.js';
import { Rows } from '../../platform/database/rows.js';
import type { Status, Stored } from '../domain/measurement.js';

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
}

export type Series = Pick<Measurement, 'sensorId' | 'measurementType'> & Partial<Pick<Measurement, 'unit'>>;

/** The numeric readings of a series from one time up to another, in seconds. The sum is scaled, so that it cannot overflow. */
export function summaryOf(source: Rows, series: Series, from: number, to: number): Promise<Schemas['SeriesPart']> {
  const { sql, values } = condition({
    ...series,
    takenAt: [atLeast(from), under(to)],
    value: unlike(''),
    status: unlike('cancelled'),
  });
  return source.summary(
    `SELECT MIN(takenAt) AS at, COUNT(*) AS count, MIN(value + 0e0) AS min, MAX(value + 0e0) AS max,
       AVG((value + 0e0) / 4294967296) * 4294967296 AS mean
       FROM measurement ${source.using(BY_SENSOR)} WHERE ${sql}`,
    values,
  );
}

export const BY_SENSOR = 'measurement_by_sensorId_takenAt';

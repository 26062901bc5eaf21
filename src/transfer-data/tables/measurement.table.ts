import { Column, Entity, PrimaryColumn } from 'typeorm';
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

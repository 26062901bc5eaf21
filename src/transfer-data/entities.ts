import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { Schemas } from '../platform/contract/documents.js';
import type { Sealed } from '../platform/keys/secrets.js';
import type { Status, Stored } from './domain/measurement.js';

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

/** Enough to give a submission's reply again. */
@Entity('idempotency_key')
export class IdempotencyKey {
  /** A digest of the system and its key. */
  @PrimaryColumn('varchar') id!: string;
  @Column('varchar') bodyDigest!: string;
  @Column('bigint') firstId!: number;
  @Column('bigint') acceptedAt!: number;
}

export interface Target {
  readonly url: string;
  readonly headers?: Schemas['SecretHeaders'];
}

@Entity('destination')
export class Destination {
  @PrimaryColumn('varchar') id!: string;
  @Column('varchar', { nullable: true }) sensorId!: string | null;
  @Column('varchar', { nullable: true }) measurementType!: string | null;
  @Column('varchar') format!: Schemas['DeliveryFormat'];
  @Column('bigint') batchSize!: number;
  @Column('text') target!: Sealed<Target>;
}

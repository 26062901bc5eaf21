import { Column, Entity, PrimaryColumn } from 'typeorm';

/** How far a push has come. */
@Entity('push')
export class Push {
  @PrimaryColumn('varchar') transferId!: string;
  /** `running` and `idle` have one message in the outbox, and an idle one's is not due until something wakes it. */
  @Column('varchar') status!: 'stopped' | 'running' | 'idle';
  /** The last measurement, or version of a file, that the consumer has acknowledged, or that was passed over. */
  @Column('bigint') position!: number;
  /** The last measurement of the last batch that was acknowledged, or 0. Null where an earlier release has not recorded it. */
  @Column('bigint', { nullable: true }) lastSent!: number | null;
  @Column('boolean') finished!: boolean;
  /** It has passed over measurements that were gone, or files that it could not send. */
  @Column('boolean', { nullable: true }) incomplete!: boolean;
  @Column('varchar', { nullable: true }) sensorId!: string | null;
  @Column('varchar', { nullable: true }) measurementType!: string | null;
}

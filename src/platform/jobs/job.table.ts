import { Column, Entity, PrimaryColumn } from 'typeorm';

@Entity('job')
export class JobRow {
  @PrimaryColumn('varchar') name!: string;
  /** When it last succeeded, or else was first scheduled. */
  @Column('bigint') ranAt!: number;
  @Column('varchar') lease!: string;
  @Column('bigint') leaseUntil!: number;
}

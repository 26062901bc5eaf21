import { Column, Entity, PrimaryColumn } from 'typeorm';

/** The ids between these two were never given out, as far as this database knows. */
@Entity('measurement_leap')
export class IdLeap {
  @PrimaryColumn('bigint') toId!: number;
  @Column('bigint') fromId!: number;
}

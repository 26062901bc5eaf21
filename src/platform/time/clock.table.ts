import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { Reckoning } from '../domain/clock-reckoning.js';

/** The one row, as the replica that saved last left it. */
@Entity('clock')
export class StoredReckoning {
  @PrimaryColumn('bigint') id!: number;
  @Column('simple-json') reckoning!: Reckoning;
  /** How often the operator has confirmed the clock. */
  @Column('bigint') confirmations!: number;
}

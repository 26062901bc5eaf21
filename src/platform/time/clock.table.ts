import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { ClockDrift } from './clock-drift.js';

/** The one row, as the replica that saved last left it. */
@Entity('clock')
export class StoredDrift {
  @PrimaryColumn('bigint') id!: number;
  @Column('simple-json') reckoning!: ClockDrift;
  /** How often the operator has confirmed the clock. */
  @Column('bigint') confirmations!: number;
}

import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { Sealed } from '../../platform/keys/secrets.js';
import type { Terms } from '../domain/terms.js';

@Entity('agreement')
export class Agreement {
  @PrimaryColumn('varchar') id!: string;
  @Column('varchar') consumerId!: string;
  @Column('text') terms!: Sealed<Terms>;
  @Column('bigint', { nullable: true }) validUntil!: number | null;
}

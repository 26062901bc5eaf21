import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { Schemas } from '../../platform/contract/documents.js';
import type { Sealed } from '../../platform/keys/secrets.js';
import type { Target } from '../target.js';

@Entity('destination')
export class Destination {
  @PrimaryColumn('varchar') id!: string;
  @Column('varchar', { nullable: true }) sensorId!: string | null;
  @Column('varchar', { nullable: true }) measurementType!: string | null;
  @Column('varchar') format!: Schemas['DeliveryFormat'];
  @Column('bigint') batchSize!: number;
  @Column('text') target!: Sealed<Target>;
}

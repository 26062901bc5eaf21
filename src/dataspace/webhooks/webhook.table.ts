import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { Sealed } from '../../platform/keys/secrets.js';

@Entity('webhook')
export class Webhook {
  @PrimaryColumn('varchar') id!: string;
  @Column('text') target!: Sealed<{ url: string; secret: string }>;
}

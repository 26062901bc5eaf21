import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { Schemas } from '../../platform/contract/documents.js';
import type { Sealed } from '../../platform/keys/secrets.js';

@Entity('webhook')
export class Webhook {
  @PrimaryColumn('varchar') id!: string;
  /** One that an earlier release stored has no `events`. */
  @Column('text') target!: Sealed<{ url: string; secret: string; events?: Schemas['EventSubjects'] }>;
}

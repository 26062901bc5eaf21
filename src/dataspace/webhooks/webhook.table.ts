import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { Schemas } from '../../platform/contract/documents.js';
import type { Sealed } from '../../platform/keys/secrets.js';

export interface Target {
  readonly url: string;
  readonly secret: string;
  /** The node made the secret. */
  readonly isMade?: boolean;
  /** One that an earlier release stored has none. */
  readonly events?: Schemas['EventSubjects'];
}

@Entity('webhook')
export class Webhook {
  @PrimaryColumn('varchar') id!: string;
  @Column('text') target!: Sealed<Target>;
}

import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { Sealed } from '../../platform/keys/secrets.js';

/** What a member showed when it was last admitted. */
@Entity('shown_credentials')
export class ShownCredentials {
  @PrimaryColumn('varchar') did!: string;
  @Column('text') jwts!: Sealed<string[]>;
}

import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { Schemas } from '#generated/index.js';
import type { Sealed } from '../../platform/keys/secrets.js';

/** Both parties' credentials at some time. Receipts share a row for as long as those stay the same. */
@Entity('credential_set')
export class CredentialSet {
  @PrimaryColumn('varchar') docId!: string;
  @Column('text') content!: Sealed<Schemas['PartyCredentials']>;
}

import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { Schemas } from '#generated/index.js';
import type { Transaction } from '../../platform/database/transaction.js';
import type { Sealed } from '../../platform/keys/secrets.js';

/** Both parties' credentials at some time. Receipts share a row for as long as those stay the same. */
@Entity('credential_set')
export class CredentialSet {
  @PrimaryColumn('varchar') docId!: string;
  @Column('text') content!: Sealed<Schemas['PartyCredentials']>;
}

export async function removeUnusedSets(tx: Transaction): Promise<void> {
  const unused = 'WHERE docId NOT IN (SELECT credentials FROM receipt WHERE credentials IS NOT NULL) LIMIT 1000';
  const sets = await tx.select(CredentialSet, unused, [], ['docId']);
  await tx.delete(CredentialSet, { docId: sets.map(({ docId }) => docId) });
}

import { Column, Entity, PrimaryColumn } from 'typeorm';

/** Gives out the entries' ids. Its lock keeps the chain of digests in one line. */
export const AUDIT_COUNTER = 'audit';

@Entity('audit_entry')
export class AuditEntry {
  @PrimaryColumn('bigint') id!: number;
  @Column('bigint') at!: number;
  @Column('varchar') actor!: string;
  @Column('varchar', { nullable: true }) credentialId!: string | null;
  @Column('varchar') operation!: string;
  @Column('varchar') resource!: string;
  /** JSON, kept as text so that `fsck` can name an entry in which it is damaged. */
  @Column('text') difference!: string;
  @Column('varchar') digest!: string;
}

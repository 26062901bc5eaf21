import { Column, Entity, PrimaryColumn } from 'typeorm';

@Entity('revocation')
export class Revocation {
  /** A caller's `credentialId`. */
  @PrimaryColumn('varchar') id!: string;
  @Column('varchar', { nullable: true }) note!: string | null;
  @Column('bigint') revokedAt!: number;
}

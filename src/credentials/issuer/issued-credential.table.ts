import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { Profile } from '../domain/credential.js';

@Entity('issued_credential')
export class IssuedCredential {
  @PrimaryColumn('varchar') id!: string;
  @Column('varchar') subject!: string;
  @Column('varchar') type!: string;
  @Column('varchar') profile!: Profile;
  @Column('bigint') statusIndex!: number;
  @Column('bigint') issuedAt!: number;
  @Column('bigint') validUntil!: number;
  @Column('bigint', { nullable: true }) revokedAt!: number | null;
}

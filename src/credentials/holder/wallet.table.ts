import { Column, Entity, PrimaryColumn, PrimaryGeneratedColumn } from 'typeorm';
import type { Schemas } from '../../platform/contract/documents.js';
import type { Sealed } from '../../platform/keys/secrets.js';

@Entity('held_credential')
export class HeldCredential {
  /** The SHA-256 of the JWT. */
  @PrimaryColumn('varchar') id!: string;
  @Column('text') jwt!: Sealed<string>;
}

@Entity('credential_request')
export class CredentialRequest {
  /** The protocol's `holderPid`. */
  @PrimaryColumn('varchar') id!: string;
  @Column('varchar') issuer!: string;
  @Column('simple-json') credentials!: string[];
  @Column('varchar') state!: Schemas['CredentialRequest']['state'];
  @Column('text', { nullable: true }) detail!: string | null;
  @Column('text', { nullable: true }) statusUrl!: string | null;
  @Column('bigint') createdAt!: number;
}

@Entity('credential_offer')
export class CredentialOffer {
  @PrimaryGeneratedColumn() serial!: number;
  @Column('varchar') issuer!: string;
  @Column('varchar') credential!: string;
  @Column('varchar', { nullable: true }) credentialType!: string | null;
  @Column('varchar', { nullable: true }) reason!: string | null;
  @Column('bigint') offeredAt!: number;
}

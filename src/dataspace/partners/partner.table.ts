import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { Schemas } from '../../platform/contract/documents.js';
import type { Sealed } from '../../platform/keys/secrets.js';

@Entity('partner')
export class Partner {
  @PrimaryColumn('varchar') id!: string;
  @Column('text', { nullable: true }) jwksUri!: string | null;
  @Column('text') authentication!: Sealed<Schemas['Authentication']>;
}

/** Kept only while messages to it are owed, since it could not be told of its removal without its credential. */
@Entity('removed_partner')
export class RemovedPartner {
  @PrimaryColumn('varchar') id!: string;
  @Column('text', { nullable: true }) jwksUri!: string | null;
  @Column('text') authentication!: Sealed<Schemas['Authentication']>;
  @Column('bigint') removedAt!: number;
}

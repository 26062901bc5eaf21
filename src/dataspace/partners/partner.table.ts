import type { JWK } from 'jose';
import { Column, Entity, PrimaryColumn, PrimaryGeneratedColumn } from 'typeorm';
import type { Schemas } from '../../platform/contract/documents.js';
import type { Sealed } from '../../platform/keys/secrets.js';

/** What a partner that joined by a code has vouched for, with its identity key. */
export interface Joined {
  readonly identityKey: string;
  /** The thumbprints of the keys that may sign its tokens. */
  readonly kids: string[];
  readonly authority?: string;
  /** When it said so. Only a later word replaces this one. */
  readonly at: number;
  /** It cannot call this node, which collects its messages instead. */
  readonly holds?: boolean;
  /** Where it has been, newest first. */
  readonly addresses?: string[];
}

export abstract class PartnerColumns {
  @PrimaryColumn('varchar') id!: string;
  @Column('text', { nullable: true }) jwksUri!: string | null;
  @Column('text') authentication!: Sealed<Schemas['Authentication']>;
  @Column('text', { nullable: true }) address!: string | null;
  @Column('varchar', { nullable: true }) addressTrust!: NonNullable<Schemas['Partner']['addressTrust']> | null;
  /** The TLS authorities that the operator has named for it. */
  @Column('text', { nullable: true }) ca!: string | null;
  @Column('simple-json', { nullable: true }) joined!: Joined | null;
}

@Entity('partner')
export class Partner extends PartnerColumns {}

/** Kept only while messages to it are owed, since it could not be told of its removal without its credential. */
@Entity('removed_partner')
export class RemovedPartner extends PartnerColumns {
  @Column('bigint') removedAt!: number;
}

/** A key that a joined partner has had. Evidence outlasts keys and partners, so these are never removed. */
@Entity('partner_key')
export class PartnerKey {
  @PrimaryGeneratedColumn() serial!: number;
  @Column('varchar') partnerId!: string;
  /** Of a JWK, its thumbprint. */
  @Column('varchar') digest!: string;
  /** A JWK, or an armoured key of its notary. */
  @Column('simple-json') content!: JWK | string;
}

export const authorityOf = ({ ca, joined }: PartnerColumns): string | undefined =>
  `${ca ?? ''}${joined?.authority ?? ''}` || undefined;

/** Its address, unless that is only its own claim. */
export const knownAddressOf = ({ address, addressTrust }: PartnerColumns): string | undefined =>
  address && addressTrust !== 'claimed' ? address : undefined;

import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { AccessCode, Resource, Terms } from './domain/notarisation-terms.js';

/** Gives out notarisations' ids. Its lock also keeps disposal and notarising apart. */
export const NOTARISATION_COUNTER = 'notarisation';

/** The last notarisation that Waybill 0.1.0 made. */
export const EARLY_NOTARISATIONS_COUNTER = 'notarisation by 0.1.0';

/** The bytes that a business has under obligation. */
export const usageCounter = (submitter: string): string => `notary usage ${submitter}`;

/** One stored copy of some bytes, however often they were notarised. */
@Entity('notary_object')
export class StoredObject {
  @PrimaryColumn('varchar') docId!: string;
  @Column('bigint') size!: number;
  /** Never used twice, so removing an old copy cannot touch a new one. */
  @Column('varchar') storeKey!: string;
}

@Entity('notarisation')
export class Notarisation implements Terms {
  @PrimaryColumn('bigint') id!: number;
  @Column('varchar') docId!: string;
  @Column('bigint') size!: number;
  @Column('varchar') submitter!: string;
  @Column('bigint') submittedAt!: number;
  @Column('varchar') acCode!: AccessCode;
  @Column('varchar') network!: string;
  /** As asked for, until a gazette lengthens it. */
  @Column('bigint') durability!: number;
  @Column('simple-json') restrictList!: string[];
  @Column('varchar', { nullable: true }) fileName!: string | null;
  @Column('varchar') mediaType!: string;
  /** The notary wrote the object itself, as against notarising it for someone. */
  @Column('boolean') byNotary!: boolean;
  /** The gazette's detail that lists it. */
  @Column('varchar', { nullable: true }) detail!: string | null;
}

/** A notarisation as one reader finds it. Nothing is ever read but through these rows. */
@Entity('notary_listing')
export class Listing {
  @PrimaryColumn('varchar') reader!: string;
  @PrimaryColumn('bigint') submittedAt!: number;
  @PrimaryColumn('bigint') notarisationId!: number;
  @Column('varchar') docId!: string;
}

/** Without an identity: anyone. */
export const readerOf = (resource: Resource, identity = ''): string => `${resource} ${identity}`.trimEnd();

@Entity('gazette')
export class Gazette {
  @PrimaryColumn('bigint') number!: number;
  /** The address of its directory. */
  @Column('varchar') id!: string;
  /** The address of its `proof.json`. */
  @Column('varchar') proofId!: string;
  @Column('bigint') signedAt!: number;
  /** It holds the notarisations after the previous gazette's, up to this one. */
  @Column('bigint') lastId!: number;
  /** These two are in its `proof.json` too. */
  @Column('text', { nullable: true }) clockDoubt!: string | null;
  @Column('text', { nullable: true }) clockOverride!: string | null;
}

@Entity('gazette_block')
export class GazetteBlock {
  @PrimaryColumn('varchar') cid!: string;
  @Column('bigint') gazette!: number;
  @Column('boolean') isPublic!: boolean;
  /** For a detail, the detail or header that refers to it. */
  @Column('varchar', { nullable: true }) parent!: string | null;
  @Column('blob') bytes!: Buffer;
}

/** What one OpenTimestamps calendar has said about one gazette. */
@Entity('gazette_stamp')
export class Stamp {
  @PrimaryColumn('bigint') gazette!: number;
  @PrimaryColumn('varchar') calendar!: string;
  @Column('boolean') confirmed!: boolean;
  @Column('blob') timestamp!: Buffer;
}

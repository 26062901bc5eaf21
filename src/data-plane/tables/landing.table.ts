import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { Schemas } from '../../platform/contract/documents.js';
import type { DeliveryDetails } from './delivery.table.js';

/** The last version of a path that has landed for an owner. It stays when the receiver moves the file away. */
@Entity('landed_file')
export class LandedFile {
  @PrimaryColumn('varchar') ownerId!: string;
  /** A digest of the provider's path. */
  @PrimaryColumn('varchar') pathKey!: string;
  /** A digest of where it lies. Names that the place cannot tell apart have the same, whoever their owner is. */
  @Column('varchar') nameKey!: string;
  /** Its own name was taken, so it has the tagged one. */
  @Column('boolean') renamed!: boolean;
  @Column('varchar') docId!: string;
  @Column('bigint') size!: number;
  /** A bucket's ETag, by which an object is known to be unchanged without reading it. */
  @Column('varchar', { nullable: true }) mark!: string | null;
  @Column('bigint') at!: number;
}

/** A listed file that the position has passed, and that has yet to land. */
@Entity('owed_file')
export class OwedFile {
  @PrimaryColumn('varchar') ownerId!: string;
  @PrimaryColumn('varchar') pathKey!: string;
  /** A digest of its path and address, which names its draft. */
  @Column('varchar') draftKey!: string;
  @Column('bigint') size!: number;
  @Column('simple-json') file!: Schemas['FileVersion'];
  /** The pass through the provider's list that last had it. */
  @Column('bigint') pass!: number;
  @Column('varchar') state!: 'waiting' | Schemas['UnlandedFile']['state'];
  @Column('text', { nullable: true }) reason!: string | null;
  @Column('bigint') since!: number;
  @Column('bigint') attempts!: number;
  @Column('bigint') retryAt!: number;
}

/** A body that is whole and checked in its draft. */
export interface Fetched {
  readonly path: string;
  readonly size: number;
  readonly docId: string;
  readonly mediaType: string;
  readonly modifiedAt?: string;
  readonly draft: string;
  readonly details?: DeliveryDetails;
}

export interface LandingPlan {
  /** The delivery that is on record while they are under way. */
  readonly arrival: { readonly id: string; readonly transferId: string; readonly at: number };
  readonly files: readonly (Fetched & { readonly nameKey: string })[];
  /** What changes in the position once all have landed. */
  readonly after?: object;
  /** No later version can follow, so no `LandedFile` is kept. */
  readonly once?: boolean;
}

/** Stored before files get their names, and deleted with the commit that records them. After a crash, it is carried out. */
@Entity('landing_intent')
export class LandingIntent {
  @PrimaryColumn('varchar') id!: string;
  @Column('varchar') ownerId!: string;
  @Column('simple-json') plan!: LandingPlan;
}

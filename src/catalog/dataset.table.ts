import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { Dataset } from '../dataspace/domain/terms.js';
import type { Schemas } from '../platform/contract/documents.js';
import type { Sealed } from '../platform/keys/secrets.js';

@Entity('dataset')
export class PublishedDataset {
  @PrimaryColumn('varchar') id!: string;
  @Column('varchar', { nullable: true }) title!: string | null;
  @Column('text', { nullable: true }) description!: string | null;
  @Column('simple-json', { nullable: true }) properties!: Schemas['DatasetProperties'] | null;
  @Column('simple-json') formats!: string[];
  @Column('text', { nullable: true }) source!: Sealed<Dataset> | null;
  /** Its source is measurements. */
  @Column('boolean') paged!: boolean;
  /** Its source is a folder or a prefix. */
  @Column('boolean', { nullable: true }) files!: boolean;
  /** Each has its `policy` and its `approval`. */
  @Column('simple-json') offers!: Schemas['Offer'][];
  /** New each time that the id is published. Null for a dataset of an earlier release. */
  @Column('varchar', { nullable: true }) publication!: string | null;
}

/** Keeps an offer's id to one dataset. */
@Entity('dataset_offer')
export class OfferId {
  @PrimaryColumn('varchar') id!: string;
  @Column('varchar') datasetId!: string;
}

/** A dataset has an offer for this audience. A page is read from these rows, so it costs the same however few a caller sees. */
@Entity('dataset_audience')
export class DatasetAudience {
  @PrimaryColumn('varchar') audience!: string;
  @PrimaryColumn('varchar') datasetId!: string;
  /** When the last of those offers runs out, if it does. */
  @Column('bigint', { nullable: true }) until!: number | null;
}

import { Column, Entity, PrimaryColumn } from 'typeorm';

/** One stored copy of some bytes, however often they were notarised. */
@Entity('notary_object')
export class StoredObject {
  @PrimaryColumn('varchar') docId!: string;
  @Column('bigint') size!: number;
  /** Never used twice, so removing an old copy cannot touch a new one. */
  @Column('varchar') storeKey!: string;
  /** The bytes of a small object, which is then not in the object store. */
  @Column('blob', { nullable: true }) content!: Buffer | null;
}

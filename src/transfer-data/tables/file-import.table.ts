import type { Schemas } from '#generated/index.js';
import { Column, Entity, PrimaryColumn } from 'typeorm';

/** What is needed to take an import back. */
@Entity('file_import')
export class FileImport {
  @PrimaryColumn('varchar') id!: string;
  /** Its measurements carry this number. */
  @Column('bigint') serial!: number;
  /** Of its last part. */
  @Column('bigint') at!: number;
  @Column('varchar') owner!: string;
  /** Nobody chose the system. Such imports count as one system's, when duplicates are looked for. */
  @Column('boolean') byDefault!: boolean;
  @Column('varchar', { nullable: true }) fileName!: string | null;
  /** The ids of its measurements lie between these, among others. */
  @Column('bigint') firstId!: number;
  @Column('bigint') lastId!: number;
  @Column('bigint') count!: number;
  @Column('simple-json', { nullable: true }) undone!: Schemas['FileImportUndoing'] | null;
}

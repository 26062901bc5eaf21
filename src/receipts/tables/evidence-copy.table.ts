import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';

/** A receipt or an outcome record of which the consumer has a copy, and what shows that the provider notarised it. */
@Entity('evidence_copy')
export class EvidenceCopy {
  @PrimaryGeneratedColumn() serial!: number;
  @Column('varchar') transferId!: string;
  @Column('varchar') docId!: string;
  /** Stands for the provider and its address. */
  @Column('varchar') source!: string;
  @Column('bigint') copiedAt!: number;
  @Column('varchar', { nullable: true }) awaits!: 'proof' | 'stamp' | null;
  @Column('varchar', { nullable: true }) gazette!: string | null;
  @Column('blob', { nullable: true }) proof!: Buffer | null;
  @Column('blob', { nullable: true }) stamp!: Buffer | null;
}

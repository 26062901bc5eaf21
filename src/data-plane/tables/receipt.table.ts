import { Column, Entity, PrimaryColumn } from 'typeorm';

@Entity('receipt')
export class Receipt {
  @PrimaryColumn('varchar') transferId!: string;
  @PrimaryColumn('bigint') sequence!: number;
  @Column('varchar') docId!: string;
  @Column('boolean') final!: boolean;
  /** The consumer has yet to be told of it. */
  @Column('boolean', { nullable: true }) unlisted!: boolean;
}

import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';

/** Something that a restore has cost a transfer, for as long as it is a trouble. */
@Entity('loss')
export class Loss {
  @PrimaryGeneratedColumn() serial!: number;
  @Column('varchar') transferId!: string;
  @Column('varchar') counterpartyId!: string;
  @Column('bigint') at!: number;
  @Column('text') reason!: string;
}

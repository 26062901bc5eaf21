import { Column, Entity, PrimaryColumn } from 'typeorm';

/** How much of the start of a file may have gone to a consumer under one agreement. */
@Entity('sent_part')
export class SentPart {
  @PrimaryColumn('varchar') id!: string;
  @Column('bigint') bytes!: number;
  @Column('bigint') at!: number;
}

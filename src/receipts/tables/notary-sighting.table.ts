import { Column, Entity, PrimaryColumn, PrimaryGeneratedColumn } from 'typeorm';
import type { Sighting } from '../../evidence/gazette-chain.js';

/** A provider's gazettes from the first that this node has seen to the last, with none missing. */
@Entity('notary_sighting')
export class NotarySighting {
  @PrimaryColumn('varchar') notaryId!: string;
  @PrimaryColumn('bigint') number!: number;
  @Column('simple-json') gazette!: Sighting;
}

/** Two gazettes of a provider that are not of one chain. Rows are only ever added. */
@Entity('notary_fork')
export class NotaryFork {
  @PrimaryGeneratedColumn() serial!: number;
  @Column('varchar') id!: string;
  @Column('varchar') notaryId!: string;
  @Column('bigint') noticedAt!: number;
  @Column('text') reason!: string;
  @Column('simple-json') gazettes!: Sighting[];
}

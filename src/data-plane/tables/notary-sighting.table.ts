import { Column, Entity, PrimaryColumn, PrimaryGeneratedColumn } from 'typeorm';
import type { Sighting } from '../../evidence/gazette-chain.js';

/** The latest gazette of a provider that this node has seen. */
@Entity('notary_sighting')
export class NotarySighting {
  @PrimaryColumn('varchar') notaryId!: string;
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

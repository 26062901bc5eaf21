import { Column, Entity, PrimaryColumn } from 'typeorm';

/** Enough to give a submission's reply again. */
@Entity('idempotency_key')
export class IdempotencyKey {
  /** A digest of the system and its key. */
  @PrimaryColumn('varchar') id!: string;
  @Column('varchar') bodyDigest!: string;
  @Column('bigint') firstId!: number;
  @Column('bigint') acceptedAt!: number;
}

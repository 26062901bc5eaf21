import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { Sealed } from '../../platform/keys/secrets.js';
import type { Agreed } from '../domain/policy-evaluation.js';
import type { Terms } from '../domain/terms.js';
import { DspProcess } from '../processes/process.table.js';

export interface Negotiated extends Agreed {
  readonly negotiationId: string;
  readonly docId: string;
  readonly datasetTitle?: string;
}

@Entity('agreement')
export class Agreement {
  @PrimaryColumn('varchar') id!: string;
  @Column('varchar') consumerId!: string;
  @Column('text') terms!: Sealed<Terms>;
  @Column('bigint', { nullable: true }) validUntil!: number | null;
  /** It serves no transfer until the other party is registered again. */
  @Column('boolean', { nullable: true }) partnerRemoved!: boolean;
  /** The type of credential that the offer asked of members, who need it for as long as they get data. */
  @Column('varchar', { nullable: true }) credential!: string | null;
  /** The rest is null unless it was negotiated. */
  @Column('varchar', { nullable: true }) providerId!: string | null;
  @Column('varchar', { nullable: true }) datasetId!: string | null;
  @Column('simple-json', { nullable: true }) negotiated!: Negotiated | null;
  /** On the consumer's side, how to reach the provider. */
  @Column('simple-json', { nullable: true }) provider!: Pick<DspProcess, 'peerAddress' | 'peerGaveAddress'> | null;
}

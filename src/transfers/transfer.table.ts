import { Column, Entity } from 'typeorm';
import type { Terms } from '../dataspace/domain/terms.js';
import { DspProcess, type Unsaved } from '../dataspace/processes/process.table.js';
import type { Sealed } from '../platform/keys/secrets.js';
import type { DataAddress } from './domain/messages.js';
import type { TransferState } from './domain/state-machine.js';

@Entity('transfer')
export class Transfer extends DspProcess<TransferState> {
  @Column('varchar') consumerPid!: string;
  @Column('varchar') agreementId!: string;
  @Column('varchar') format!: string;
  @Column('text', { nullable: true }) dataAddress!: Sealed<DataAddress> | null;
  /** On the provider's side, the agreement's terms at the time of the request. */
  @Column('text', { nullable: true }) terms!: Sealed<Terms> | null;
  /** When its agreement ends. */
  @Column('bigint', { nullable: true }) validUntil!: number | null;
}

export type NewTransfer = Unsaved<Transfer>;

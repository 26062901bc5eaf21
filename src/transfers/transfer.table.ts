import { Column, Entity } from 'typeorm';
import type { Terms } from '../dataspace/domain/terms.js';
import { DspProcess, type Unsaved } from '../dataspace/processes/process.table.js';
import type { Sealed } from '../platform/keys/secrets.js';
import type { DataAddress } from './domain/messages.js';
import type { Hold, TransferState } from './domain/state-machine.js';

/** How far the refreshing of a pull's token has come. */
export interface RefreshState {
  /** On the provider's side, the latest refresh token that was used. */
  readonly used?: readonly [step: number, uses: number];
  /** On the consumer's side, when the present token was given. */
  readonly givenAt?: number;
  /** A refresh is under way until then. If that has passed, it is not known whether the provider made it. */
  readonly leaseUntil?: number;
}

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
  @Column('varchar', { nullable: true }) hold!: Hold | null;
  /** How the other party came in when it last asked for data to move: as a member, or by this token. */
  @Column('boolean', { nullable: true }) byMember!: boolean;
  @Column('varchar', { nullable: true }) credentialId!: string | null;
  /** The agreement's, on the provider's side. */
  @Column('varchar', { nullable: true }) credential!: string | null;
  /** Null until its token is first given or refreshed. */
  @Column('simple-json', { nullable: true }) refresh!: RefreshState | null;
}

export type NewTransfer = Unsaved<Transfer>;

/** The index that holds a filter's rows in the order of a list. Each set of filters has one, and a pid is as good as unique. */
export function indexFor(filter: Partial<Transfer>): string | undefined {
  const given = (...columns: (keyof Transfer)[]): string[] => columns.filter((column) => filter[column] !== undefined);
  const [pid] = given('providerPid', 'consumerPid');
  const name = pid ?? given('agreementId', 'state', 'role').join('_');
  return name ? `transfer_by_${name}` : undefined;
}

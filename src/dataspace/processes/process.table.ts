import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import type { Sealed } from '../../platform/keys/secrets.js';
import type { Move, Outcome } from '../domain/move.js';
import { otherThan, type Role, type Terminated } from '../domain/state-machine.js';
import type { SyncState } from '../domain/synchroniser.js';

/** The columns that a transfer and a negotiation both have. */
export abstract class DspProcess<State extends string = string> implements SyncState<State> {
  @PrimaryGeneratedColumn() serial!: number;
  /** This side's pid. */
  @Column('varchar') id!: string;
  @Column('varchar') role!: Role;
  @Column('varchar') state!: State | Terminated;
  @Column('bigint') step!: number;
  @Column('bigint') moves!: number;
  @Column('simple-json') pending!: Move<State>[];
  @Column('boolean') resumed!: boolean;
  /** The other side's is null until it has answered. */
  abstract consumerPid: string | null;
  @Column('varchar', { nullable: true }) providerPid!: string | null;
  @Column('varchar') counterpartyId!: string;
  /** The consumer's `callbackAddress`, or the provider's connector. */
  @Column('text') peerAddress!: Sealed<string>;
  /** The other side named that address, and not the operator. So it is under the outbound address policy. */
  @Column('boolean', { nullable: true }) peerGaveAddress!: boolean;
  /** Tells a repeated first message from a different one with the same pid. */
  @Column('varchar', { nullable: true }) requestDigest!: string | null;
  @Column('bigint') createdAt!: number;
  /** Null while it runs. One that an earlier release ended is dated later, by `EndedProcesses`. */
  @Column('bigint', { nullable: true }) endedAt?: number | null;
}

export type Unsaved<Process> = Omit<Process, 'serial'>;

/** The field that holds the other side's pid. */
export const peerPidField = ({ role }: { role: Role }): `${Role}Pid` => `${otherThan(role)}Pid`;

/** A move that is settled, of any process. Rows go only with their process. */
@Entity('transfer_move')
export class HistoryRow {
  @PrimaryGeneratedColumn() serial!: number;
  /** The process's id. */
  @Column('varchar') transferId!: string;
  @Column('varchar') messageId!: string;
  @Column('varchar') outcome!: Outcome;
  @Column('simple-json') move!: Move;
}

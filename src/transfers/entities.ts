import { Column, Entity, PrimaryColumn, PrimaryGeneratedColumn } from 'typeorm';
import type { Schemas } from '../platform/contract/documents.js';
import type { Sealed } from '../platform/keys/secrets.js';
import type { DataAddress } from './domain/messages.js';
import type { Move, Outcome } from './domain/move.js';
import type { Standing } from './domain/process.js';
import type { Role, State } from './domain/state-machine.js';
import type { Terms } from './domain/terms.js';

@Entity('agreement')
export class Agreement {
  @PrimaryColumn('varchar') id!: string;
  @Column('varchar') consumerId!: string;
  @Column('text') terms!: Sealed<Terms>;
  @Column('bigint', { nullable: true }) validUntil!: number | null;
}

@Entity('partner')
export class Partner {
  @PrimaryColumn('varchar') id!: string;
  @Column('text', { nullable: true }) jwksUri!: string | null;
  @Column('text') authentication!: Sealed<Schemas['Authentication']>;
}

@Entity('webhook')
export class Webhook {
  @PrimaryColumn('varchar') id!: string;
  @Column('text') target!: Sealed<{ url: string; secret: string }>;
}

@Entity('transfer')
export class Transfer implements Standing {
  @PrimaryGeneratedColumn() serial!: number;
  /** This side's pid. */
  @Column('varchar') id!: string;
  @Column('varchar') role!: Role;
  @Column('varchar') state!: State;
  @Column('bigint') step!: number;
  @Column('bigint') moves!: number;
  @Column('simple-json') pending!: Move[];
  @Column('boolean') resumed!: boolean;
  @Column('varchar') consumerPid!: string;
  @Column('varchar', { nullable: true }) providerPid!: string | null;
  @Column('varchar') counterpartyId!: string;
  @Column('varchar') agreementId!: string;
  @Column('varchar') format!: string;
  /** The consumer's `callbackAddress`, or the provider's connector. */
  @Column('text') peerAddress!: Sealed<string>;
  @Column('text', { nullable: true }) dataAddress!: Sealed<DataAddress> | null;
  /** On the provider's side, the agreement's terms at the time of the request. */
  @Column('text', { nullable: true }) terms!: Sealed<Terms> | null;
  /** Tells a repeated request from a different one with the same `consumerPid`. */
  @Column('varchar', { nullable: true }) requestDigest!: string | null;
  /** When its agreement ends. */
  @Column('bigint', { nullable: true }) validUntil!: number | null;
  @Column('bigint') createdAt!: number;
}

/** A move that is settled. Rows are only ever added. */
@Entity('transfer_move')
export class HistoryRow {
  @PrimaryGeneratedColumn() serial!: number;
  @Column('varchar') transferId!: string;
  @Column('varchar') messageId!: string;
  @Column('varchar') outcome!: Outcome;
  @Column('simple-json') move!: Move;
}

import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { Policy } from '../evidence/policy-rules.js';
import type { Schemas } from '../platform/contract/documents.js';
import type { Sealed } from '../platform/keys/secrets.js';
import type { Circumstances, Status } from './domain/status.js';

/** What the operator has asked for. The place has keys, and the address may have a password. */
export type Order = Pick<
  Schemas['NewSubscription'],
  'connectorAddress' | 'offerId' | 'into' | 'intervalSeconds' | 'silenceSeconds' | 'once'
>;

export type Shape = 'files' | 'feed' | 'body';

/** What the node remembers between two steps. */
export interface Progress {
  /** As the catalog last showed them, for a dataset that is withdrawn while its agreement lasts. */
  readonly format?: string;
  readonly shape?: Shape;
  /** When the last round found nothing more, and whether the provider could have waited for news. */
  readonly caughtUp?: { readonly at: number; readonly waits: boolean };
  /** The latest agreements that the provider no longer honours. */
  readonly spent?: string[];
  /** The agreement whose end this node's operator has set. No other follows it. */
  readonly lastAgreement?: string;
  /** The negotiations and transfers that were opened since data last flowed for a while. */
  readonly openings?: { readonly count: number; readonly at: number };
  /** How the last of them ended. */
  readonly setback?: string;
  readonly unlanded?: Circumstances['unlanded'];
  readonly losses?: Schemas['SubscriptionLoss'][];
  /** The last delivery that was looked at for gaps. */
  readonly seenDelivery?: number;
  /** Silence counts from here at the earliest, and losses before it are acknowledged. */
  readonly resumedAt?: number;
}

@Entity('subscription')
export class Subscription {
  @PrimaryColumn('varchar') id!: string;
  /** Owns the records of what has landed. It is new for each place, and for an id that is used again. */
  @Column('varchar') ownerId!: string;
  @Column('varchar') providerId!: string;
  @Column('varchar') datasetId!: string;
  @Column('text') ordered!: Sealed<Order>;
  /** The only terms that it agrees to. Null until it has first seen any. */
  @Column('simple-json', { nullable: true }) policy!: Policy | null;
  @Column('varchar', { nullable: true }) negotiationId!: string | null;
  @Column('varchar', { nullable: true }) agreementId!: string | null;
  @Column('varchar', { nullable: true }) transferId!: string | null;
  @Column('text', { nullable: true }) position!: string | null;
  @Column('simple-json') progress!: Progress;
  /** It takes no step until the operator resumes it. */
  @Column('boolean') halted!: boolean;
  @Column('simple-json') status!: Status;
  /** New with each change by the operator, which ends the turn that is under way. */
  @Column('varchar') edition!: string;
  /** Counts the turns' writes, so that a replica that has lost its lease overwrites nothing. */
  @Column('bigint') writes!: number;
  /** When the provider was last found to have nothing more, by the machine's time. */
  @Column('bigint') checkedAt!: number;
  @Column('bigint', { nullable: true }) lastDeliveryAt!: number | null;
  /** Files or measurements, in all. */
  @Column('bigint') landed!: number;
  @Column('bigint') createdAt!: number;
}

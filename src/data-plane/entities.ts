import { Column, Entity, PrimaryColumn, PrimaryGeneratedColumn } from 'typeorm';
import type { Schemas } from '../platform/contract/documents.js';
import { iso } from '../platform/domain/instant.js';

/** What a delivery's record says besides its bytes. It has the media type only where that is too long for its column. */
export type DeliveryDetails = Omit<Schemas['Delivery'], 'at' | 'complete' | 'docId' | 'size'>;

/** One body sent or received. The row is stored before its first byte moves, so a crash cannot hide it. */
@Entity('delivery')
export class Delivery {
  @PrimaryGeneratedColumn() serial!: number;
  @Column('varchar') id!: string;
  @Column('varchar') transferId!: string;
  @Column('bigint') at!: number;
  @Column('varchar') mediaType!: string;
  /** It is under way until then, unless its node renews that. Zero once it has ended. */
  @Column('bigint') leaseUntil!: number;
  @Column('boolean') complete!: boolean;
  @Column('varchar', { nullable: true }) docId!: string | null;
  @Column('bigint', { nullable: true }) size!: number | null;
  /** The sequence number of the receipt that holds it, or 0. */
  @Column('bigint') receipt!: number;
  @Column('simple-json', { nullable: true }) details!: DeliveryDetails | null;
}

export function deliveryView({ at, complete, docId, size, mediaType, details }: Delivery): Schemas['Delivery'] {
  return { at: iso(at), complete, docId: docId ?? undefined, size: size ?? undefined, mediaType, ...details };
}

@Entity('receipt')
export class Receipt {
  @PrimaryColumn('varchar') transferId!: string;
  @PrimaryColumn('bigint') sequence!: number;
  @Column('varchar') docId!: string;
  @Column('boolean') final!: boolean;
  /** The consumer has yet to be told of it. */
  @Column('boolean', { nullable: true }) unlisted!: boolean;
}

/** How far a push has come. */
@Entity('push')
export class Push {
  @PrimaryColumn('varchar') transferId!: string;
  /** `running` and `idle` have one message in the outbox, and an idle one's is not due until something wakes it. */
  @Column('varchar') status!: 'stopped' | 'running' | 'idle';
  /** The last measurement that the consumer has acknowledged, or that was passed over. */
  @Column('bigint') position!: number;
  @Column('boolean') finished!: boolean;
  /** It has passed over measurements that were gone. */
  @Column('boolean', { nullable: true }) incomplete!: boolean;
  @Column('varchar', { nullable: true }) sensorId!: string | null;
  @Column('varchar', { nullable: true }) measurementType!: string | null;
}

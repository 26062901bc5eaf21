import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import type { Schemas } from '../../platform/contract/documents.js';
import { iso } from '../../platform/time/instant.js';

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

/** Without it, a planner may read all of a transfer's deliveries to find those that no receipt holds. */
export const BY_RECEIPT = { index: 'delivery_by_transferId_receipt', orderBy: 'serial' } as const;

export function deliveryView({ at, complete, docId, size, mediaType, details }: Delivery): Schemas['Delivery'] {
  return { at: iso(at), complete, docId: docId ?? undefined, size: size ?? undefined, mediaType, ...details };
}

import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { Publication } from '../catalog/index.js';
import type { Card } from '../dataspace/partners/cards.js';

export interface Claim {
  readonly card: Card;
  /** The node found the joiner at the address on its card. */
  readonly reached: boolean;
}

@Entity('invitation')
export class Invitation {
  /** It begins with its time. */
  @PrimaryColumn('varchar') id!: string;
  /** Of its secret. */
  @Column('varchar') digest!: string;
  @Column('varchar') state!: 'open' | 'waiting' | 'used' | 'withdrawn';
  @Column('varchar', { nullable: true }) partnerId!: string | null;
  @Column('simple-json') datasets!: Publication[];
  /** The party that has used it. */
  @Column('simple-json', { nullable: true }) claim!: Claim | null;
  @Column('bigint') createdAt!: number;
  @Column('bigint') expiresAt!: number;
}

import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';
import type { Schemas } from '../../platform/contract/documents.js';
import type { Sealed } from '../../platform/keys/secrets.js';

/** One attempt at a callback, for as long as it waits for its answer. It is a row so that any replica can hand it out. */
@Entity('held_message')
export class HeldMessage {
  @PrimaryGeneratedColumn() serial!: number;
  @Column('varchar') id!: string;
  @Column('varchar') partnerId!: string;
  @Column('text') request!: Sealed<Omit<Schemas['HeldMessage'], 'id'>>;
  @Column('simple-json', { nullable: true }) answer!: Schemas['HeldAnswer'] | null;
  @Column('bigint') expiresAt!: number;
}

import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';

/** A message that is owed. It is deleted once it is delivered. */
@Entity('outbox')
export class Message<Payload = unknown> {
  @PrimaryGeneratedColumn() serial!: number;
  /** Names the courier. */
  @Column('varchar') kind!: string;
  /** The messages of one lane go in order, one parcel at a time. */
  @Column('varchar') lane!: string;
  /** Lanes to one peer share a limit on concurrent sends. */
  @Column('varchar') peer!: string;
  /** What the message is about, for finding it again. */
  @Column('varchar') ref!: string;
  @Column('simple-json', { nullable: true }) payload!: Payload;
  /** When it was first due. */
  @Column('bigint') queuedAt!: number;
  @Column('bigint') dueAt!: number;
  @Column('bigint') attempts!: number;
  /** The attempts that were refused in a way that is retried briefly. */
  @Column('bigint') refusals!: number;
  @Column('text', { nullable: true }) lastError!: string | null;
  /** Given up on. It stays visible, and no longer holds up its lane. */
  @Column('boolean') failed!: boolean;
  /** The peer may have seen it. This is stored before each send, so it survives a crash. */
  @Column('boolean') exposed!: boolean;
  @Column('varchar') lease!: string;
  @Column('bigint') leaseUntil!: number;
}

export const bySerial = (messages: readonly Message[]): { serial: number[] } => ({
  serial: messages.map(({ serial }) => serial),
});

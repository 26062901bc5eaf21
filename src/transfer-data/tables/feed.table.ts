import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { Schemas } from '../../platform/contract/documents.js';
import type { Sealed } from '../../platform/keys/secrets.js';
import type { Target } from '../target.js';

export type FeedSettings = Omit<Schemas['NewFeed'], 'id' | 'url' | 'tls'> & { readonly system: string };

/** What the operator has set. */
@Entity('feed')
export class Feed {
  @PrimaryColumn('varchar') id!: string;
  @Column('varchar') clientId!: string;
  @Column('simple-json') settings!: FeedSettings;
  @Column('text') target!: Sealed<Target>;
}

/** What the replica that runs a feed has found. Whoever writes to a feed locks this row first. */
@Entity('feed_status')
export class FeedStatus {
  @PrimaryColumn('varchar') id!: string;
  /** Empty while the feed waits for a replica. `leaseUntil` is then the time by which one should have taken it. */
  @Column('varchar') lease!: string;
  @Column('bigint') leaseUntil!: number;
  @Column('varchar') state!: Exclude<Schemas['FeedState'], 'unattended'>;
  @Column('bigint') since!: number;
  @Column('text', { nullable: true }) reason!: string | null;
  /** Failures in a row. */
  @Column('bigint') attempts!: number;
  @Column('bigint', { nullable: true }) qos!: number | null;
  /** The filters that the broker's session may have, since it keeps them until it is told otherwise. */
  @Column('simple-json') topics!: string[];
  @Column('boolean') hasSession!: boolean;
  @Column('bigint', { nullable: true }) sessionLostAt!: number | null;
  @Column('simple-json') counts!: Schemas['FeedCounts'];
  @Column('bigint', { nullable: true }) lastMessageAt!: number | null;
  @Column('simple-json', { nullable: true }) lastUnreadable!: Schemas['UnreadableMessage'] | null;
}

/** The packets of one commit, kept for as long as the broker could send them again. */
@Entity('feed_packets')
export class FeedPackets {
  @PrimaryColumn('varchar') feedId!: string;
  /** How many packets of the session were stored up to and with these. */
  @PrimaryColumn('bigint') upTo!: number;
  @Column('simple-json') marks!: number[];
}

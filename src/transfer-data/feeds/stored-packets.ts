import { crc32 } from 'node:zlib';
import { atMost } from '../../platform/database/condition.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { FeedPackets } from '../tables/feed.table.js';

/** How many messages a version 5 broker may send before the first is acknowledged. */
export const WINDOW = 8000;

const CHECKSUMS = 2 ** 32;

/** A packet's id and a checksum of its message, as one number. */
export const markOf = (packetId: number, topic: string, payload: Buffer): number =>
  packetId * CHECKSUMS + crc32(payload, crc32(topic));

/**
 * Knows the packets that were stored, but whose acknowledgement the broker may have missed. They are noted in the transaction
 * that stores their readings, so this holds after a crash and on another replica.
 */
export class StoredPackets {
  private constructor(
    private readonly feedId: string,
    private readonly earlier: ReadonlySet<number>,
    private upTo: number,
  ) {}

  /** For a new connection. A new session numbers its packets anew. */
  static async open(tx: Transaction, feedId: string, isResumed: boolean): Promise<StoredPackets> {
    if (!isResumed) await tx.delete(FeedPackets, { feedId });
    const rows = await tx.findAll(FeedPackets, { feedId }, { orderBy: 'upTo' });
    const marks = rows.flatMap((row) => row.marks);
    // Where a broker uses an id again soon, a new message that says the same would pass for a repeat, and be lost.
    const idsAreUnique = new Set(marks.map((mark) => Math.floor(mark / CHECKSUMS))).size === marks.length;
    return new StoredPackets(feedId, new Set(idsAreUnique ? marks : []), rows.at(-1)?.upTo ?? 0);
  }

  /** Whether an earlier connection has stored it. A broker sends a packet again only on a new connection. */
  has(mark: number | undefined): boolean {
    return mark !== undefined && this.earlier.has(mark);
  }

  async add(tx: Transaction, marks: number[]): Promise<void> {
    if (marks.length === 0) return;
    const { feedId } = this;
    const upTo = this.upTo + marks.length;
    await tx.insert(FeedPackets, [{ feedId, upTo, marks }]);
    if (Math.floor(upTo / WINDOW) > Math.floor(this.upTo / WINDOW)) {
      await tx.delete(FeedPackets, { feedId, upTo: atMost(upTo - WINDOW) });
    }
  }

  /** Call it once the marks are known to be committed. */
  advance(marks: number[]): void {
    this.upTo += marks.length;
  }
}

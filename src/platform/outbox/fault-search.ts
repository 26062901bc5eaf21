import { randomInt } from 'node:crypto';
import { above, atLeast, type Match } from '../database/condition.js';
import type { Rows } from '../database/rows.js';
import { Message } from './message.table.js';

/** A message is at fault once so many others were accepted between two failures of its own. */
const OVERTAKINGS = 2;
/** Witnesses come in the lane's order, which keeps the good messages in theirs. After so many have failed, they come from further back. */
const NEIGHBOURS = 8;
const CLEAN_RUN = 20;

/**
 * Tells a message that a peer cannot take from a peer that takes nothing, which both look like a 5xx. When the head of a lane has
 * failed alone, a later message is sent as a witness, and then the head again. A peer that is down accepts no witness, so nothing
 * is blamed and nothing changes its place.
 */
export class FaultSearch {
  private accepted = 0;
  private acceptedInARow = 0;
  private misses = 0;
  /** By serial: how many parcels had been accepted when it first failed alone. */
  private readonly suspects = new Map<number, number>();
  private lastNeighbour = 0;
  private next: { readonly head: number; readonly witness: number } | undefined;

  /** It gives up once `maxMisses` witnesses in a row have failed. */
  constructor(
    private readonly pending: Match<Message>,
    private readonly maxMisses: number,
  ) {}

  /** The serial of the message to send in place of this head, if any. */
  witnessFor(head: Message): number | undefined {
    return this.next?.head === head.serial ? this.next.witness : undefined;
  }

  /** Whether the search goes on. It does not once a suspect is accepted, which shows that the trouble was the peer's. */
  sent(messages: readonly Message[]): boolean {
    [this.next, this.misses] = [undefined, 0];
    this.accepted++;
    return ++this.acceptedInARow < CLEAN_RUN && !messages.some(({ serial }) => this.suspects.has(serial));
  }

  parcelFailed(): void {
    this.acceptedInARow = 0;
  }

  async headFailed(source: Rows, { serial }: Message): Promise<'at fault' | 'undecided' | 'outage'> {
    const overtakings = this.suspect(serial);
    const neighbour = await this.neighbourOf(source, serial);
    if (overtakings >= (neighbour === undefined ? 1 : OVERTAKINGS)) {
      this.suspects.delete(serial);
      return 'at fault';
    }
    await this.callWitness(source, serial, neighbour);
    return this.next ? 'undecided' : 'outage';
  }

  async witnessFailed(source: Rows, head: Message, { serial }: Message): Promise<void> {
    this.suspect(serial);
    if (this.misses++ < NEIGHBOURS) this.lastNeighbour = serial;
    await this.callWitness(source, head.serial, await this.neighbourOf(source, head.serial));
  }

  /** Notes a failure, and returns how many parcels were accepted since the message's first. */
  private suspect(serial: number): number {
    [this.next, this.acceptedInARow] = [undefined, 0];
    if (!this.suspects.has(serial)) this.suspects.set(serial, this.accepted);
    return this.accepted - this.suspects.get(serial)!;
  }

  /** The first message behind the head that has not been tried. */
  private async neighbourOf(source: Rows, head: number): Promise<number | undefined> {
    return (
      (await source.min(Message, 'serial', { ...this.pending, serial: above(Math.max(head, this.lastNeighbour)) })) ||
      undefined
    );
  }

  /** Behind a long run of faulty messages, the newest is tried, and then some by chance, so that each gets its turn in the end. */
  private async callWitness(source: Rows, head: number, neighbour: number | undefined): Promise<void> {
    if (neighbour === undefined || this.misses >= this.maxMisses) return;
    let witness = neighbour;
    if (this.misses >= NEIGHBOURS) {
      const newest = Math.max(await source.max(Message, 'serial', this.pending), neighbour);
      const from = this.misses === NEIGHBOURS ? newest : randomInt(neighbour, newest + 1);
      witness = await source.min(Message, 'serial', { ...this.pending, serial: atLeast(from) });
    }
    this.next = { head, witness };
  }
}

import type { Transaction } from '../../platform/database/transaction.js';
import type { Parcel } from '../../platform/outbox/courier.js';
import { Queue } from '../../platform/outbox/queue.js';

/** What a lane that asks a provider again and again remembers: when something last gave cause to ask. */
export interface Poll {
  readonly since: number;
}

/** A cause that comes this soon after the last one changes nothing. */
const SAME_CAUSE_MS = 1000;

/** Lanes that ask soon after each cause, and then ever more rarely. A lane has one message. */
export class Polling {
  constructor(
    readonly queue: Queue<Poll>,
    private readonly longestPauseMs: number,
  ) {}

  /** There is cause to ask, within this time. */
  async prompt(tx: Transaction, lane: string, peer: string, withinMs: number): Promise<void> {
    const [now, messages] = [Date.now(), await this.queue.lockAbout(tx, [lane])];
    const pending = messages.find(({ failed }) => !failed);
    const dueAt = Math.min(pending?.dueAt ?? Infinity, now + withinMs);
    if (dueAt === pending?.dueAt && now - pending.payload.since < SAME_CAUSE_MS) return;
    await this.queue.withdraw(tx, messages);
    await this.queue.add(tx, [{ lane, peer, ref: lane, payload: { since: now }, dueAt }]);
  }

  /** For a courier that has asked in vain, or has more to do at once. */
  async again(tx: Transaction, { lane, messages: [{ peer, payload }] }: Parcel<Poll>, atOnce = false): Promise<void> {
    const now = Date.now();
    const pauseMs = atOnce ? 0 : Math.min(Math.max(100, Math.abs(now - payload.since) / 4), this.longestPauseMs);
    await this.queue.add(tx, [{ lane, peer, ref: lane, payload, dueAt: Math.round(now + pauseMs) }]);
  }
}

import type { Transaction } from '../../platform/database/transaction.js';
import type { Parcel } from '../../platform/outbox/courier.js';
import { Queue } from '../../platform/outbox/queue.js';

/** What a lane that asks a provider again and again remembers: when something last gave cause to ask. */
export interface Poll {
  readonly since: number;
  /** The provider has said that its schedule brings nothing before then. */
  readonly quietUntil?: number;
}

/** A cause that comes this soon after the last one changes nothing. */
const SAME_CAUSE_MS = 1000;
const SHORTEST_PAUSE_MS = 100;

/** Lanes that ask soon after each cause, and then ever more rarely. A lane has one message. */
export class Polling {
  constructor(
    readonly queue: Queue<Poll>,
    private readonly longestPauseMs: number,
  ) {}

  /** There is cause to ask within this time or, if the answer comes `onSchedule`, once the provider's quiet is over. */
  async prompt(
    tx: Transaction,
    lane: string,
    peer: string,
    withinMs: number,
    { onSchedule = false } = {},
  ): Promise<void> {
    const [now, messages] = [Date.now(), await this.queue.lockAbout(tx, [lane])];
    const pending = messages.find(({ failed }) => !failed);
    const quietUntil = onSchedule ? pending?.payload.quietUntil : undefined;
    const dueAt = Math.min(pending?.dueAt ?? Infinity, Math.max(now + withinMs, quietUntil ?? 0));
    // One that is being sent may have asked before the cause, which matters if that is urgent.
    const isSame = dueAt === pending?.dueAt && now - pending.payload.since < SAME_CAUSE_MS;
    if (isSame && (withinMs > 0 || dueAt > now)) return;
    await this.queue.withdraw(tx, messages);
    await this.queue.add(tx, [{ lane, peer, ref: lane, payload: { since: now, quietUntil }, dueAt }]);
  }

  /** For a courier that has asked in vain, or has more to do `withinMs`. */
  async again(
    tx: Transaction,
    { lane, messages: [{ peer, payload }] }: Parcel<Poll>,
    { quietMs = 0, withinMs = Infinity }: { quietMs?: number; withinMs?: number },
  ): Promise<void> {
    const [now, { since }] = [Date.now(), payload];
    const waitMs = Math.ceil(Math.min(quietMs + SHORTEST_PAUSE_MS, this.longestPauseMs));
    const pauseMs = Math.min(Math.max(waitMs, Math.abs(now - since) / 4), this.longestPauseMs, withinMs);
    const next = { since, quietUntil: now + waitMs };
    await this.queue.add(tx, [{ lane, peer, ref: lane, payload: next, dueAt: Math.round(now + pauseMs) }]);
  }
}

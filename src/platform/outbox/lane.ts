import { randomUUID } from 'node:crypto';
import type { Match } from '../database/condition.js';
import type { Transaction } from '../database/transaction.js';
import { isHeld } from '../jobs/lease.js';
import type { ClockWatch } from '../time/clock-watch.js';
import { delayAfter, dueTime, HELD_PAUSE_MS, isLastAttempt } from './back-off.js';
import { type Courier, SendFailure, type Parcel, type Patience } from './courier.js';
import { FaultSearch } from './fault-search.js';
import { bySerial, countAttempt, HELD, HELD_WORDS, Message } from './message.table.js';

const SUCCESSES_BEFORE_GROWING = 3;
/** With the doubling delay, about three seconds, so a peer's stumble starts no search. */
const ATTEMPTS_BEFORE_SEARCH = 6;
const PAUSE_BETWEEN_SEARCHES_MS = 2000;
/** The witnesses that may fail in one search. It doubles with each search that finds nothing. */
const MISSES = { first: 2, most: 16 };

export interface Claim {
  readonly lease: string;
  /** As they were before they were claimed. */
  readonly messages: Parcel<unknown>['messages'];
  /** The head of the lane, if the parcel is a witness that is sent in its place. */
  readonly passed?: Message;
  readonly control: AbortController;
}

export type Outcome = { readonly proof: unknown } | { readonly failure: SendFailure };

/** The stored side of one lane: taking its next parcel under a lease, and recording how the send went. */
export class Lane {
  /** Halves when a parcel is refused as a whole, and doubles again after some have gone through. */
  private limit = Infinity;
  private successes = 0;
  private search: FaultSearch | undefined;
  private nextSearch = { at: 0, misses: MISSES.first };

  constructor(
    readonly courier: Courier,
    readonly name: string,
    private readonly patience: Patience,
    private readonly leaseMs: number,
    private readonly watch: ClockWatch,
  ) {}

  private get pending(): Match<Message> {
    return { kind: this.courier.kind, failed: false, lane: this.name };
  }

  /** The next parcel, or the time at which it is due, or nothing when the lane is empty or another node has it. */
  async claim(tx: Transaction): Promise<Claim | number | undefined> {
    const now = Date.now();
    const size = Math.min((await this.courier.parcelSize?.(tx, this.name)) ?? 1, this.limit);
    const [head, ...rest] = await tx.lockAll(Message, this.pending, { orderBy: 'serial', limit: size });
    if (!head) return undefined;
    const serial = this.search?.witnessFor(head);
    const witness = serial === undefined ? undefined : await tx.lock(Message, { ...this.pending, serial });
    const messages: Claim['messages'] = witness ? [witness] : [head, ...rest];
    if ([head, ...messages].some(({ leaseUntil }) => isHeld(leaseUntil, this.leaseMs))) return undefined;
    if (dueTime(head, this.patience, now) > now) return head.dueAt;

    const claim: Claim = { lease: randomUUID(), messages, passed: witness && head, control: new AbortController() };
    const taken = { lease: claim.lease, leaseUntil: now + this.leaseMs, exposed: true };
    await tx.update(Message, bySerial(messages), taken);
    return claim;
  }

  async renew(tx: Transaction, claim: Claim, leaseUntil: number): Promise<boolean> {
    return (await tx.update(Message, stillHeld(claim), { leaseUntil })) > 0;
  }

  async settle(tx: Transaction, claim: Claim, outcome: Outcome): Promise<void> {
    const held = await tx.lockAll(Message, stillHeld(claim), { only: ['serial'] });
    const serials = new Set(held.map(({ serial }) => serial));
    const messages = claim.messages.filter(({ serial }) => serials.has(serial));
    if (messages.length === 0) return;

    if ('failure' in outcome) {
      const { exposed = true } = outcome.failure.details;
      await tx.update(Message, bySerial(exposed ? [] : messages.filter((message) => !message.exposed)), {
        exposed: false,
      });
      this.successes = 0;
      if (await this.goesOnHolding(tx, messages, outcome.failure)) return;
      const failure = await this.judge(tx, claim, outcome.failure);
      if (failure) return this.recordFailure(tx, claim, messages, failure);
      return void (await tx.update(Message, bySerial(messages), { lease: '', leaseUntil: 0 }));
    }
    if (++this.successes % SUCCESSES_BEFORE_GROWING === 0) this.limit *= 2;
    if (this.search?.sent(messages) === false) this.endSearch();
    this.nextSearch.misses = MISSES.first;
    await tx.delete(Message, bySerial(messages));
    await this.courier.sent?.(tx, this.parcel(claim, messages), outcome.proof);
  }

  parcel({ control, messages: all }: Claim, messages: readonly Message[] = all): Parcel<unknown> {
    return { lane: this.name, messages: messages as Claim['messages'], signal: control.signal };
  }

  /** Sets aside what its peer has yet to collect. The time that a message was held is no time spent on trying. */
  private async goesOnHolding(tx: Transaction, messages: Message[], failure: SendFailure): Promise<boolean> {
    const [{ holdForMs }, [head], now] = [failure.details, messages, Date.now()];
    if (holdForMs === undefined) {
      const wereHeld = messages.filter(({ lease }) => lease === HELD);
      for (const message of wereHeld) message.queuedAt = now;
      await tx.update(Message, bySerial(wereHeld), { queuedAt: now });
      return false;
    }
    const leftMs = Math.max(holdForMs, this.patience.retryForMs) - Math.min(now - head!.queuedAt, this.watch.steadyMs);
    if (leftMs <= 0) return false;
    const dueAt = now + Math.ceil(Math.min(HELD_PAUSE_MS, leftMs));
    await tx.update(Message, bySerial(messages), {
      lease: HELD,
      leaseUntil: 0,
      dueAt,
      attempts: 0,
      lastError: HELD_WORDS,
    });
    return true;
  }

  /** The failure to count against the parcel, or nothing if another parcel can show more about its cause. */
  private async judge(
    tx: Transaction,
    { messages, passed }: Claim,
    failure: SendFailure,
  ): Promise<SendFailure | undefined> {
    const [{ ambiguous, divisible, retryAfterMs }, [first]] = [failure.details, messages];
    const isOutage = failure.retry === 'long' && !ambiguous;
    // A rate limit only pauses a search, which it could otherwise never finish.
    if (isOutage && !retryAfterMs) this.endSearch();
    if (passed) {
      const dueAt = Date.now() + delayAfter(passed, failure, this.patience);
      await (isOutage
        ? tx.update(Message, bySerial([passed]), { dueAt })
        : this.search?.witnessFailed(tx, passed, first));
      return undefined;
    }

    const begins = ambiguous && !this.search && this.isSearchDue(first, failure);
    if (begins) this.search = new FaultSearch(this.pending, this.nextSearch.misses);
    const search = ambiguous ? this.search : undefined;
    if (messages.length > 1 && (divisible || search)) {
      search?.parcelFailed();
      // One message alone shows soonest whether the peer is down.
      this.limit = begins ? 1 : Math.ceil(messages.length / 2);
      return undefined;
    }

    const verdict = await search?.headFailed(tx, first);
    if (verdict === 'outage') this.endSearch();
    if (verdict !== 'at fault') return verdict === 'undecided' ? undefined : failure;
    return new SendFailure(`${failure.message} (for ${first.kind} ${first.ref}, while others were accepted)`, 'never');
  }

  private isSearchDue(head: Message, failure: SendFailure): boolean {
    if (!this.courier.mayReorder || performance.now() < this.nextSearch.at) return false;
    return head.attempts + 1 >= ATTEMPTS_BEFORE_SEARCH || isLastAttempt(head, failure, this.patience, Date.now());
  }

  private endSearch(): void {
    if (!this.search) return;
    [this.search, this.limit] = [undefined, Infinity];
    const misses = Math.min(this.nextSearch.misses * 2, MISSES.most);
    this.nextSearch = { at: performance.now() + PAUSE_BETWEEN_SEARCHES_MS, misses };
  }

  private async recordFailure(tx: Transaction, claim: Claim, messages: Message[], failure: SendFailure): Promise<void> {
    const now = Date.now();
    const dueAt = now + delayAfter(messages[0]!, failure, this.patience);
    await countAttempt(tx, messages, { refused: failure.retry === 'brief', dueAt, error: failure.message });

    // A jump of the clock is no time spent on trying.
    const { steadyMs } = this.watch;
    const spent = messages.filter((message) =>
      isLastAttempt(message, failure, this.patience, Math.min(now, message.queuedAt + steadyMs)),
    );
    await tx.update(Message, bySerial(messages.filter(({ queuedAt }) => queuedAt > now)), { queuedAt: now });
    if (spent.length === 0) return;
    await tx.update(Message, bySerial(spent), { failed: true });
    await this.courier.failed?.(tx, this.parcel(claim, spent), failure);
  }
}

function stillHeld({ lease, messages }: Claim): object {
  return { ...bySerial(messages), lease };
}

import { randomUUID } from 'node:crypto';
import type { Transaction } from '../database/transaction.js';
import { isHeld } from '../jobs/lease.js';
import type { ClockWatch } from '../time/clock-watch.js';
import { delayAfter, dueTime, isLastAttempt } from './back-off.js';
import type { Courier, DeliveryFailure, Parcel, Patience } from './courier.js';
import { bySerial, countAttempt, Message } from './message.table.js';

const SUCCESSES_BEFORE_GROWING = 3;

export interface Claim {
  readonly lease: string;
  /** As they were before they were claimed. */
  readonly messages: Parcel<unknown>['messages'];
  readonly control: AbortController;
}

export type Outcome = { readonly proof: unknown } | { readonly failure: DeliveryFailure };

/** The stored side of one lane: taking its next parcel under a lease, and recording how the send went. */
export class Lane {
  /** Halves when a parcel is refused as a whole, and doubles again after some have gone through. */
  private limit = Infinity;
  private successes = 0;

  constructor(
    readonly courier: Courier,
    readonly name: string,
    private readonly patience: Patience,
    private readonly leaseMs: number,
    private readonly watch: ClockWatch,
  ) {}

  /** The next parcel, or the time at which it is due, or nothing when the lane is empty or another node has it. */
  async claim(tx: Transaction): Promise<Claim | number | undefined> {
    const now = Date.now();
    const size = Math.min((await this.courier.parcelSize?.(tx, this.name)) ?? 1, this.limit);
    const pending = { kind: this.courier.kind, failed: false, lane: this.name };
    const [head, ...rest] = await tx.lockAll(Message, pending, { orderBy: 'serial', limit: size });
    if (!head || [head, ...rest].some(({ leaseUntil }) => isHeld(leaseUntil, this.leaseMs))) return undefined;
    if (dueTime(head, this.patience, now) > now) return head.dueAt;

    const claim: Claim = { lease: randomUUID(), messages: [head, ...rest], control: new AbortController() };
    const taken = { lease: claim.lease, leaseUntil: now + this.leaseMs, exposed: true };
    await tx.update(Message, bySerial(claim.messages), taken);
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
      const { divisible, exposed = true } = outcome.failure.details;
      await tx.update(Message, bySerial(exposed ? [] : messages.filter((message) => !message.exposed)), {
        exposed: false,
      });
      this.successes = 0;
      if (!divisible || claim.messages.length === 1) return this.recordFailure(tx, claim, messages, outcome.failure);
      this.limit = Math.ceil(claim.messages.length / 2);
      return void (await tx.update(Message, bySerial(messages), { lease: '', leaseUntil: 0 }));
    }
    if (++this.successes % SUCCESSES_BEFORE_GROWING === 0) this.limit *= 2;
    await tx.delete(Message, bySerial(messages));
    await this.courier.delivered?.(tx, this.parcel(claim, messages), outcome.proof);
  }

  parcel({ control, messages: all }: Claim, messages: readonly Message[] = all): Parcel<unknown> {
    return { lane: this.name, messages: messages as Claim['messages'], signal: control.signal };
  }

  private async recordFailure(
    tx: Transaction,
    claim: Claim,
    messages: Message[],
    failure: DeliveryFailure,
  ): Promise<void> {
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

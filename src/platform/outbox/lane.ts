import { randomUUID } from 'node:crypto';
import type { Transaction } from '../database/transaction.js';
import { isHeld } from '../jobs/lease.js';
import type { ClockWatch } from '../time/clock-watch.js';
import { delayAfter, dueTime, isLastAttempt } from './back-off.js';
import type { Courier, DeliveryFailure, Parcel, Patience } from './courier.js';
import { bySerial, countAttempt, Message } from './message.table.js';

export interface Claim {
  readonly lease: string;
  /** As they were before they were claimed. */
  readonly messages: Parcel<unknown>['messages'];
  readonly control: AbortController;
}

export type Outcome = { readonly proof: unknown } | { readonly failure: DeliveryFailure };

/** The stored side of one lane: taking its next parcel under a lease, and recording how the send went. */
export class Lane {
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
    const size = (await this.courier.parcelSize?.(tx, this.name)) ?? 1;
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
    const held = await tx.lockAll(Message, stillHeld(claim));
    const serials = new Set(held.map(({ serial }) => serial));
    const messages = claim.messages.filter(({ serial }) => serials.has(serial));
    if (messages.length === 0) return;

    if ('failure' in outcome) return this.recordFailure(tx, claim, messages, outcome.failure);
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

    const unseen = failure.details.exposed === false ? messages.filter(({ exposed }) => !exposed) : [];
    await tx.update(Message, bySerial(unseen), { exposed: false });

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

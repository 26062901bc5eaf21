import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import type { Agreement } from '../dataspace/agreements/agreement.table.js';
import { AGREEMENT_LISTENER } from '../dataspace/agreements/agreements.js';
import { Webhooks } from '../dataspace/webhooks/webhooks.js';
import type { Transaction } from '../platform/database/transaction.js';
import { Extends } from '../platform/extensions.js';
import { Secrets } from '../platform/keys/secrets.js';
import { Outbox } from '../platform/outbox/outbox.js';
import { found } from '../platform/refusal.js';
import { Clock } from '../platform/time/clock.js';
import { type Finding, type Status, statusAfter } from './domain/status.js';
import { type Progress, Subscription } from './subscription.table.js';

export const SUBSCRIPTION_TURN = 'subscription-turn';

export interface Changes extends Partial<Omit<Subscription, 'progress' | 'status'>> {
  /** Added to what is stored. */
  readonly progress?: Progress;
  readonly finding?: Finding;
}

/** The one place that writes a subscription. A change and its events commit together. */
@Injectable()
@Extends(AGREEMENT_LISTENER)
export class SubscriptionStore {
  /** Each subscription that is not halted has one, in a lane of its own. Its lease keeps it to one replica. */
  readonly turns = this.outbox.queue<null>(SUBSCRIPTION_TURN);
  /** The turns that run in this process. */
  readonly running = new Map<string, AbortController>();

  constructor(
    private readonly outbox: Outbox,
    private readonly webhooks: Webhooks,
    private readonly secrets: Secrets,
    private readonly clock: Clock,
  ) {}

  /** The subscription as these changes would leave it. */
  changed(before: Subscription, { progress, finding, ...columns }: Changes): Subscription {
    const after = { ...before, ...columns, progress: { ...before.progress, ...progress } };
    if (!finding) return after;
    const { resumedAt = 0, unlanded, losses = [] } = after.progress;
    const circumstances = {
      halted: after.halted,
      silenceSeconds: this.secrets.unseal(after.ordered).silenceSeconds,
      quietSince: Math.max(after.lastDeliveryAt ?? after.createdAt, resumedAt),
      unlanded,
      losses: losses.filter(({ at }) => Date.parse(at) > resumedAt),
    };
    return { ...after, status: statusAfter(before.status, finding, circumstances, this.clock.now()) };
  }

  /** `before` must be locked. */
  async save(tx: Transaction, before: Subscription, changes: Changes): Promise<Subscription> {
    const after = this.changed(before, changes);
    await tx.update(Subscription, { id: after.id }, after);
    await this.announce(tx, before.status, after);
    return after;
  }

  /** A change by the operator. The next step follows at once, and starts from it. */
  async edit(
    tx: Transaction,
    id: string,
    change: (stored: Subscription) => Changes | Promise<Changes>,
  ): Promise<Subscription> {
    // In the order of the outbox's own locks.
    await this.turns.lockAbout(tx, [id]);
    const stored = found(await tx.lock(Subscription, { id }), 'subscription');
    const edited = await this.save(tx, stored, { ...(await change(stored)), edition: randomUUID() });
    if (!edited.halted && !(await this.turns.hurry(tx, id))) await this.schedule(tx, id, 0);
    tx.afterCommit(() => this.running.get(id)?.abort());
    return edited;
  }

  schedule(tx: Transaction, id: string, delayMs: number): Promise<void> {
    return this.turns.add(tx, [{ lane: id, ref: id, payload: null, dueAt: Date.now() + Math.ceil(delayMs) }]);
  }

  async endsAt(tx: Transaction, { id: agreementId }: Agreement, _: number | null, by: string): Promise<void> {
    if (by !== 'operator') return;
    for (const { id } of await tx.findAll(Subscription, { agreementId }, { only: ['id'] })) {
      await this.edit(tx, id, () => ({ progress: { lastAgreement: agreementId } }));
    }
  }

  private announce(
    tx: Transaction,
    before: Status,
    { id, providerId, datasetId, status }: Subscription,
  ): Promise<void> {
    const lacking = (one: Status, other: Status): Status['troubles'] =>
      one.troubles.filter(({ code }) => !other.troubles.some((trouble) => trouble.code === code));
    const events = [
      ...lacking(before, status).map((trouble) => ['cleared', trouble] as const),
      ...lacking(status, before).map((trouble) => ['troubled', trouble] as const),
      ...(status.code === 'done' && before.code !== 'done' ? [['done', status] as const] : []),
    ];
    return this.webhooks.announce(
      tx,
      events.map(([what, { code, reason }]) => ({
        type: `subscription.${what}`,
        data: { id, providerId, datasetId, state: status.state, code, reason },
      })),
    );
  }
}

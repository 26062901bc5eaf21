import { Injectable } from '@nestjs/common';
import { Environment } from '../../platform/config/environment.js';
import { Database } from '../../platform/database/database.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { Outbox } from '../../platform/outbox/outbox.js';

export const RECEIPT_DUE = 'receipt';

const CLOSE_ENOUGH_MS = 500;

/** A receipt that closes a period is written even if it has no deliveries. */
export type ReceiptDue = { readonly closing: true } | null;

/** When receipts are due. A transfer has at most one message here, and callers hold its lock. */
@Injectable()
export class ReceiptSchedule {
  readonly intervalMs = this.env.duration('WAYBILL_RECEIPT_SECONDS', 3600);
  /** How long the consumer has to answer one. */
  readonly answerMs = this.env.duration('WAYBILL_CONFIRMATION_SECONDS', 86_400);
  private readonly due = this.outbox.queue<ReceiptDue>(RECEIPT_DUE);

  constructor(
    private readonly env: Environment,
    private readonly outbox: Outbox,
    private readonly database: Database,
  ) {}

  async expectPeriodic(tx: Transaction, transferId: string): Promise<void> {
    if ((await this.due.inLanes(tx, [transferId])).length === 0) await this.queue(tx, transferId, this.intervalMs);
  }

  async expectNow(tx: Transaction, transferId: string): Promise<void> {
    if (!(await this.due.hurry(tx, transferId))) await this.queue(tx, transferId, 0);
  }

  /** Resolves to false, and does nothing, if one is being written or is due by then anyway. */
  async expectWithin(tx: Transaction, transferId: string, delayMs: number, payload: ReceiptDue): Promise<boolean> {
    const pending = await this.due.lockAbout(tx, [transferId]);
    if (pending.some(({ dueAt, attempts }) => attempts > 0 || dueAt <= Date.now() + delayMs + CLOSE_ENOUGH_MS)) {
      return false;
    }
    await this.due.withdraw(tx, pending);
    await this.queue(tx, transferId, delayMs, payload);
    return true;
  }

  /** The time before which only the transfer's end, or a request, brings a receipt. */
  async quietMs(transferId: string): Promise<number> {
    const [pending] = await this.due.inLanes(this.database, [transferId]);
    return pending ? Math.max(0, pending.dueAt - Date.now()) : this.intervalMs;
  }

  private queue(tx: Transaction, transferId: string, delayMs: number, payload: ReceiptDue = null): Promise<void> {
    const dueAt = Date.now() + Math.ceil(delayMs);
    return this.due.add(tx, [{ lane: transferId, peer: 'notary', ref: transferId, payload, dueAt }]);
  }
}

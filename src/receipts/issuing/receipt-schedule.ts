import { Injectable } from '@nestjs/common';
import type { Schemas } from '#generated/index.js';
import { Environment } from '../../platform/config/environment.js';
import { Database } from '../../platform/database/database.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { Outbox } from '../../platform/outbox/outbox.js';
import { outcomeView, Receipt } from '../tables/receipt.table.js';

export const RECEIPT_DUE = 'receipt';

/** When receipts are due, and which there are. A transfer has at most one message here, and callers hold its lock. */
@Injectable()
export class ReceiptSchedule {
  readonly intervalMs = this.env.duration('WAYBILL_RECEIPT_SECONDS', 3600);
  /** How long the consumer has to answer one. */
  readonly answerMs = this.env.duration('WAYBILL_CONFIRMATION_SECONDS', 86_400);
  private readonly due = this.outbox.queue<null>(RECEIPT_DUE);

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

  async of(transferIds: string[]): Promise<Map<string, Schemas['ReceiptOutcome'][]>> {
    const receipts = new Map<string, Schemas['ReceiptOutcome'][]>(transferIds.map((id) => [id, []]));
    const rows = await this.database.findAll(
      Receipt,
      { transferId: transferIds },
      { orderBy: ['transferId', 'sequence'] },
    );
    for (const row of rows) receipts.get(row.transferId)!.push(outcomeView(row));
    return receipts;
  }

  private queue(tx: Transaction, transferId: string, delayMs: number): Promise<void> {
    return this.due.add(tx, [
      { lane: transferId, peer: 'notary', ref: transferId, payload: null, dueAt: Date.now() + delayMs },
    ]);
  }
}

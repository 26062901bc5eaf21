import { Injectable } from '@nestjs/common';
import { Transaction } from '../../platform/database/transaction.js';
import { Outbox } from '../../platform/outbox/outbox.js';
import type { NewTransfer } from '../../transfers/index.js';
import { Polling } from './polling.js';

export const RECEIPT_POLL = 'receipt-poll';
export const LONGEST_RECEIPT_PAUSE_MS = 600_000;

const WITHIN_MS = { started: 60_000, delivery: 1000, ended: 50 };

/** When a consumer asks its provider for receipts. The provider need not know that it will, or how to reach it. */
@Injectable()
export class CollectionSchedule {
  readonly polling: Polling;

  constructor(outbox: Outbox) {
    this.polling = new Polling(outbox.queue(RECEIPT_POLL), LONGEST_RECEIPT_PAUSE_MS);
  }

  async after(tx: Transaction, cause: keyof typeof WITHIN_MS, transfer: NewTransfer): Promise<void> {
    const { id, counterpartyId, providerPid } = transfer;
    if (providerPid !== null) await this.polling.prompt(tx, id, counterpartyId, WITHIN_MS[cause]);
  }
}

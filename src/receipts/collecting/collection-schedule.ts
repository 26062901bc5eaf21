import { Injectable } from '@nestjs/common';
import type { Schemas } from '#generated/index.js';
import { Delivery } from '../../data-plane/index.js';
import { Database } from '../../platform/database/database.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { Lifecycle } from '../../platform/lifecycle.js';
import { Log } from '../../platform/observability/log.js';
import { Message } from '../../platform/outbox/message.table.js';
import { Outbox } from '../../platform/outbox/outbox.js';
import type { TransferSummary } from '../../transfers/index.js';
import { Polling } from './polling.js';

export const RECEIPT_POLL = 'receipt-poll';
export const LONGEST_RECEIPT_PAUSE_MS = 600_000;

/** Nobody waits for the receipt of a transfer that moved no data through the node, and many providers have none. */
const WITHIN_MS = { started: 60_000, delivery: 1000, ended: 50, 'ended idle': 2000, notice: 0 };

/** When a consumer asks its provider for receipts. The provider need not know that it will, or how to reach it. */
@Injectable()
export class CollectionSchedule {
  readonly polling: Polling;

  constructor(outbox: Outbox, database: Database, lifecycle: Lifecycle, log: Log) {
    this.polling = new Polling(outbox.queue(RECEIPT_POLL), LONGEST_RECEIPT_PAUSE_MS);
    // The node may have been restored, and only the providers' receipts can show what it has lost.
    const askAll = async (stopping: AbortSignal): Promise<void> => {
      for (const { lane } of await database.findAll(
        Message,
        { kind: RECEIPT_POLL, failed: false },
        { only: ['lane'] },
      )) {
        if (!stopping.aborted) await database.write((tx) => this.polling.queue.hurry(tx, lane));
      }
    };
    lifecycle.run((stopping) =>
      askAll(stopping).catch((err: unknown) => log.warn({ err }, 'asking for receipts failed')),
    );
  }

  async follow(tx: Transaction, transfer: TransferSummary, entered: Schemas['TransferState'][]): Promise<void> {
    if (transfer.ended && entered.length > 0) {
      await this.after(tx, (await tx.find(Delivery, { transferId: transfer.id })) ? 'ended' : 'ended idle', transfer);
    } else if (entered.includes('STARTED')) {
      await this.after(tx, 'started', transfer);
    }
  }

  async after(tx: Transaction, cause: keyof typeof WITHIN_MS, transfer: TransferSummary): Promise<void> {
    const { id, counterpartyId, providerPid } = transfer;
    if (providerPid === null) return;
    await this.polling.prompt(tx, id, counterpartyId, WITHIN_MS[cause], { onSchedule: cause === 'delivery' });
  }
}

import { Injectable } from '@nestjs/common';
import { Database } from '../../platform/database/database.js';
import { Transaction } from '../../platform/database/transaction.js';
import { DAY } from '../../platform/domain/instant.js';
import { Extends } from '../../platform/extensions.js';
import type { Courier, Parcel } from '../../platform/outbox/courier.js';
import { COURIER } from '../../platform/outbox/courier.js';
import { isFinal, Transfer, TransferStore } from '../../transfers/index.js';
import { CollectionSchedule, LONGEST_RECEIPT_PAUSE_MS, RECEIPT_POLL } from './collection-schedule.js';
import type { Poll } from './polling.js';
import { ReceiptCollector } from './receipt-collector.js';
import { NoReceipts } from './receipt-lists.js';

type Progress = 'more' | 'waiting' | 'no receipts';

/** Asks a provider for a transfer's receipts until it has the final one. */
@Injectable()
@Extends(COURIER)
export class ReceiptPollCourier implements Courier<Poll, Progress> {
  readonly kind = RECEIPT_POLL;
  readonly patience = { maxWaitMs: LONGEST_RECEIPT_PAUSE_MS };

  constructor(
    private readonly database: Database,
    private readonly collector: ReceiptCollector,
    private readonly schedule: CollectionSchedule,
    private readonly store: TransferStore,
  ) {}

  async send({ lane: id, signal }: Parcel<Poll>): Promise<Progress> {
    try {
      return (await this.collector.collect((await this.database.find(Transfer, { id }))!, signal)) ? 'more' : 'waiting';
    } catch (error) {
      if (error instanceof NoReceipts) return 'no receipts';
      throw error;
    }
  }

  async delivered(tx: Transaction, parcel: Parcel<Poll>, progress: Progress): Promise<void> {
    const { lane: id, messages } = parcel;
    if (progress === 'no receipts') return;
    const transfer = (await tx.find(Transfer, { id }))!;
    const ended = isFinal(transfer.state);
    // A final receipt says that the transfer has ended, although no message may have.
    if (await this.collector.isFinished(tx, id)) return ended ? undefined : this.store.expectCheck(tx, transfer);
    if (ended && progress === 'waiting' && Date.now() - messages[0].payload.since > DAY) return;
    await this.schedule.polling.again(tx, parcel, progress === 'more');
  }
}

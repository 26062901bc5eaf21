import { Injectable } from '@nestjs/common';
import type { Transaction } from '../../platform/database/transaction.js';
import { DAY } from '../../platform/time/instant.js';
import { Extends } from '../../platform/extensions.js';
import { type Courier, COURIER, type Parcel } from '../../platform/outbox/courier.js';
import { TransferPort } from '../../transfers/index.js';
import { CollectionSchedule, LONGEST_RECEIPT_PAUSE_MS, RECEIPT_POLL } from './collection-schedule.js';
import type { Poll } from './polling.js';
import { type Collected, ReceiptCollector } from './receipt-collector.js';
import { NoReceipts } from './receipt-lists.js';

const UNJUDGED_MS = 5000;

type Progress = Collected | 'no receipts';

/** Asks a provider for a transfer's receipts until it has the final one. */
@Injectable()
@Extends(COURIER)
export class ReceiptPollCourier implements Courier<Poll, Progress> {
  readonly kind = RECEIPT_POLL;
  readonly patience = { maxWaitMs: LONGEST_RECEIPT_PAUSE_MS };

  constructor(
    private readonly transfers: TransferPort,
    private readonly collector: ReceiptCollector,
    private readonly schedule: CollectionSchedule,
  ) {}

  async send({ lane: id, signal }: Parcel<Poll>): Promise<Progress> {
    try {
      return await this.collector.collect(await this.transfers.get({ id }), signal);
    } catch (error) {
      if (error instanceof NoReceipts) return 'no receipts';
      throw error;
    }
  }

  async sent(tx: Transaction, parcel: Parcel<Poll>, progress: Progress): Promise<void> {
    const { lane: id, messages } = parcel;
    if (progress === 'no receipts') return;
    const transfer = await this.transfers.get({ id }, tx);
    const { ended } = transfer;
    // A final receipt says that the transfer has ended, although no message may have.
    if (await this.collector.isFinished(tx, id)) return ended ? undefined : this.transfers.checkState(tx, transfer);
    if (ended && !progress.more && Date.now() - messages[0].payload.since > DAY) return;
    const withinMs = progress.more ? 0 : progress.unjudged ? UNJUDGED_MS : Infinity;
    await this.schedule.polling.again(tx, parcel, { quietMs: ended ? 0 : progress.quietMs, withinMs });
  }
}

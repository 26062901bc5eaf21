import { Injectable } from '@nestjs/common';
import type { Schemas } from '#generated/index.js';
import { DELIVERY_LISTENER } from '../data-plane/index.js';
import type { Transaction } from '../platform/database/transaction.js';
import { Extends } from '../platform/extensions.js';
import { RECEIPTS, TRANSFER_LISTENER, type TransferSummary } from '../transfers/index.js';
import { CollectionSchedule } from './collecting/collection-schedule.js';
import { ReceiptCollector } from './collecting/receipt-collector.js';
import { ReceiptSchedule } from './issuing/receipt-schedule.js';
import { Losses } from './losses.js';
import { ReceiptOutcomes } from './receipt-outcomes.js';

/** Turns what happens to a transfer into work on its receipts: the provider issues them, and the consumer collects them. */
@Injectable()
@Extends(TRANSFER_LISTENER)
@Extends(DELIVERY_LISTENER)
@Extends(RECEIPTS)
export class ReceiptTriggers {
  constructor(
    private readonly receipts: ReceiptSchedule,
    private readonly collection: CollectionSchedule,
    private readonly collector: ReceiptCollector,
    private readonly losses: Losses,
    private readonly outcomes: ReceiptOutcomes,
  ) {}

  async changed(tx: Transaction, transfer: TransferSummary, entered: Schemas['TransferState'][]): Promise<void> {
    if (transfer.role === 'consumer') await this.collection.follow(tx, transfer, entered);
    else if (transfer.ended && entered.length > 0) await this.receipts.expectNow(tx, transfer.id);
  }

  async began(tx: Transaction, transfer: TransferSummary): Promise<void> {
    if (transfer.role === 'consumer') await this.collection.after(tx, 'delivery', transfer);
    else await this.receipts.expectPeriodic(tx, transfer.id);
  }

  async retry(transfer: TransferSummary): Promise<number> {
    if (transfer.role !== 'consumer') return 0;
    await this.losses.acknowledge(transfer.id);
    return this.collector.retry(transfer);
  }

  outcomesOf(
    transferIds: string[],
    recent: number | undefined,
    budget: number,
  ): Promise<Schemas['ReceiptOutcome'][][]> {
    return this.outcomes.of(transferIds, recent, budget);
  }
}

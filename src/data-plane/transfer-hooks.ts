import { Injectable } from '@nestjs/common';
import type { Schemas } from '../platform/contract/documents.js';
import { Transaction } from '../platform/database/transaction.js';
import { Extends } from '../platform/extensions.js';
import { Outbound } from '../platform/outbound/outbound.js';
import { DATA_PLANE, type DataPlane, type TransferSummary } from '../transfers/index.js';
import { CollectionSchedule } from './collection/collection-schedule.js';
import { ReceiptCollector } from './collection/receipt-collector.js';
import { checkPushable } from './domain/data-address.js';
import { usableEndpoint } from './endpoints.js';
import { ProviderPulls } from './pull/provider-pulls.js';
import { Inbox } from './push/inbox.js';
import { PushSchedule } from './push/push-schedule.js';
import { ReceiptSchedule } from './receipts/receipt-schedule.js';

/** What the Transfers binding asks of the data plane, and tells it. */
@Injectable()
@Extends(DATA_PLANE)
export class TransferHooks implements DataPlane {
  constructor(
    private readonly pulls: ProviderPulls,
    private readonly pushes: PushSchedule,
    private readonly receipts: ReceiptSchedule,
    private readonly collection: CollectionSchedule,
    private readonly collector: ReceiptCollector,
    private readonly inbox: Inbox,
    private readonly outbound: Outbound,
  ) {}

  async checkPushAddress(address: Schemas['DataAddress']): Promise<void> {
    const endpoint = usableEndpoint(address);
    checkPushable(address);
    await this.outbound.checkCallerUrl('dataAddress', endpoint.url);
  }

  pullAddress(providerPid: string, step: number): Schemas['DataAddress'] {
    return this.pulls.address(providerPid, step);
  }

  inboxAddress(consumerPid: string): Schemas['DataAddress'] {
    return this.inbox.address(consumerPid);
  }

  async changed(tx: Transaction, transfer: TransferSummary, entered: Schemas['TransferState'][]): Promise<void> {
    if (transfer.role === 'consumer') return this.collection.follow(tx, transfer, entered);
    await this.pushes.follow(tx, transfer, entered.includes('STARTED'));
    if (transfer.ended && entered.length > 0) await this.receipts.expectNow(tx, transfer.id);
  }

  async retry(transfer: TransferSummary): Promise<number> {
    return transfer.role === 'consumer' ? this.collector.retry(transfer) : 0;
  }

  receiptsOf(transferIds: string[]): Promise<Map<string, Schemas['ReceiptOutcome'][]>> {
    return this.receipts.of(transferIds);
  }
}

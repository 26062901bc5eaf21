import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import type { Schemas } from '#generated/index.js';
import { BY_RECEIPT, Delivery, deliveryView, NotarisedDocuments } from '../../data-plane/index.js';
import { DatasetKinds } from '../../datasets/index.js';
import type { StoredObject } from '../../notary/index.js';
import { NodeSettings } from '../../platform/config/node-settings.js';
import { Database } from '../../platform/database/database.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { iso } from '../../platform/time/instant.js';
import { Extends } from '../../platform/extensions.js';
import { isHeld } from '../../platform/jobs/lease.js';
import { Secrets } from '../../platform/keys/secrets.js';
import { COURIER, type Courier, type Parcel } from '../../platform/outbox/courier.js';
import { ClockWatch } from '../../platform/time/clock-watch.js';
import { Clock } from '../../platform/time/clock.js';
import { TransferPort } from '../../transfers/index.js';
import { ReceiptNotices } from '../confirming/receipt-notices.js';
import { PartyCredentials } from '../party-credentials.js';
import { lastReceipt, Receipt, UNANSWERED } from '../tables/receipt.table.js';
import { RECEIPT_DUE, type ReceiptDue, ReceiptSchedule } from './receipt-schedule.js';

/** More go into a further receipt, so that none is too large to build or to check. */
const MAX_DELIVERIES = 10_000;

interface Staged extends Pick<Receipt, 'sequence' | 'final' | 'credentials' | 'issuedAt'> {
  readonly object: StoredObject;
  readonly deliveries: number[];
}

/**
 * Writes receipts. The notarisation commits with the removal of the message that asked for it, so a crash can neither
 * lose a receipt nor double one.
 */
@Injectable()
@Extends(COURIER)
export class ReceiptWriter implements Courier<ReceiptDue, Staged | undefined> {
  readonly kind = RECEIPT_DUE;
  readonly patience = { retryForMs: Infinity, maxWaitMs: this.receipts.intervalMs };

  constructor(
    private readonly database: Database,
    private readonly transfers: TransferPort,
    private readonly receipts: ReceiptSchedule,
    private readonly documents: NotarisedDocuments,
    private readonly credentials: PartyCredentials,
    private readonly notices: ReceiptNotices,
    private readonly kinds: DatasetKinds,
    private readonly secrets: Secrets,
    private readonly settings: NodeSettings,
    private readonly clock: Clock,
    private readonly watch: ClockWatch,
  ) {}

  async send({ lane: id, messages: [{ payload: due }], signal }: Parcel<ReceiptDue>): Promise<Staged | undefined> {
    const { ended } = await this.transfers.get({ id });
    const underWay = ({ leaseUntil }: Delivery): boolean => isHeld(leaseUntil, this.settings.leaseMs);
    const read = (): Promise<Delivery[]> =>
      this.database.findAll(Delivery, { transferId: id, receipt: 0 }, { ...BY_RECEIPT, limit: MAX_DELIVERIES + 1 });

    // The last receipt waits for deliveries that are being cut off, or whose node has died, to be accounted for.
    let unreceipted = await read();
    while (ended && unreceipted.some(underWay)) unreceipted = await sleep(25, undefined, { signal }).then(read);
    const deliveries = unreceipted.filter((delivery) => !underWay(delivery)).slice(0, MAX_DELIVERIES);
    if (!ended && !due?.closing && deliveries.length === 0) return undefined;

    const [transfer, previous] = [await this.transfers.withHistory(id), await lastReceipt(this.database, id)];
    const issuedAt = this.clock.now();
    const [sequence, final] = [(previous?.sequence ?? 0) + 1, ended && deliveries.length === unreceipted.length];
    const receipt: Schemas['Receipt'] = {
      type: 'waybill-receipt/1',
      issuedAt: iso(issuedAt),
      clockDoubt: this.watch.doubt,
      sequence,
      previous: previous?.docId ?? null,
      final,
      ...this.describe(transfer),
      deliveries: deliveries.map(deliveryView),
    };
    const credentials = await this.credentials.snapshot(transfer);
    const object = await this.documents.stage(receipt);
    return { object, sequence, final, credentials, issuedAt, deliveries: deliveries.map(({ serial }) => serial) };
  }

  async sent(tx: Transaction, { lane: transferId }: Parcel<ReceiptDue>, staged: Staged | undefined): Promise<void> {
    const transfer = await this.transfers.lock(tx, transferId);
    if (staged) await this.notarise(tx, transferId, transfer.counterpartyId, staged);
    if (staged?.final) return this.notices.afterFinal(tx, transfer);
    if (transfer.ended || staged?.deliveries.length === MAX_DELIVERIES) {
      await this.receipts.expectNow(tx, transferId);
    } else if (await tx.find(Delivery, { transferId, receipt: 0 }, BY_RECEIPT)) {
      await this.receipts.expectPeriodic(tx, transferId);
    }
  }

  private async notarise(tx: Transaction, transferId: string, issuedTo: string, staged: Staged): Promise<void> {
    const { object, deliveries, ...row } = staged;
    const answerBy = Date.now() + this.receipts.answerMs;
    await tx.insert(Receipt, [{ ...UNANSWERED, ...row, transferId, docId: object.docId, unlisted: true, answerBy }]);
    await tx.update(Delivery, { serial: deliveries }, { receipt: row.sequence });
    await this.documents.keep(tx, object, { fileName: `receipt-${row.sequence}.json`, issuedTo });
  }

  /** Leaves out the names of the provider's operators, which are its own business. */
  private describe(
    transfer: Awaited<ReturnType<TransferPort['withHistory']>>,
  ): Omit<Schemas['Receipt'], 'type' | 'issuedAt' | 'sequence' | 'previous' | 'final' | 'deliveries'> {
    const { id, consumerPid, counterpartyId, agreementId, format, state, validUntil, history } = transfer;
    const { formats, dataset, negotiated } = this.secrets.unseal(transfer.terms!);
    return {
      providerId: this.settings.id,
      consumerId: counterpartyId,
      providerPid: id,
      consumerPid,
      agreement: {
        id: agreementId,
        ...negotiated,
        formats,
        validUntil: validUntil === null ? undefined : iso(validUntil),
        dataset: dataset && this.kinds.inReceipt(dataset),
      },
      format,
      state,
      history: history.map(({ actor, ...entry }) => entry),
    };
  }
}

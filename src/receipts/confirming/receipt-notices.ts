import { Injectable } from '@nestjs/common';
import type { Schemas } from '#generated/index.js';
import { failureOf, PeerClient, segment } from '../../dataspace/peer-client.js';
import { above } from '../../platform/database/condition.js';
import { Database } from '../../platform/database/database.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { Extends } from '../../platform/extensions.js';
import { Lifecycle } from '../../platform/lifecycle.js';
import { Log } from '../../platform/observability/log.js';
import { type Courier, COURIER, type Parcel } from '../../platform/outbox/courier.js';
import { Outbox } from '../../platform/outbox/outbox.js';
import { Clock } from '../../platform/time/clock.js';
import { TransferPort, type TransferSummary } from '../../transfers/index.js';
import { IN_ORDER, Receipt } from '../tables/receipt.table.js';

/** What a notice can list. */
const RECENT = 1000;
/** A consumer that is still asking for the final receipt gets this long to answer it. */
const GRACE_MS = 2000;

/**
 * Tells a Waybill consumer which receipts lack an answer, where it would not ask by itself: a receipt has come early, or this node
 * may have been restored. A node cannot know that it was restored, so it does this after each start.
 */
@Injectable()
@Extends(COURIER)
export class ReceiptNotices implements Courier<null, void> {
  readonly kind = 'receipt-notice';
  readonly ignoresExposure = true;
  readonly mayBeHeld = true;
  private readonly notices = this.outbox.queue<null>(this.kind);
  private readonly startedAt = this.clock.now();

  constructor(
    private readonly outbox: Outbox,
    private readonly database: Database,
    private readonly transfers: TransferPort,
    private readonly peer: PeerClient,
    private readonly clock: Clock,
    lifecycle: Lifecycle,
    log: Log,
  ) {
    lifecycle.run((stopping) =>
      this.remindAll(stopping).catch((err: unknown) => log.warn({ err }, 'telling consumers of receipts failed')),
    );
  }

  /** Resolves to whether the consumer is one that takes notices. */
  async expect(tx: Transaction, { id, counterpartyId }: TransferSummary, delayMs = 0): Promise<boolean> {
    if (!(await this.transfers.hasWaybillConsumer(tx, id))) return false;
    // One that is on its way may have been written before the newest receipt.
    await this.notices.withdraw(tx, await this.notices.lockAbout(tx, [id]));
    await this.notices.add(tx, [
      { lane: id, peer: counterpartyId, ref: id, payload: null, dueAt: Date.now() + delayMs },
    ]);
    return true;
  }

  /** The consumer has stopped asking if it holds a final receipt that this node has lost. */
  async afterFinal(tx: Transaction, transfer: TransferSummary): Promise<void> {
    if (transfer.createdAt <= this.startedAt) await this.expect(tx, transfer, GRACE_MS);
  }

  async send({ lane: id, signal }: Parcel<null>): Promise<void> {
    const options = { ...IN_ORDER, descending: true, limit: RECENT, only: ['docId', 'outcome'] } as const;
    const rows = await this.database.findAll(Receipt, { transferId: id }, options);
    const notice: Schemas['ReceiptNotice'] = {
      unanswered: rows.flatMap(({ docId, outcome }) => (outcome ? [] : docId)),
    };
    if (notice.unanswered.length === 0) return;
    const transfer = await this.transfers.get({ id });
    const answer = await this.peer.call(transfer, `receipts/${segment(transfer.consumerPid)}/notice`, signal, notice);
    // An earlier release has no such route.
    if (answer.status >= 500 || answer.status === 429) throw failureOf(answer);
  }

  /** The receipts stay unanswered, which is all that the operator needs to see. */
  failed(tx: Transaction, { messages }: Parcel<null>): Promise<void> {
    return this.notices.withdraw(tx, messages);
  }

  private async remindAll(stopping: AbortSignal): Promise<void> {
    const open = await this.database.findAll(Receipt, { answerBy: above(0) }, { only: ['transferId'] });
    for (const id of new Set(open.map(({ transferId }) => transferId))) {
      if (stopping.aborted) return;
      await this.database.write(async (tx) => this.expect(tx, await this.transfers.lock(tx, id)));
    }
  }
}

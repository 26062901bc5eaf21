import { Injectable } from '@nestjs/common';
import { Delivery, Inbox, NotarisedDocuments } from '../data-plane/index.js';
import { Agreement } from '../dataspace/agreements/agreement.table.js';
import { proofIn } from '../evidence/signed-gazette.js';
import { NegotiatedAgreements } from '../negotiations/index.js';
import { OperatorError } from '../platform/config/environment.js';
import { NodeSettings } from '../platform/config/node-settings.js';
import { above, under } from '../platform/database/condition.js';
import { Database } from '../platform/database/database.js';
import type { Transaction } from '../platform/database/transaction.js';
import { type Job, type Run, Scheduler } from '../platform/jobs/scheduler.js';
import { ClockWatch } from '../platform/time/clock-watch.js';
import { FIRST_INSTANT } from '../platform/time/instant.js';
import { addMonths } from '../platform/time/months.js';
import { TransferPort } from '../transfers/index.js';
import { SignedConfirmation } from './tables/confirmation.table.js';
import { removeUnusedSets } from './tables/credential-set.table.js';
import { EvidenceCopy } from './tables/evidence-copy.table.js';
import { NotarySighting } from './tables/notary-sighting.table.js';
import { documentsOf, lastReceipt, Receipt } from './tables/receipt.table.js';

const INTERVAL_MS = 3_600_000;
const STEP = 500;

/**
 * With `WAYBILL_HISTORY_MONTHS`, removes the records of what is that old: receipts and deliveries, then the transfers that have ended,
 * and then their negotiations. Nothing goes while the notary still keeps a document that needs it.
 */
@Injectable()
export class HistoryRetention {
  readonly job: Job<void>;

  constructor(
    private readonly database: Database,
    private readonly transfers: TransferPort,
    private readonly negotiations: NegotiatedAgreements,
    private readonly documents: NotarisedDocuments,
    { historyMonths }: NodeSettings,
    inbox: Inbox,
    watch: ClockWatch,
    scheduler: Scheduler,
  ) {
    const least = Math.max(documents.months, inbox.months);
    if (historyMonths !== undefined && historyMonths < least) {
      throw new OperatorError(
        `WAYBILL_HISTORY_MONTHS must be at least WAYBILL_RECEIPT_MONTHS and WAYBILL_INBOX_MONTHS, which is ${least}`,
      );
    }
    this.job = scheduler.every('history', INTERVAL_MS, async (run) => {
      await transfers.ended.date(run);
      if (historyMonths === undefined) return;
      const before = addMonths(watch.settled(), -historyMonths);
      await this.removeReceipts(run, before);
      await this.removeDeliveries(run, before);
      await this.removeTransfers(run, before);
      await this.removeNegotiations(run, before);
      await this.removeSightings(run, before);
      await run.write(removeUnusedSets);
    });
  }

  /** A transfer's last receipt stays, since the next one names it. */
  private async removeReceipts(run: Run, before: number): Promise<void> {
    for (let after = FIRST_INSTANT, more = true; more;) {
      const old = { issuedAt: [above(after), under(before)] };
      const rows = await this.database.findAll(Receipt, old, {
        index: 'receipt_by_issuedAt',
        orderBy: 'issuedAt',
        limit: STEP,
      });
      await run.write(async (tx) => {
        for (const row of rows) {
          if ((await lastReceipt(tx, row.transferId))?.sequence !== row.sequence) await this.release(tx, [row]);
        }
      });
      [after, more] = [rows.at(-1)?.issuedAt ?? 0, rows.length === STEP];
    }
  }

  /** Serials follow time, so it stops at the first page that has nothing old. */
  private async removeDeliveries(run: Run, before: number): Promise<void> {
    for (let after = 0, more = true; more;) {
      const options = { orderBy: 'serial', limit: STEP, only: ['serial', 'at'] } as const;
      const rows = await this.database.findAll(Delivery, { serial: above(after) }, options);
      const serial = rows.filter(({ at }) => at < before).map((row) => row.serial);
      await run.write((tx) => tx.delete(Delivery, { serial }));
      [after, more] = [rows.at(-1)?.serial ?? 0, serial.length > 0];
    }
  }

  private removeTransfers(run: Run, before: number): Promise<void> {
    return this.transfers.ended.remove(run, before, async (tx, { id: transferId }) => {
      const rows = await tx.findAll(Receipt, { transferId }, { limit: STEP });
      if (!(await this.release(tx, rows)) || rows.length === STEP) return false;
      for (const table of [EvidenceCopy, Delivery]) await tx.delete<{ transferId: string }>(table, { transferId });
      return true;
    });
  }

  /** A finalised one holds its agreement's text. It goes once no transfer is left, and the agreement has long ended or is removed. */
  private async removeNegotiations(run: Run, before: number): Promise<void> {
    await this.negotiations.ended.date(run);
    await this.negotiations.ended.remove(run, before, async (tx, { id, state, agreementId }) => {
      if (state !== 'FINALIZED' || agreementId === null) return true;
      const agreement = await tx.lock(Agreement, { id: agreementId });
      if (await this.transfers.anyUnder(agreementId, tx)) return false;
      if (agreement?.negotiated?.negotiationId !== id) return true;
      return (await tx.delete(Agreement, { id: agreementId, validUntil: under(before) })) === 1;
    });
  }

  /** The last gazette of each provider stays, to hold its next one to. */
  private async removeSightings(run: Run, before: number): Promise<void> {
    const order = { orderBy: ['notaryId', 'number'] } as const;
    for (let notaryId = ''; ;) {
      const first = await this.database.find(NotarySighting, { notaryId: above(notaryId) }, order);
      if (!first) return;
      ({ notaryId } = first);
      for (let more = true; more;) {
        const rows = await this.database.findAll(NotarySighting, { notaryId }, { ...order, limit: STEP + 1 });
        const number: number[] = [];
        for (const row of rows.slice(0, -1)) {
          if (!(Date.parse((await proofIn(row.gazette.proof)).sig_date) < before)) break;
          number.push(row.number);
        }
        await run.write((tx) => tx.delete(NotarySighting, { notaryId, number }));
        more = number.length === STEP;
      }
    }
  }

  /** Removes the rows of one transfer's receipts, unless a document of theirs is still kept. */
  private async release(tx: Transaction, rows: Receipt[]): Promise<boolean> {
    const [docId, transferId] = [documentsOf(rows), rows.slice(0, 1).map((row) => row.transferId)];
    if ((await this.documents.kept(docId, tx)).size > 0) return false;
    await tx.delete(EvidenceCopy, { transferId, docId });
    await tx.delete(SignedConfirmation, { transferId, receipt: docId });
    await tx.delete(Receipt, { transferId, sequence: rows.map(({ sequence }) => sequence) });
    return true;
  }
}

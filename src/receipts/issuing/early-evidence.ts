import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { BY_RECEIPT, Delivery } from '../../data-plane/index.js';
import { EarlyGazettes, NotarySettings } from '../../notary/index.js';
import type { Call } from '../../platform/contract/operation.js';
import { above, atMost, type Match } from '../../platform/database/condition.js';
import { Database } from '../../platform/database/database.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { DailyQuotas } from '../../platform/limits/daily-quotas.js';
import { unavailable } from '../../platform/refusal.js';
import { Clock } from '../../platform/time/clock.js';
import { parseBound } from '../../platform/time/instant.js';
import { TransferPort, type TransferSummary } from '../../transfers/index.js';
import { NotarisedEvidence } from '../bundling/notarised-evidence.js';
import { IN_ORDER, lastReceipt, Receipt } from '../tables/receipt.table.js';
import { ReceiptSchedule } from './receipt-schedule.js';

const LOOK_MS = 50;
/** Beyond the distance that early receipts keep. */
const WRITING_MS = 5000;
/** A push is recorded as ended just after its receiver has it. A longer delivery is left for a later receipt. */
const ENDING_MS = 300;
/** Late answers to older receipts than these wait for the schedule. */
const RECENT = 10;

/** Has a provider's receipts written and gazetted ahead of their schedule. What a `partner` asks for counts against its quota. */
@Injectable()
export class EarlyEvidence {
  constructor(
    private readonly database: Database,
    private readonly transfers: TransferPort,
    private readonly schedule: ReceiptSchedule,
    private readonly gazettes: EarlyGazettes,
    private readonly evidence: NotarisedEvidence,
    private readonly quotas: DailyQuotas,
    private readonly notary: NotarySettings,
    private readonly clock: Clock,
  ) {}

  async receiptFor({ caller, path, query }: Call<'requestReceipt'>): Promise<void> {
    const transfer = await this.transfers.get({ id: path.providerPid, role: 'provider', counterpartyId: caller.id });
    await this.issue(transfer, parseBound('closing', query.closing), caller.id);
  }

  async gazetteFor({ caller, path }: Call<'requestGazette'>): Promise<void> {
    const transfer = await this.transfers.get({ id: path.providerPid, role: 'provider', counterpartyId: caller.id });
    await this.gazette(transfer, caller.id);
  }

  /** Resolves once each delivery that has ended is in a receipt, and a receipt is as late as `closing`, if that has passed. */
  async issue({ id: transferId, ended }: TransferSummary, closing = Infinity, partner?: string): Promise<void> {
    const { earlyGapMs } = this.notary;
    const began = performance.now();
    const newest = await this.database.find(Delivery, { transferId, receipt: 0 }, { ...BY_RECEIPT, descending: true });
    const open = { transferId, receipt: 0, serial: atMost(newest?.serial ?? 0) };
    const mustClose = closing <= this.clock.now();
    for (; performance.now() - began < earlyGapMs + WRITING_MS; await sleep(LOOK_MS)) {
      const last = await lastReceipt(this.database, transferId);
      if (last?.final) return;
      // The final receipt is due already.
      if (ended) continue;
      const lists = (await this.database.find(Delivery, { ...open, leaseUntil: 0 }, BY_RECEIPT)) !== undefined;
      const closes = mustClose && (last?.issuedAt ?? -Infinity) < closing;
      const mayEnd = performance.now() - began < ENDING_MS && (await this.isUnderWay(open));
      if (mayEnd) continue;
      if (!lists && !closes) return;
      const sinceMs = Math.max(0, this.clock.now() - (last?.issuedAt ?? -Infinity));
      await this.database.write(async (tx) => {
        await this.transfers.lock(tx, transferId);
        // One that was written meanwhile may be all that is needed.
        if ((await lastReceipt(tx, transferId))?.sequence !== last?.sequence) return;
        const delayMs = Math.max(0, earlyGapMs - sinceMs);
        if (await this.schedule.expectWithin(tx, transferId, delayMs, closes ? { closing: true } : null)) {
          await this.charge(partner, tx);
        }
      });
    }
    throw unavailable('the receipt has not been written yet');
  }

  /** Resolves once the transfer's latest receipts, and the records of their answers, are in a gazette. */
  async gazette(transfer: TransferSummary, partner?: string): Promise<void> {
    const options = { ...IN_ORDER, descending: true, limit: RECENT };
    const rows = await this.database.findAll(Receipt, { transferId: transfer.id }, options);
    if (!(await this.evidence.anyWaiting(transfer, rows))) return;
    await this.charge(partner);
    await this.gazettes.publish();
  }

  private async isUnderWay(open: Match<Delivery>): Promise<boolean> {
    return (await this.database.find(Delivery, { ...open, leaseUntil: above(0) }, BY_RECEIPT)) !== undefined;
  }

  private async charge(partner: string | undefined, tx?: Transaction): Promise<void> {
    if (partner !== undefined) await this.quotas.demand('early receipts and gazettes', partner, tx);
  }
}

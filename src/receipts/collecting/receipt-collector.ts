import { Injectable } from '@nestjs/common';
import { fitsReceipt } from '#generated/checks.js';
import { attempt } from '../../evidence/broken-link.js';
import { jsonIn } from '../../evidence/checked-json.js';
import { Database } from '../../platform/database/database.js';
import { Rows } from '../../platform/database/rows.js';
import { Log } from '../../platform/observability/log.js';
import type { TransferSummary } from '../../transfers/index.js';
import { Confirmer } from '../confirming/confirmer.js';
import { ForeignAnswer, OutgoingAnswers } from '../confirming/outgoing-answers.js';
import { PartyCredentials } from '../party-credentials.js';
import { advance, BY_STEP, lastReceipt, Receipt } from '../tables/receipt.table.js';
import { CollectionSchedule } from './collection-schedule.js';
import { ProofCollector } from './proof-collector.js';
import { ProviderDocuments } from './provider-documents.js';
import { ReceiptLists } from './receipt-lists.js';

/** Receipts in one turn. */
const STEP = 50;

export interface Collected {
  /** There is more to do at once. */
  readonly more: boolean;
  /** For so long there will be nothing to do, by the provider's word. */
  readonly quietMs: number;
  /** A copy waits for this node's own record to be complete. */
  readonly unjudged: boolean;
}

/**
 * Takes each of a provider's receipts through the consumer's steps: copy it, sign the comparison, hand that in, and copy
 * the provider's record of it. Each step commits by itself, and only once, so any number of callers may be at it.
 */
@Injectable()
export class ReceiptCollector {
  constructor(
    private readonly database: Database,
    private readonly schedule: CollectionSchedule,
    private readonly lists: ReceiptLists,
    private readonly confirmer: Confirmer,
    private readonly answers: OutgoingAnswers,
    private readonly proofs: ProofCollector,
    private readonly copies: ProviderDocuments,
    private readonly credentials: PartyCredentials,
    private readonly log: Log,
  ) {}

  /** A provider that is away does not keep a copy from being judged. */
  async collect(transfer: TransferSummary, signal?: AbortSignal): Promise<Collected> {
    const at = (step: Receipt['step']): Promise<Receipt[]> =>
      this.database.findAll(Receipt, { transferId: transfer.id, step }, { ...BY_STEP, limit: STEP });
    let listed: Receipt[], quietMs: number;
    let judged = true;
    try {
      quietMs = await this.lists.update(transfer, signal);
      listed = await at(null);
      for (const row of listed) await this.copy(transfer, row, signal);
    } finally {
      for (const row of await at('copied')) {
        judged &&= await this.confirmer.judge(transfer, row, this.answers.recall(transfer, row, signal));
      }
    }
    const signed = await at('signed');
    let foreign: ForeignAnswer | undefined;
    for (const row of signed) {
      try {
        const refusal = await this.answers.handIn(transfer, row, signal);
        if (refusal) await this.giveUp(row, refusal);
      } catch (error) {
        // It is about this receipt alone, and must not hold up the later ones.
        if (!(error instanceof ForeignAnswer)) throw error;
        foreign = error;
      }
    }
    if (foreign) throw foreign;
    const more = listed.length === STEP || signed.length === STEP || (judged && (await at('copied')).length > 0);
    return { more, quietMs: judged ? quietMs : 0, unjudged: !judged };
  }

  /** Takes up again what was given up on for a transfer, and counts it. */
  async retry(transfer: TransferSummary): Promise<number> {
    return (await this.schedule.polling.queue.retry(transfer.id)) + (await this.proofs.retry(transfer));
  }

  /** Whether each receipt that is known has been dealt with. */
  async isIdle(source: Rows, transferId: string): Promise<boolean> {
    for (const step of [null, 'copied', 'signed'] as const) {
      if (await source.find(Receipt, { transferId, step }, BY_STEP)) return false;
    }
    return true;
  }

  /** The same, and the last of them is final. */
  async isFinished(source: Rows, transferId: string): Promise<boolean> {
    return Boolean((await lastReceipt(source, transferId))?.final) && this.isIdle(source, transferId);
  }

  private async copy(transfer: TransferSummary, row: Receipt, signal?: AbortSignal): Promise<void> {
    const bytes = await this.copies.download(transfer, row.docId, signal);
    if (!bytes) return this.giveUp(row, 'the provider no longer has it');
    const receipt = await attempt('receipt', () => jsonIn(bytes, fitsReceipt)).catch(() => undefined);
    const changes = {
      credentials: await this.credentials.snapshot(transfer),
      step: receipt ? 'copied' : 'done',
      final: receipt?.final ?? false,
      issuedAt: Date.parse(receipt?.issuedAt ?? '') || null,
    } as const;
    await this.copies.keep(transfer, bytes, `receipt-${row.sequence}.json`, (tx) => advance(tx, row, changes));
    if (!receipt) this.log.warn({ transferId: transfer.id, receipt: row.docId }, 'a receipt cannot be read');
  }

  private async giveUp(row: Receipt, why: string): Promise<void> {
    this.log.warn({ transferId: row.transferId, receipt: row.docId, why }, 'a receipt stays unanswered');
    await this.database.write((tx) => advance(tx, row, { step: 'done' }));
  }
}

import { Injectable } from '@nestjs/common';
import { fitsReceipt } from '#generated/checks.js';
import type { Schemas } from '#generated/index.js';
import { NotarisedDocuments } from '../../data-plane/index.js';
import { attempt } from '../../evidence/broken-link.js';
import { jsonIn } from '../../evidence/checked-json.js';
import { atLeast, atMost, under } from '../../platform/database/condition.js';
import { Database } from '../../platform/database/database.js';
import { FIRST_INSTANT, LAST_INSTANT } from '../../platform/time/instant.js';
import type { TransferSummary } from '../../transfers/index.js';
import { BY_TIME, IN_ORDER, lastReceipt, Receipt } from '../tables/receipt.table.js';
import { type Gazetted, NotarisedEvidence } from './notarised-evidence.js';

const PAGE = 32;

/** Instants of delivery. `to` itself is left out. */
export interface Period {
  readonly from?: number;
  readonly to?: number;
}

/** A receipt that can go into a bundle. */
export interface Link {
  readonly transfer: TransferSummary;
  readonly row: Receipt;
  readonly bytes: Buffer;
  readonly receipt: Schemas['Receipt'];
  readonly gazetted: Gazetted;
}

/**
 * Finds the part of a transfer's chain that covers a period: from the last receipt before it to the first after it. Each receipt
 * names the one before, so such a run shows that none is left out. The work depends on the period, and not on the transfer's age.
 */
@Injectable()
export class ReceiptRuns {
  constructor(
    private readonly database: Database,
    private readonly documents: NotarisedDocuments,
    private readonly evidence: NotarisedEvidence,
  ) {}

  /** The first receipt after the period, or else the newest. */
  async end(transferId: string, { to }: Period): Promise<{ row?: Receipt; closes: boolean }> {
    const closing =
      to === undefined ? undefined : await this.database.find(Receipt, { transferId, issuedAt: atLeast(to) }, BY_TIME);
    const row = closing ?? (await lastReceipt(this.database, transferId));
    return { row, closes: closing !== undefined || Boolean(row?.final) };
  }

  /** The run's rows, a page at a time, without reading the receipts. */
  async *rows(transferId: string, period: Period): AsyncIterable<Receipt[]> {
    const { row } = await this.end(transferId, period);
    yield* this.pages(transferId, await this.start(transferId, period), row?.sequence ?? 0);
  }

  /** It ends before a receipt that waits for its proof, and passes over those that have gone or will never have one. */
  async *links(transfer: TransferSummary, period: Period): AsyncIterable<Link> {
    const { from = FIRST_INSTANT, to = LAST_INSTANT } = period;
    // The last receipt before the period, until the run has begun.
    let before: Link | null | undefined;
    let closed = false;
    for await (const link of this.linksFrom(transfer, await this.start(transfer.id, period))) {
      const { issuedAt, deliveries } = link.receipt;
      if (Date.parse(issuedAt) < from && before !== null) {
        before = link;
        continue;
      }
      // A long delivery, or one of very many, comes in a later receipt than the first.
      if (closed && !deliveries.some(({ at }) => Date.parse(at) < to)) return;
      if (before) yield before;
      yield link;
      [before, closed] = [null, Date.parse(issuedAt) >= to];
    }
    if (before && !before.receipt.final) yield before;
  }

  private async start(transferId: string, { from }: Period): Promise<number> {
    if (from === undefined) return 0;
    let row = await this.database.find(
      Receipt,
      { transferId, issuedAt: under(from) },
      { ...BY_TIME, descending: true },
    );
    // An earlier release's row has this node's time, which can be behind the provider's.
    while (row && Date.parse((await this.read(row))?.receipt.issuedAt ?? '') >= from) {
      row = await this.database.find(
        Receipt,
        { transferId, sequence: under(row.sequence) },
        { ...IN_ORDER, descending: true },
      );
    }
    return row?.sequence ?? 0;
  }

  private async *linksFrom(transfer: TransferSummary, first: number): AsyncIterable<Link> {
    const last = (await lastReceipt(this.database, transfer.id))?.sequence ?? 0;
    for await (const rows of this.pages(transfer.id, first, last)) {
      const kept = await this.documents.kept(rows.map(({ docId }) => docId));
      for (const row of rows) {
        if (transfer.role === 'consumer' && row.step === null) return;
        if (!kept.has(row.docId)) continue;
        const gazetted = await this.evidence.of(transfer, row.docId);
        if (gazetted === 'waiting') return;
        const read = gazetted !== 'lost' && (await this.read(row));
        if (read) yield { transfer, row, gazetted, ...read };
      }
    }
  }

  private async *pages(transferId: string, first: number, last: number): AsyncIterable<Receipt[]> {
    for (let next = first; next <= last;) {
      const sequence = [atLeast(next), atMost(last)];
      const rows = await this.database.findAll(Receipt, { transferId, sequence }, { ...IN_ORDER, limit: PAGE });
      if (rows.length === 0) return;
      yield rows;
      next = rows.at(-1)!.sequence + 1;
    }
  }

  private async read({ docId }: Receipt): Promise<Pick<Link, 'bytes' | 'receipt'> | undefined> {
    const bytes = await this.documents.readIfKept(docId);
    const receipt = bytes && (await attempt('receipt', () => jsonIn(bytes, fitsReceipt)).catch(() => undefined));
    return receipt && { bytes, receipt };
  }
}

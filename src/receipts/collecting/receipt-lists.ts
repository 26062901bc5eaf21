import { Injectable } from '@nestjs/common';
import { fromProvider, NO_SUCH_ROUTE } from '../../data-plane/index.js';
import { PeerClient, segment } from '../../dataspace/peer-client.js';
import { counted } from '../../evidence/counted.js';
import { checkNamed } from '../../platform/contract/schemas.js';
import { above, aboveOrNull, atMost } from '../../platform/database/condition.js';
import { Database } from '../../platform/database/database.js';
import { Rows } from '../../platform/database/rows.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { Refusal } from '../../platform/refusal.js';
import { describeErrorReply } from '../../platform/outbound/error-replies.js';
import { TransferPort, type TransferSummary } from '../../transfers/index.js';
import { Losses } from '../losses.js';
import { BY_ADDRESS, IN_ORDER, lastReceipt, Receipt, UNANSWERED } from '../tables/receipt.table.js';

/** Fits in the reply that a consumer's node is willing to read. */
export const MAX_LISTED = 10_000;
const MAX_PAGES = 100;

const checkList = checkNamed('data-plane', 'ReceiptList');

/** The provider is another kind of connector, or does not know the transfer. */
export class NoReceipts extends Refusal {
  constructor(why: string, cause?: unknown) {
    super(502, why, { cause });
  }
}

export const FIRST_SEQUENCE = 'waybill-first-sequence';
export const NEXT_RECEIPT = 'waybill-next-receipt';

/** A stretch of the provider's list. `after` is the place before its first. */
interface Listed {
  readonly after: number;
  readonly docIds: string[];
  readonly quietMs: number;
}

/** Learns which receipts a provider has. */
@Injectable()
export class ReceiptLists {
  constructor(
    private readonly database: Database,
    private readonly transfers: TransferPort,
    private readonly peer: PeerClient,
    private readonly losses: Losses,
  ) {}

  /**
   * Resolves to the time in which the provider expects no further receipt. It asks from the last receipt that it knows. Each
   * names the one before it, so a provider that has that one has the same ones before it. A restored provider may not, and is
   * asked from further back.
   */
  async update(transfer: TransferSummary, signal?: AbortSignal): Promise<number> {
    const transferId = transfer.id;
    if (!transfer.providerPid) return 0;
    const last = await this.database.find(
      Receipt,
      { transferId, position: aboveOrNull(0) },
      { ...IN_ORDER, descending: true },
    );
    let after = Math.max(0, (last?.position ?? last?.sequence ?? 0) - 1);
    for (let pages = 0, step = 8; pages < MAX_PAGES; pages++) {
      const listed = await this.fetch(transfer, after, signal);
      const shared = await lastKnown(this.database, transferId, listed);
      if (!shared && after > 0) {
        [after, step] = [Math.max(0, after - step), step * 8];
        continue;
      }
      const isAsBefore =
        shared?.row.sequence === last?.sequence && shared?.place === (last?.position ?? last?.sequence);
      if (!isAsBefore || (shared?.place ?? listed.after) < listed.after + listed.docIds.length) {
        await this.database.write((tx) => this.store(tx, transferId, listed, last?.sequence ?? 0));
      }
      if (listed.docIds.length < MAX_LISTED) return listed.quietMs;
      after = listed.after + MAX_LISTED - 1;
    }
    return 0;
  }

  /** Only ever adds, so that a provider cannot take back a receipt. It should have listed those up to `expected`. */
  private async store(tx: Transaction, transferId: string, listed: Listed, expected: number): Promise<void> {
    const transfer = await this.transfers.lock(tx, transferId);
    const { row, place = listed.after } = (await lastKnown(tx, transferId, listed)) ?? {};
    if (row) await tx.update(Receipt, { transferId, sequence: row.sequence }, { position: place });

    const beyond = { transferId, sequence: [above(row?.sequence ?? 0), atMost(expected)], position: aboveOrNull(0) };
    const lost = listed.docIds.length < MAX_LISTED ? await tx.update(Receipt, beyond, { position: 0 }) : 0;
    if (lost > 0) {
      const reason = `the provider no longer lists ${counted(lost, 'receipt')} that it had issued, as after a restore from a backup`;
      await this.losses.report(tx, transfer, { id: `unlisted:${expected}`, code: 'receipts-lost', reason });
    }

    const sequence = (await lastReceipt(tx, transferId))?.sequence ?? 0;
    const blank = { ...UNANSWERED, transferId, final: false, unlisted: false, issuedAt: null };
    await tx.insert(
      Receipt,
      [...new Set(listed.docIds.slice(place - listed.after))].map((docId, index) => ({
        ...blank,
        docId,
        sequence: sequence + index + 1,
        position: place + index + 1,
      })),
    );
  }

  private async fetch(transfer: TransferSummary, after: number, signal?: AbortSignal): Promise<Listed> {
    const path = `receipts/${segment(transfer.providerPid!)}?after=${after}`;
    const answer = await fromProvider(() => this.peer.call(transfer, path, signal), NO_SUCH_ROUTE);
    if (!answer.ok) {
      throw new NoReceipts(
        `the provider gives no receipts for this transfer (${describeErrorReply(answer)}). Only a Waybill node issues them, and only to a partner that it still knows`,
      );
    }
    const told = (header: string): number => Number(/^\d{1,9}(\.\d+)?$/.exec(String(answer.headers[header]))?.[0] ?? 0);
    try {
      const docIds = checkList(JSON.parse(answer.body.toString()), 'the list').slice(0, MAX_LISTED);
      return { after: Math.floor(told(FIRST_SEQUENCE) || after + 1) - 1, docIds, quietMs: told(NEXT_RECEIPT) * 1000 };
    } catch (cause) {
      throw new NoReceipts('the provider did not answer with a list of receipts', cause);
    }
  }
}

/** The last of the listed receipts that this node knows, and its place in the provider's list. */
async function lastKnown(
  source: Rows,
  transferId: string,
  { after, docIds }: Listed,
): Promise<{ row: Pick<Receipt, 'sequence'>; place: number } | undefined> {
  const rows = await source.findAll(
    Receipt,
    { transferId, docId: docIds },
    { ...BY_ADDRESS, only: ['docId', 'sequence'] },
  );
  const known = new Map(rows.map((row) => [row.docId, row]));
  const index = docIds.findLastIndex((docId) => known.has(docId));
  return index === -1 ? undefined : { row: known.get(docIds[index]!)!, place: after + index + 1 };
}

import { Injectable } from '@nestjs/common';
import { fromProvider, NO_SUCH_ROUTE } from '../../data-plane/index.js';
import { PeerClient, segment } from '../../dataspace/peer-client.js';
import { checkNamed } from '../../platform/contract/schemas.js';
import { Database } from '../../platform/database/database.js';
import { Rows } from '../../platform/database/rows.js';
import { Refusal } from '../../platform/refusal.js';
import { describeErrorReply } from '../../platform/outbound/error-replies.js';
import { TransferPort, type TransferSummary } from '../../transfers/index.js';
import { Receipt, UNANSWERED } from '../tables/receipt.table.js';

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

/** Learns which receipts a provider has. */
@Injectable()
export class ReceiptLists {
  constructor(
    private readonly database: Database,
    private readonly transfers: TransferPort,
    private readonly peer: PeerClient,
  ) {}

  /** Only ever adds, so that a provider cannot take back a receipt that it once listed. */
  async update(transfer: TransferSummary, signal?: AbortSignal): Promise<void> {
    const transferId = transfer.id;
    const listed = await this.fetch(transfer, signal);
    const among = async (source: Rows): Promise<{ count: number; added: string[] }> => {
      const known = new Set((await source.findAll(Receipt, { transferId })).map(({ docId }) => docId));
      return { count: known.size, added: [...new Set(listed)].filter((docId) => !known.has(docId)) };
    };
    if ((await among(this.database)).added.length === 0) return;
    await this.database.write(async (tx) => {
      await this.transfers.lock(tx, transferId);
      const { count, added } = await among(tx);
      const blank = { ...UNANSWERED, transferId, final: false, unlisted: false };
      await tx.insert(
        Receipt,
        added.map((docId, index) => ({ ...blank, sequence: count + index + 1, docId })),
      );
    });
  }

  /** From the first, since a count means nothing to a provider that was restored. */
  private async fetch(transfer: TransferSummary, signal?: AbortSignal): Promise<string[]> {
    const listed: string[] = [];
    for (let pages = 0; transfer.providerPid && listed.length === pages * MAX_LISTED && pages < MAX_PAGES; pages++) {
      const path = `receipts/${segment(transfer.providerPid)}?after=${listed.length}`;
      const answer = await fromProvider(() => this.peer.call(transfer, path, signal), NO_SUCH_ROUTE);
      if (!answer.ok) throw new NoReceipts(`the provider answered with ${describeErrorReply(answer)}`);
      try {
        listed.push(...checkList(JSON.parse(answer.body.toString()), 'the list'));
      } catch (cause) {
        throw new NoReceipts('the provider did not answer with a list of receipts', cause);
      }
    }
    return listed;
  }
}

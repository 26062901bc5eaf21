import { Readable } from 'node:stream';
import { Injectable } from '@nestjs/common';
import { checked, fromProvider, providerBody } from '../data-plane/index.js';
import { PeerClient } from '../dataspace/peer-client.js';
import { Addresser } from '../evidence/addresser.js';
import { CAR_TYPE } from '../evidence/car.js';
import { Downloads, Proofs } from '../notary/index.js';
import { ANONYMOUS, type Caller } from '../platform/auth/caller.js';
import { NodeSettings } from '../platform/config/node-settings.js';
import { type Bytes, INERT, Reply } from '../platform/contract/reply.js';
import { atLeast } from '../platform/database/condition.js';
import { Database } from '../platform/database/database.js';
import { found } from '../platform/refusal.js';
import { Clock } from '../platform/time/clock.js';
import { TransferPort, type TransferSummary } from '../transfers/index.js';
import { FIRST_SEQUENCE, MAX_LISTED, NEXT_RECEIPT, ReceiptLists } from './collecting/receipt-lists.js';
import { ReceiptSchedule } from './issuing/receipt-schedule.js';
import { EvidenceCopy } from './tables/evidence-copy.table.js';
import { BY_ADDRESS, IN_ORDER, lastReceipt, Receipt } from './tables/receipt.table.js';

const UNLISTED = { index: 'receipt_by_transferId_unlisted_sequence', orderBy: 'sequence' } as const;

/** Hands receipts out. A consumer gives its own copy, and asks the provider for what it has yet to copy. */
@Injectable()
export class ReceiptDownloads {
  private readonly startedAt = this.clock.now();

  constructor(
    private readonly database: Database,
    private readonly transfers: TransferPort,
    private readonly receipts: ReceiptSchedule,
    private readonly lists: ReceiptLists,
    private readonly downloads: Downloads,
    private readonly proofs: Proofs,
    private readonly peer: PeerClient,
    private readonly settings: NodeSettings,
    private readonly clock: Clock,
  ) {}

  async listForConsumer(caller: Caller, transferId: string, after = 0): Promise<Reply<string[]>> {
    const { createdAt } = await this.transfers.get({ id: transferId, role: 'provider', counterpartyId: caller.id });
    // Read first, so that a receipt which is written meanwhile is either listed or still shows as due.
    const quietMs = await this.receipts.quietMs(transferId);
    // After a restore, the consumer's count includes receipts that this node has lost, and new ones take their places.
    const firstNew =
      createdAt < this.startedAt
        ? await this.database.find(Receipt, { transferId, unlisted: true }, UNLISTED)
        : undefined;
    const listed = await this.database.findAll(
      Receipt,
      { transferId, sequence: atLeast(Math.min(after + 1, firstNew?.sequence ?? Infinity)) },
      { ...IN_ORDER, limit: MAX_LISTED, only: ['docId', 'sequence', 'unlisted'] },
    );
    const sequence = listed.filter(({ unlisted }) => unlisted).map((receipt) => receipt.sequence);
    if (sequence.length > 0) {
      await this.database.write((tx) => tx.update(Receipt, { transferId, sequence }, { unlisted: false }));
    }
    const headers = { [FIRST_SEQUENCE]: listed[0]?.sequence, [NEXT_RECEIPT]: quietMs / 1000 };
    return new Reply(
      listed.map(({ docId }) => docId),
      headers,
    );
  }

  async list(id: string): Promise<string[]> {
    await this.refresh(await this.transfers.get({ id }));
    const rows = await this.database.findAll(Receipt, { transferId: id }, { ...IN_ORDER, only: ['docId'] });
    return rows.map(({ docId }) => docId);
  }

  async download(id: string, docId: string, what: 'receipt' | 'proof'): Promise<Reply<Bytes>> {
    const transfer = await this.transfers.get({ id });
    const known = (): Promise<Receipt | undefined> =>
      this.database.find(Receipt, { transferId: id, docId }, BY_ADDRESS);
    found((await known()) ?? (await this.refresh(transfer).then(known)), 'receipt');

    const headers = {
      ...INERT,
      'content-type': what === 'proof' ? CAR_TYPE : 'application/octet-stream',
      'cache-control': 'private, no-store',
    };
    const copy = await this.database.find(EvidenceCopy, { transferId: id, docId });
    if (what === 'proof' && copy?.proof) return new Reply(copy.proof, headers);
    if (transfer.role === 'consumer' && (what === 'proof' || !copy)) {
      const answer = await fromProvider(() =>
        this.peer.download(transfer, `private/${docId}/${what === 'proof' ? 'proof' : ''}`),
      );
      const body = { ...providerBody(answer), docId: what === 'receipt' ? docId : undefined };
      const content = Readable.from(checked(body, new Addresser()), { objectMode: false });
      return new Reply(content, { ...headers, 'content-length': body.size });
    }
    const wanted = { caller: { ...ANONYMOUS, id: this.settings.id }, resource: 'private', docId } as const;
    return new Reply(
      (await (what === 'proof' ? this.proofs.get(wanted) : this.downloads.get(wanted, {}))).content,
      headers,
    );
  }

  private async refresh(transfer: TransferSummary): Promise<void> {
    try {
      if (transfer.role === 'consumer') await this.lists.update(transfer);
    } catch (error) {
      // The list is whole without the provider once it has the final receipt.
      if (!(await lastReceipt(this.database, transfer.id))?.final) throw error;
    }
  }
}

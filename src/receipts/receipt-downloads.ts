import { Readable } from 'node:stream';
import { Injectable } from '@nestjs/common';
import type { Schemas } from '#generated/index.js';
import { checked, fromProvider, providerBody } from '../data-plane/index.js';
import { PeerClient } from '../dataspace/peer-client.js';
import { Addresser } from '../evidence/addresser.js';
import { CAR_TYPE } from '../evidence/car.js';
import { Downloads, Proofs } from '../notary/index.js';
import { ANONYMOUS, type Caller } from '../platform/auth/caller.js';
import { NodeSettings } from '../platform/config/node-settings.js';
import { type Bytes, INERT, Reply } from '../platform/contract/reply.js';
import { Database } from '../platform/database/database.js';
import { notFound } from '../platform/refusal.js';
import { Clock } from '../platform/time/clock.js';
import { TransferPort } from '../transfers/index.js';
import { MAX_LISTED, ReceiptLists } from './collecting/receipt-lists.js';
import { ReceiptSchedule } from './issuing/receipt-schedule.js';
import { EvidenceCopy } from './tables/evidence-copy.table.js';
import { Receipt } from './tables/receipt.table.js';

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

  async listForConsumer(caller: Caller, id: string, after = 0): Promise<string[]> {
    const { createdAt } = await this.transfers.get({ id, role: 'provider', counterpartyId: caller.id });
    const receipts = await this.database.findAll(Receipt, { transferId: id }, { orderBy: 'sequence' });
    // After a restore, the consumer's count includes receipts that this node has lost, and new ones take their places.
    const firstNew = createdAt < this.startedAt ? receipts.findIndex(({ unlisted }) => unlisted) : -1;
    const listed = receipts.slice(firstNew === -1 ? after : Math.min(after, firstNew)).slice(0, MAX_LISTED);
    const sequence = listed.filter(({ unlisted }) => unlisted).map((receipt) => receipt.sequence);
    if (sequence.length > 0) {
      await this.database.write((tx) => tx.update(Receipt, { transferId: id, sequence }, { unlisted: false }));
    }
    return listed.map(({ docId }) => docId);
  }

  async list(id: string): Promise<string[]> {
    const transfer = await this.transfers.get({ id });
    try {
      if (transfer.role === 'consumer') await this.lists.update(transfer);
    } catch (error) {
      // The list is whole without the provider once it has the final receipt.
      if (!(await this.database.find(Receipt, { transferId: id, final: true }))) throw error;
    }
    return this.known(id);
  }

  /** A pid begins with its time, so the newest transfers come first. */
  async disputes(): Promise<Schemas['Disputes']> {
    const options = {
      orderBy: ['transferId', 'sequence'],
      descending: true,
      limit: 100,
      index: 'receipt_by_outcome',
    } as const;
    const rows = await this.database.findAll(Receipt, { outcome: 'disputed' }, options);
    const items: Schemas['Disputes']['items'] = [];
    for (const { transferId, docId: receipt, mismatches } of rows) {
      const { counterpartyId } = await this.transfers.get({ id: transferId });
      items.push({ transferId, counterpartyId, receipt, mismatches: mismatches ?? [] });
    }
    return { items };
  }

  async download(id: string, docId: string, what: 'receipt' | 'proof'): Promise<Reply<Bytes>> {
    const transfer = await this.transfers.get({ id });
    if (!(await this.known(id)).includes(docId) && !(await this.list(id)).includes(docId)) {
      throw notFound('there is no such receipt');
    }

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

  private async known(id: string): Promise<string[]> {
    return (await this.receipts.of([id])).get(id)!.map(({ receipt }) => receipt);
  }
}

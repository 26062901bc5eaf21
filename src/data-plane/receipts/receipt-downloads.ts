import { Injectable } from '@nestjs/common';
import { Readable } from 'node:stream';
import { PeerClient, segment } from '../../dataspace/peer-client.js';
import { Addresser } from '../../evidence/addresser.js';
import { CAR_TYPE } from '../../evidence/car.js';
import { Downloads, Proofs } from '../../notary/index.js';
import { ANONYMOUS, type Caller } from '../../platform/auth/caller.js';
import { NodeSettings } from '../../platform/config/node-settings.js';
import { type Bytes, INERT, Reply } from '../../platform/contract/reply.js';
import { checkNamed } from '../../platform/contract/schemas.js';
import { Database } from '../../platform/database/database.js';
import { found, notFound, Refusal } from '../../platform/domain/refusal.js';
import { Clock } from '../../platform/time/clock.js';
import { Transfer } from '../../transfers/index.js';
import { checked } from '../body.js';
import { fromProvider, providerBody } from '../pull/consumer-pulls.js';
import { Receipt, UNANSWERED } from '../tables/receipt.table.js';
import { ReceiptSchedule } from './receipt-schedule.js';

/** Fits in the reply that a consumer's node is willing to read. */
const MAX_LISTED = 10_000;
const MAX_PAGES = 100;

const checkList = checkNamed('data-plane', 'ReceiptList');

/** Hands receipts out. The provider has them in its notary, and the consumer gets them from there. */
@Injectable()
export class ReceiptDownloads {
  private readonly startedAt = this.clock.now();

  constructor(
    private readonly database: Database,
    private readonly receipts: ReceiptSchedule,
    private readonly downloads: Downloads,
    private readonly proofs: Proofs,
    private readonly peer: PeerClient,
    private readonly settings: NodeSettings,
    private readonly clock: Clock,
  ) {}

  async listForConsumer(caller: Caller, id: string, after = 0): Promise<string[]> {
    const { createdAt } = found(
      await this.database.find(Transfer, { id, role: 'provider', counterpartyId: caller.id }),
      'transfer',
    );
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
    const transfer = found(await this.database.find(Transfer, { id }), 'transfer');
    if (transfer.role === 'consumer' && transfer.providerPid !== null) {
      await this.collect(transfer, transfer.providerPid);
    }
    return this.known(id);
  }

  async download(id: string, docId: string, what: 'receipt' | 'proof'): Promise<Reply<Bytes>> {
    const transfer = found(await this.database.find(Transfer, { id }), 'transfer');
    if (!(await this.known(id)).includes(docId) && !(await this.list(id)).includes(docId)) {
      throw notFound('there is no such receipt');
    }

    const headers = {
      ...INERT,
      'content-type': what === 'proof' ? CAR_TYPE : 'application/octet-stream',
      'cache-control': 'private, no-store',
    };
    if (transfer.role === 'consumer') {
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

  /** Only ever adds, so that a provider cannot take back a receipt that it once listed. */
  private async collect(transfer: Transfer, providerPid: string): Promise<void> {
    // From the first, since a count means nothing to a provider that was restored.
    const listed: string[] = [];
    for (let pages = 0; listed.length === pages * MAX_LISTED && pages < MAX_PAGES; pages++) {
      const { body } = await fromProvider(() =>
        this.peer.call(transfer, `receipts/${segment(providerPid)}?after=${listed.length}`),
      );
      try {
        listed.push(...checkList(JSON.parse(body.toString()), 'the list'));
      } catch (cause) {
        throw new Refusal(502, 'the provider did not answer with a list of receipts', { cause });
      }
    }
    const transferId = transfer.id;
    await this.database.write(async (tx) => {
      await tx.lock(Transfer, { id: transferId });
      const known = new Set((await tx.findAll(Receipt, { transferId })).map(({ docId }) => docId));
      const added = [...new Set(listed)].filter((docId) => !known.has(docId));
      await tx.insert(
        Receipt,
        added.map((docId, index) => ({
          ...UNANSWERED,
          transferId,
          sequence: known.size + index + 1,
          docId,
          final: false,
          unlisted: false,
        })),
      );
    });
  }
}

import { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { INERT, Reply } from '../../platform/contract/reply.js';
import { Database } from '../../platform/database/database.js';
import { faultOf, Refusal } from '../../platform/refusal.js';
import { TransferPort, type TransferSummary } from '../../transfers/index.js';
import { ProofCollector } from '../collecting/proof-collector.js';
import { ReceiptCollector } from '../collecting/receipt-collector.js';
import { Receipt } from '../tables/receipt.table.js';
import { BundleWriter } from './bundle-writer.js';
import { type Gazetted, NotarisedEvidence } from './notarised-evidence.js';

/** How long a consumer lets its provider take, before it hands out what it has. */
const CATCH_UP_MS = 5000;
/** A stamp usually follows its gazette at once. One that takes longer is left out. */
const STAMP_WAIT_MS = 2000;

/** Hands out a transfer's bundle, once there is something to verify in it. */
@Injectable()
export class BundleDownloads {
  constructor(
    private readonly database: Database,
    private readonly transfers: TransferPort,
    private readonly writer: BundleWriter,
    private readonly evidence: NotarisedEvidence,
    private readonly receipts: ReceiptCollector,
    private readonly proofs: ProofCollector,
  ) {}

  async download(id: string): Promise<Reply<Readable>> {
    const transfer = await this.transfers.get({ id });
    const isConsumer = transfer.role === 'consumer';
    let trouble = isConsumer ? await faultOf(this.catchUp(transfer)) : undefined;
    for (const deadline = performance.now() + STAMP_WAIT_MS; ;) {
      const rows = await this.database.findAll(Receipt, { transferId: id }, { orderBy: 'sequence' });
      const newest = await this.newestGazetted(transfer, rows);
      // Of a provider that has gone, a consumer hands out as much as it has.
      if (!newest || (transfer.ended && !newest.final && !trouble)) throw trouble ?? notGazetted();
      if (newest.awaitsStamp && !trouble && performance.now() < deadline) {
        await sleep(100);
        if (isConsumer) {
          trouble = await faultOf(this.proofs.collect({ transferId: id }, AbortSignal.timeout(STAMP_WAIT_MS)));
        }
        continue;
      }
      return new Reply(Readable.from(this.writer.write(transfer, rows), { objectMode: false }), {
        ...INERT,
        'content-type': 'application/octet-stream',
        'content-disposition': `attachment; filename="evidence-${id.replace(/^.*:/, '')}.json"`,
        'cache-control': 'private, no-store',
      });
    }
  }

  private async catchUp(transfer: TransferSummary): Promise<void> {
    const signal = AbortSignal.timeout(CATCH_UP_MS);
    for (let more = !(await this.receipts.isFinished(this.database, transfer.id)); more;) {
      more = await this.receipts.collect(transfer, signal);
    }
    await this.proofs.askAgain(transfer, signal);
    while (await this.proofs.collect({ transferId: transfer.id }, signal));
    await this.receipts.retry(transfer);
  }

  private async newestGazetted(transfer: TransferSummary, rows: Receipt[]): Promise<(Gazetted & Receipt) | undefined> {
    for (const row of rows.toReversed()) {
      const gazetted = await this.evidence.of(transfer, row.docId);
      if (typeof gazetted === 'object') return { ...row, ...gazetted };
    }
    return undefined;
  }
}

const notGazetted = (): Refusal =>
  new Refusal(409, "the evidence waits for a receipt to be in the provider's next gazette", {
    code: 'not-gazetted',
    headers: { 'retry-after': '5' },
  });

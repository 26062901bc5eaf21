import { Injectable } from '@nestjs/common';
import { fitsOutcomeRecord, fitsReceipt } from '#generated/checks.js';
import type { Schemas } from '#generated/index.js';
import { fromProvider, NO_SUCH_ROUTE, NotarisedDocuments } from '../../data-plane/index.js';
import { PeerClient, segment } from '../../dataspace/peer-client.js';
import { addressOfBytes } from '../../evidence/addresser.js';
import { attempt } from '../../evidence/broken-link.js';
import { jsonIn } from '../../evidence/checked-json.js';
import { confirmationIn } from '../../evidence/confirmation.js';
import { checkNamed } from '../../platform/contract/schemas.js';
import { Database } from '../../platform/database/database.js';
import { Rows } from '../../platform/database/rows.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { Refusal } from '../../platform/refusal.js';
import { Log } from '../../platform/observability/log.js';
import { describeErrorReply } from '../../platform/outbound/error-replies.js';
import { type Answer, jsonOf } from '../../platform/outbound/outbound.js';
import type { TransferSummary } from '../../transfers/index.js';
import { Confirmer } from '../confirming/confirmer.js';
import { PartyCredentials } from '../party-credentials.js';
import { SignedConfirmation, storeAnswer } from '../tables/confirmation.table.js';
import { advance, Receipt } from '../tables/receipt.table.js';
import { CollectionSchedule } from './collection-schedule.js';
import { ProofCollector } from './proof-collector.js';
import { ReceiptLists } from './receipt-lists.js';

const MAX_DOCUMENT_BYTES = 64 * 2 ** 20;
/** Receipts in one turn. */
const STEP = 50;

const checkRecorded = checkNamed('data-plane', 'RecordedAnswer');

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
    private readonly proofs: ProofCollector,
    private readonly documents: NotarisedDocuments,
    private readonly credentials: PartyCredentials,
    private readonly peer: PeerClient,
    private readonly log: Log,
  ) {}

  /** Resolves to whether there is more to do at once. A provider that is away does not keep a copy from being judged. */
  async collect(transfer: TransferSummary, signal?: AbortSignal): Promise<boolean> {
    const at = (step: Receipt['step']): Promise<Receipt[]> =>
      this.database.findAll(Receipt, { transferId: transfer.id, step }, { orderBy: 'sequence', limit: STEP });
    let listed: Receipt[];
    try {
      await this.lists.update(transfer, signal);
      listed = await at(null);
      for (const row of listed) await this.copy(transfer, row, signal);
    } finally {
      for (const row of await at('copied')) if (!(await this.confirmer.judge(transfer, row))) break;
    }
    const signed = await at('signed');
    for (const row of signed) await this.handIn(transfer, row, signal);
    return listed.length === STEP || signed.length === STEP;
  }

  /** Takes up again what was given up on for a transfer, and counts it. */
  async retry(transfer: TransferSummary): Promise<number> {
    return (await this.schedule.polling.queue.retry(transfer.id)) + (await this.proofs.retry(transfer));
  }

  /** Whether the final receipt, and each before it, has been dealt with. */
  async isFinished(source: Rows, transferId: string): Promise<boolean> {
    if (!(await source.find(Receipt, { transferId, final: true }))) return false;
    return (
      (await source.count(Receipt, { transferId })) === (await source.count(Receipt, { transferId, step: 'done' }))
    );
  }

  private async copy(transfer: TransferSummary, row: Receipt, signal?: AbortSignal): Promise<void> {
    const bytes = await this.download(transfer, row.docId, signal);
    if (!bytes) return this.giveUp(row, 'the provider no longer has it');
    const receipt = await attempt('receipt', () => jsonIn(bytes, fitsReceipt)).catch(() => undefined);
    const credentials = await this.credentials.snapshot(transfer);
    const changes = { credentials, step: receipt ? 'copied' : 'done', final: receipt?.final ?? false } as const;
    await this.keep(transfer, bytes, `receipt-${row.sequence}.json`, (tx) => advance(tx, row, changes));
    if (!receipt) this.log.warn({ transferId: transfer.id, receipt: row.docId }, 'a receipt cannot be read');
  }

  private async handIn(transfer: TransferSummary, row: Receipt, signal?: AbortSignal): Promise<void> {
    const body = await this.confirmer.presentable(row);
    const path = `receipts/${segment(transfer.providerPid!)}/confirmations`;
    const request = { method: 'POST', headers: { 'content-type': 'application/jose' }, body, needsBody: true, signal };
    const answer = await fromProvider(() => this.peer.send(transfer, path, request), NO_SUCH_ROUTE);
    if (!answer.ok) return this.giveUp(row, `the provider takes no answer to it: ${describeErrorReply(answer)}`);

    const { record } = recordedAnswerIn(answer);
    const bytes = await this.download(transfer, record, signal);
    const standing = bytes && (await this.standingIn(bytes, row, body));
    if (!standing) throw new Refusal(502, "the provider's record of the answer is not of one that this node signed");
    await this.keep(transfer, bytes, `outcome-${row.sequence}.json`, async (tx) => {
      if (!(await advance(tx, row, { step: 'done', record }))) return false;
      // After a restore, the answer that this node gave before it still stands.
      if (standing !== 'as given') await storeAnswer(tx, standing);
      return true;
    });
  }

  private async standingIn(
    bytes: Buffer,
    { transferId, docId }: Receipt,
    given: string,
  ): Promise<SignedConfirmation | 'as given' | undefined> {
    try {
      const { confirmation: jws = '', outcome, receipt } = jsonIn(bytes, fitsOutcomeRecord);
      const signed = confirmationIn(jws);
      if (receipt !== docId || signed.receipt !== docId || signed.outcome !== outcome) return undefined;
      if (jws === given) return 'as given';
      const signer = await this.confirmer.ownSignerOf(jws);
      return signer && { transferId, receipt, jws, signer };
    } catch {
      return undefined;
    }
  }

  private async download(transfer: TransferSummary, docId: string, signal?: AbortSignal): Promise<Buffer | undefined> {
    const request = { maxBytes: MAX_DOCUMENT_BYTES, signal };
    const { ok, body } = await fromProvider(() => this.peer.send(transfer, `private/${docId}/`, request), [404]);
    if (ok && addressOfBytes(body) !== docId) throw new Refusal(502, `the provider gave other bytes for ${docId}`);
    return ok ? body : undefined;
  }

  private async keep(
    transfer: TransferSummary,
    bytes: Buffer,
    fileName: string,
    work: (tx: Transaction) => Promise<boolean>,
  ): Promise<void> {
    const object = await this.documents.stageBytes([bytes]);
    await this.documents.keepIf(object, { fileName, from: transfer.counterpartyId }, async (tx) => {
      if (!(await work(tx))) return false;
      await this.proofs.expect(tx, transfer, object.docId);
      return true;
    });
  }

  private async giveUp(row: Receipt, why: string): Promise<void> {
    this.log.warn({ transferId: row.transferId, receipt: row.docId, why }, 'a receipt stays unanswered');
    await this.database.write((tx) => advance(tx, row, { step: 'done' }));
  }
}

function recordedAnswerIn(answer: Answer): Schemas['RecordedAnswer'] {
  try {
    return checkRecorded(jsonOf(answer), 'the reply');
  } catch (cause) {
    throw new Refusal(502, 'the provider did not say where its record of the answer is', { cause });
  }
}

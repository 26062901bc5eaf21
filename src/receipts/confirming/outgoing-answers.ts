import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { fitsOutcomeRecord } from '#generated/checks.js';
import type { Schemas } from '#generated/index.js';
import { Delivery, fromProvider, NO_SUCH_ROUTE } from '../../data-plane/index.js';
import { PeerClient, segment } from '../../dataspace/peer-client.js';
import { jsonIn } from '../../evidence/checked-json.js';
import { confirmationIn } from '../../evidence/confirmation.js';
import { describeInboxGap } from '../../evidence/gaps.js';
import type { Call } from '../../platform/contract/operation.js';
import { checkNamed } from '../../platform/contract/schemas.js';
import { PRESENT } from '../../platform/database/condition.js';
import { Database } from '../../platform/database/database.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { describeErrorReply } from '../../platform/outbound/error-replies.js';
import { type Answer, jsonOf } from '../../platform/outbound/outbound.js';
import { Refusal } from '../../platform/refusal.js';
import { TransferPort, type TransferSummary } from '../../transfers/index.js';
import { CollectionSchedule } from '../collecting/collection-schedule.js';
import { ProviderDocuments } from '../collecting/provider-documents.js';
import { Losses } from '../losses.js';
import { SignedConfirmation, storeAnswer } from '../tables/confirmation.table.js';
import { advance, BY_ADDRESS, Receipt } from '../tables/receipt.table.js';
import { Confirmer, type Recall } from './confirmer.js';

const checkRecorded = checkNamed('data-plane', 'RecordedAnswer');

/** The provider's record holds an answer that this node cannot show to be its own. */
export class ForeignAnswer extends Refusal {
  constructor() {
    super(502, "the provider's record of the answer is not of one that this node signed");
  }
}

/** This node's own answer, as the provider has recorded it. */
interface Standing {
  readonly record: string;
  readonly bytes: Buffer;
  /** Undefined if it is the one that was just given. */
  readonly earlier?: SignedConfirmation;
}

/** Hands the consumer's answers in. The first answer stands, so after a restore of either side both hold that one again. */
@Injectable()
export class OutgoingAnswers {
  constructor(
    private readonly database: Database,
    private readonly transfers: TransferPort,
    private readonly confirmer: Confirmer,
    private readonly copies: ProviderDocuments,
    private readonly schedule: CollectionSchedule,
    private readonly peer: PeerClient,
    private readonly losses: Losses,
  ) {}

  /** Resolves to why the provider takes no answer, if it does not. */
  async handIn(transfer: TransferSummary, row: Receipt, signal?: AbortSignal): Promise<string | undefined> {
    const body = await this.confirmer.presentable(row);
    const request = { method: 'POST', headers: { 'content-type': 'application/jose' }, body, needsBody: true, signal };
    const answer = await fromProvider(() => this.peer.send(transfer, pathOf(transfer), request), NO_SUCH_ROUTE);
    if (!answer.ok) return `the provider takes no answer to it: ${describeErrorReply(answer)}`;
    const record = recordIn(answer);
    if (record === row.record) {
      await this.database.write((tx) => advance(tx, row, { step: 'done' }));
    } else {
      await this.accept(
        transfer,
        row,
        await this.standingIn(transfer, row, record, body, signal),
        confirmationIn(body).mismatches,
      );
    }
    return undefined;
  }

  recall(transfer: TransferSummary, row: Receipt, signal?: AbortSignal): Recall {
    return async ({ mismatches, settle, canWait }) => {
      try {
        const path = `${pathOf(transfer)}/${row.docId}`;
        const answer = await fromProvider(() => this.peer.call(transfer, path, signal), NO_SUCH_ROUTE);
        if (!answer.ok) return false;
        await this.accept(
          transfer,
          row,
          await this.standingIn(transfer, row, recordIn(answer), '', signal),
          mismatches,
          settle,
        );
        return true;
      } catch (error) {
        if (error instanceof ForeignAnswer || (error instanceof Refusal && !canWait)) return false;
        throw error;
      }
    };
  }

  /** The provider says that it lacks these answers. Those that it once recorded are handed in again. */
  async noteLacking({ caller, path, body }: Call<'noteReceipts'>): Promise<void> {
    const { id: transferId } = await this.transfers.get({
      id: path.consumerPid,
      role: 'consumer',
      counterpartyId: caller.id,
    });
    await this.database.write(async (tx) => {
      const transfer = await this.transfers.lock(tx, transferId);
      const answered = { transferId, docId: body.unanswered, step: 'done', outcome: PRESENT } as const;
      const sequence = (await tx.findAll(Receipt, answered, BY_ADDRESS)).map((row) => row.sequence);
      await tx.update(Receipt, { transferId, sequence }, { step: 'signed' });
      await this.schedule.after(tx, 'notice', transfer);
    });
  }

  private async standingIn(
    transfer: TransferSummary,
    { transferId, docId }: Receipt,
    record: string,
    given: string,
    signal?: AbortSignal,
  ): Promise<Standing> {
    const bytes = await this.copies.download(transfer, record, signal);
    const jws = bytes && answerIn(bytes, docId);
    if (!jws) throw new ForeignAnswer();
    if (jws === given) return { record, bytes };
    const signer = await this.confirmer.ownSignerOf(jws);
    if (!signer) throw new ForeignAnswer();
    return { record, bytes, earlier: { transferId, receipt: docId, jws, signer } };
  }

  private accept(
    transfer: TransferSummary,
    row: Receipt,
    { record, bytes, earlier }: Standing,
    mismatches: Schemas['Mismatch'][] = [],
    settle?: (tx: Transaction) => Promise<void>,
  ): Promise<void> {
    return this.copies.keep(transfer, bytes, `outcome-${row.sequence}.json`, async (tx) => {
      if (!(await advance(tx, row, { step: 'done', record }))) return false;
      await settle?.(tx);
      if (!earlier) return true;
      await storeAnswer(tx, row.sequence, earlier);
      await this.noteLoss(tx, row, confirmationIn(earlier.jws), mismatches);
      return true;
    });
  }

  /** What this node has signed for, and now has no record of, goes into its deliveries and its history as lost. */
  private async noteLoss(
    tx: Transaction,
    { transferId, sequence, docId: receipt }: Receipt,
    { deliveries }: Schemas['Confirmation'],
    mismatches: Schemas['Mismatch'][],
  ): Promise<void> {
    const unknown = new Set(mismatches.flatMap(({ problem, docId }) => (problem === 'not-received' ? docId : [])));
    const lost = deliveries.filter(({ complete, docId }) => complete && unknown.has(docId));
    if (lost.length === 0) return;
    const blank = { transferId, mediaType: 'application/octet-stream', leaseUntil: 0, receipt: sequence };
    const transfer = await this.transfers.lock(tx, transferId);
    await tx.insert(
      Delivery,
      lost.map(({ at, complete, docId = null, size = null }) => ({
        ...blank,
        ...{ id: randomUUID(), at: Date.parse(at), complete, docId, size, details: { lost: true } },
      })),
    );
    const reason = describeInboxGap({ cause: 'lost', count: lost.length, from: lost[0]!.at, to: lost.at(-1)!.at });
    await this.losses.report(tx, transfer, { id: `lost:${receipt}`, code: 'gap', reason });
  }
}

const pathOf = ({ providerPid }: TransferSummary): string => `receipts/${segment(providerPid!)}/confirmations`;

function recordIn(answer: Answer): string {
  try {
    return checkRecorded(jsonOf(answer), 'the reply').record;
  } catch (cause) {
    throw new Refusal(502, 'the provider did not say where its record of the answer is', { cause });
  }
}

/** The JWS in an outcome record, if that is of this receipt. */
function answerIn(bytes: Buffer, docId: string): string | undefined {
  try {
    const { confirmation: jws = '', outcome, receipt } = jsonIn(bytes, fitsOutcomeRecord);
    const signed = confirmationIn(jws);
    return receipt === docId && signed.receipt === docId && signed.outcome === outcome ? jws : undefined;
  } catch {
    return undefined;
  }
}

import { Injectable } from '@nestjs/common';
import { decodeProtectedHeader } from 'jose';
import type { Schemas } from '#generated/index.js';
import {
  BY_RECEIPT,
  Delivery,
  deliveryView,
  Inbox,
  LandingIntent,
  NotarisedDocuments,
  receiptIn,
} from '../../data-plane/index.js';
import { addressOfText } from '../../evidence/addresser.js';
import { confirmationIn, describeMismatch, type Subject, wholeIn } from '../../evidence/confirmation.js';
import { SKEW_MS } from '../../evidence/facts.js';
import { type PublicKey, publicKeyOf, signerAmong } from '../../evidence/jws.js';
import { NegotiatedAgreements } from '../../negotiations/index.js';
import { NodeSettings } from '../../platform/config/node-settings.js';
import { above, type Match, under } from '../../platform/database/condition.js';
import { Database } from '../../platform/database/database.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { iso } from '../../platform/time/instant.js';
import { isHeld } from '../../platform/jobs/lease.js';
import { SigningKeys } from '../../platform/keys/signing-keys.js';
import { Log } from '../../platform/observability/log.js';
import { ClockWatch } from '../../platform/time/clock-watch.js';
import { Clock } from '../../platform/time/clock.js';
import type { TransferSummary } from '../../transfers/index.js';
import { type Arrival, compare, likenessOf, type OwnRecord } from '../domain/comparison.js';
import { SignedConfirmation, storeAnswer } from '../tables/confirmation.table.js';
import { EvidenceCopy } from '../tables/evidence-copy.table.js';
import { advance, Receipt } from '../tables/receipt.table.js';

/** Two full receipts' worth. A confirmation that lists them all stays within what a provider takes. */
const MAX_OPEN = 20_000;

type Row = Arrival & Pick<Delivery, 'serial'>;

/** Resolves to whether an earlier answer of this node stands. `settle` is for the transaction that takes it over. */
export type Recall = (doubt: {
  readonly mismatches: Schemas['Mismatch'][];
  readonly settle: (tx: Transaction) => Promise<void>;
  /** Nothing would be signed otherwise, so a provider that is away is waited for. */
  readonly canWait: boolean;
}) => Promise<boolean>;

/** The consumer compares a receipt with its own record of what arrived, and signs the outcome. */
@Injectable()
export class Confirmer {
  constructor(
    private readonly database: Database,
    private readonly documents: NotarisedDocuments,
    private readonly inbox: Inbox,
    private readonly keys: SigningKeys,
    private readonly agreements: NegotiatedAgreements,
    private readonly settings: NodeSettings,
    private readonly clock: Clock,
    private readonly watch: ClockWatch,
    private readonly log: Log,
  ) {}

  /**
   * Resolves to false while it is too early to say. Where the node's own record falls short, it may have answered already
   * and been restored since, which `recall` finds out.
   */
  async judge(transfer: TransferSummary, row: Receipt, recall: Recall): Promise<boolean> {
    const transferId = transfer.id;
    const receipt = await this.documents.readReceipt(row.docId);
    // Asked before the deliveries are read, so that none can slip in between.
    const recordIsWhole = await this.isRecordWhole(transfer, row);
    const subject = await this.subjectOf(transfer, receipt);
    const { arrivals, matched, mismatches } = compare(receipt, { subject, ...(await this.recordOf(row, receipt)) });
    const settle = (tx: Transaction): Promise<void> => this.settle(tx, row, receipt, matched);
    const wentPast = wholeIn(receipt.deliveries).size > 0 && !(await this.carriesData(transfer));
    if (mismatches.length > 0 && (await recall({ mismatches, settle, canWait: wentPast }))) return true;
    if ((mismatches.length > 0 || receipt.final) && !recordIsWhole) return false;
    if (wentPast) {
      await this.database.write((tx) => advance(tx, row, { step: 'done' }));
      return true;
    }

    const answer = await this.sign(transferId, {
      type: 'waybill-confirmation/1',
      meaning: 'received, not accepted',
      issuedAt: iso(this.clock.now()),
      clockDoubt: this.watch.doubt,
      outcome: mismatches.length > 0 ? 'disputed' : 'confirmed',
      receipt: row.docId,
      ...subject,
      deliveries: arrivals.map(({ serial, request, status, ...arrival }) => arrival),
      mismatches: mismatches.length > 0 ? mismatches : undefined,
    });
    await this.database.write(async (tx) => {
      if (!(await advance(tx, row, { step: 'signed' }))) return;
      await storeAnswer(tx, row.sequence, answer);
      await settle(tx);
    });
    if (mismatches[0]) {
      this.log.warn({ transferId, receipt: row.docId, why: describeMismatch(mismatches[0]) }, 'a receipt is disputed');
    }
    return true;
  }

  /** The signed answer. One whose key was revoked before the provider had it is signed again. */
  async presentable({ transferId, docId: receipt }: Receipt): Promise<string> {
    const { jws } = (await this.database.find(SignedConfirmation, { transferId, receipt }))!;
    if (this.keys.find(decodeProtectedHeader(jws).kid)) return jws;
    const answer = await this.sign(transferId, confirmationIn(jws));
    await this.database.write((tx) => tx.update(SignedConfirmation, { transferId, receipt }, answer));
    return answer.jws;
  }

  ownSignerOf(jws: string): Promise<PublicKey | undefined> {
    return signerAmong(jws, this.keys.publicKeys().map(publicKeyOf));
  }

  /** No later receipt is compared with these. That goes for deliveries that broke off long before it too, or they would pile up. */
  private async settle(tx: Transaction, row: Receipt, { issuedAt }: Schemas['Receipt'], matched: Row[]): Promise<void> {
    const at = under((Date.parse(issuedAt) || 0) - SKEW_MS);
    const broken = { transferId: row.transferId, receipt: 0, leaseUntil: under(Date.now()), complete: false, at };
    const settled = [...matched, ...(await tx.findAll(Delivery, broken, { ...BY_RECEIPT, limit: MAX_OPEN / 2 }))];
    await tx.update(Delivery, { serial: settled.map(({ serial }) => serial) }, { receipt: row.sequence });
  }

  private async sign(transferId: string, confirmation: Schemas['Confirmation']): Promise<SignedConfirmation> {
    const jws = await this.keys.signStatement(confirmation);
    return { transferId, receipt: confirmation.receipt, jws, signer: publicKeyOf(decodeProtectedHeader(jws).jwk) };
  }

  /** Whether each delivery that the receipt could list has ended on this side too. One is recorded just after it begins. */
  private async isRecordWhole(
    { id: transferId, ended }: TransferSummary,
    { docId, sequence }: Receipt,
  ): Promise<boolean> {
    const { leaseMs } = this.settings;
    const { copiedAt } = (await this.database.find(EvidenceCopy, { transferId, docId }))!;
    if (!ended && Math.abs(Date.now() - copiedAt) < leaseMs) return false;
    const begunBy = ended ? Infinity : this.clock.now() - (Date.now() - copiedAt) + leaseMs;
    const unended = await this.database.findAll(Delivery, { transferId, receipt: 0, leaseUntil: above(0) }, BY_RECEIPT);
    const early = unended.filter(({ at }) => at <= begunBy);
    if (early.some(({ leaseUntil }) => isHeld(leaseUntil, leaseMs))) return false;
    // Files land once. So those whose lease has lapsed are given up, to be fetched again, unless they are bound to land.
    if (early.length > 0) {
      const lapsed = { serial: early.map(({ serial }) => serial), leaseUntil: above(0) };
      await this.database.write((tx) => tx.update(Delivery, lapsed, { receipt: sequence }));
    }
    const intents = await this.database.findAll(LandingIntent, {});
    return !intents.some(({ plan: { arrival } }) => arrival.transferId === transferId && arrival.at <= begunBy);
  }

  /** Data that went past this node is not the node's to confirm, or to dispute. */
  private async carriesData(transfer: TransferSummary): Promise<boolean> {
    return (
      this.inbox.isTargetOf(transfer) || (await this.database.find(Delivery, { transferId: transfer.id })) !== undefined
    );
  }

  private async subjectOf(transfer: TransferSummary, receipt: Schemas['Receipt']): Promise<Subject> {
    const { id, agreementId, counterpartyId, providerPid } = transfer;
    const texts = await this.agreements.textsOf(agreementId, counterpartyId);
    const agreed = texts.map(addressOfText);
    return {
      agreement: { id: agreementId, docId: agreed.find((docId) => docId === receipt.agreement.docId) ?? agreed[0] },
      providerId: counterpartyId,
      consumerId: this.settings.id,
      providerPid: providerPid!,
      consumerPid: id,
    };
  }

  private async recordOf(
    { transferId, sequence }: Receipt,
    receipt: Schemas['Receipt'],
  ): Promise<Omit<OwnRecord<Row>, 'subject'>> {
    const read = async (match: Match<Delivery>, index?: string): Promise<Row[]> => {
      const options = { index, orderBy: 'serial', limit: MAX_OPEN } as const;
      return (await this.database.findAll(Delivery, { transferId, ...match }, options)).map(rowOf);
    };
    const open = await read({ receipt: 0, leaseUntil: 0 }, BY_RECEIPT.index);
    const [arrived, listed] = [wholeIn(open), wholeIn(receipt.deliveries)];
    const alike = new Set(open.filter(({ complete }) => complete).map(likenessOf));
    const others = receipt.deliveries.filter((one) =>
      one.request ? !alike.has(likenessOf(one)) : !arrived.has(one.docId!),
    );
    const settled = await read({ docId: [...wholeIn(others)], complete: true });

    const listedBefore: Schemas['Delivery'][] = [];
    if (receipt.final && [...arrived].some((docId) => !listed.has(docId))) {
      for (const { docId } of await this.database.findAll(Receipt, { transferId, sequence: under(sequence) })) {
        const earlier = await this.documents.readIfKept(docId).then((bytes) => bytes && receiptIn(bytes));
        listedBefore.push(...(earlier?.deliveries ?? []).filter((entry) => !entry.docId || arrived.has(entry.docId)));
      }
    }
    return { open, settled, listedBefore };
  }
}

function rowOf(delivery: Delivery): Row {
  const { at, complete, docId, size, request, status } = deliveryView(delivery);
  return { serial: delivery.serial, at, complete, docId, size, request, status };
}

import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import pLimit from 'p-limit';
import { BY_RECEIPT, Delivery, fromProvider, NO_SUCH_ROUTE } from '../../data-plane/index.js';
import { PeerClient, segment } from '../../dataspace/peer-client.js';
import { Database } from '../../platform/database/database.js';
import { describeErrorReply } from '../../platform/outbound/error-replies.js';
import { faultOf, Refusal } from '../../platform/refusal.js';
import { iso } from '../../platform/time/instant.js';
import { TransferPort, type TransferSummary } from '../../transfers/index.js';
import { ProofCollector } from '../collecting/proof-collector.js';
import { ReceiptCollector } from '../collecting/receipt-collector.js';
import { ReceiptLists } from '../collecting/receipt-lists.js';
import { ReceiptNotices } from '../confirming/receipt-notices.js';
import { EarlyEvidence } from '../issuing/early-evidence.js';
import { ReceiptSchedule } from '../issuing/receipt-schedule.js';
import { documentsOf } from '../tables/receipt.table.js';
import { NotarisedEvidence } from './notarised-evidence.js';
import { type Period, ReceiptRuns } from './receipt-runs.js';

/** How long a consumer lets its provider take, before it hands out what it has: to answer at all, and to do everything. */
const FIRST_ANSWER_MS = 5000;
const ALL_MS = 30_000;
/** For the other side's part: its answer to a receipt or to a completion. */
const ANSWER_MS = 3000;
/** A consumer waits for deliveries that may be under way before it disputes, by default for 10 seconds. */
const DISPUTE_MS = 11_000;
/** A stamp usually follows its gazette at once. One that takes longer is left out. */
const STAMP_MS = 2000;
const AT_ONCE = 8;

/** Why a transfer's evidence is not up to date. */
export interface Shortfall {
  readonly why: Refusal;
  /** The transfer has ended, and the provider's schedule will bring the rest. */
  readonly worthWaiting: boolean;
}

/** What went wrong on the way, by transfer. `refused` is a provider that works, but will not hurry. */
type Troubles = Map<string, { why: Refusal; refused: boolean }>;

/** Brings the evidence of transfers up to this moment: a receipt of the newest deliveries, its answer, and a gazette of both. */
@Injectable()
export class BundlePreparation {
  constructor(
    private readonly database: Database,
    private readonly transfers: TransferPort,
    private readonly runs: ReceiptRuns,
    private readonly evidence: NotarisedEvidence,
    private readonly early: EarlyEvidence,
    private readonly schedule: ReceiptSchedule,
    private readonly notices: ReceiptNotices,
    private readonly lists: ReceiptLists,
    private readonly receipts: ReceiptCollector,
    private readonly proofs: ProofCollector,
    private readonly peer: PeerClient,
  ) {}

  /** The transfers are all with one party, in one role. Resolves to what could not be done. */
  async prepare(given: readonly TransferSummary[], period: Period): Promise<Shortfall[]> {
    const [troubles, signal] = [new Map() as Troubles, AbortSignal.timeout(ALL_MS)];
    const transfers = await pLimit(AT_ONCE).map(given, (transfer) => this.settled(transfer));
    const each = (step: (transfer: TransferSummary) => Promise<unknown>): Promise<unknown> =>
      pLimit(AT_ONCE).map(transfers, async (transfer) => {
        const why = troubles.get(transfer.id)?.refused === false ? undefined : await faultOf(step(transfer));
        if (!why) return;
        const refused = transfer.role === 'provider';
        troubles.set(transfer.id, { why: refused ? notGazetted(`: ${why.message}`) : why, refused });
      });

    if (transfers[0]?.role === 'provider') {
      await each((transfer) => this.issue(transfer, period));
      await each(async (transfer) => (await this.awaitsGazette(transfer, period)) && this.early.gazette(transfer));
    } else {
      await each((transfer) => this.collect(transfer, period, troubles, signal));
      await each((transfer) => this.collectProofs(transfer, period, troubles, signal));
      await faultOf(
        this.askAgain(
          transfers.filter(({ id }) => !troubles.has(id)),
          period,
        ),
      );
    }
    await each((transfer) => this.awaitStamp(transfer, period, signal));

    const shortfalls: Shortfall[] = [];
    for (const transfer of transfers) {
      const trouble = troubles.get(transfer.id);
      if (await this.isUpToDate(transfer, period, trouble === undefined)) {
        if (await this.awaitsAnswer(transfer, period)) shortfalls.push({ why: notAnswered(), worthWaiting: false });
        continue;
      }
      // One transfer whose final receipt never came must not keep a whole period from being had.
      const isComing = transfer.ended && (trouble?.refused ?? true);
      const worthWaiting = isComing && (transfers.length === 1 || (await this.awaitsGazette(transfer, period)));
      shortfalls.push({ why: trouble?.why ?? notGazetted(), worthWaiting });
    }
    return shortfalls;
  }

  /** A transfer that is just ending is about to get its final receipt. */
  private async settled(transfer: TransferSummary): Promise<TransferSummary> {
    const isEnding = ({ unanswered }: TransferSummary): boolean =>
      unanswered?.to === 'COMPLETED' || unanswered?.to === 'TERMINATED';
    await within(
      ANSWER_MS,
      async () => !isEnding(transfer) || !isEnding((transfer = await this.transfers.get({ id: transfer.id }))),
    );
    return transfer;
  }

  private async issue(transfer: TransferSummary, period: Period): Promise<void> {
    if (!(await this.runs.end(transfer.id, period)).closes) await this.early.issue(transfer, period.to);
    if (!(await this.awaitsAnswer(transfer, period))) return;
    await this.database.write((tx) => this.notices.expect(tx, transfer));
    await within(ANSWER_MS, async () => !(await this.awaitsAnswer(transfer, period)));
  }

  private async collect(
    transfer: TransferSummary,
    period: Period,
    troubles: Troubles,
    signal: AbortSignal,
  ): Promise<void> {
    const isClosed = async (): Promise<boolean> => (await this.runs.end(transfer.id, period)).closes;
    const isIdle = (): Promise<boolean> => this.receipts.isIdle(this.database, transfer.id);
    // A provider that has not accepted the request has nothing to be asked for.
    if (transfer.providerPid === null || ((await isClosed()) && (await isIdle()))) return;
    await this.lists.update(transfer, AbortSignal.any([signal, AbortSignal.timeout(FIRST_ANSWER_MS)]));
    while ((await this.receipts.collect(transfer, signal)).more);
    if (!(await isClosed())) {
      await this.ask(transfer, `issue${period.to === undefined ? '' : `?closing=${iso(period.to)}`}`, troubles, signal);
    }
    const catchUp = async (): Promise<boolean> => {
      while ((await this.receipts.collect(transfer, signal)).more);
      return isIdle();
    };
    await within(ANSWER_MS, async () => (await catchUp()) && (!transfer.ended || isClosed()));
    await within(DISPUTE_MS - ANSWER_MS, async () => (await isIdle()) || catchUp(), 500);
    await this.receipts.retry(transfer);
  }

  private async collectProofs(
    transfer: TransferSummary,
    period: Period,
    troubles: Troubles,
    signal: AbortSignal,
  ): Promise<void> {
    const isDone = async (limit: AbortSignal): Promise<boolean> => {
      while (await this.proofs.collect({ transferId: transfer.id }, limit));
      return !(await this.awaitsGazette(transfer, period));
    };
    if (!(await this.awaitsGazette(transfer, period))) return;
    if (!(await isDone(signal)) && (await this.ask(transfer, 'gazette', troubles, signal))) await isDone(signal);
    await this.receipts.retry(transfer);
  }

  /** Resolves to whether the provider has done it. */
  private async ask(
    transfer: TransferSummary,
    what: string,
    troubles: Troubles,
    signal: AbortSignal,
  ): Promise<boolean> {
    const path = `receipts/${segment(transfer.providerPid!)}/${what}`;
    const refusals = [...NO_SUCH_ROUTE, 400, 409, 429, 503];
    const answer = await fromProvider(() => this.peer.send(transfer, path, { method: 'POST', signal }), refusals);
    if (answer.ok) return true;
    const why = NO_SUCH_ROUTE.includes(answer.status) ? 'it keeps to its schedule' : describeErrorReply(answer);
    troubles.set(transfer.id, { why: notGazetted(`, and the provider does not hurry: ${why}`), refused: true });
    return false;
  }

  private async askAgain(transfers: readonly TransferSummary[], period: Period): Promise<void> {
    let stamps = true;
    const signal = AbortSignal.timeout(FIRST_ANSWER_MS);
    for (const transfer of transfers.toReversed()) {
      const pages: string[][] = [];
      for await (const rows of this.runs.rows(transfer.id, period)) pages.unshift(documentsOf(rows));
      for (const docIds of pages) stamps = await this.proofs.askAgain(transfer, docIds, stamps, signal);
    }
  }

  private async awaitStamp(transfer: TransferSummary, period: Period, signal: AbortSignal): Promise<void> {
    const { row } = await this.runs.end(transfer.id, period);
    await within(STAMP_MS, async () => {
      const states = await Promise.all(documentsOf(row ? [row] : []).map((docId) => this.evidence.of(transfer, docId)));
      if (!states.some((state) => typeof state === 'object' && state.awaitsStamp)) return true;
      if (transfer.role === 'consumer') {
        await this.proofs.collect(
          { transferId: transfer.id },
          AbortSignal.any([signal, AbortSignal.timeout(STAMP_MS)]),
        );
      }
      return false;
    });
  }

  /** A consumer that is not Waybill, or has left the receipt unanswered for a while, is not expected to answer now. */
  private async awaitsAnswer({ id, role }: TransferSummary, period: Period): Promise<boolean> {
    const { row } = await this.runs.end(id, period);
    if (role === 'consumer') return row?.step === 'copied';
    const isFresh = row?.answerBy && Date.now() - (row.answerBy - this.schedule.answerMs) < ALL_MS;
    return Boolean(isFresh) && this.transfers.hasWaybillConsumer(this.database, id);
  }

  private async awaitsGazette(transfer: TransferSummary, period: Period): Promise<boolean> {
    const { row } = await this.runs.end(transfer.id, period);
    return row !== undefined && this.evidence.anyWaiting(transfer, [row]);
  }

  /** `hurried` says that a receipt was asked for, and that nothing went wrong. */
  private async isUpToDate(transfer: TransferSummary, period: Period, hurried: boolean): Promise<boolean> {
    const { row, closes } = await this.runs.end(transfer.id, period);
    const isCopied = transfer.role === 'provider' || row?.step !== null;
    if (row && (!isCopied || (await this.evidence.of(transfer, row.docId)) === 'waiting')) return false;
    if (closes || transfer.ended) return closes;
    const open = { transferId: transfer.id, receipt: 0, complete: true };
    return hurried || !(await this.database.find(Delivery, open, BY_RECEIPT));
  }
}

const notGazetted = (more = ''): Refusal =>
  new Refusal(409, `the evidence waits for a receipt to be in the provider's next gazette${more}`, {
    code: 'not-gazetted',
    headers: { 'retry-after': '5' },
  });

const notAnswered = (): Refusal =>
  new Refusal(409, 'the consumer has yet to answer the newest receipt, and may dispute it');

async function within(ms: number, isDone: () => Promise<boolean>, pauseMs = 100): Promise<void> {
  for (const deadline = performance.now() + ms; !(await isDone()) && performance.now() < deadline;) {
    await sleep(pauseMs);
  }
}

import { Injectable } from '@nestjs/common';
import { type HistoryEntry, type Move, stepOf } from '../dataspace/domain/move.js';
import { EndedProcesses } from '../dataspace/processes/ended-processes.js';
import { HistoryRow } from '../dataspace/processes/process.table.js';
import { atLeast, type Bound, given, under } from '../platform/database/condition.js';
import { Database } from '../platform/database/database.js';
import type { Rows } from '../platform/database/rows.js';
import type { Transaction } from '../platform/database/transaction.js';
import { found } from '../platform/refusal.js';
import { FIRST_INSTANT, LAST_INSTANT } from '../platform/time/instant.js';
import { isFlowing, TRANSFER, type TransferState } from './domain/state-machine.js';
import { summaryOf, type TransferSummary } from './transfer-summary.js';
import { TransferStore } from './transfer-store.js';
import { Transfer } from './transfer.table.js';

/** A transfer as it stood when it was locked. What is done with it commits with the transaction that holds the lock. */
export interface LockedTransfer extends TransferSummary {
  /** Adds to the history, unless that has an entry with this id. */
  note(note: Pick<Move, 'id' | 'code' | 'reason'>): Promise<void>;
  /** Takes this side's unanswered move as answered, since the other side has acted on it. */
  takeAsAnswered(): Promise<TransferSummary>;
  /** Ends the transfer by an ordinary move. */
  finish(move: Pick<Move<'COMPLETED'>, 'to' | 'code' | 'reason'>): Promise<void>;
  /** Stores what the refreshing of its token has changed. */
  refreshed(changes: Partial<Pick<Transfer, 'dataAddress' | 'refresh'>>): Promise<void>;
  /** Suspends and resumes it, which has the provider give a new address. Resolves to false if it cannot move now. */
  restart(code: string, reason: string): Promise<boolean>;
  /** Terminates the transfer at once, whatever is pending. */
  abandon(code: string, reason: string): Promise<void>;
}

/** The only way in which the data plane and receipts reach a transfer. */
@Injectable()
export class TransferPort {
  readonly ended = new EndedProcesses(this.store);

  constructor(
    private readonly database: Database,
    private readonly store: TransferStore,
  ) {}

  /** Refuses with 404 unless there is a transfer that matches. */
  async get(
    match: Pick<TransferSummary, 'id'> & Partial<Pick<TransferSummary, 'role' | 'counterpartyId'>>,
    rows: Rows = this.database,
  ): Promise<TransferSummary> {
    return summaryOf(found(await rows.find(Transfer, match), 'transfer'));
  }

  /** An agreement's transfers that had not ended by one time, and had begun before another. Oldest first. */
  async during(
    match: Pick<TransferSummary, 'agreementId'> & Partial<Pick<TransferSummary, 'role' | 'counterpartyId'>>,
    from = FIRST_INSTANT,
    to = LAST_INSTANT,
  ): Promise<TransferSummary[]> {
    const read = (endedAt: Bound | null): Promise<Transfer[]> =>
      this.database.findAll(
        Transfer,
        { ...given(match), endedAt, createdAt: under(to) },
        { index: 'transfer_by_agreementId_endedAt' },
      );
    // In this order, one that ends in between is found twice and not missed.
    const bySerial = new Map([...(await read(null)), ...(await read(atLeast(from)))].map((row) => [row.serial, row]));
    return [...bySerial.values()].sort((one, other) => one.serial - other.serial).map(summaryOf);
  }

  async anyUnder(agreementId: string | string[], rows: Rows = this.database): Promise<boolean> {
    return (await rows.find(Transfer, { agreementId })) !== undefined;
  }

  /** Whether the request came from a Waybill node, which numbers its messages. */
  async hasWaybillConsumer(rows: Rows, id: string): Promise<boolean> {
    const request = await rows.find(HistoryRow, { transferId: id }, { orderBy: 'serial' });
    return request !== undefined && stepOf(request.move) !== undefined;
  }

  async lock(tx: Transaction, id: string): Promise<LockedTransfer> {
    const [{ store }, transfer] = [this, found(await this.store.lock(tx, id), 'transfer')];
    return {
      ...summaryOf(transfer),
      note: (note) => store.note(tx, transfer, note),
      takeAsAnswered: async () => {
        await store.change(tx, transfer, (sync) => sync.inferAcknowledgement());
        return summaryOf(transfer);
      },
      finish: (move) => store.change(tx, transfer, (sync) => void sync.propose(store.draft(move))),
      refreshed: async (changes) => {
        Object.assign(transfer, changes);
        await tx.update(Transfer, { id }, changes);
      },
      restart: (code, reason) =>
        store.change(tx, transfer, (sync) => {
          const { moves, pending } = transfer;
          if (!isFlowing(transfer) || pending.length > 0 || moves + 4 > TRANSFER.protocol.maxMoves) return false;
          for (const to of ['SUSPENDED', 'STARTED'] as const) sync.propose(store.draft({ to, code, reason: [reason] }));
          return true;
        }),
      abandon: (code, reason) => store.abandon(tx, transfer, code, reason),
    };
  }

  async withHistory(id: string): Promise<TransferSummary & { history: HistoryEntry<TransferState>[] }> {
    const transfer = found(await this.store.find(id), 'transfer');
    const [history = []] = await this.store.histories([transfer]);
    return { ...summaryOf(transfer), history };
  }

  /** Has the other side asked soon whether the transfer has ended. */
  checkState(tx: Transaction, transfer: TransferSummary): Promise<void> {
    return this.store.expectCheck(tx, transfer);
  }
}

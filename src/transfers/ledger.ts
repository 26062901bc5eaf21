import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { v7 as timeOrderedUuid } from 'uuid';
import type { Schemas } from '../platform/contract/documents.js';
import type { Rows } from '../platform/database/rows.js';
import type { Transaction } from '../platform/database/transaction.js';
import { Extensions } from '../platform/extensions.js';
import { Outbox } from '../platform/outbox/outbox.js';
import { Clock } from '../platform/time/clock.js';
import { DATA_PLANE } from './data-plane-port.js';
import { historyEntry, type Move } from './domain/move.js';
import { isEnding, type OwnMove, Process } from './domain/process.js';
import { HistoryRow, Transfer } from './entities.js';
import { Webhooks } from './webhooks/webhooks.js';

export const DSP_MESSAGE = 'dsp';

export type NewTransfer = Omit<Transfer, 'serial'>;

export const newPid = (): string => `urn:uuid:${timeOrderedUuid()}`;

/** The one place that writes a transfer. A change, its history, its messages and its events commit together. */
@Injectable()
export class Ledger {
  readonly messages = this.outbox.queue<Move>(DSP_MESSAGE);

  constructor(
    private readonly outbox: Outbox,
    private readonly webhooks: Webhooks,
    private readonly extensions: Extensions,
    private readonly clock: Clock,
  ) {}

  /** A move of this side, made now. */
  draft<Details extends Partial<OwnMove>>(details: Details): Details & Pick<Move, 'id' | 'at'> {
    return { ...details, id: `urn:uuid:${randomUUID()}`, at: this.clock.now() };
  }

  async create(tx: Transaction, transfer: NewTransfer, act: (process: Process) => void): Promise<void> {
    const process = new Process(transfer);
    act(process);
    await tx.insert(Transfer, [transfer]);
    await this.record(tx, transfer, process);
  }

  /** `transfer` must be locked. `act` may also set its `providerPid` and `dataAddress`. */
  async change<T>(tx: Transaction, transfer: Transfer, act: (process: Process) => T): Promise<T> {
    const process = new Process(transfer);
    const result = act(process);
    const { state, step, moves, pending, resumed, providerPid, dataAddress } = transfer;
    await tx.update(
      Transfer,
      { serial: transfer.serial },
      { state, step, moves, pending, resumed, providerPid, dataAddress },
    );
    await this.record(tx, transfer, process);
    return result;
  }

  /** Terminates at once, for a cause of the node's own, and tells the other side. */
  async abandon(tx: Transaction, transfer: Transfer, code: string, reason: string): Promise<void> {
    // A final move that is on the wire may have been applied already, and ends the transfer anyway.
    if (isEnding(transfer)) return;
    const tell = transfer.providerPid !== null;
    await this.change(tx, transfer, (process) => process.abandon(this.draft({ code, reason: [reason] }), { tell }));
  }

  /** Adds to the history without moving, unless it has an entry with this id. */
  async note(tx: Transaction, transfer: Transfer, note: Pick<Move, 'id' | 'code' | 'reason'>): Promise<void> {
    if (await tx.find(HistoryRow, { transferId: transfer.id, messageId: note.id })) return;
    await this.change(tx, transfer, (process) => process.note({ ...note, at: this.clock.now() }));
  }

  /** Each transfer's settled moves, and then its pending ones. */
  async histories(source: Rows, transfers: NewTransfer[]): Promise<Schemas['HistoryEntry'][][]> {
    const rows = await source.findAll(HistoryRow, { transferId: transfers.map(({ id }) => id) }, 'ORDER BY serial');
    return transfers.map(({ id, pending }) => {
      const settled = rows.filter(({ transferId }) => transferId === id);
      // A move may have been settled since the transfer was read.
      const open = pending.filter((move) => !settled.some(({ messageId }) => messageId === move.id));
      return [
        ...settled.map(({ move, outcome }) => historyEntry(move, outcome)),
        ...open.map((move) => historyEntry(move, 'pending')),
      ];
    });
  }

  private async record(
    tx: Transaction,
    transfer: NewTransfer,
    { settled, toSend, toWithdraw }: Process,
  ): Promise<void> {
    const { id: transferId, counterpartyId: peer } = transfer;
    await tx.insert(
      HistoryRow,
      settled.map(({ move, outcome }) => ({ transferId, messageId: move.id, outcome, move })),
    );
    const withdrawn = toWithdraw.map(({ id }) => id);
    await this.messages.withdraw(tx, await this.messages.lockAbout(tx, withdrawn));
    await this.messages.add(
      tx,
      toSend.map((move) => ({ lane: transferId, peer, ref: move.id, payload: move })),
    );

    const applied = settled.filter(({ outcome }) => outcome === 'applied').map(({ move }) => move);
    await this.webhooks.announce(tx, transfer, applied);
    await this.extensions.one(DATA_PLANE)?.changed(
      tx,
      transfer,
      applied.map(({ to }) => to),
    );
  }
}

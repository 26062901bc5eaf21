import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { v7 as timeOrderedUuid } from 'uuid';
import { type Actor, audit } from '../../platform/audit/audit.js';
import type { Schemas } from '../../platform/contract/documents.js';
import type { Match } from '../../platform/database/condition.js';
import { Database } from '../../platform/database/database.js';
import type { Entity } from '../../platform/database/rows.js';
import { Transaction } from '../../platform/database/transaction.js';
import { found, Refusal } from '../../platform/refusal.js';
import { Outbox } from '../../platform/outbox/outbox.js';
import { Clock } from '../../platform/time/clock.js';
import { type HistoryEntry, historyEntry, type Move } from '../domain/move.js';
import { otherThan, type Terminated } from '../domain/state-machine.js';
import { isEnding, type Machine, type OwnMove, Synchroniser } from '../domain/synchroniser.js';
import { Webhooks } from '../webhooks/webhooks.js';
import { DspProcess, HistoryRow, peerPidField, type Unsaved } from './process.table.js';

/** The outbox's kind for asking the other side where a process stands. */
export const STATE_CHECK = 'state-check';
/** The other side's own message, which has its reason, gets this long to come first. */
const CHECK_AFTER_MS = 2000;

export const newPid = (): string => `urn:uuid:${timeOrderedUuid()}`;

/** What every kind of process is stored and sent with. */
@Injectable()
export class ProcessServices {
  constructor(
    readonly database: Database,
    readonly outbox: Outbox,
    readonly webhooks: Webhooks,
    readonly clock: Clock,
  ) {}
}

export interface ProcessKind<State extends string, Process> {
  readonly machine: Machine<State>;
  readonly entity: Entity<Process>;
  /** Its messages' kind in the outbox. */
  readonly messageKind: string;
  /** The columns of its own that a change may set. */
  readonly changeable: readonly (keyof Process)[];
}

/** A store as it looks to code that serves every kind of process. */
export interface AnyProcessStore extends Omit<ProcessStore<string, DspProcess>, 'kind'> {
  readonly kind: Omit<ProcessKind<string, DspProcess>, 'changeable'>;
}

const CHANGEABLE = ['state', 'step', 'moves', 'pending', 'resumed', 'endedAt'] as const;

/** The one place that writes a kind of process. A change, its history, its messages and its events commit together. */
export abstract class ProcessStore<State extends string, Process extends DspProcess<State>> {
  readonly messages = this.services.outbox.queue<Move<State>>(this.kind.messageKind);
  readonly checks = this.services.outbox.queue<null>(STATE_CHECK);

  protected constructor(
    readonly services: ProcessServices,
    readonly kind: ProcessKind<State, Process>,
  ) {}

  /** What an event says about a process, besides its ids and the move. */
  protected abstract eventData(process: Unsaved<Process>): object;

  /** Runs in each transaction that changes a process. `entered` lists the states that it has brought. */
  protected abstract changed(
    tx: Transaction,
    process: Unsaved<Process>,
    entered: (State | Terminated)[],
  ): Promise<void>;

  /** A move of this side, made now. */
  draft<Details extends Partial<OwnMove<State>>>(details: Details): Details & Pick<Move, 'id' | 'at'> {
    return { ...details, id: `urn:uuid:${randomUUID()}`, at: this.services.clock.now() };
  }

  /** Stands for the other side's move to a state that it was found in. */
  foundIn({ role }: Process, to: State | Terminated, why: string): Move<State> {
    return { id: '', at: this.services.clock.now(), to, by: otherThan(role), reason: [why] };
  }

  find(id: string): Promise<Process | undefined> {
    return this.services.database.find(this.kind.entity, { id } as Match<Process>);
  }

  lock(tx: Transaction, id: string): Promise<Process | undefined> {
    return tx.lock(this.kind.entity, { id } as Match<Process>);
  }

  async create(tx: Transaction, process: Unsaved<Process>, act: (sync: Synchroniser<State>) => void): Promise<void> {
    const sync = new Synchroniser(this.kind.machine, process);
    act(sync);
    await tx.insert(this.kind.entity, [process]);
    await this.record(tx, process as Process, sync);
  }

  /** `process` must be locked. `act` may also set the other side's pid, and the columns that are `changeable`. */
  async change<T>(tx: Transaction, process: Process, act: (sync: Synchroniser<State>) => T): Promise<T> {
    const sync = new Synchroniser(this.kind.machine, process);
    const result = act(sync);
    process.endedAt ??= this.kind.machine.isFinal(process.state) ? this.services.clock.now() : null;
    const columns = [...CHANGEABLE, ...this.kind.changeable];
    const changes = Object.fromEntries(columns.map((column) => [column, process[column]])) as Partial<Process>;
    await tx.update(this.kind.entity, { serial: process.serial } as Match<Process>, changes);
    await this.record(tx, process, sync);
    return result;
  }

  /** Terminates at once, for a cause of the node's own, and tells the other side. */
  async abandon(tx: Transaction, process: Process, code: string, reason: string): Promise<void> {
    // A final move that is on the wire may have been applied already, and ends the process anyway.
    if (isEnding(this.kind.machine, process)) return;
    const tell = process[peerPidField(process)] !== null;
    await this.change(tx, process, (sync) => sync.abandon(this.draft({ code, reason: [reason] }), { tell }));
  }

  /** Abandons those that match. Every replica looks, and the row's lock lets one of them act. */
  async abandonAll(
    match: Match<Process>,
    code: string,
    reason: string,
    stopping: AbortSignal,
    spares?: (process: Process) => Promise<boolean>,
  ): Promise<void> {
    const { database } = this.services;
    for (const found of (await database.findAll(this.kind.entity, match)).filter(
      (process) => !isEnding(this.kind.machine, process),
    )) {
      if (stopping.aborted) return;
      if (await spares?.(found)) continue;
      await database.write(async (tx) => {
        const process = await tx.lock(this.kind.entity, { ...match, serial: found.serial });
        if (process) await this.abandon(tx, process, code, reason);
      });
    }
  }

  /** Has the other side asked soon whether the process has ended. A check that failed is replaced. */
  async expectCheck(
    tx: Transaction,
    { id, counterpartyId: peer }: Pick<DspProcess, 'id' | 'counterpartyId'>,
  ): Promise<void> {
    const earlier = await this.checks.lockAbout(tx, [id]);
    if (earlier.some(({ failed }) => !failed)) return void (await this.checks.hurry(tx, id));
    await this.checks.withdraw(tx, earlier);
    await this.checks.add(tx, [{ lane: id, peer, ref: id, payload: null, dueAt: Date.now() + CHECK_AFTER_MS }]);
  }

  /** Whether the node has given up on telling the other side of its termination. */
  async hasFailedToTell({ id }: Process): Promise<boolean> {
    return (await this.messages.inLanes(this.services.database, [id])).some(({ failed }) => failed);
  }

  /** Adds to the history without moving, unless it has an entry with this id. */
  async note(tx: Transaction, process: Process, note: Pick<Move, 'id' | 'code' | 'reason'>): Promise<void> {
    if (await tx.find(HistoryRow, { transferId: process.id, messageId: note.id })) return;
    await this.change(tx, process, (sync) => sync.note({ ...note, at: this.services.clock.now() }));
  }

  /** Notes that a message of the other party was refused for its identity, once for each rule and step. */
  async refused(callerId: string, path: Record<string, string>, { code, message }: Refusal): Promise<void> {
    const [id = ''] = Object.values(path);
    if ((await this.find(id))?.counterpartyId !== callerId) return;
    await this.services.database.write(async (tx) => {
      const process = (await this.lock(tx, id))!;
      if (this.kind.machine.isFinal(process.state)) return;
      const reason = [`a request of the ${otherThan(process.role)} was refused: ${message}`];
      await this.note(tx, process, { id: `refused:${code}:${process.step}`, code, reason });
    });
  }

  /** Each one's settled moves, and then its pending ones. */
  async histories(processes: Pick<Process, 'id' | 'pending'>[]): Promise<HistoryEntry<State>[][]> {
    const rows = await this.services.database.findAll(
      HistoryRow,
      { transferId: processes.map(({ id }) => id) },
      { orderBy: 'serial' },
    );
    return processes.map(({ id, pending }) => {
      const settled = rows.filter(({ transferId }) => transferId === id);
      // A move may have been settled since the process was read.
      const open = pending.filter((move) => !settled.some(({ messageId }) => messageId === move.id));
      return [
        ...settled.map(({ move, outcome }) => historyEntry(move as Move<State>, outcome)),
        ...open.map((move) => historyEntry(move, 'pending')),
      ];
    });
  }

  /** As `histories`, with what keeps each of this side's messages from arriving. */
  async operatorHistories(processes: Pick<Process, 'id' | 'pending' | 'role'>[]): Promise<HistoryEntry<State>[][]> {
    const histories = await this.histories(processes);
    const messages = await this.messages.inLanes(
      this.services.database,
      processes.map(({ id }) => id),
    );
    const owed = new Map(
      messages.map(({ ref, attempts, failed, lastError }) => [
        ref,
        { attempts, failed, lastError: lastError ?? undefined },
      ]),
    );
    return histories.map((history, index) =>
      history.map((entry) => ({
        ...entry,
        undelivered: entry.by === processes[index]!.role ? owed.get(entry.messageId ?? '') : undefined,
      })),
    );
  }

  /** Tries the undelivered messages now, also those that were given up on. */
  async retry(actor: Actor, id: string): Promise<Schemas['Retried']> {
    found(await this.find(id), this.kind.machine.protocol.noun);
    const moves = await this.messages.retry(id, (tx) => audit(tx, actor, this.resourceOf(id)));
    return { retried: moves + (await this.checks.retry(id)) };
  }

  resourceOf(id: string): string {
    return `${this.kind.machine.protocol.noun}s/${id}`;
  }

  private async record(
    tx: Transaction,
    process: Process,
    { settled, toSend, toWithdraw }: Synchroniser<State>,
  ): Promise<void> {
    const { id, role, consumerPid, providerPid, counterpartyId: peer } = process;
    await tx.insert(
      HistoryRow,
      settled.map(({ move, outcome }) => ({ transferId: id, messageId: move.id, outcome, move })),
    );
    await this.messages.withdraw(
      tx,
      await this.messages.lockAbout(
        tx,
        toWithdraw.map((move) => move.id),
      ),
    );
    await this.messages.add(
      tx,
      toSend.map((move) => ({ lane: id, peer, ref: move.id, payload: move })),
    );

    const applied = settled.filter(({ outcome }) => outcome === 'applied').map(({ move }) => move);
    // The other side has been heard from, or the process has ended.
    if (applied.length > 0 && process.step > 1) await this.checks.withdraw(tx, await this.checks.lockAbout(tx, [id]));
    await this.services.webhooks.announce(
      tx,
      applied.map(({ to: state, by, code, reason }) => ({
        type: `${this.kind.machine.protocol.noun}.${state.toLowerCase()}`,
        data: { id, role, state, by, consumerPid, providerPid, ...this.eventData(process), code, reason },
      })),
    );
    await this.changed(
      tx,
      process,
      applied.map(({ to }) => to),
    );
  }
}

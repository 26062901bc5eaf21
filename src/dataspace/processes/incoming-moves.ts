import type { Caller } from '../../platform/auth/caller.js';
import { Transaction } from '../../platform/database/transaction.js';
import { invalid, notFound, Refusal, unavailable } from '../../platform/refusal.js';
import { isFromEdc } from '../domain/edc.js';
import { keptReason, type Move, type Outcome } from '../domain/move.js';
import { otherThan, type Role } from '../domain/state-machine.js';
import { isStale, Synchroniser } from '../domain/synchroniser.js';
import { CROSSED, HOLD_HEADER, STEP_HEADER } from '../domain/wire.js';
import { ProcessStore } from './process-store.js';
import { DspProcess, HistoryRow, peerPidField } from './process.table.js';

/** The process that a path names, on the side that the path belongs to, if only to one. */
export interface Addressed {
  readonly role?: Role;
  readonly pid: string;
  readonly caller: Caller;
}

/** What every message about an existing process can hold. */
export interface MoveMessage {
  readonly '@context'?: string[];
  readonly '@id'?: string;
  readonly consumerPid: string;
  readonly providerPid: string;
  readonly code?: string;
  readonly reason?: unknown[];
}

export interface MoveChecks<State extends string, Process> {
  /** May refuse the message, once the caller is known to be the other party. */
  check?(process: Process, tx: Transaction): void | Promise<void>;
  /** Whether this side holds the process in its state, so that the move loses. */
  held?(process: Process): boolean;
  /** Runs unless the message is a repeat or has lost to a move of this side. It may refuse the message too. */
  taken?(process: Process, sync: Synchroniser<State>, outcome: Outcome): void;
}

/** Takes in what the other party sends about one kind of process. */
export class IncomingMoves<State extends string, Process extends DspProcess<State>> {
  constructor(private readonly store: ProcessStore<State, Process>) {}

  /** A party that asks about a process is back, so it is sent the termination that it missed, with the reason. */
  async read(addressed: Addressed): Promise<Process> {
    const process = this.admit(addressed, await this.store.find(addressed.pid));
    if (process.state === 'TERMINATED' && (await this.store.hasFailedToTell(process))) {
      await this.store.messages.retry(process.id);
    }
    return process;
  }

  async receive(
    addressed: Addressed,
    to: State,
    message: MoveMessage,
    checks: MoveChecks<State, Process> = {},
  ): Promise<Process> {
    const { database, clock } = this.store.services;
    const received = {
      id: message['@id'] ?? '',
      to,
      at: clock.now(),
      actor: addressed.caller.id,
      // Only these two messages define the fields, so only theirs were validated.
      ...((to === 'SUSPENDED' || to === 'TERMINATED') && { code: message.code, reason: keptReason(message.reason) }),
    };

    const edc = isFromEdc(message);
    const { process, move, outcome } = await database.write(async (tx) => {
      const process = this.admit(addressed, await this.store.lock(tx, addressed.pid));
      const move: Move<State> = { ...received, by: otherThan(process.role) };
      this.checkPids(process, message);
      await checks.check?.(process, tx);
      const barred = checks.held?.(process) ?? false;
      const earlier = (await this.copiesOf(tx, process, move)).at(-1);
      // EDC's move was only put off, and is judged again once this side has none of its own.
      const putOff = edc && earlier?.outcome === 'superseded' && process.pending.length === 0 && !barred;
      if (earlier && !putOff) return { process, move, outcome: earlier.outcome };
      return this.store.change(tx, process, (sync) => {
        // A message can overtake the reply to the first one, which would have given the pid.
        process[peerPidField(process)] ??= message[peerPidField(process)];
        const outcome = sync.receive(move, { mayRepeat: edc, barred });
        if (outcome !== 'superseded') checks.taken?.(process, sync, outcome);
        return { process, move, outcome };
      });
    });
    // Refused only now, so that the losing move stays in the history.
    if (outcome === 'superseded') {
      const held = checks.held?.(process) && `the ${process.role} holds the suspension, and only it can resume`;
      // EDC ends a process on any 4xx, and sends a message again after a 503.
      if (edc) throw unavailable(held || `the move crossed one by the ${process.role}, which has yet to be answered`);
      const headers = {
        ...(held && { [HOLD_HEADER]: 'true' }),
        ...(isStale(this.store.kind.machine, process, move) && { [STEP_HEADER]: `${process.step} ${process.state}` }),
      };
      const why = held || `the move crossed one by the ${process.role}, which stands`;
      throw new Refusal(400, why, { code: CROSSED, headers });
    }
    return process;
  }

  private async copiesOf(tx: Transaction, { id }: Process, move: Move): Promise<HistoryRow[]> {
    const copies = move.id === '' ? [] : await tx.findAll(HistoryRow, { transferId: id, messageId: move.id });
    return copies.sort((one, other) => one.serial - other.serial);
  }

  private get noun(): string {
    return this.store.kind.machine.protocol.noun;
  }

  /** The caller gets one and the same 404. The message is for the log. */
  private admit({ role, caller }: Addressed, process: Process | undefined): Process {
    if (!process || process.role !== (role ?? process.role)) throw notFound(`there is no such ${this.noun}`);
    if (process.counterpartyId !== caller.id) throw notFound(`the caller is not the other party to the ${this.noun}`);
    return process;
  }

  private checkPids(process: Process, message: MoveMessage): void {
    for (const field of ['consumerPid', 'providerPid'] as const) {
      if ((process[field] ?? message[field]) !== message[field]) throw invalid(`${field} is not this ${this.noun}'s`);
    }
  }
}

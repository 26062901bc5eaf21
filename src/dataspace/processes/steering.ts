import type { Transaction } from '../../platform/database/transaction.js';
import { jsonOf } from '../../platform/outbound/outbound.js';
import type { HistoryEntry } from '../domain/move.js';
import type { Terminated } from '../domain/state-machine.js';
import type { MoveCourier } from './move-courier.js';
import { type DspProcess, peerPidField } from './process.table.js';

/** Where a process stands, for a part of the node that acts in the operator's place. */
export interface Standing<State extends string> {
  readonly state: State | Terminated;
  /** The state that this side's unanswered moves lead to. */
  readonly intended: State | Terminated;
  /** The other side has given its pid. */
  readonly acknowledged: boolean;
  /** The move that led to `intended`. It has an `actor` on this side only if the operator made it. */
  readonly cause: HistoryEntry<State>;
  /** The move before `cause`. */
  readonly before?: HistoryEntry<State>;
  /** Moves that lost, and notes, since then. */
  readonly later: HistoryEntry<State>[];
  /** Why this side's move has not arrived. */
  readonly undelivered?: string;
  /** Its history has room for many more moves. */
  readonly hasRoom: boolean;
}

/** Lets a higher module move one kind of process, in that module's own transactions. */
export abstract class Steering<State extends string, Process extends DspProcess<State>> {
  protected readonly store = this.courier.store;

  protected constructor(private readonly courier: MoveCourier<State, Process>) {}

  /** The process and its standing, as of one moment. */
  protected async read(id: string): Promise<[Process, Standing<State>]> {
    for (;;) {
      const process = (await this.store.find(id))!;
      const [history = []] = await this.store.operatorHistories([process]);
      if ((await this.store.find(id))!.moves === process.moves) return [process, this.standingOf(process, history)];
    }
  }

  private standingOf(process: Process, history: HistoryEntry<State>[]): Standing<State> {
    const [cause, before] = history.filter(({ outcome }) => outcome === 'applied' || outcome === 'pending').reverse();
    return {
      state: process.state,
      intended: cause!.state,
      acknowledged: process[peerPidField(process)] !== null,
      cause: cause!,
      before,
      later: history.slice(history.indexOf(cause!) + 1),
      undelivered: history.find(({ outcome }) => outcome === 'pending')?.undelivered?.lastError,
      hasRoom: process.moves < this.store.kind.machine.protocol.maxMoves / 4,
    };
  }

  /** One that has ended is not kept for ever. */
  async exists(id: string): Promise<boolean> {
    return (await this.store.find(id)) !== undefined;
  }

  /** Makes the moves, unless the process has moved on from `from`, as when the operator was quicker. */
  async move(tx: Transaction, id: string, from: Standing<State>, moves: State[], reason?: string): Promise<void> {
    const process = (await this.store.lock(tx, id))!;
    if (process.state !== from.state || process.pending.length > 0 || !this.mayMove(process)) return;
    await this.store.change(tx, process, (sync) => {
      for (const to of moves) sync.propose(this.store.draft({ to, reason: reason ? [reason] : undefined }));
    });
  }

  /** Terminates it at once, unless it is ending already. */
  async abandon(tx: Transaction, id: string, code: string, reason: string): Promise<void> {
    const process = await this.store.lock(tx, id);
    if (process) await this.store.abandon(tx, process, code, reason);
  }

  /**
   * Where the other side says that it stands: `elsewhere` if that does not fit this side's state, and nothing if it does not
   * say. It throws if that side cannot be reached.
   */
  async askPeer(id: string, signal: AbortSignal): Promise<State | Terminated | 'forgotten' | 'elsewhere' | undefined> {
    const { state, answer } = await this.courier.askState((await this.store.find(id))!, signal);
    if (answer.status === 404) return 'forgotten';
    return state ?? (this.store.kind.machine.isState(jsonOf(answer).state) ? 'elsewhere' : undefined);
  }

  protected abstract mayMove(process: Process): boolean;
}

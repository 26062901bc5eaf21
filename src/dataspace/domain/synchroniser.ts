import { Refusal } from '../../platform/refusal.js';
import { type Move, type Outcome, stepOf, withoutStep, withStep } from './move.js';
import { otherThan, type Role, StateMachine, type Terminated } from './state-machine.js';

const MAX_PENDING = 16;

export type Machine<State extends string> = StateMachine<State | Terminated>;

/** What one side remembers of a process. */
export interface SyncState<State extends string> {
  readonly role: Role;
  /** What both sides have acknowledged. */
  state: State | Terminated;
  /** How many changes led to it. */
  step: number;
  /** How many moves its history has, the losers included. */
  moves: number;
  /** This side's moves that the other has yet to acknowledge. Only the first is ever on the wire. */
  pending: Move<State>[];
  /** The last change was the consumer's resumption, which a provider may answer with a start of its own. */
  resumed: boolean;
}

export type OwnMove<State extends string> = Omit<Move<State>, 'by'>;

/** `state` is the one that the process is about to begin in. */
export const unopened = <State extends string>(role: Role, state: State): SyncState<State> => ({
  role,
  state,
  step: 0,
  moves: 0,
  pending: [],
  resumed: false,
});

/** It is final, or will be once this side's moves are acknowledged. */
export function isEnding<State extends string>(machine: Machine<State>, { state, pending }: SyncState<State>): boolean {
  return machine.isFinal(pending.at(-1)?.to ?? state);
}

/** The other side's move is for a step that is past. A termination counts all the same. */
export function isStale<State extends string>(
  machine: Machine<State>,
  { state, step }: SyncState<State>,
  move: Move,
): boolean {
  return (stepOf(move) ?? Infinity) <= step && move.to !== 'TERMINATED' && !machine.isFinal(state);
}

/** Whether a queued message still says something true. A settled move is told only while its state lasts. */
export function isOwed<State extends string>(
  machine: Machine<State>,
  { state, step, pending }: SyncState<State>,
  move: Move,
): boolean {
  return (
    pending.some(({ id }) => id === move.id) || (move.to === state && (stepOf(move) === step || machine.isFinal(state)))
  );
}

/**
 * The rules that keep two sides in step over a network that drops, delays and repeats. It changes the side that it
 * is given, and collects what must be stored and sent as a result.
 */
export class Synchroniser<State extends string> {
  readonly settled: { move: Move<State>; outcome: Outcome }[] = [];
  readonly toSend: Move<State>[] = [];
  readonly toWithdraw: Move<State>[] = [];

  constructor(
    private readonly machine: Machine<State>,
    private readonly side: SyncState<State>,
  ) {}

  /** Whether this side can make another move that is not final. */
  get hasRoom(): boolean {
    return this.side.moves < this.machine.protocol.maxMoves && this.side.pending.length < MAX_PENDING;
  }

  /** The other side's first message. */
  open(move: Move<State>): void {
    this.apply(move);
  }

  /** This side's move. It is judged by the state that the moves before it lead to. */
  propose(draft: OwnMove<State>): void {
    const { state, step, pending, role } = this.side;
    this.checkRoom(draft);
    this.check(pending.at(-1)?.to ?? (step === 0 ? undefined : state), draft.to, role);
    if (pending.length >= MAX_PENDING && !this.machine.isFinal(draft.to)) {
      throw new Refusal(400, `${MAX_PENDING} moves already wait for the ${otherThan(role)}`);
    }
    const move = this.own(draft, step + pending.length + 1);
    pending.push(move);
    this.toSend.push(move);
  }

  /**
   * The other side's move. One that the state does not allow throws, and this side's state must then be discarded.
   * `mayRepeat` is for a side that can announce one state twice, under two ids. A `barred` move loses although the state
   * allows it.
   */
  receive(move: Move<State>, { mayRepeat = false, barred = false } = {}): Outcome {
    const { side } = this;
    this.checkRoom(move);
    if (this.restates(move) || (mayRepeat && move.to === side.state && !this.undoesPending(move))) {
      side.resumed = false;
      return this.settle(move, 'concurred');
    }
    if (isStale(this.machine, side, move)) return this.settle(move, 'superseded');

    const [awaited] = side.pending;
    if (awaited && this.couldOnlyFollow(awaited, move)) this.inferAcknowledgement();
    this.check(side.state, move.to, move.by);

    if (side.pending[0]?.to === move.to) {
      // Both want the same. Ours is still sent, since it may carry an address or a reason.
      this.apply(side.pending.shift()!);
      side.resumed = false;
      return this.settle(move, 'concurred');
    }
    if (barred || this.outranks(move)) return this.settle(move, 'superseded');
    this.dropPending(() => true);
    return this.apply(move);
  }

  /** The other side accepted the move that was on the wire. */
  acknowledge(): void {
    this.apply(this.side.pending.shift()!);
  }

  /** The other side did something that shows that it has the move, so its message need not be sent again. */
  inferAcknowledgement(): void {
    this.toWithdraw.push(this.side.pending[0]!);
    this.acknowledge();
  }

  /** The other side's move outranks ours, and is on its way. Only a termination outlives that. */
  concede(): void {
    this.dropPending(({ to }) => to !== 'TERMINATED');
  }

  /** The move that was on the wire was refused, or never answered. */
  fail(): void {
    this.settle(this.side.pending.shift()!, 'failed');
  }

  /** Takes on the final state that the other side was found in. */
  follow(found: Move<State>): void {
    this.dropPending(() => true);
    this.apply(found);
  }

  /** Terminates without waiting for the other side, which is told if `tell` is set. */
  abandon(draft: Omit<OwnMove<State>, 'to'>, { tell }: { tell: boolean }): void {
    // If the operator had meant to terminate anyway, the other side should still hear why.
    const reason = [
      ...(this.side.pending.find(({ to }) => to === 'TERMINATED')?.reason ?? []),
      ...(draft.reason ?? []),
    ];
    this.dropPending(() => true);
    const move = this.own({ ...draft, reason, to: 'TERMINATED' }, this.side.step + 1);
    this.apply(move);
    if (tell) this.toSend.push(move);
  }

  /** Sends the present state again. That is how a consumer who has resumed gets the address. */
  restate(draft: Omit<OwnMove<State>, 'to'>): void {
    const move = this.own({ ...draft, to: this.side.state }, this.side.step);
    this.settle(move, 'concurred');
    this.toSend.push(move);
  }

  /** An entry that moves nothing and is not sent. Notes leave half of the history to moves. */
  note(draft: Omit<OwnMove<State>, 'to'>): void {
    const { state, role, moves } = this.side;
    if (moves < this.machine.protocol.maxMoves / 2) this.settle({ ...draft, to: state, by: role }, 'concurred');
  }

  /**
   * The other side is past the step of the move on the wire, which can only be if this side has forgotten steps, as a
   * restored node has. It takes on the other's state, and makes those of its moves again that are still allowed.
   */
  catchUp(found: Move<State>, step: number): void {
    const { side } = this;
    const intended = side.pending;
    this.dropPending(() => true);
    if (found.to === side.state) this.settle(found, 'concurred');
    else this.apply(found);
    Object.assign(side, { step, resumed: false });
    for (const move of intended) {
      if (this.machine.allows(side.pending.at(-1)?.to ?? found.to, move.to, side.role)) {
        this.propose({ ...move, id: withoutStep(move) });
      }
    }
  }

  private check(from: State | Terminated | undefined, to: State | Terminated, by: Role): void {
    if (this.machine.allows(from, to, by)) return;
    throw new Refusal(400, `the ${by} cannot move a ${this.machine.protocol.noun} from ${from} to ${to}`, {
      code: 'invalid-transition',
    });
  }

  private checkRoom({ to }: OwnMove<State>): void {
    const { moves, state } = this.side;
    if (moves < this.machine.protocol.maxMoves || (to === 'TERMINATED' && !this.machine.isFinal(state))) return;
    throw new Refusal(
      400,
      `the ${this.machine.protocol.noun} has had ${this.machine.protocol.maxMoves} moves, and can only be terminated`,
    );
  }

  private restates(move: Move<State>): boolean {
    const { state, step, resumed, role } = this.side;
    if (move.to !== state) return false;
    return stepOf(move) === undefined
      ? resumed && role === 'consumer'
      : stepOf(move) === step || this.machine.isFinal(state);
  }

  /** It may be no repeat, but the answer to a move of this side whose acknowledgement is still on its way. */
  private undoesPending(move: Move<State>): boolean {
    const [awaited] = this.side.pending;
    return awaited !== undefined && this.side.step > 0 && this.couldOnlyFollow(awaited, move);
  }

  private couldOnlyFollow(own: Move<State>, { to, by }: Move<State>): boolean {
    return (
      this.side.step === 0 || (!this.machine.allows(this.side.state, to, by) && this.machine.allows(own.to, to, by))
    );
  }

  /** When moves cross, a termination wins, or else the provider. */
  private outranks(move: Move<State>): boolean {
    const { pending, role } = this.side;
    if (move.to === 'TERMINATED' || pending.length === 0) return false;
    return role === 'provider' || pending.some(({ to }) => to === 'TERMINATED');
  }

  private dropPending(loses: (move: Move<State>) => boolean): void {
    for (const move of this.side.pending.filter(loses)) {
      this.settle(move, 'superseded');
      this.toWithdraw.push(move);
    }
    this.side.pending = this.side.pending.filter((move) => !loses(move));
  }

  private own(draft: OwnMove<State>, step: number): Move<State> {
    return { ...draft, id: withStep(draft.id, step), by: this.side.role };
  }

  private apply(move: Move<State>): Outcome {
    this.side.state = move.to;
    this.side.step++;
    this.side.resumed = move.to === this.machine.protocol.resumesAt && move.by === 'consumer';
    return this.settle(move, 'applied');
  }

  private settle(move: Move<State>, outcome: Outcome): Outcome {
    this.side.moves++;
    this.settled.push({ move, outcome });
    return outcome;
  }
}

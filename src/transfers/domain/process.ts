import { Refusal } from '../../platform/domain/refusal.js';
import { type Move, type Outcome, stepOf, withoutStep, withStep } from './move.js';
import { allows, isFinal, otherThan, type Role, type State } from './state-machine.js';

const MAX_PENDING = 16;
/** Bounds a history, which every receipt holds whole. Past it, a transfer can only be terminated. */
const MAX_MOVES = 2000;

/** What one side remembers of a transfer. */
export interface Standing {
  readonly role: Role;
  /** What both sides have acknowledged. */
  state: State;
  /** How many changes led to it. */
  step: number;
  /** How many moves its history has, the losers included. */
  moves: number;
  /** This side's moves that the other has yet to acknowledge. Only the first is ever on the wire. */
  pending: Move[];
  /** The last change was the consumer's resumption, which a provider may answer with a start of its own. */
  resumed: boolean;
}

export type OwnMove = Omit<Move, 'by'>;

export const unopened = (role: Role): Standing => ({
  role,
  state: 'REQUESTED',
  step: 0,
  moves: 0,
  pending: [],
  resumed: false,
});

/** Data stops as soon as a stop is pending, without waiting for the other side. */
export function isFlowing({ state, pending }: Standing): boolean {
  return state === 'STARTED' && pending.every(({ to }) => to === 'COMPLETED');
}

/** It is final, or will be once this side's moves are acknowledged. */
export const isEnding = ({ state, pending }: Standing): boolean => isFinal(pending.at(-1)?.to ?? state);

/** The other side's move is for a step that is past. A termination counts all the same. */
export function isStale({ state, step }: Standing, move: Move): boolean {
  return (stepOf(move) ?? Infinity) <= step && move.to !== 'TERMINATED' && !isFinal(state);
}

/** Whether a queued message still says something true. A settled move is told only while its state lasts. */
export function isOwed({ state, step, pending }: Standing, move: Move): boolean {
  return pending.some(({ id }) => id === move.id) || (move.to === state && (stepOf(move) === step || isFinal(state)));
}

/**
 * The rules that keep two sides in step over a network that drops, delays and repeats. It changes the standing that it
 * is given, and collects what must be stored and sent as a result.
 */
export class Process {
  readonly settled: { move: Move; outcome: Outcome }[] = [];
  readonly toSend: Move[] = [];
  readonly toWithdraw: Move[] = [];

  constructor(private readonly standing: Standing) {}

  /** The consumer's request, as the provider receives it. */
  open(request: Move): void {
    this.apply(request);
  }

  /** This side's move. It is judged by the state that the moves before it lead to. */
  propose(draft: OwnMove): void {
    const { state, step, pending, role } = this.standing;
    this.checkRoom(draft);
    const requesting = draft.to === 'REQUESTED' && step === 0;
    if (!requesting) check(pending.at(-1)?.to ?? state, draft.to, role);
    if (pending.length >= MAX_PENDING && !isFinal(draft.to)) {
      throw new Refusal(400, `${MAX_PENDING} moves already wait for the ${otherThan(role)}`);
    }
    const move = this.own(draft, step + pending.length + 1);
    pending.push(move);
    this.toSend.push(move);
  }

  /** The other side's move. One that the state does not allow throws, and the standing must then be discarded. */
  receive(move: Move): Outcome {
    const { standing } = this;
    this.checkRoom(move);
    if (this.restates(move)) {
      standing.resumed = false;
      return this.settle(move, 'concurred');
    }
    if (isStale(standing, move)) return this.settle(move, 'superseded');

    const [awaited] = standing.pending;
    if (awaited && this.couldOnlyFollow(awaited, move)) this.inferAcknowledgement();
    check(standing.state, move.to, move.by);

    if (standing.pending[0]?.to === move.to) {
      // Both want the same. Ours is still sent, since it may carry an address or a reason.
      this.apply(standing.pending.shift()!);
      standing.resumed = false;
      return this.settle(move, 'concurred');
    }
    if (this.outranks(move)) return this.settle(move, 'superseded');
    this.dropPending(() => true);
    return this.apply(move);
  }

  /** The other side accepted the move that was on the wire. */
  acknowledge(): void {
    this.apply(this.standing.pending.shift()!);
  }

  /** The other side did something that shows that it has the move, so its message need not be sent again. */
  inferAcknowledgement(): void {
    this.toWithdraw.push(this.standing.pending[0]!);
    this.acknowledge();
  }

  /** The other side's move outranks ours, and is on its way. Only a termination outlives that. */
  concede(): void {
    this.dropPending(({ to }) => to !== 'TERMINATED');
  }

  /** The move that was on the wire was refused, or never answered. */
  fail(): void {
    this.settle(this.standing.pending.shift()!, 'failed');
  }

  /** Takes on the final state that the other side was found in. */
  follow(found: Move): void {
    this.dropPending(() => true);
    this.apply(found);
  }

  /** Terminates without waiting for the other side, which is told if `tell` is set. */
  abandon(draft: Omit<OwnMove, 'to'>, { tell }: { tell: boolean }): void {
    // If the operator had meant to terminate anyway, the other side should still hear why.
    const reason = [
      ...(this.standing.pending.find(({ to }) => to === 'TERMINATED')?.reason ?? []),
      ...(draft.reason ?? []),
    ];
    this.dropPending(() => true);
    const move = this.own({ ...draft, reason, to: 'TERMINATED' }, this.standing.step + 1);
    this.apply(move);
    if (tell) this.toSend.push(move);
  }

  /** Sends the present state again. That is how a consumer who has resumed gets the address. */
  restate(draft: Omit<OwnMove, 'to'>): void {
    const move = this.own({ ...draft, to: this.standing.state }, this.standing.step);
    this.settle(move, 'concurred');
    this.toSend.push(move);
  }

  /** An entry that moves nothing and is not sent. Notes leave half of the history to moves. */
  note(draft: Omit<OwnMove, 'to'>): void {
    const { state, role, moves } = this.standing;
    if (moves < MAX_MOVES / 2) this.settle({ ...draft, to: state, by: role }, 'concurred');
  }

  /**
   * The other side is past the step of the move on the wire, which can only be if this side has forgotten steps, as a
   * restored node has. It takes on the other's standing, and makes those of its moves again that are still allowed.
   */
  catchUp(found: Move, step: number): void {
    const { standing } = this;
    const intended = standing.pending;
    this.dropPending(() => true);
    if (found.to === standing.state) this.settle(found, 'concurred');
    else this.apply(found);
    Object.assign(standing, { step, resumed: false });
    for (const move of intended) {
      if (allows(standing.pending.at(-1)?.to ?? found.to, move.to, standing.role))
        this.propose({ ...move, id: withoutStep(move) });
    }
  }

  private checkRoom({ to }: OwnMove): void {
    const { moves, state } = this.standing;
    if (moves < MAX_MOVES || (to === 'TERMINATED' && !isFinal(state))) return;
    throw new Refusal(400, `the transfer has had ${MAX_MOVES} moves, and can only be terminated`);
  }

  private restates(move: Move): boolean {
    const { state, step, resumed, role } = this.standing;
    if (move.to !== state) return false;
    return stepOf(move) === undefined ? resumed && role === 'consumer' : stepOf(move) === step || isFinal(state);
  }

  private couldOnlyFollow(own: Move, { to, by }: Move): boolean {
    return own.to === 'REQUESTED' || (!allows(this.standing.state, to, by) && allows(own.to, to, by));
  }

  /** When moves cross, a termination wins, or else the provider. */
  private outranks(move: Move): boolean {
    const { pending, role } = this.standing;
    if (move.to === 'TERMINATED' || pending.length === 0) return false;
    return role === 'provider' || pending.some(({ to }) => to === 'TERMINATED');
  }

  private dropPending(loses: (move: Move) => boolean): void {
    for (const move of this.standing.pending.filter(loses)) {
      this.settle(move, 'superseded');
      this.toWithdraw.push(move);
    }
    this.standing.pending = this.standing.pending.filter((move) => !loses(move));
  }

  private own(draft: OwnMove, step: number): Move {
    return { ...draft, id: withStep(draft.id, step), by: this.standing.role };
  }

  private apply(move: Move): Outcome {
    this.standing.state = move.to;
    this.standing.step++;
    this.standing.resumed = move.to === 'STARTED' && move.by === 'consumer';
    return this.settle(move, 'applied');
  }

  private settle(move: Move, outcome: Outcome): Outcome {
    this.standing.moves++;
    this.settled.push({ move, outcome });
    return outcome;
  }
}

function check(from: State, to: State, by: Role): void {
  if (allows(from, to, by)) return;
  throw new Refusal(400, `the ${by} cannot move a transfer from ${from} to ${to}`, { code: 'invalid-transition' });
}

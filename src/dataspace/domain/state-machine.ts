import type { Schemas } from '#generated/index.js';

export type Role = Schemas['Role'];

export const PROVIDER: readonly Role[] = ['provider'];
export const CONSUMER: readonly Role[] = ['consumer'];
export const EITHER: readonly Role[] = ['provider', 'consumer'];

export const otherThan = (role: Role): Role => (role === 'provider' ? 'consumer' : 'provider');

/** Either side of any process can end it in this state, which outranks any move that it crosses. */
export type Terminated = 'TERMINATED';

type Moves<State extends string> = Partial<Record<State, readonly Role[]>>;

export interface Protocol<State extends string> {
  /** What messages call a process. */
  readonly noun: string;
  /** The states that a process can begin in, and who may begin it there. */
  readonly openings: Moves<State>;
  /** From each state: where a process can go, and who may send it there. */
  readonly transitions: Record<State, Moves<State>>;
  /** Bounds a history. Past it, a process can only be terminated. */
  readonly maxMoves: number;
  /** A consumer that moves to this state may get the provider's own message for it in answer. */
  readonly resumesAt?: State;
}

export class StateMachine<State extends string> {
  readonly liveStates = (Object.keys(this.protocol.transitions) as State[]).filter((state) => !this.isFinal(state));

  constructor(readonly protocol: Protocol<State>) {}

  /** `from` is undefined for a process that has yet to begin. */
  allows(from: State | undefined, to: State, by: Role): boolean {
    return (from === undefined ? this.protocol.openings : this.protocol.transitions[from])[to]?.includes(by) ?? false;
  }

  isFinal(state: State): boolean {
    return Object.keys(this.protocol.transitions[state]).length === 0;
  }

  isState(value: unknown): value is State {
    return typeof value === 'string' && Object.hasOwn(this.protocol.transitions, value);
  }
}

import type { Schemas } from '#generated/index.js';

export type State = Schemas['TransferState'];
export type Role = Schemas['Role'];

const PROVIDER: readonly Role[] = ['provider'];
const EITHER: readonly Role[] = ['provider', 'consumer'];

/** From each state: where a transfer can go, and who may send it there. It begins with the consumer's request. */
const TRANSITIONS: Record<State, Partial<Record<State, readonly Role[]>>> = {
  REQUESTED: { STARTED: PROVIDER, TERMINATED: EITHER },
  STARTED: { SUSPENDED: EITHER, COMPLETED: EITHER, TERMINATED: EITHER },
  SUSPENDED: { STARTED: EITHER, TERMINATED: EITHER },
  COMPLETED: {},
  TERMINATED: {},
};

export const allows = (from: State, to: State, by: Role): boolean => TRANSITIONS[from][to]?.includes(by) ?? false;

export const isFinal = (state: State): boolean => Object.keys(TRANSITIONS[state]).length === 0;

export const LIVE_STATES = (Object.keys(TRANSITIONS) as State[]).filter((state) => !isFinal(state));

export const isState = (value: unknown): value is State =>
  typeof value === 'string' && Object.hasOwn(TRANSITIONS, value);

export const otherThan = (role: Role): Role => (role === 'provider' ? 'consumer' : 'provider');

import type { Schemas } from '#generated/index.js';
import { iso } from '../../platform/time/instant.js';
import type { Role, Terminated } from './state-machine.js';

/** One side's attempt to change the state. */
export interface Move<State extends string = string> {
  /** The `@id` of its message. Empty if that had none. */
  readonly id: string;
  readonly to: State | Terminated;
  readonly by: Role;
  readonly at: number;
  readonly actor?: string;
  readonly code?: string;
  readonly reason?: unknown[];
}

const MAX_REASON_LENGTH = 8192;

/** A reason as it is stored. One that is too long is cut, since refusing it would leave the two sides apart. */
export function keptReason(given: unknown[] | string | undefined): unknown[] | undefined {
  if (!given?.length) return undefined;
  const reason = [given].flat();
  // Indented, as a receipt has it.
  if (JSON.stringify(reason, null, 2).length <= MAX_REASON_LENGTH) return reason;
  return [
    `${JSON.stringify(reason)
      .slice(0, MAX_REASON_LENGTH)
      .replace(/\p{Cs}$/u, '')}… (cut)`,
  ];
}

export type Outcome = Schemas['HistoryEntry']['outcome'];

/**
 * The protocol does not number its messages, so a copy that the network held back can look like a new move. Waybill
 * ends each `@id` with the number of the state change that it asks for. Other connectors see only an opaque id.
 */
export const withStep = (id: string, step: number): string => `${id}#waybill-step-${step}`;

export const withoutStep = ({ id }: Move): string => id.replace(/#waybill-step-\d+$/, '');

export function stepOf({ id }: Move): number | undefined {
  const step = /#waybill-step-(\d{1,9})$/.exec(id)?.[1];
  return step === undefined ? undefined : Number(step);
}

export type HistoryEntry<State extends string> = Omit<Schemas['HistoryEntry'], 'state'> & { state: State | Terminated };

export function historyEntry<State extends string>(
  { id, to, by, at, actor, code, reason }: Move<State>,
  outcome: Outcome,
): HistoryEntry<State> {
  return { state: to, by, actor, at: iso(at), outcome, messageId: id || undefined, code, reason };
}

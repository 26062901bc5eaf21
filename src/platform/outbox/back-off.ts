import type { SendFailure, Patience } from './courier.js';
import { HELD, type Message } from './message.table.js';

const FIRST_DELAY_MS = 100;
/** With the doubling delay, about three seconds. */
const BRIEF_ATTEMPTS = 6;
/** A message that grew old while the node was down, or behind others, still gets a few tries. */
const FEWEST_ATTEMPTS = 3;
/** How often a held message is looked at while its peer stays away. */
export const HELD_PAUSE_MS = 600_000;

type Attempts = Pick<Message, 'attempts' | 'refusals' | 'queuedAt'>;

/** Whether the peer has refused for good. Here and below, `message` does not yet count the attempt that failed. */
export function isFinalRefusal(message: Attempts, { retry }: SendFailure): boolean {
  return retry === 'never' || (retry === 'brief' && message.refusals + 1 >= BRIEF_ATTEMPTS);
}

export function isLastAttempt(message: Attempts, failure: SendFailure, patience: Patience, now: number): boolean {
  if (failure.retry !== 'long') return isFinalRefusal(message, failure);
  return message.attempts + 1 >= FEWEST_ATTEMPTS && now - message.queuedAt >= patience.retryForMs;
}

/** Doubles with each attempt. The jitter keeps lanes that failed together from coming back together. */
export function delayAfter(message: Attempts, { retry, details }: SendFailure, { maxDelayMs }: Patience): number {
  const doubled = FIRST_DELAY_MS * 2 ** (retry === 'brief' ? message.refusals : message.attempts);
  const jittered = Math.min(doubled, maxDelayMs) * (0.8 + Math.random() * 0.2);
  return Math.ceil(Math.max(jittered, Math.min(details.retryAfterMs ?? 0, maxDelayMs)));
}

/** When to try a message. One that is due later than any can be was put off before the clock went back. */
export function dueTime(
  { dueAt, attempts, lease }: Pick<Message, 'dueAt' | 'attempts' | 'lease'>,
  patience: Patience,
  now: number,
): number {
  const furthest = lease === HELD ? HELD_PAUSE_MS : attempts > 0 ? patience.maxDelayMs : patience.maxWaitMs;
  return dueAt - now > furthest ? 0 : dueAt;
}

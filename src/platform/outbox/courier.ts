import type { Transaction } from '../database/transaction.js';
import { codeOf, Refusal } from '../refusal.js';
import { ExtensionPoint } from '../extensions.js';
import { describeErrorReply } from '../outbound/error-replies.js';
import { type Answer, Unreachable } from '../outbound/outbound.js';
import type { Message } from './message.table.js';

/** The messages at the head of a lane, which are sent together. */
export interface Parcel<Payload> {
  readonly lane: string;
  readonly messages: readonly [Message<Payload>, ...Message<Payload>[]];
  /** Fires when the node stops or loses its lease. */
  readonly signal: AbortSignal;
}

export interface Patience {
  /** How long a message is tried before it fails. */
  readonly retryForMs: number;
  readonly maxDelayMs: number;
  /** The furthest ahead that a message is ever queued for. */
  readonly maxWaitMs: number;
}

/** Carries one kind of message. A message is sent at least once, but `sent` or `failed` commits once. */
export interface Courier<Payload = unknown, Proof = unknown> {
  readonly kind: string;
  readonly patience?: Partial<Patience>;
  /**
   * Nothing depends on whether its messages were `exposed`. The rest of a claim is a lease, which an embedded database drops
   * at each start, so the first send need not wait for the claim's sync.
   */
  readonly ignoresExposure?: boolean;
  /** Later messages may pass one that keeps failing, which lets the outbox find it and set it aside. */
  readonly mayReorder?: boolean;
  /** Its messages can be for a peer that collects them, and then wait for that peer. */
  readonly mayBeHeld?: boolean;
  /** The most messages in one parcel. The default is 1. */
  parcelSize?(tx: Transaction, lane: string): Promise<number>;
  /** Throws unless the peer has acknowledged the parcel. */
  send(parcel: Parcel<Payload>): Promise<Proof>;
  /** Runs in the transaction that removes the messages. Those withdrawn meanwhile are left out. */
  sent?(tx: Transaction, parcel: Parcel<Payload>, proof: Proof): Promise<void>;
  /** Runs in the transaction that marks the messages as failed. */
  failed?(tx: Transaction, parcel: Parcel<Payload>, failure: SendFailure): Promise<void>;
}

export const COURIER = new ExtensionPoint<Courier>();

export interface FailureDetails {
  /** False only when the peer cannot have seen the message. */
  readonly exposed?: boolean;
  readonly retryAfterMs?: number;
  /** The parcel's size or one of its messages may be at fault, so a part of it could succeed. */
  readonly divisible?: boolean;
  /** The peer may be down, or may fail on one of these messages alone. */
  readonly ambiguous?: boolean;
  /** The peer collects its messages, and has not come. That counts as no attempt, until the message is this old. */
  readonly holdForMs?: number;
}

const HUNG_UP = ['UND_ERR_SOCKET', 'ECONNRESET', 'EPIPE'];

export class SendFailure extends Error {
  constructor(
    message: string,
    readonly retry: 'long' | 'brief' | 'never',
    readonly details: FailureDetails = {},
  ) {
    super(message);
  }

  static from(error: unknown): SendFailure {
    if (error instanceof SendFailure) return error;
    if (error instanceof Refusal) return new SendFailure(error.message, 'long');
    // The message can end up in a termination or a receipt, so the node's own trouble stays in its log.
    if (!(error instanceof Unreachable)) {
      return new SendFailure('trouble inside the node, which its log explains', 'long');
    }
    return new SendFailure(error.message, error.forbidden ? 'never' : 'long', {
      exposed: error.connected,
      ambiguous: error.connected && HUNG_UP.includes(codeOf(error.cause)),
    });
  }

  /** 404 and 409 are retried briefly, because a peer may still be storing the step before. */
  static of(answer: Answer): SendFailure {
    const { status, headers } = answer;
    const passing = status >= 500 || status === 408 || status === 429;
    const retry = passing ? 'long' : status === 404 || status === 409 ? 'brief' : 'never';
    const retryAfterMs = Number(headers['retry-after']) * 1000 || 0;
    return new SendFailure(describeErrorReply(answer), retry, {
      retryAfterMs,
      divisible: [400, 413, 422].includes(status),
      // A peer that says when to come back has said that the trouble is its own.
      ambiguous: status >= 500 && retryAfterMs === 0,
    });
  }
}

export function acknowledged(answer: Answer): Answer {
  if (!answer.ok) throw SendFailure.of(answer);
  return answer;
}

import type { Readable } from 'node:stream';
import type { Schemas } from '#generated/index.js';
import { describeErrorReply, withStartOfBody } from '../../platform/outbound/error-replies.js';
import { type Answer, Unreachable } from '../../platform/outbound/outbound.js';
import { codeOf, messageOf, Refusal } from '../../platform/refusal.js';
import type { TransferSummary } from '../../transfers/index.js';
import { filePageIn } from '../provider-answers.js';
import { NOT_ADMITTED, type PullRequest, type PullRequests } from '../pull/pull-requests.js';
import { isCursor } from './position.js';
import { LandingFailure } from './round.js';
import { withControl } from './signals.js';

/**
 * A balancer may still send some connections to a replica that is dead. A round needs several, and ends with its first
 * failure, so without these tries it might never get through.
 */
const CONNECT_TRIES = 4;

/** The provider cannot have seen the request, and no time was spent waiting. */
const wasTurnedAway = (error: unknown): boolean =>
  error instanceof Unreachable && !error.connected && ['ECONNRESET', 'ECONNREFUSED'].includes(codeOf(error.cause));

/** One transfer's way to its provider. Whatever goes wrong on it is a `LandingFailure`. */
export class ProviderLine {
  constructor(
    readonly transferId: string,
    /** Gives the transfer as it is now, since its token can be renewed, or rejects if it has stopped. */
    private readonly openTransfer: () => Promise<TransferSummary>,
    private readonly requests: PullRequests,
  ) {}

  /** The answer, if it is a success or is `expected`. */
  async ask(request: PullRequest, expected: readonly number[] = []): Promise<Answer<Readable>> {
    const answer = await this.askAny(request);
    if (answer.ok || expected.includes(answer.status)) return answer;
    const [{ status, headers }, complaint] = [answer, await complaintIn(answer)];
    const retryAfterSeconds = /^\d+$/.test(String(headers['retry-after'])) ? Number(headers['retry-after']) : undefined;
    // A backend's 404 says nothing about the token.
    const isToken = NOT_ADMITTED.includes(status) && !complaint.isBackend;
    throw new LandingFailure(isToken ? 'token' : 'provider', complaint.text, { retryAfterSeconds });
  }

  /** As `ask`, but `signal` ends only the wait for the answer, and leaves its body to the caller. */
  askFirst(request: PullRequest, signal: AbortSignal): Promise<Answer<Readable>> {
    return withControl(signal, (control) => this.ask({ ...request, signal: control.signal }));
  }

  /** The answer, whatever its status. */
  async askAny(request: PullRequest, tries = CONNECT_TRIES): Promise<Answer<Readable>> {
    const transfer = await this.openTransfer();
    if (!transfer.dataAddress) throw new LandingFailure('provider', 'the provider has given no data address');
    return this.requests.ask(transfer, request).catch((cause: unknown) => {
      request.signal?.throwIfAborted();
      if (cause instanceof Refusal && cause.code === 'refresh-failed') throw new LandingFailure('token', cause.message);
      if (tries > 1 && wasTurnedAway(cause)) return this.askAny(request, tries - 1);
      if (!(cause instanceof Unreachable || (cause instanceof Refusal && cause.status === 400))) throw cause;
      throw new LandingFailure('provider', `the provider cannot be reached: ${messageOf(cause)}`, { cause });
    });
  }
}

export async function complaintIn(answer: Answer<Readable>): Promise<{ text: string; isBackend: boolean }> {
  const refused = await withStartOfBody(answer);
  const isBackend = refused.body.includes('"backend-not-found"');
  return { text: `the provider answered with ${describeErrorReply(refused)}`, isBackend };
}

/** Runs a step that reads the provider's answer, and that refuses one that makes no sense. */
export async function understanding<T>(read: () => T | Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (cause) {
    throw cause instanceof Refusal ? new LandingFailure('provider', cause.message, { cause }) : cause;
  }
}

export async function listIn(answer: Answer<Readable>): Promise<Schemas['FilePage']> {
  const page = await understanding(() => filePageIn(answer));
  checkCursor(page.next);
  return page;
}

export function checkCursor(cursor: string): string {
  if (isCursor(cursor)) return cursor;
  throw new LandingFailure('provider', 'the provider gave a cursor that is not short ASCII text');
}

/** The provider's bytes stopped coming, or are not what it announced. */
export class BrokeOff extends LandingFailure {
  constructor(reason: string, cause?: unknown) {
    super('provider', cause ? `${reason}: ${messageOf(cause)}` : reason, { cause });
  }
}

/** Passes on a body of at most so many bytes, so that a failure of the provider's is known from one of the disk's. */
export async function* received(content: Readable, most = Infinity): AsyncIterable<Uint8Array> {
  try {
    for await (const chunk of content as AsyncIterable<Uint8Array>) {
      if ((most -= chunk.length) < 0) break;
      yield chunk;
    }
  } catch (cause) {
    throw new BrokeOff('the data broke off', cause);
  }
  if (most < 0) throw new BrokeOff('the provider sent more than was expected');
}

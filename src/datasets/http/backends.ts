import type { Readable } from 'node:stream';
import { Injectable } from '@nestjs/common';
import type { Schemas } from '#generated/index.js';
import { DAY } from '../../platform/time/instant.js';
import { AccessTokens } from '../../platform/outbound/access-tokens.js';
import { withStartOfBody } from '../../platform/outbound/error-replies.js';
import { type Answer, Outbound } from '../../platform/outbound/outbound.js';
import { SendFailure } from '../../platform/outbox/courier.js';
import { type Api, type ApiAnswer, type SourceBody, SourceFailure } from '../dataset-kind.js';
import { answerBody } from './answer-body.js';
import { apiAnswer } from './api-answer.js';
import { type ApiCall, checkAllowed, isSafe, urlOfCall } from './api-call.js';
import { type Hop, nextHop } from './redirects.js';

type Backend = Schemas['HttpDataset'];

/** What a consumer can act on. Any other failure is the provider's own affair. */
const PASSED_ON: Record<number, { code: string; message: string }> = {
  404: { code: 'backend-not-found', message: "the provider's backend does not have the data" },
  429: { code: 'backend-busy', message: "the provider's backend asks to come back later" },
};

const MAY_HAVE_ACTED = "the provider's backend gave no reply that can be passed on, and may have acted on the call";

const MAX_REDIRECTS = 10;

const PLAIN_GET: ApiCall = { method: 'GET', path: '', query: '', headers: {} };

/** The operator's backend failed. A consumer is told that much, and nothing of where the backend is or what it said. */
class BackendFailure extends SourceFailure {
  constructor(cause: SendFailure, status = 0, otherwise = "the provider's backend did not give the data") {
    const { code, message = otherwise } = PASSED_ON[status] ?? {};
    const seconds = Math.ceil(Math.min(Math.max(cause.details.retryAfterMs ?? 0, 1000), DAY) / 1000);
    super(code ? status : 502, message, {
      cause,
      code,
      headers: status === 429 ? { 'retry-after': String(seconds) } : {},
    });
  }
}

/** Fetches from the operator's backends. */
@Injectable()
export class Backends {
  constructor(
    private readonly outbound: Outbound,
    private readonly tokens: AccessTokens,
  ) {}

  async open(backend: Backend, signal?: AbortSignal): Promise<SourceBody> {
    checkAllowed(PLAIN_GET, backend);
    return failingAsBackend(async () => {
      const { answer } = await this.follow(backend, PLAIN_GET, signal);
      if (answer.ok) return answerBody(answer);
      throw new BackendFailure(SendFailure.of(await withStartOfBody(answer)), answer.status);
    });
  }

  apiOf(backend: Backend): Api {
    return (call) => {
      checkAllowed(call, backend);
      return (signal) => this.call(backend, call, signal);
    };
  }

  /** The backend's answer, whatever its status. */
  private call(backend: Backend, call: ApiCall, signal?: AbortSignal): Promise<ApiAnswer> {
    return failingAsBackend(
      async () => {
        const { answer, url } = await this.follow(backend, call, signal);
        return apiAnswer(answer, call, { base: backend.url, url });
      },
      isSafe(call) ? undefined : MAY_HAVE_ACTED,
    );
  }

  private async follow(
    backend: Backend,
    call: ApiCall,
    signal: AbortSignal | undefined,
  ): Promise<{ answer: Answer<Readable>; url: URL }> {
    let hop: Hop = { ...call, url: urlOfCall(backend.url, call) };
    // Otherwise a consumer could have the backend redirect to a place of its choice.
    const isConfined = call.path.length > 1 || call.query !== '' || call.body !== undefined;
    for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      let answer = await this.send(backend, hop, signal);
      // The token may have been revoked before its time.
      if (answer.status === 401 && backend.oauth2 && this.tokens.discard(backend.oauth2)) {
        answer.body.destroy();
        answer = await this.send(backend, hop, signal);
      }
      const next = nextHop(hop, answer, backend.url, isConfined);
      if (!next) return { answer, url: hop.url };
      hop = next;
    }
    throw new SendFailure(`it redirects more than ${MAX_REDIRECTS} times`, 'never');
  }

  private async send({ headers, oauth2 }: Backend, hop: Hop, signal?: AbortSignal): Promise<Answer<Readable>> {
    const bearer = oauth2 && { authorization: `Bearer ${await this.tokens.get(oauth2, signal)}` };
    return this.outbound.stream(hop.url.href, {
      trust: 'operator',
      method: hop.method,
      headers: { ...hop.headers, ...headers, ...bearer },
      body: hop.body,
      signal,
    });
  }
}

async function failingAsBackend<T>(work: () => Promise<T>, message?: string): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof BackendFailure ? error : new BackendFailure(SendFailure.from(error), 0, message);
  }
}

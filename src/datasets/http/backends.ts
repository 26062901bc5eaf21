import type { Readable } from 'node:stream';
import { Injectable } from '@nestjs/common';
import type { Schemas } from '#generated/index.js';
import { DAY } from '../../platform/time/instant.js';
import { AccessTokens } from '../../platform/outbound/access-tokens.js';
import { withStartOfBody } from '../../platform/outbound/error-replies.js';
import { type Answer, Outbound } from '../../platform/outbound/outbound.js';
import { SendFailure } from '../../platform/outbox/courier.js';
import { type SourceBody, SourceFailure } from '../dataset-kind.js';
import { answerBody } from './answer-body.js';

type Backend = Schemas['HttpDataset'];

/** What a consumer can act on. Any other failure is the provider's own affair. */
const PASSED_ON: Record<number, { code: string; message: string }> = {
  404: { code: 'backend-not-found', message: "the provider's backend does not have the data" },
  429: { code: 'backend-busy', message: "the provider's backend asks to come back later" },
};

/** The operator's backend failed. A consumer is told that much, and nothing of where the backend is or what it said. */
class BackendFailure extends SourceFailure {
  constructor(cause: SendFailure, status = 0) {
    const { code, message = "the provider's backend did not give the data" } = PASSED_ON[status] ?? {};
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
    try {
      let answer = await this.get(backend, signal);
      // The token may have been revoked before its time.
      if (answer.status === 401 && backend.oauth2 && this.tokens.discard(backend.oauth2)) {
        answer.body.destroy();
        answer = await this.get(backend, signal);
      }
      if (answer.ok) return answerBody(answer);
      throw new BackendFailure(SendFailure.of(await withStartOfBody(answer)), answer.status);
    } catch (error) {
      throw error instanceof BackendFailure ? error : new BackendFailure(SendFailure.from(error));
    }
  }

  private async get({ url, headers, oauth2 }: Backend, signal?: AbortSignal): Promise<Answer<Readable>> {
    const bearer = oauth2 && { authorization: `Bearer ${await this.tokens.get(oauth2, signal)}` };
    return this.outbound.stream(url, { trust: 'operator', headers: { ...headers, ...bearer }, signal });
  }
}

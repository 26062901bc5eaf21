import { Injectable } from '@nestjs/common';
import { canonical } from '../json/canonical.js';
import { unavailable } from '../refusal.js';
import { clientCredentialsGrant, type OAuthClient } from './client-credentials.js';
import { FetchCache } from './fetch-cache.js';
import { Outbound } from './outbound.js';

const DEFAULT_SECONDS = 300;
const LONGEST_SECONDS = 86_400;

type Grant = OAuthClient & { scope?: string; audience?: string };

/** OAuth 2 tokens, each reused while it lasts. They go by all of a client's settings, so that a change takes effect at once. */
@Injectable()
export class AccessTokens {
  private readonly tokens = new FetchCache<{ token: string; seconds: number }>({
    maxSize: 1000,
    // Renewed a little early, so that none expires on its way.
    keepMs: ({ seconds }) => (seconds > 0 ? Math.min(seconds, LONGEST_SECONDS) : DEFAULT_SECONDS) * 900,
  });

  constructor(private readonly outbound: Outbound) {}

  /** Callers share one fetch, so `signal` ends only this caller's wait for it. */
  async get(client: Grant, signal?: AbortSignal): Promise<string> {
    const { scope, audience } = client;
    const { token } = await this.tokens
      .get(canonical(client), () => clientCredentialsGrant(this.outbound, client, { scope, audience }), signal)
      .catch((error: unknown) => {
        throw error === signal?.reason ? unavailable('the wait for a token was cut off', error) : error;
      });
    return token;
  }

  /** Makes the next call fetch a new one. */
  discard(client: OAuthClient): true {
    this.tokens.delete(canonical(client));
    return true;
  }
}

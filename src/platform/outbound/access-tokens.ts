import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { canonical } from '../domain/canonical.js';
import { clientCredentialsGrant, type OAuthClient } from './client-credentials.js';
import { Outbound } from './outbound.js';

const DEFAULT_SECONDS = 300;
const LONGEST_SECONDS = 86_400;

/** OAuth 2 tokens, each reused while it lasts. They go by all of a client's settings, so that a change takes effect at once. */
@Injectable()
export class AccessTokens {
  private readonly tokens = new LRUCache<string, Promise<string>>({ max: 1000, ttl: DEFAULT_SECONDS * 1000 });

  constructor(private readonly outbound: Outbound) {}

  get(client: OAuthClient & { scope?: string; audience?: string }, signal?: AbortSignal): Promise<string> {
    const key = canonical(client);
    const known = this.tokens.get(key);
    if (known) return known;
    const granted = clientCredentialsGrant(
      this.outbound,
      client,
      { scope: client.scope, audience: client.audience },
      signal,
    ).then(({ token, seconds }) => {
      // Renewed a little early, so that none expires on its way.
      this.tokens.set(key, Promise.resolve(token), {
        ttl: Math.ceil((seconds > 0 ? Math.min(seconds, LONGEST_SECONDS) : DEFAULT_SECONDS) * 900),
      });
      return token;
    });
    this.tokens.set(key, granted);
    granted.catch(() => this.discard(client));
    return granted;
  }

  /** Makes the next call fetch a new one. */
  discard(client: OAuthClient): true {
    this.tokens.delete(canonical(client));
    return true;
  }
}

import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { canonical } from '../domain/canonical.js';
import { unavailable } from '../domain/refusal.js';
import { clientCredentialsGrant, type OAuthClient } from './client-credentials.js';
import { Outbound } from './outbound.js';

const DEFAULT_SECONDS = 300;
const LONGEST_SECONDS = 86_400;

type Grant = OAuthClient & { scope?: string; audience?: string };

/** OAuth 2 tokens, each reused while it lasts. They go by all of a client's settings, so that a change takes effect at once. */
@Injectable()
export class AccessTokens {
  private readonly tokens = new LRUCache<string, Promise<string>>({ max: 1000, ttl: DEFAULT_SECONDS * 1000 });

  constructor(private readonly outbound: Outbound) {}

  /** Callers share one fetch, so `signal` ends only this caller's wait for it. */
  get(client: Grant, signal?: AbortSignal): Promise<string> {
    const key = canonical(client);
    const token = this.tokens.get(key) ?? this.fetch(key, client);
    return signal ? unlessAborted(token, signal) : token;
  }

  /** Makes the next call fetch a new one. */
  discard(client: OAuthClient): true {
    this.tokens.delete(canonical(client));
    return true;
  }

  private fetch(key: string, client: Grant): Promise<string> {
    const { scope, audience } = client;
    const granted = clientCredentialsGrant(this.outbound, client, { scope, audience }).then(({ token, seconds }) => {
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
}

function unlessAborted<T>(shared: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(unavailable('the wait for a token was cut off', signal.reason));
    if (signal.aborted) return abort();
    signal.addEventListener('abort', abort, { once: true });
    void shared.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}

import { KeyObject } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { createRemoteJWKSet, customFetch, errors, type JWSHeaderParameters } from 'jose';
import { LRUCache } from 'lru-cache';
import { unavailable } from '../refusal.js';
import { describeErrorReply } from '../outbound/error-replies.js';
import { backingOff, FetchCache } from '../outbound/fetch-cache.js';
import { type Answer, jsonOf, Outbound } from '../outbound/outbound.js';
import { ClockWatch } from '../time/clock-watch.js';

/** How long a withdrawn key can still be honoured. */
const MAX_AGE_MS = 60_000;
/** How long the last good keys serve while their address fails. */
const STALE_MS = 900_000;
/** An unknown key id causes a fetch, but forged ids cause no more than one in this time. */
const COOLDOWN_MS = 1000;

const FETCH_MS = 5000;

type KeySet = ReturnType<typeof createRemoteJWKSet>;

/** The published keys of other issuers. */
@Injectable()
export class RemoteKeys {
  private readonly sets = new LRUCache<string, { set: KeySet; madeAt: number }>({ max: 10_000 });
  /** `jose` decides when a key set is due, so each of its requests is a fetch. */
  private readonly keySets = new FetchCache<Buffer>({
    maxSize: 10_000,
    keepMs: () => 0,
    pauseMs: backingOff,
    staleMs: STALE_MS,
  });
  private readonly discovered = new FetchCache<string>({ maxSize: 1000, keepMs: () => Infinity, pauseMs: backingOff });
  private readonly converted = new WeakMap<object, KeyObject>();

  constructor(
    private readonly outbound: Outbound,
    private readonly watch: ClockWatch,
  ) {}

  /** What was fetched under one partner's `authority` serves nobody else. */
  async find(jwksUri: string, header: JWSHeaderParameters, authority?: string): Promise<KeyObject | undefined> {
    const name = authority ? `${jwksUri} ${authority}` : jwksUri;
    const set = this.setAt(name, jwksUri, authority);
    // A node that speaks DCP writes its DID before a key's id, and its key set does not.
    const look = (): ReturnType<KeySet> =>
      set(header).catch((error: unknown) => {
        if (!(error instanceof errors.JWKSNoMatchingKey) || !String(header.kid).startsWith('did:')) throw error;
        return set({ ...header, kid: header.kid!.replace(/^.*#/, '') });
      });
    try {
      const key = await look().catch(async (error: unknown) => {
        if (!(error instanceof errors.JWKSNoMatchingKey)) throw error;
        // The issuer may have rotated since the last fetch. Its partner must not get a refusal that looks final.
        if (set.coolingDown) await new Promise((resolve) => setTimeout(resolve, COOLDOWN_MS));
        return look();
      });
      if (!this.converted.has(key)) this.converted.set(key, KeyObject.from(key));
      return this.converted.get(key);
    } catch (error) {
      // Old keys cannot show that a key does not exist.
      const failure = this.keySets.failureOf(name);
      if (!failure && (error instanceof errors.JWKSNoMatchingKey || error instanceof errors.JWKSMultipleMatchingKeys)) {
        return undefined;
      }
      throw unavailable("the keys of the token's issuer cannot be fetched", failure ?? error);
    }
  }

  /** The address of an OIDC issuer's keys. */
  async discover(issuer: string): Promise<string> {
    try {
      return await this.discovered.get(issuer, () => this.fetchKeySetAddress(issuer));
    } catch (error) {
      throw unavailable("the token's issuer cannot be discovered", error);
    }
  }

  private async fetchKeySetAddress(issuer: string): Promise<string> {
    return new URL(
      String(jsonOf(await this.get(`${issuer.replace(/\/$/, '')}/.well-known/openid-configuration`)).jwks_uri),
    ).href;
  }

  private async fetchKeySet(jwksUri: string, authority: string | undefined): Promise<Buffer> {
    const answer = await this.get(jwksUri, authority);
    if (!Array.isArray(jsonOf(answer).keys)) throw new Error('the answer is no key set');
    return answer.body;
  }

  private async get(url: string, authority?: string): Promise<Answer> {
    const answer = await this.outbound.send(url, {
      trust: 'operator',
      authority,
      signal: AbortSignal.timeout(FETCH_MS),
    });
    if (!answer.ok) throw new Error(describeErrorReply(answer));
    return answer;
  }

  private setAt(name: string, jwksUri: string, authority: string | undefined): KeySet {
    const known = this.sets.get(name);
    // A set tells its age by the clock, so after a step back it would never be fetched again.
    if (known && performance.now() - known.madeAt < this.watch.steadyMs) return known.set;
    const set = createRemoteJWKSet(new URL(jwksUri), {
      cacheMaxAge: MAX_AGE_MS,
      cooldownDuration: COOLDOWN_MS,
      [customFetch]: async () => new Response(await this.keySets.get(name, () => this.fetchKeySet(jwksUri, authority))),
    });
    this.sets.set(name, { set, madeAt: performance.now() });
    return set;
  }
}

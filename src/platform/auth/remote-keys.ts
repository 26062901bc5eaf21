import { KeyObject } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { createRemoteJWKSet, customFetch, errors, type JWSHeaderParameters } from 'jose';
import { LRUCache } from 'lru-cache';
import { unavailable } from '../domain/refusal.js';
import { jsonOf, Outbound } from '../outbound/outbound.js';
import { ClockWatch } from '../time/clock-watch.js';

/** How long a withdrawn key can still be honoured. */
const MAX_AGE_MS = 60_000;
/** An unknown key id causes a fetch, but forged ids cause no more than one in this time. */
const COOLDOWN_MS = 1000;

type KeySet = ReturnType<typeof createRemoteJWKSet>;

/** The published keys of other issuers. */
@Injectable()
export class RemoteKeys {
  private readonly sets = new LRUCache<string, { set: KeySet; madeAt: number }>({ max: 10_000 });
  private readonly discovered = new Map<string, string>();
  private readonly converted = new WeakMap<object, KeyObject>();

  constructor(
    private readonly outbound: Outbound,
    private readonly watch: ClockWatch,
  ) {}

  async find(jwksUri: string, header: JWSHeaderParameters): Promise<KeyObject | undefined> {
    const set = this.setAt(jwksUri);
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
      if (error instanceof errors.JWKSNoMatchingKey || error instanceof errors.JWKSMultipleMatchingKeys) {
        return undefined;
      }
      throw unavailable("the keys of the token's issuer cannot be fetched", error);
    }
  }

  /** The address of an OIDC issuer's keys. */
  async discover(issuer: string): Promise<string> {
    const known = this.discovered.get(issuer);
    if (known) return known;
    try {
      const url = `${issuer.replace(/\/$/, '')}/.well-known/openid-configuration`;
      const jwksUri = new URL(String(jsonOf(await this.outbound.send(url, { trust: 'operator' })).jwks_uri)).href;
      this.discovered.set(issuer, jwksUri);
      return jwksUri;
    } catch (error) {
      throw unavailable("the token's issuer cannot be discovered", error);
    }
  }

  private setAt(jwksUri: string): KeySet {
    const known = this.sets.get(jwksUri);
    // A set tells its age by the clock, so after a step back it would never be fetched again.
    if (known && performance.now() - known.madeAt < this.watch.steadyMs) return known.set;
    const set = createRemoteJWKSet(new URL(jwksUri), {
      cacheMaxAge: MAX_AGE_MS,
      cooldownDuration: COOLDOWN_MS,
      [customFetch]: async (url, { signal }) => {
        const { status, body } = await this.outbound.send(url, { trust: 'operator', signal });
        return new Response(body, { status });
      },
    });
    this.sets.set(jwksUri, { set, madeAt: performance.now() });
    return set;
  }
}

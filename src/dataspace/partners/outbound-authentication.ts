import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { NodeSettings } from '../../platform/config/node-settings.js';
import type { Schemas } from '../../platform/contract/documents.js';
import { Database } from '../../platform/database/database.js';
import { unavailable } from '../../platform/domain/refusal.js';
import { Secrets } from '../../platform/keys/secrets.js';
import { SigningKeys } from '../../platform/keys/signing-keys.js';
import { complaintOf } from '../../platform/outbound/complaints.js';
import { jsonOf, Outbound } from '../../platform/outbound/outbound.js';
import { Partner } from './partner.table.js';

const TOKEN_SECONDS = 300;
/** Short, so that a rotated key is soon out of use. */
const REUSE_MS = 1000;

export interface Credential {
  readonly header: string;
  readonly value: string;
  /** Present when a fresh one might be accepted where this one was not. It makes the next call fetch one. */
  readonly discard?: () => true;
}

/** How the node proves itself to each partner. */
@Injectable()
export class OutboundAuthentication {
  private readonly signed = new LRUCache<string, string>({ max: 1000, ttl: REUSE_MS });
  /** By the sealed settings, so that a change of them takes effect at once. */
  private readonly granted = new LRUCache<string, Promise<string>>({ max: 1000, ttl: TOKEN_SECONDS * 1000 });

  constructor(
    private readonly database: Database,
    private readonly secrets: Secrets,
    private readonly keys: SigningKeys,
    private readonly settings: NodeSettings,
    private readonly outbound: Outbound,
  ) {}

  async for(partnerId: string, signal?: AbortSignal): Promise<Credential> {
    const sealed = (await this.database.find(Partner, { id: partnerId }))?.authentication;
    const method = sealed && this.secrets.unseal(sealed);
    if (method?.kind === 'header') return { header: method.name ?? 'authorization', value: method.value };
    if (!sealed || method?.kind !== 'oauth2') {
      return { header: 'authorization', value: `Bearer ${await this.sign(partnerId)}` };
    }

    const discard = (): true => this.granted.delete(sealed) || true;
    const token = this.granted.get(sealed) ?? this.grant(sealed, method, signal);
    if (!this.granted.has(sealed)) this.granted.set(sealed, token);
    token.catch(discard);
    return { header: 'authorization', value: `Bearer ${await token}`, discard };
  }

  private async sign(partnerId: string): Promise<string> {
    const known = this.signed.get(partnerId);
    if (known) return known;
    const token = await this.keys.partnerToken(this.settings.id, partnerId, TOKEN_SECONDS);
    this.signed.set(partnerId, token);
    return token;
  }

  private async grant(key: string, client: Schemas['OAuthAuthentication'], signal?: AbortSignal): Promise<string> {
    const form = new URLSearchParams({
      grant_type: 'client_credentials',
      client_id: client.clientId,
      client_secret: client.clientSecret,
    });
    for (const name of ['scope', 'audience'] as const) if (client[name]) form.set(name, client[name]);
    const answer = await this.outbound
      .send(client.tokenUrl, {
        trust: 'operator',
        method: 'POST',
        headers: { 'content-type': 'application/x-www-form-urlencoded', accept: 'application/json' },
        body: form.toString(),
        signal,
      })
      .catch((cause: unknown) => {
        throw unavailable('the token endpoint cannot be reached', cause);
      });
    const { access_token: token, expires_in: seconds } = jsonOf(answer);
    if (!answer.ok || typeof token !== 'string') {
      throw unavailable(
        `the token endpoint gave no token (${answer.ok ? 'its answer has no access_token' : complaintOf(answer)})`,
      );
    }
    // Renewed a little early, so that none expires on its way.
    this.granted.set(key, Promise.resolve(token), {
      ttl: Math.ceil((Number(seconds) > 0 ? Math.min(Number(seconds), 86_400) : TOKEN_SECONDS) * 900),
    });
    return token;
  }
}

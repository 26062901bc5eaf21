import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { NodeSettings } from '../../platform/config/node-settings.js';
import { atLeast } from '../../platform/database/condition.js';
import { Database } from '../../platform/database/database.js';
import { ExtensionPoint, Extensions } from '../../platform/extensions.js';
import { Secrets } from '../../platform/keys/secrets.js';
import { SigningKeys } from '../../platform/keys/signing-keys.js';
import { AccessTokens } from '../../platform/outbound/access-tokens.js';
import { JoinedKeys } from './joined-keys.js';
import { Partner, RemovedPartner } from './partner.table.js';

const TOKEN_SECONDS = 300;
/** Reuse spares the partner a signature check for each message. It is short, so that a rotated key is soon out of use. */
const REUSE_MS = 1000;

export interface Credential {
  readonly header: string;
  readonly value: string;
  /** Present when a fresh one might be accepted where this one was not. It makes the next call fetch one. */
  readonly discard?: () => true;
}

/** Makes a token of the Decentralized Claims Protocol, if the node would show this party its credentials. */
export const MEMBER_TOKENS = new ExtensionPoint<{
  tokenFor(id: string, signal?: AbortSignal): Promise<string | undefined>;
  /** Signs as the node's DID, with another's token as the claim `token`. */
  passingOn(audience: string, token: string): Promise<string>;
}>();

/** How the node proves itself to each partner. */
@Injectable()
export class OutboundAuthentication {
  private readonly signed = new LRUCache<string, string>({ max: 1000, ttl: REUSE_MS });

  constructor(
    private readonly database: Database,
    private readonly secrets: Secrets,
    private readonly keys: SigningKeys,
    private readonly joinedKeys: JoinedKeys,
    private readonly settings: NodeSettings,
    private readonly accessTokens: AccessTokens,
    private readonly extensions: Extensions,
  ) {}

  /** A removed partner's credential serves only to wind up processes, by their `createdAt`, that began before its removal. */
  async for(
    { counterpartyId: partnerId, createdAt }: { counterpartyId: string; createdAt?: number },
    signal?: AbortSignal,
  ): Promise<Credential> {
    const {
      authentication: sealed,
      jwksUri,
      joined,
    } = (await this.database.find(Partner, { id: partnerId })) ??
    (await this.database.find(RemovedPartner, {
      id: partnerId,
      removedAt: createdAt === undefined ? [] : atLeast(createdAt),
    })) ??
    {};
    const method = sealed ? this.secrets.unseal(sealed) : undefined;
    if (method?.kind === 'header') return { header: method.name ?? 'authorization', value: method.value };
    if (method?.kind !== 'oauth2') {
      // Parties that exchange key sets need no credentials of each other.
      const asMember =
        jwksUri || joined ? undefined : await this.extensions.one(MEMBER_TOKENS)?.tokenFor(partnerId, signal);
      return { header: 'authorization', value: `Bearer ${asMember ?? (await this.sign(partnerId, Boolean(joined)))}` };
    }

    const discard = (): true => this.accessTokens.discard(method);
    return { header: 'authorization', value: `Bearer ${await this.accessTokens.get(method, signal)}`, discard };
  }

  private async sign(partnerId: string, isJoined: boolean): Promise<string> {
    const name = `${isJoined} ${partnerId}`;
    const known = this.signed.get(name);
    if (known) return known;
    const header = isJoined ? await this.joinedKeys.header() : undefined;
    const token = await this.keys.partnerToken(this.settings.id, partnerId, TOKEN_SECONDS, header);
    this.signed.set(name, token);
    return token;
  }
}

import { Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { decodeJwt } from 'jose';
import { AUTHENTICATOR, type Caller, REFUSAL_LISTENER, tokenOf } from '../../platform/auth/caller.js';
import { Issuers } from '../../platform/auth/issuers.js';
import { IdentityRefusal, Refusal } from '../../platform/refusal.js';
import { Extends, Extensions } from '../../platform/extensions.js';
import { DcpSettings } from '../dcp-settings.js';
import { idOf } from '../domain/claims.js';
import type { IdToken } from '../domain/id-token.js';
import { broken } from '../domain/rules.js';
import { DidResolver } from '../resolution/did-resolver.js';
import { IdTokenAuthenticator } from '../tokens/id-token.authenticator.js';
import { UsedTokens } from '../tokens/used-tokens.js';
import { Memberships } from './memberships.js';

/** To end a process or an agreement, a party need only prove who it is. It may have lost its credentials, or never had any. */
const ENDINGS = /\/(termination|agreement\/end)$/;

/** Admits a member of a dataspace by its credentials. It gains no scope, and speaks for its DID alone. */
@Injectable()
@Extends(AUTHENTICATOR)
export class MemberAuthenticator extends IdTokenAuthenticator {
  readonly scheme: string = 'memberToken';
  override readonly credential = this.settings.verifies ? "a member's self-issued token" : undefined;

  constructor(
    settings: DcpSettings,
    resolver: DidResolver,
    usedTokens: UsedTokens,
    private readonly memberships: Memberships,
    private readonly issuers: Issuers,
    private readonly extensions: Extensions,
  ) {
    super(settings, resolver, usedTokens);
  }

  /** The tokens of issuers that the operator has named, partners with a key set among them, are not judged here. */
  override async authenticate(request: FastifyRequest): Promise<Caller | undefined> {
    const issuer = issuerOf(tokenOf(request));
    return issuer?.startsWith('did:') && !(await this.issuers.find(issuer)) ? super.authenticate(request) : undefined;
  }

  protected screen({ grant }: IdToken): void {
    if (!grant) {
      throw broken('token-grant', "the token has no claim `token`, with which to read its sender's credentials");
    }
  }

  protected override async admit(token: IdToken, request: FastifyRequest): Promise<Caller> {
    // For the log, also if it is refused.
    request.caller = { id: token.did, scopes: [], claims: {} };
    try {
      const read = this.memberships.reserve(token);
      const caller = await super.admit(token, request);
      return ENDINGS.test(request.routeOptions.url!) ? caller : { ...caller, credentials: await read() };
    } catch (error) {
      for (const listener of error instanceof IdentityRefusal ? this.extensions.all(REFUSAL_LISTENER) : []) {
        await listener.refused(token.did, request.params as Record<string, string>, error as Refusal);
      }
      throw error;
    }
  }
}

function issuerOf(token = ''): string | undefined {
  try {
    return idOf(decodeJwt(token).iss);
  } catch {
    return undefined;
  }
}

import { Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { AUTHENTICATOR, type Caller } from '../../platform/auth/caller.js';
import { Extends } from '../../platform/extensions.js';
import { DcpSettings } from '../dcp-settings.js';
import type { IdToken } from '../domain/id-token.js';
import { DidResolver } from '../resolution/did-resolver.js';
import { IdTokenAuthenticator } from '../tokens/id-token.authenticator.js';
import { OwnTokens } from '../tokens/own-tokens.js';
import { UsedTokens } from '../tokens/used-tokens.js';

/** Admits a verifier that this node has called, by the grant that it was sent. So a stranger causes no fetch. */
@Injectable()
@Extends(AUTHENTICATOR)
export class VerifierAuthenticator extends IdTokenAuthenticator {
  readonly scheme = 'verifierToken';

  constructor(
    settings: DcpSettings,
    resolver: DidResolver,
    usedTokens: UsedTokens,
    private readonly tokens: OwnTokens,
  ) {
    super(settings, resolver, usedTokens);
  }

  protected screen(token: IdToken): void {
    this.settings.checkOwnWallet(404);
    this.tokens.scopesGranted(token);
  }

  protected override async admit(token: IdToken, request: FastifyRequest): Promise<Caller> {
    return { ...(await super.admit(token, request)), claims: { granted: this.tokens.scopesGranted(token) } };
  }
}

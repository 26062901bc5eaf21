import { Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { type Authenticator, type Caller, tokenOf } from '../../platform/auth/caller.js';
import { DcpSettings } from '../dcp-settings.js';
import { type IdToken, readIdToken } from '../domain/id-token.js';
import { broken } from '../domain/rules.js';
import { openJwt } from '../jwt.js';
import { DidResolver } from '../resolution/did-resolver.js';
import { UsedTokens } from './used-tokens.js';

/** The checks that every self-issued ID token gets, in the order of their cost. */
@Injectable()
export abstract class IdTokenAuthenticator implements Authenticator {
  abstract readonly scheme: string;
  readonly credential: string | undefined = 'a self-issued ID token';

  constructor(
    protected readonly settings: DcpSettings,
    private readonly resolver: DidResolver,
    private readonly usedTokens: UsedTokens,
  ) {}

  /** Runs before anything is fetched for the token, and may refuse it. */
  protected abstract screen(token: IdToken): void;

  /** Runs once the token is known to be its sender's. */
  protected async admit(token: IdToken, request: FastifyRequest): Promise<Caller> {
    await this.usedTokens.use(token, request);
    return { id: token.did, scopes: [], claims: {} };
  }

  async authenticate(request: FastifyRequest): Promise<Caller | undefined> {
    const text = tokenOf(request);
    if (text === undefined) return undefined;
    // Tractus-X takes the word off a GET, unless the URL has the protocol's version in it.
    const isBare = request.method === 'GET' && text === request.headers.authorization;
    if (!isBare && !/^bearer /i.test(request.headers.authorization!)) {
      throw broken('token-malformed', 'the token must follow "Bearer "');
    }
    const jwt = openJwt(text, 'token');
    const token = readIdToken(jwt.claims, this.settings.did, Date.now());
    this.screen(token);
    await this.resolver.checkSignature(jwt, 'token', token.did);
    return this.admit(token, request);
  }
}

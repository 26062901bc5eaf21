import { Injectable } from '@nestjs/common';
import { AUTHENTICATOR, type Caller } from '../../platform/auth/caller.js';
import { Extends } from '../../platform/extensions.js';
import type { IdToken } from '../domain/id-token.js';
import { MemberAuthenticator } from './member.authenticator.js';

/**
 * Takes a member's word for who it is, and hands on its claim `token`. The same JWT can be shown twice, since Tractus-X
 * repeats its `jti`, so this suits only an operation that needs a secret besides.
 */
@Injectable()
@Extends(AUTHENTICATOR)
export class DidAuthenticator extends MemberAuthenticator {
  override readonly scheme = 'didToken';

  protected override admit({ did, grant }: IdToken): Promise<Caller> {
    return Promise.resolve({ id: did, scopes: [], claims: { token: grant }, credentials: [] });
  }
}

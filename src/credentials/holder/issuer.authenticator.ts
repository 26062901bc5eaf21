import { Injectable } from '@nestjs/common';
import { AUTHENTICATOR } from '../../platform/auth/caller.js';
import { Extends } from '../../platform/extensions.js';
import type { IdToken } from '../domain/id-token.js';
import { broken } from '../domain/rules.js';
import { IdTokenAuthenticator } from '../tokens/id-token.authenticator.js';

/** Admits the issuers that the operator trusts. */
@Injectable()
@Extends(AUTHENTICATOR)
export class IssuerAuthenticator extends IdTokenAuthenticator {
  readonly scheme = 'issuerToken';

  protected screen({ did }: IdToken): void {
    this.settings.checkOwnWallet(404);
    if (!this.settings.isIssuer(did)) {
      throw broken('credential-untrusted', `${did} is not an issuer that this node trusts`);
    }
  }
}

import { Injectable } from '@nestjs/common';
import { MEMBER_TOKENS } from '../../dataspace/partners/outbound-authentication.js';
import { Database } from '../../platform/database/database.js';
import { unavailable } from '../../platform/refusal.js';
import { Extends } from '../../platform/extensions.js';
import { type Sealed, Secrets } from '../../platform/keys/secrets.js';
import { clientCredentialsGrant } from '../../platform/outbound/client-credentials.js';
import { Outbound } from '../../platform/outbound/outbound.js';
import { DcpSettings } from '../dcp-settings.js';
import { isDidWeb } from '../domain/did-web.js';
import type { IdToken } from '../domain/id-token.js';
import { broken } from '../domain/rules.js';
import { type Scope, scopeText } from '../domain/scopes.js';
import { HeldCredential } from '../holder/wallet.table.js';
import { OwnDid } from '../own-did.js';
import { BoundedFetches } from '../resolution/bounded-fetches.js';

const TOKEN_SECONDS = 300;

interface Grant {
  readonly grantee: string;
  readonly until: number;
  /** None means all. */
  readonly scopes: Scope[];
}

/** The node's self-issued ID tokens, from its own keys or from an outside wallet's token service. Each is for one request. */
@Injectable()
@Extends(MEMBER_TOKENS)
export class OwnTokens {
  constructor(
    private readonly settings: DcpSettings,
    private readonly own: OwnDid,
    private readonly fetches: BoundedFetches,
    private readonly database: Database,
    private readonly secrets: Secrets,
    private readonly outbound: Outbound,
  ) {}

  /** A DID alone is no sign that the operator wants DCP. */
  async tokenFor(id: string, signal?: AbortSignal): Promise<string | undefined> {
    const { did, verifies, outsideWallet, isOwnWallet } = this.settings;
    if (id === did || !isDidWeb(id)) return undefined;
    const takesPart = verifies || outsideWallet || (isOwnWallet && (await this.database.find(HeldCredential, {})));
    return takesPart ? this.granting(id, signal) : undefined;
  }

  /** A token that lets its audience read the node's credentials. */
  granting(audience: string, signal?: AbortSignal, scopes = this.settings.granted): Promise<string> {
    const { outsideWallet, required } = this.settings;
    this.fetches.know(audience);
    if (outsideWallet) {
      const wanted = (scopes.length > 0 ? scopes : required).map(scopeText).join(' ');
      return this.fromWallet({ audience, bearer_access_scope: wanted }, signal);
    }
    const grant: Grant = { grantee: audience, until: Date.now() + TOKEN_SECONDS * 1000, scopes };
    return this.own.signFor(audience, TOKEN_SECONDS, { token: this.secrets.seal(grant) });
  }

  /** A token that hands a grant back to the wallet that made it. */
  passingOn(audience: string, token: string): Promise<string> {
    if (!this.settings.outsideWallet) return this.own.signFor(audience, TOKEN_SECONDS, { token });
    return this.fromWallet({ audience, token }).catch((cause: unknown) => {
      throw unavailable("this node's own wallet gives no token just now", cause);
    });
  }

  /** The scopes of a grant that the node's own wallet made for this caller. */
  scopesGranted({ did, grant }: IdToken): Scope[] {
    let opened: Partial<Grant> = {};
    try {
      opened = this.secrets.unseal(grant as Sealed<Grant>);
    } catch {
      // Not sealed by this node.
    }
    if (opened.grantee !== did) {
      throw broken('token-grant', 'the token has no grant that this node made for its sender');
    }
    if (opened.until! <= Date.now()) throw broken('token-grant', "the token's grant has expired");
    return opened.scopes!;
  }

  private async fromWallet(form: Record<string, string>, signal?: AbortSignal): Promise<string> {
    return (await clientCredentialsGrant(this.outbound, this.settings.outsideWallet!, form, signal)).token;
  }
}

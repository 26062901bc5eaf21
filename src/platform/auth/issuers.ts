import { Injectable } from '@nestjs/common';
import type { JWSHeaderParameters } from 'jose';
import type { KeyObject } from 'node:crypto';
import { Environment } from '../config/environment.js';
import { NodeSettings } from '../config/node-settings.js';
import { ExtensionPoint, Extensions } from '../extensions.js';
import { OPERATOR_ISSUER, SigningKeys } from '../keys/signing-keys.js';
import { SCOPES } from './caller.js';
import type { OidcIssuer } from './oidc-settings.js';
import { parseOidcIssuers } from './oidc-settings.js';
import { RemoteKeys } from './remote-keys.js';

type KeyLookup = (header: JWSHeaderParameters) => KeyObject | undefined | Promise<KeyObject | undefined>;

export interface Issuer {
  readonly audience: string;
  /** The most that its tokens can grant. */
  readonly scopes: readonly string[];
  /** The claim that holds its grants, in place of `scope` and `scp`. */
  readonly scopeClaim?: string;
  /** A partner speaks for its own id alone: not for another subject, and not through further claims. */
  readonly partner: boolean;
  /** Returns the same object for as long as the key is unchanged. */
  readonly key: KeyLookup;
}

/** Gives the address of a registered partner's key set. */
export const PARTNER_KEYS = new ExtensionPoint<{ keySetOf(id: string): Promise<string | undefined> }>();

/** Whose tokens the node accepts. The operator's own issuers come first, so no partner can take their names. */
@Injectable()
export class Issuers {
  readonly oidc: readonly OidcIssuer[];
  private readonly configured = new Map<string, Issuer>();

  constructor(
    env: Environment,
    private readonly settings: NodeSettings,
    own: SigningKeys,
    private readonly remote: RemoteKeys,
    private readonly extensions: Extensions,
  ) {
    this.oidc = env.read('WAYBILL_ISSUERS', parseOidcIssuers) ?? [];
    for (const { issuer, audience = settings.id, scopes, jwksUri, scopeClaim } of this.oidc) {
      const key: KeyLookup = async (header) => remote.find(jwksUri ?? (await remote.discover(issuer)), header);
      this.configured.set(issuer, { audience, scopes, scopeClaim, partner: false, key });
    }
    const ownKey: KeyLookup = ({ kid }) => own.find(kid);
    this.configured.set(OPERATOR_ISSUER, { audience: OPERATOR_ISSUER, scopes: SCOPES, partner: false, key: ownKey });
    this.configured.set(settings.id, this.partner(ownKey));
  }

  async find(name: string): Promise<Issuer | undefined> {
    const configured = this.configured.get(name);
    if (configured) return configured;
    const jwksUri = await this.extensions.one(PARTNER_KEYS)?.keySetOf(name);
    return jwksUri === undefined ? undefined : this.partner((header) => this.remote.find(jwksUri, header));
  }

  private partner(key: KeyLookup): Issuer {
    return { audience: this.settings.id, scopes: [], partner: true, key };
  }
}

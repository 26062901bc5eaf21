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

export type KeyLookup = (header: JWSHeaderParameters) => KeyObject | undefined | Promise<KeyObject | undefined>;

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

/** Finds the keys of a registered partner whose own tokens are accepted. */
export const PARTNER_KEYS = new ExtensionPoint<{ keysOf(id: string): Promise<KeyLookup | undefined> }>();

/** Whose tokens the node accepts. The operator's own issuers come first, so no partner can take their names. */
@Injectable()
export class Issuers {
  readonly oidc: readonly OidcIssuer[];
  private readonly configured = new Map<string, Issuer>();

  constructor(
    env: Environment,
    private readonly settings: NodeSettings,
    own: SigningKeys,
    remote: RemoteKeys,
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
    const keys = await this.extensions.one(PARTNER_KEYS)?.keysOf(name);
    return keys && this.partner(keys);
  }

  private partner(key: KeyLookup): Issuer {
    return { audience: this.settings.id, scopes: [], partner: true, key };
  }
}

import { Injectable } from '@nestjs/common';
import { NodeSettings } from '../../platform/config/node-settings.js';
import { PRESENT } from '../../platform/database/condition.js';
import { Database } from '../../platform/database/database.js';
import { Refusal } from '../../platform/refusal.js';
import { ExtensionPoint, Extensions } from '../../platform/extensions.js';
import { Secrets } from '../../platform/keys/secrets.js';
import { Agreement } from '../agreements/agreement.table.js';
import { followed } from './moved-partners.js';
import { knownAddressOf, Partner } from './partner.table.js';

export const ADDRESS_OWNER = new ExtensionPoint<{
  /** Says whose an address is, from what its holder cannot fake. */
  ownerOf(url: URL): Promise<string | undefined>;
  /** The address that a participant publishes for its connector. */
  addressOf(id: string): Promise<string | undefined>;
}>();

const KEY_SET_PATH = '/.well-known/jwks.json';

/** Where a partner's connector is, as far as its own record shows. */
export const connectorOf = (partner: Partner): string | undefined =>
  knownAddressOf(partner) ??
  (partner.jwksUri?.endsWith(KEY_SET_PATH) ? partner.jwksUri.slice(0, -KEY_SET_PATH.length) : undefined);

/**
 * Finds the participant at an address. The server's own word would not do: it could name another partner, and so be sent
 * the credential that is meant for that one.
 */
@Injectable()
export class AddressOwners {
  constructor(
    private readonly database: Database,
    private readonly settings: NodeSettings,
    private readonly extensions: Extensions,
    private readonly secrets: Secrets,
  ) {}

  /** Where a participant's connector is, by its agreements, its key set or its DID. An address of its own naming is `given`. */
  async addressOf(id: string): Promise<{ url: string; given: boolean } | undefined> {
    if (id === this.settings.id) return { url: this.settings.publicUrl, given: false };
    const agreements = await this.database.findAll(Agreement, { providerId: id, provider: PRESENT });
    const [newest] = agreements.sort((one, other) => other.negotiated!.agreedAt - one.negotiated!.agreedAt);
    const partner = await this.database.find(Partner, { id });
    if (newest) {
      const url = this.secrets.unseal(newest.provider!.peerAddress);
      if (followed(partner, url) === url) return { url, given: newest.provider!.peerGaveAddress };
    }
    const recorded = partner && connectorOf(partner);
    if (recorded) return { url: recorded, given: partner.addressTrust === 'reached' };
    const url = await this.extensions.one(ADDRESS_OWNER)?.addressOf(id);
    return url === undefined ? undefined : { url, given: true };
  }

  async ownerOf(url: URL): Promise<string> {
    const base = url.href.replace(/\/*$/, '/');
    if (base === `${this.settings.publicUrl}/`) return this.settings.id;
    const [partner, another] = (await this.database.findAll(Partner, {})).filter(
      (one) => one.jwksUri?.startsWith(base) || `${knownAddressOf(one)}/` === base,
    );
    const owner = partner && !another ? partner.id : await this.extensions.one(ADDRESS_OWNER)?.ownerOf(url);
    if (owner) return owner;
    throw new Refusal(
      400,
      "providerId is required, since the address is not that of one partner or DID; check that it is the partner's, as registered",
      { code: 'provider-unknown' },
    );
  }
}

import { Injectable } from '@nestjs/common';
import { NodeSettings } from '../../platform/config/node-settings.js';
import { PRESENT } from '../../platform/database/condition.js';
import { Database } from '../../platform/database/database.js';
import { Refusal } from '../../platform/refusal.js';
import { ExtensionPoint, Extensions } from '../../platform/extensions.js';
import { Partner } from './partner.table.js';

/** Says whose an address is, from what its holder cannot fake. */
export const ADDRESS_OWNER = new ExtensionPoint<{ ownerOf(url: URL): Promise<string | undefined> }>();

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
  ) {}

  async ownerOf(url: URL): Promise<string> {
    const base = url.href.replace(/\/*$/, '/');
    if (base === `${this.settings.publicUrl}/`) return this.settings.id;
    const partners = await this.database.findAll(Partner, { jwksUri: PRESENT });
    const [partner, another] = partners.filter(({ jwksUri }) => jwksUri!.startsWith(base));
    const owner = partner && !another ? partner.id : await this.extensions.one(ADDRESS_OWNER)?.ownerOf(url);
    if (owner) return owner;
    throw new Refusal(
      400,
      "providerId is required, since the address is not that of one registered partner's keys, nor of a DID",
      { code: 'provider-unknown' },
    );
  }
}

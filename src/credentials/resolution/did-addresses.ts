import { Injectable } from '@nestjs/common';
import { ADDRESS_OWNER } from '../../dataspace/partners/address-owners.js';
import { Extends } from '../../platform/extensions.js';
import { didsAbove, isDidWeb } from '../domain/did-web.js';
import { DidResolver } from './did-resolver.js';

/** Finds whose connector an address is: that of a DID on the same host whose document names it as a `DataService`. */
@Injectable()
@Extends(ADDRESS_OWNER)
export class DidAddresses {
  constructor(private readonly resolver: DidResolver) {}

  async ownerOf(url: URL): Promise<string | undefined> {
    for (const did of didsAbove(url)) {
      const bases = await this.connectorsOf(did);
      if (bases.some((base) => `${url.href}/`.startsWith(base.replace(/\/*$/, '/')))) return did;
    }
    return undefined;
  }

  async addressOf(id: string): Promise<string | undefined> {
    return isDidWeb(id) ? (await this.connectorsOf(id))[0] : undefined;
  }

  private async connectorsOf(did: string): Promise<string[]> {
    const document = await this.resolver.resolve(did).catch(() => undefined);
    return (document?.endpoints('DataService') ?? []).map((endpoint) =>
      endpoint.replace(/\/\.well-known\/dspace-version$/, ''),
    );
  }
}

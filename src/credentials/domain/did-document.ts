import { DidKeys } from '../../evidence/did-keys.js';
import { itemsOf, objectOf, textsOf } from './claims.js';

export type { Relationship } from '../../evidence/did-keys.js';

/** Another party's DID document, read as leniently as real wallets need. */
export class DidDocument extends DidKeys {
  endpoints(type: string): string[] {
    return itemsOf(this.content.service)
      .map(objectOf)
      .flatMap((service) => (textsOf(service.type).includes(type) ? textsOf(service.serviceEndpoint) : []))
      .filter((endpoint) => URL.canParse(endpoint));
  }
}

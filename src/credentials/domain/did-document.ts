import { type Claims, idOf, itemsOf, objectOf, textsOf } from './claims.js';

export type Relationship = 'authentication' | 'assertionMethod' | 'capabilityInvocation';

/** Another party's DID document, read as leniently as real wallets need. */
export class DidDocument {
  constructor(
    readonly did: string,
    private readonly content: Claims,
  ) {}

  /** A token without a `kid` can only mean a document's one key. */
  keyOf(kid: string | undefined): { id: string; jwk: Claims } | undefined {
    const { verificationMethod, authentication, assertionMethod, capabilityInvocation } = this.content;
    const keys = new Map(
      [verificationMethod, authentication, assertionMethod, capabilityInvocation]
        .flatMap(itemsOf)
        .filter((entry) => typeof entry === 'object')
        .map((entry) => [this.absolute(idOf(entry) ?? ''), objectOf(objectOf(entry).publicKeyJwk)]),
    );
    const id = kid === undefined ? (keys.size === 1 ? [...keys.keys()][0]! : '') : this.absolute(kid);
    return keys.has(id) && this.owns(id) ? { id, jwk: keys.get(id)! } : undefined;
  }

  owns(kid: string): boolean {
    return this.absolute(kid).startsWith(`${this.did}#`);
  }

  /** IdentityHub lists no key for any purpose, and then all will do. */
  allows(id: string, relationship: Relationship): boolean {
    const listed = itemsOf(this.content[relationship]).map((entry) => this.absolute(idOf(entry) ?? ''));
    return listed.length === 0 || listed.includes(id);
  }

  endpoints(type: string): string[] {
    return itemsOf(this.content.service)
      .map(objectOf)
      .flatMap((service) => (textsOf(service.type).includes(type) ? textsOf(service.serviceEndpoint) : []))
      .filter((endpoint) => URL.canParse(endpoint));
  }

  private absolute(kid: string): string {
    return kid.startsWith('did:') ? kid : `${this.did}#${kid.replace(/^#/, '')}`;
  }
}

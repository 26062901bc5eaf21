import { canonical } from '../platform/json/canonical.js';
import { isObject } from '../platform/json/fields.js';
import { jwkOfMethod } from './method-keys.js';
import { listOfAny } from './policy-rules.js';

type Json = Readonly<Record<string, unknown>>;

const SIGNING = ['authentication', 'assertionMethod', 'capabilityInvocation'] as const;
const RELATIONSHIPS = [...SIGNING, 'capabilityDelegation', 'keyAgreement'];

export type Relationship = (typeof SIGNING)[number];

/** False for a JWK that says it is for something else, such as encryption. */
export function isForSignatures({ use = 'sig', key_ops: operations = 'verify' }: Json): boolean {
  return use === 'sig' && listOfAny(operations).some((name) => name === 'verify' || name === 'sign');
}

/** The keys of a DID document, and what each may sign. The node and the offline verifier both judge by this. */
export class DidKeys {
  constructor(
    readonly did: string,
    protected readonly content: Json,
  ) {}

  /** A token without a `kid` can only mean a document's one key. An id that two keys share names neither. A key that cannot be read is empty. */
  keyOf(kid: string | undefined): { id: string; jwk: Json } | undefined {
    const methods = ['verificationMethod', ...SIGNING]
      .flatMap((name) => listOfAny(this.content[name]))
      .filter(isObject);
    const ids = new Set(methods.map((method) => this.idOf(method)));
    const id = kid === undefined ? (ids.size === 1 ? [...ids][0]! : '') : this.absolute(kid);
    if (!ids.has(id) || !this.owns(id)) return undefined;
    const [jwk = {}, ...others] = methods
      .filter((method) => this.idOf(method) === id)
      .map(jwkOfMethod)
      .filter(isObject);
    return others.every((other) => canonical(other) === canonical(jwk)) ? { id, jwk } : undefined;
  }

  owns(kid: string): boolean {
    return this.absolute(kid).startsWith(`${this.did}#`);
  }

  allows(id: string, relationship: Relationship): boolean {
    const key = this.listedFor(relationship).includes(id) ? this.keyOf(id) : undefined;
    return key !== undefined && isForSignatures(key.jwk);
  }

  keysFor(relationship: Relationship): Json[] {
    return this.listedFor(relationship).flatMap((id) => (this.allows(id, relationship) ? [this.keyOf(id)!.jwk] : []));
  }

  /** IdentityHub lists no key for any purpose. Only in such a document does each key serve all of them. */
  private listedFor(relationship: Relationship): string[] {
    const hasPurposes = RELATIONSHIPS.some((name) => listOfAny(this.content[name]).length > 0);
    return listOfAny(this.content[hasPurposes ? relationship : 'verificationMethod']).map((entry) => this.idOf(entry));
  }

  private idOf(entry: unknown): string {
    const id = isObject(entry) ? entry.id : entry;
    return this.absolute(typeof id === 'string' ? id : '');
  }

  private absolute(kid: string): string {
    return kid.startsWith('did:') ? kid : `${this.did}#${kid.replace(/^#/, '')}`;
  }
}

import { isObject } from '../platform/json/fields.js';
import { BrokenLink } from './broken-link.js';
import { parsed } from './checked-json.js';
import { DidKeys, isForSignatures } from './did-keys.js';
import type { PublicKey } from './jws.js';
import { publicKeyOf } from './jws.js';
import { jwkOfMethod } from './method-keys.js';
import { sameId } from './party-id.js';
import { listOfAny } from './policy-rules.js';

/** The keys in one file that may sign a statement. */
export interface KeyFile {
  readonly keys: PublicKey[];
  /** The DIDs that the file says the keys belong to. A plain key set names none. */
  readonly owners: string[];
  readonly isDidDocument: boolean;
}

const usable = (jwks: unknown[]): PublicKey[] => jwks.map(publicKeyOf).filter(({ x, n }) => x ?? n);
const didIn = (id: unknown): string[] => (typeof id === 'string' && id.startsWith('did:') ? id.split('#', 1) : []);

/** Reads a key set, a DID document, or one key by itself. */
export function keyFileIn(content: Uint8Array | string): KeyFile {
  const json = parsed(content);
  const value = isObject(json) ? json : {};
  if (value.verificationMethod ?? value.assertionMethod ?? value.authentication) {
    const [did] = didIn(value.id);
    if (!did) throw new Error('it is a DID document whose id is not a DID');
    const keys = usable(new DidKeys(did, value).keysFor('assertionMethod'));
    if (keys.length === 0) throw new Error(`the DID document of ${did} lists no key of its own under assertionMethod`);
    return { keys, owners: [did], isDidDocument: true };
  }
  const entries = listOfAny(value.keys ?? json).filter(isObject);
  const jwks = entries.map((entry) => jwkOfMethod(entry) ?? entry);
  const keys = usable(jwks.filter(isForSignatures));
  if (keys.length === 0) throw new Error('it holds no public key for signatures');
  // These two methods spell out a key, and name no party.
  const owners = entries.flatMap(({ id, kid }) => didIn(id ?? kid)).filter((did) => !/^did:(key|jwk):/.test(did));
  return { keys, owners, isDidDocument: false };
}

/** Throws if a file says that it is another party's. */
export function keysOfConsumer(files: readonly KeyFile[], consumerId: string): PublicKey[] {
  for (const { owners, isDidDocument } of files) {
    const other = owners.find((did) => !sameId(did, consumerId));
    // A party with another kind of id may still name the keys in its set by a DID.
    if (other && (isDidDocument || consumerId.startsWith('did:'))) {
      throw new BrokenLink(
        "consumer's key",
        `it is ${isDidDocument ? 'the DID document' : 'a key'} of ${other}, but the consumer is ${consumerId}. Give that party's key set or DID document`,
      );
    }
  }
  return files.flatMap(({ keys }) => keys);
}

import type { Key } from 'openpgp';
import { attempt, BrokenLink } from './broken-link.js';
import { decodePart, digestOf, PART, SEAL_TYPE } from './bundle-format.js';
import type { BundleIndex } from './bundle-index.js';
import { bytesOf } from './bytes.js';
import { parsed } from './checked-json.js';
import { keyFileIn } from './consumer-keys.js';
import type { PublicKey } from './jws.js';
import { payloadOf, signerAmong } from './jws.js';
import { checkSignature } from './signed-gazette.js';

export const WHICH_KEYS =
  "See that it is the consumer's, and not the provider's. In a DID document, only those under assertionMethod count. After a rotation, give its earlier keys too";

/** Who vouches that nothing was changed or left out. */
export interface Seal {
  readonly by: 'provider' | 'consumer';
  /** It is by a key that the auditor gave. */
  readonly trusted: boolean;
}

/**
 * The parts of a bundle, of which none is trusted. It notes the digest of each part that it hands out, so the seal is
 * checked on the very bytes that were used, even if the file changes meanwhile.
 */
export class BundleReader {
  private readonly digests = new Map<string, string>();

  constructor(private readonly index: BundleIndex) {}

  get names(): string[] {
    return this.index.names;
  }

  has(name: string): boolean {
    return this.index.has(name);
  }

  async text(name: string): Promise<string> {
    const text = await this.index.text(name);
    this.note(name, bytesOf(text));
    return text;
  }

  async bytes(name: string): Promise<Uint8Array> {
    const text = await this.index.text(name);
    let bytes: Uint8Array;
    try {
      bytes = decodePart(name, text);
    } catch {
      throw new BrokenLink('bundle', `its part ${name} is not Base64`);
    }
    this.note(name, bytes);
    return bytes;
  }

  private note(name: string, bytes: Uint8Array): void {
    const [digest, before] = [digestOf(bytes), this.digests.get(name)];
    if (before === undefined) this.digests.set(name, digest);
    else if (before !== digest) throw new BrokenLink('bundle', `its part ${name} changed while it was read`);
  }

  /** Without `consumerKeys`, a consumer's seal is checked by the keys in the bundle, which shows damage but no forgery. */
  async checkSeal(providerKey: Key, consumerKeys: PublicKey[] | undefined): Promise<Seal> {
    const by = this.has(PART.consumerSeal) ? 'consumer' : 'provider';
    const [sums, seal] = [await this.text(PART.sums), by === 'consumer' ? PART.consumerSeal : PART.providerSeal];
    const unsealed = new Set(this.names.filter((name) => name !== PART.sums && name !== seal));
    for (const line of sums.split(/(?<=\n)/)) {
      const name = line.slice(66, -1);
      if (!this.digests.has(name)) await this.bytes(name);
      if (`${this.digests.get(name)}  ${name}\n` !== line) {
        throw new BrokenLink('bundle', `its part ${name} has changed`);
      }
      unsealed.delete(name);
    }
    for (const name of unsealed) throw new BrokenLink('bundle', `its part ${name} was added`);

    const signature = await this.text(seal);
    await attempt('seal', async () => {
      if (by === 'provider') return checkSignature(sums, signature, providerKey);
      if (!(await signerAmong(signature, consumerKeys ?? keyFileIn(await this.text(PART.consumerKeys)).keys))) {
        throw new Error(
          `it is not signed with a key of the consumer${consumerKeys ? ` that was given. ${WHICH_KEYS}` : ''}`,
        );
      }
      const { type, sha256 } = parsed(payloadOf(signature)) as Record<string, unknown>;
      if (type !== SEAL_TYPE || sha256 !== this.digests.get(PART.sums)) throw new Error('it is of another bundle');
    });
    return { by, trusted: by === 'provider' || consumerKeys !== undefined };
  }
}

import { fitsEvidenceBundle } from '#generated/checks.js';
import { readKey } from 'openpgp';
import { attempt, BrokenLink } from './broken-link.js';
import { decodePart, digestOf, PART, SEAL_TYPE, sumLine } from './bundle-format.js';
import { bytesOf, textOf } from './bytes.js';
import { jsonIn } from './checked-json.js';
import { keyFileIn } from './consumer-keys.js';
import type { PublicKey } from './jws.js';
import { payloadOf, signerAmong } from './jws.js';
import { checkSignature } from './signed-gazette.js';

export const WHICH_KEYS =
  'In a DID document, only those under assertionMethod count. After a rotation, give its earlier keys too';

/** Who vouches that nothing was changed or left out. */
export interface Seal {
  readonly by: 'provider' | 'consumer';
  /** It is by a key that the auditor gave. */
  readonly trusted: boolean;
}

/** The parts of a bundle, of which none is trusted. */
export class BundleReader {
  private constructor(private readonly parts: ReadonlyMap<string, string>) {}

  static async open(content: Uint8Array | string): Promise<BundleReader> {
    const { parts } = await attempt('bundle', () => jsonIn(content, fitsEvidenceBundle));
    return new BundleReader(new Map(Object.entries(parts)));
  }

  get names(): string[] {
    return [...this.parts.keys()];
  }

  has(name: string): boolean {
    return this.parts.has(name);
  }

  text(name: string): string {
    const text = this.parts.get(name);
    if (text === undefined) throw new BrokenLink('bundle', `its part ${name} is missing`);
    return text;
  }

  bytes(name: string): Uint8Array {
    const text = this.text(name);
    try {
      return decodePart(name, text);
    } catch {
      throw new BrokenLink('bundle', `its part ${name} is not Base64`);
    }
  }

  /** Without `consumerKeys`, a consumer's seal is checked by the keys in the bundle, which shows damage but no forgery. */
  async checkSeal(providerKey: string, consumerKeys: PublicKey[] | undefined): Promise<Seal> {
    const by = this.has(PART.consumerSeal) ? 'consumer' : 'provider';
    const [sums, seal] = [this.text(PART.sums), by === 'consumer' ? PART.consumerSeal : PART.providerSeal];
    const unsealed = new Set(this.names.filter((name) => name !== PART.sums && name !== seal));
    for (const line of sums.split(/(?<=\n)/)) {
      const name = line.slice(66, -1);
      if (sumLine(name, this.bytes(name)) !== line) throw new BrokenLink('bundle', `its part ${name} has changed`);
      unsealed.delete(name);
    }
    for (const name of unsealed) throw new BrokenLink('bundle', `its part ${name} was added`);

    const signature = this.text(seal);
    await attempt('seal', async () => {
      if (by === 'provider') return checkSignature(sums, signature, await readKey({ armoredKey: providerKey }));
      if (!(await signerAmong(signature, consumerKeys ?? keyFileIn(this.text(PART.consumerKeys)).keys))) {
        throw new Error(
          `it is not signed with a key of the consumer${consumerKeys ? ` that was given. ${WHICH_KEYS}` : ''}`,
        );
      }
      const { type, sha256 } = JSON.parse(textOf(payloadOf(signature))) as Record<string, unknown>;
      if (type !== SEAL_TYPE || sha256 !== digestOf(bytesOf(sums))) throw new Error('it is of another bundle');
    });
    return { by, trusted: by === 'provider' || consumerKeys !== undefined };
  }
}

import { createMessage, generateKey, type PrivateKey, readPrivateKey, sign } from 'openpgp';
import { DAY } from '../../platform/domain/instant.js';
import type { DataFolder } from '../../platform/keys/data-folder.js';

/** The OpenPGP key that signs gazettes. */
export class NotaryKey {
  readonly armoured: string;

  private constructor(readonly key: PrivateKey) {
    this.armoured = key.toPublic().armor();
  }

  static async open(folder: DataFolder, notary: string): Promise<NotaryKey> {
    const armoredKey = await folder.ensure('keys/notary.asc', async () => {
      // GnuPG reads Ed25519 in its earlier encoding only. The date allows for replicas whose clocks run behind.
      const options = { type: 'ecc', curve: 'ed25519Legacy', date: new Date(Date.now() - DAY) } as const;
      return (await generateKey({ ...options, subkeys: [], userIDs: [{ name: `Waybill notary ${notary}` }] }))
        .privateKey;
    });
    return new NotaryKey(await readPrivateKey({ armoredKey }));
  }

  /** A detached signature. */
  async sign(content: Uint8Array): Promise<string> {
    return (await sign({
      message: await createMessage({ binary: content }),
      signingKeys: this.key,
      detached: true,
    })) as string;
  }
}

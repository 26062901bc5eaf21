import { readFile } from 'node:fs/promises';
import { createMessage, generateKey, type PrivateKey, readPrivateKey, reformatKey, sign } from 'openpgp';
import { namesOf, userIdFor } from '../../evidence/key-names.js';
import { sameId } from '../../evidence/party-id.js';
import { DAY, SURELY_PAST } from '../../platform/time/instant.js';
import type { DataFolder } from '../../platform/keys/data-folder.js';

const FILE = 'keys/notary.asc';

/** The OpenPGP key that signs gazettes. It bears the ids that the notary has had. */
export class NotaryKey {
  key!: PrivateKey;
  armoured!: string;
  names!: string[];
  private text = '';

  private constructor(private readonly folder: DataFolder) {}

  static async open(folder: DataFolder, notary: string): Promise<NotaryKey> {
    await folder.ensure(FILE, async () => {
      // GnuPG reads Ed25519 in its earlier encoding only. A key cannot sign before its date, which never changes.
      const date = new Date(Math.max(0, Math.min(Date.now() - DAY, SURELY_PAST)));
      const options = { type: 'ecc', curve: 'ed25519Legacy', date } as const;
      return (await generateKey({ ...options, subkeys: [], userIDs: [{ name: userIdFor(notary) }] })).privateKey;
    });
    return new NotaryKey(folder).reload();
  }

  /** Follows a change of its file. */
  async reload(): Promise<this> {
    const text = await readFile(this.folder.path(FILE), 'utf8');
    if (text === this.text) return this;
    const key = await readPrivateKey({ armoredKey: text });
    return Object.assign(this, { key, names: await namesOf(key), armoured: key.toPublic().armor(), text });
  }

  /** Why evidence that is signed as this id would not verify. */
  objectionTo(id: string): string | undefined {
    if (this.names.some((name) => sameId(name, id))) return undefined;
    return (
      `the notary's key bears the id ${this.names[0]}, so evidence that it signs as ${id} does not verify. ` +
      'Put WAYBILL_ID back or, if the id has changed for good, run `waybill rotate id`'
    );
  }

  /** The fingerprint stays, and so do the earlier ids, so that all that it has signed still verifies. */
  async rename(id: string): Promise<void> {
    const userIDs = [id, ...this.names.filter((name) => !sameId(name, id))].map((name) => ({ name: userIdFor(name) }));
    const { privateKey } = await reformatKey({ privateKey: this.key, userIDs, date: this.key.getCreationTime() });
    await this.folder.replace(FILE, privateKey);
    await this.reload();
  }

  /** A detached signature. */
  async sign(content: Uint8Array): Promise<string> {
    return (await sign({
      message: await createMessage({ binary: content }),
      signingKeys: this.key,
      detached: true,
      date: new Date(Math.max(Date.now(), this.key.getCreationTime().getTime())),
    })) as string;
  }
}

import { type Key, readKey } from 'openpgp';
import { BrokenLink } from './broken-link.js';
import type { ObjectRow, Proof } from './gazette-format.js';
import { GazetteReader } from './gazette-reader.js';
import { namesOf } from './key-names.js';
import { sameId } from './party-id.js';
import { readSigned, type SignedGazette } from './signed-gazette.js';

export interface Verified {
  readonly notary: string;
  readonly fingerprint: string;
  /** The ids that the key bears, the present one first. */
  readonly keyNames: string[];
  readonly gazette: string;
  /** Undefined where the gazette does not sign it. */
  readonly number: number | undefined;
  readonly signed: SignedGazette;
  readonly signedAt: string;
  readonly durability: string;
  /** The object is the notary's own statement. */
  readonly byNotary: boolean;
  readonly clockDoubt: string | undefined;
  readonly clockOverride: string | undefined;
}

/** What the auditor knows about the key from elsewhere. */
export interface KeyTrust {
  /** The key must have it. Case and white space do not matter. */
  readonly fingerprint?: string;
  /** An id that the key belongs to, although it does not bear it. */
  readonly keyOwner?: string;
}

/** Refuses evidence in which the key's holder calls itself by another's id. */
export function checkSigner(link: string, claimed: string, keyNames: string[], { keyOwner: owner }: KeyTrust): void {
  if ([...keyNames, ...(owner ? [owner] : [])].some((name) => sameId(name, String(claimed)))) return;
  throw new BrokenLink(
    'key',
    `it is the key of ${keyNames.join(' and ') || 'nobody'}, but the ${link} is signed as ${claimed}. If that party has changed its id, get its key again`,
  );
}

/** Checks, offline, that the holder of `armoredKey` has notarised `docId`. It throws the first broken link. */
export async function verifyProof(
  docId: string,
  car: Uint8Array,
  armoredKey: string,
  { link, ...trust }: KeyTrust & { link?: string } = {},
): Promise<Verified> {
  return (await ProofChecker.of(armoredKey, trust)).check(docId, car, link);
}

const REMEMBERED_GAZETTES = 1000;

/** Checks the proofs of one notary. It reads the key once, and the signature of a gazette that many proofs share. */
export class ProofChecker {
  private readonly gazettes = new Map<string, { readonly signed: SignedGazette; readonly proof: Proof }>();

  private constructor(
    readonly key: Key,
    private readonly keyNames: string[],
    readonly trust: KeyTrust,
  ) {}

  static async of(armoredKey: string, trust: KeyTrust): Promise<ProofChecker> {
    const key = await readKey({ armoredKey }).catch(() => {
      const what = armoredKey.includes('BEGIN PGP PUBLIC KEY') ? 'damaged or cut short' : 'not an OpenPGP public key';
      throw new BrokenLink('key', `it is ${what}. Get it from the provider's /gazette/key`);
    });
    const fingerprint = key.getFingerprint();
    if (trust.fingerprint !== undefined && trust.fingerprint.toLowerCase().replace(/[\s:]|^0x/g, '') !== fingerprint) {
      throw new BrokenLink('key', `its fingerprint is ${fingerprint}, not ${trust.fingerprint}`);
    }
    return new ProofChecker(key, await namesOf(key), trust);
  }

  async check(docId: string, car: Uint8Array, link = 'object'): Promise<Verified> {
    const gazette = await GazetteReader.ofCar(car, this.key, (signed) => this.readOnce(signed));

    let listed = 0;
    const rows: ObjectRow[] = [];
    for await (const entry of gazette.entries({ partial: true })) {
      listed++;
      if (entry.object === docId) rows.push(entry);
    }
    const [longest] = rows.sort((a, b) => Date.parse(b.durability) - Date.parse(a.durability));
    if (listed === 0) throw new BrokenLink('detail', 'the proof holds none that the header leads to');
    if (!longest) {
      throw new BrokenLink(
        link,
        `its address ${docId} is not in the proof, so these are not the bytes that were notarised`,
      );
    }

    const { notary, sig_date: signedAt, clock_doubt: clockDoubt, clock_override: clockOverride } = gazette.proof;
    checkSigner('proof', notary, this.keyNames, this.trust);
    return {
      notary,
      fingerprint: this.key.getFingerprint(),
      keyNames: this.keyNames,
      clockDoubt,
      clockOverride,
      gazette: gazette.id,
      number: gazette.proof.number,
      signed: this.gazettes.get(gazette.signed.proof)?.signed ?? gazette.signed,
      signedAt,
      durability: longest.durability,
      byNotary: rows.some((row) => row.by_notary === true),
    };
  }

  private async readOnce(signed: SignedGazette): Promise<Proof> {
    const known = this.gazettes.get(signed.proof);
    if (known?.signed.signature === signed.signature) return known.proof;
    const proof = await readSigned(signed, this.key);
    if (this.gazettes.size >= REMEMBERED_GAZETTES) this.gazettes.clear();
    this.gazettes.set(signed.proof, { signed, proof });
    return proof;
  }
}

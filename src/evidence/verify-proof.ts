import { readKey } from 'openpgp';
import { attempt, BrokenLink } from './broken-link.js';
import type { ObjectRow } from './gazette-format.js';
import { GazetteReader } from './gazette-reader.js';
import { namesOf } from './key-names.js';
import { sameId } from './party-id.js';
import type { SignedGazette } from './signed-gazette.js';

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
  { link = 'object', ...trust }: KeyTrust & { link?: string } = {},
): Promise<Verified> {
  const key = await attempt('key', () => readKey({ armoredKey }));
  const fingerprint = key.getFingerprint();
  if (trust.fingerprint !== undefined && trust.fingerprint.toLowerCase().replace(/[\s:]|^0x/g, '') !== fingerprint) {
    throw new BrokenLink('key', `its fingerprint is ${fingerprint}, not ${trust.fingerprint}`);
  }
  const gazette = await GazetteReader.ofCar(car, key);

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
  const keyNames = await namesOf(key);
  checkSigner('proof', notary, keyNames, trust);
  return {
    notary,
    fingerprint,
    keyNames,
    clockDoubt,
    clockOverride,
    gazette: gazette.id,
    number: gazette.proof.number,
    signed: gazette.signed,
    signedAt,
    durability: longest.durability,
    byNotary: rows.some((row) => row.by_notary === true),
  };
}

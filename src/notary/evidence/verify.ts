import { CarBufferReader } from '@ipld/car/buffer-reader';
import { readKey } from 'openpgp';
import { attempt, BrokenLink, GazetteReader } from './gazette-reader.js';
import type { ObjectRow } from './layers.js';

export interface Verified {
  readonly notary: string;
  readonly fingerprint: string;
  readonly gazette: string;
  readonly signedAt: string;
  readonly durability: string;
  /** The object is the notary's own statement. */
  readonly byNotary: boolean;
}

/** Checks, offline, that the holder of `armoredKey` has notarised `docId`. It throws the first broken link. */
export async function verifyProof(
  docId: string,
  car: Uint8Array,
  armoredKey: string,
  link = 'object',
): Promise<Verified> {
  const key = await attempt('key', () => readKey({ armoredKey }));
  const reader = await attempt('CAR file', () => CarBufferReader.fromBytes(car));
  const blocks = new Map(reader.blocks().map(({ cid, bytes }) => [cid.toString(), bytes]));
  const root = String(reader.getRoots()[0]);
  const gazette = await GazetteReader.open((cid) => Promise.resolve(blocks.get(cid)), root, key);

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

  const { notary, sig_date: signedAt } = gazette.proof;
  return {
    notary,
    fingerprint: key.getFingerprint(),
    gazette: root,
    signedAt,
    durability: longest.durability,
    byNotary: rows.some((row) => row.by_notary === true),
  };
}

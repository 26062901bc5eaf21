import { createHash } from 'node:crypto';
import * as dagPb from '@ipld/dag-pb';
import { UnixFS } from 'ipfs-unixfs';
import { bases } from 'multiformats/basics';
import { CID } from 'multiformats/cid';
import * as raw from 'multiformats/codecs/raw';
import { excerpt } from '../text.js';
import { Failure, Skip } from '../verdicts.js';

const IDENTITY = 0x00;

/** By multihash code. */
const HASHES: Record<number, string> = {
  0x11: 'sha1',
  0x12: 'sha256',
  0x13: 'sha512',
  0x14: 'sha3-512',
  0x15: 'sha3-384',
  0x16: 'sha3-256',
  0x20: 'sha384',
  0xb240: 'blake2b512',
  0xb260: 'blake2s256',
};

/** A CID of either version, in any base, bare or as an IPFS path. */
export function parseAddress(docId: string): CID {
  const text = docId.replace(/^(\/ipfs\/|ipfs:\/\/)/, '');
  try {
    // Decoding some bases takes quadratic time.
    if (text.length > 4096) throw new Error('it is too long');
    const base = Object.values(bases).find(({ prefix }) => text.startsWith(prefix));
    return base ? CID.decode(base.decode(text)) : CID.parse(text);
  } catch (error) {
    throw new Failure(`${excerpt(docId)} is no IPFS address: ${(error as Error).message}`);
  }
}

/**
 * Returns if the address is provably that of `content`, which must fit in one block, and fails if it provably is not.
 * A file has countless valid UnixFS trees, so one that is none of the usual ones proves nothing.
 */
export function verifyAddress(cid: CID, content: Buffer): void {
  const { code, digest } = cid.multihash;
  const algorithm = HASHES[code];
  if (!algorithm && code !== IDENTITY) throw new Skip(`the runner lacks the multihash 0x${code.toString(16)}`);
  const addresses = (block: Uint8Array): boolean => {
    const hash = algorithm ? createHash(algorithm).update(block).digest().subarray(0, digest.length) : block;
    return digest.length > 0 && Buffer.compare(hash, digest) === 0;
  };

  if (cid.code === raw.code) {
    if (addresses(content)) return;
    throw new Failure(`${cid.toString()} is the address of other bytes`);
  }
  if (cid.code === dagPb.code) {
    const leaf = (type: 'file' | 'raw'): Uint8Array =>
      dagPb.encode({ Data: new UnixFS({ type, data: content }).marshal(), Links: [] });
    if (addresses(leaf('file')) || addresses(leaf('raw'))) return;
    if (addresses(content)) {
      throw new Failure(
        `${cid.toString()} claims to be a dag-pb node but hashes the bare bytes, so IPFS cannot read it`,
      );
    }
  }
  throw new Skip(
    `${cid.toString()} is neither a raw block nor a plain UnixFS leaf of the object, so cannot be recomputed`,
  );
}

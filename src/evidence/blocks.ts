import * as dagPb from '@ipld/dag-pb';
import { UnixFS } from 'ipfs-unixfs';
import { CID } from 'multiformats/cid';
import { create as multihash } from 'multiformats/hashes/digest';
import { concat, sha256 } from './bytes.js';
import { DIRECTORY_NODE, leafFrame } from './unixfs.js';

const SHA2_256 = 0x12;

/** A reference to a block. `treeSize` counts its bytes and those of all blocks below it. */
export interface Link {
  readonly cid: CID;
  readonly treeSize: number;
}

export interface Block extends Link {
  readonly bytes: Uint8Array;
}

/** The CIDv0 of the block that these pieces make up. */
export function cidOf(pieces: readonly Uint8Array[]): CID {
  return CID.createV0(multihash(SHA2_256, sha256(pieces)));
}

export function block(Data: Uint8Array, links: readonly (readonly [name: string, link: Link])[] = []): Block {
  const Links = links.map(([Name, { cid, treeSize }]) => ({ Name, Hash: cid, Tsize: treeSize }));
  const bytes = dagPb.encode(dagPb.prepare({ Data, Links }));
  return { cid: cidOf([bytes]), bytes, treeSize: links.reduce((sum, [, link]) => sum + link.treeSize, bytes.length) };
}

/** A file of up to one chunk. */
export function fileBlock(content: Uint8Array): Block {
  const [before, after] = leafFrame(content.length);
  const bytes = concat([before, content, after]);
  return { cid: cidOf([bytes]), bytes, treeSize: bytes.length };
}

export const directoryBlock = (entries: readonly (readonly [string, Link])[]): Block => block(DIRECTORY_NODE, entries);

/** Undefined unless the block is a whole file. */
export function contentOf(bytes: Uint8Array): Uint8Array | undefined {
  const { Data, Links } = dagPb.decode(bytes);
  const node = Data && Links.length === 0 ? UnixFS.unmarshal(Data) : undefined;
  return node?.type === 'file' ? (node.data ?? new Uint8Array()) : undefined;
}

/** A directory's addresses, by name. */
export function entriesOf(bytes: Uint8Array): Map<string, string> {
  return new Map(dagPb.decode(bytes).Links.map(({ Name = '', Hash }) => [Name, Hash.toString()]));
}

import { base58btc } from 'multiformats/bases/base58';
import { BalancedTree } from './balanced-tree.js';
import { block, cidOf, type Link } from './blocks.js';
import { bytesOf } from './bytes.js';
import { branchNode, leafFrame } from './unixfs.js';

// The defaults of `ipfs add`.
const CHUNK_BYTES = 256 * 1024;
const LINKS_PER_NODE = 174;

interface Part extends Link {
  readonly fileSize: number;
}

const [PREFIX, SUFFIX] = leafFrame(CHUNK_BYTES);

/**
 * Computes a `DOC_ID` the way a hash is computed. It gives what `ipfs-unixfs-importer` gives, but copies no data and
 * keeps none, where that library copies each chunk several times and holds 174 of them.
 */
export class Addresser {
  size = 0;
  private pieces: Uint8Array[] = [];
  private readonly tree = new BalancedTree<Part>(LINKS_PER_NODE, join);

  update(data: Uint8Array): this {
    for (let offset = 0; offset < data.length;) {
      const piece = data.subarray(offset, offset + CHUNK_BYTES - (this.size % CHUNK_BYTES));
      this.pieces.push(piece);
      offset += piece.length;
      this.size += piece.length;
      if (this.size % CHUNK_BYTES > 0) continue;
      // Not through `shortLeaf`: on Node 20, a pull of 1 GiB then takes 20 MB more.
      const treeSize = PREFIX.length + CHUNK_BYTES + SUFFIX.length;
      this.tree.add({ cid: cidOf([PREFIX, ...this.pieces, SUFFIX]), treeSize, fileSize: CHUNK_BYTES });
      this.pieces = [];
    }
    return this;
  }

  /** Passes content on, and takes it in on the way. */
  async *through(content: AsyncIterable<Uint8Array> | Iterable<Uint8Array>): AsyncGenerator<Uint8Array, void> {
    for await (const chunk of content) {
      this.update(chunk);
      yield chunk;
    }
  }

  /** The address of what it has taken in so far. */
  digest(): string {
    const tree = this.tree.copy();
    if (this.pieces.length > 0 || this.size === 0) tree.add(shortLeaf(this.pieces, this.size % CHUNK_BYTES));
    const top = tree.top();
    // Not `toString`, whose cache of every CID's text slows the garbage collector.
    return base58btc.baseEncode((top.length === 1 ? top[0]! : join(top)).cid.bytes);
  }
}

function shortLeaf(pieces: Uint8Array[], fileSize: number): Part {
  const [before, after] = leafFrame(fileSize);
  return { cid: cidOf([before, ...pieces, after]), treeSize: before.length + fileSize + after.length, fileSize };
}

function join(parts: Part[]): Part {
  const sizes = parts.map(({ fileSize }) => fileSize);
  const { cid, treeSize } = block(
    branchNode(sizes),
    parts.map((part) => ['', part]),
  );
  return { cid, treeSize, fileSize: sizes.reduce((sum, size) => sum + size) };
}

export const addressOfBytes = (bytes: Uint8Array): string => new Addresser().update(bytes).digest();

export const addressOfText = (text: string): string => addressOfBytes(bytesOf(text));

/** `onRead` is told the size of each piece. */
export async function addressOf(content: AsyncIterable<Uint8Array>, onRead?: (bytes: number) => void): Promise<string> {
  const addresser = new Addresser();
  for await (const chunk of addresser.through(content)) onRead?.(chunk.length);
  return addresser.digest();
}

import * as CarBufferWriter from '@ipld/car/buffer-writer';
import { CID } from 'multiformats/cid';

export const CAR_TYPE = 'application/vnd.ipld.car';

export interface StoredBlock {
  readonly cid: string;
  readonly bytes: Uint8Array;
}

/** A CAR file, piece by piece. */
export async function* carOf(
  root: string,
  blocks: AsyncIterable<StoredBlock> | Iterable<StoredBlock>,
): AsyncGenerator<Uint8Array> {
  const roots = [CID.parse(root)];
  yield CarBufferWriter.createWriter(new ArrayBuffer(CarBufferWriter.headerLength({ roots })), { roots }).close();
  for await (const { cid, bytes } of blocks) {
    const block = { cid: CID.parse(cid), bytes };
    const section = new ArrayBuffer(CarBufferWriter.blockLength(block));
    CarBufferWriter.createWriter(section, { headerSize: 0 }).write(block);
    yield new Uint8Array(section);
  }
}

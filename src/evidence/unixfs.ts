import { varint } from 'multiformats';

// UnixFS's protobuf message, as far as files and directories use it.
const [TYPE, DATA, FILE_SIZE, BLOCK_SIZE] = [0x08, 0x12, 0x18, 0x20];
const [DIRECTORY, FILE] = [1, 2];
/** The field of a DAG-PB block that holds such a message. */
const NODE_DATA = 0x0a;

const field = (tag: number, value: number): number[] => [
  tag,
  ...varint.encodeTo(value, new Uint8Array(varint.encodingLength(value))),
];

export const DIRECTORY_NODE = Uint8Array.from(field(TYPE, DIRECTORY));

/** The bytes before and after the content, in the block of a file that holds its content itself. */
export function leafFrame(size: number): [before: Uint8Array, after: Uint8Array] {
  const [head, tail] = [[...field(TYPE, FILE), ...(size > 0 ? field(DATA, size) : [])], field(FILE_SIZE, size)];
  return [new Uint8Array([...field(NODE_DATA, head.length + size + tail.length), ...head]), new Uint8Array(tail)];
}

/** A file in parts. `ipfs-unixfs` cannot write this: its protobuf library garbles sizes from 2 GiB up to 4 GiB. */
export function branchNode(partSizes: readonly number[]): Uint8Array {
  const fileSize = partSizes.reduce((sum, size) => sum + size, 0);
  return Uint8Array.from([
    ...field(TYPE, FILE),
    ...field(FILE_SIZE, fileSize),
    ...partSizes.flatMap((size) => field(BLOCK_SIZE, size)),
  ]);
}

/** Waybill 0.1.0 did use that library, and gave bodies of these sizes an address that no bytes have. */
export const wasMisaddressed = (size: number): boolean => size >= 2 ** 31 && size < 2 ** 32;

import { bytesOf } from './bytes.js';

/** Bytes that can be read in any order, and need not be in memory. */
export interface ByteSource {
  readonly size: number;
  /** `end` is exclusive, and is not beyond `size`. */
  read(start: number, end: number): Promise<Uint8Array>;
}

/** Is told how far a step has come. `done` and `total` are in a unit of the step's own. */
export type OnProgress = (step: string, done: number, total: number) => void;

const SLICE_BYTES = 2 ** 22;

export function sourceOf(content: string | Uint8Array | Blob | ByteSource): ByteSource {
  if (typeof content === 'string') return sourceOf(bytesOf(content));
  if (content instanceof Blob) {
    return {
      size: content.size,
      read: async (start, end) => new Uint8Array(await content.slice(start, end).arrayBuffer()),
    };
  }
  if ('read' in content) return content;
  return { size: content.length, read: (start, end) => Promise.resolve(content.subarray(start, end)) };
}

/** Not every browser can iterate over a blob's stream. */
export async function* slicesOf(source: ByteSource, from = 0): AsyncGenerator<Uint8Array> {
  for (let start = from; start < source.size; start += SLICE_BYTES) {
    yield await source.read(start, Math.min(start + SLICE_BYTES, source.size));
  }
}

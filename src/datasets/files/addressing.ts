import { Addresser, addressOfBytes } from '../../evidence/addresser.js';
import { messageOf } from '../../platform/refusal.js';
import type { FileStore, Miss, StampedFile } from './file-store.js';

export type Addressed = { readonly docId: string } | Miss;

/** The addresses of small files. One that was being written meanwhile is a miss. */
export async function addressSmall(store: FileStore, files: StampedFile[], signal: AbortSignal): Promise<Addressed[]> {
  return (await store.readSmall(files, signal)).map((read) => {
    if (!('bytes' in read)) return read;
    return read.touched && store.writable ? {} : { docId: addressOfBytes(read.bytes) };
  });
}

/** The same for a file of any size. It gives up as soon as the file is not `wanted` any more. */
export async function addressLarge(
  store: FileStore,
  file: StampedFile,
  signal: AbortSignal,
  wanted: () => boolean,
): Promise<Addressed> {
  const [opened, addresser] = [await store.open(file, signal), new Addresser()];
  if (!('content' in opened)) return opened;
  try {
    if (opened.touched && store.writable) return {};
    for await (const chunk of opened.content) {
      if (signal.aborted || !wanted()) return {};
      addresser.update(chunk as Buffer);
    }
  } catch (error) {
    return { failure: messageOf(error) };
  } finally {
    opened.content.destroy();
  }
  const after = store.writable ? (await store.writable.look([file.path])).files[0] : file;
  return addresser.size === file.size && after?.stamp === file.stamp ? { docId: addresser.digest() } : {};
}

import type { OnProgress } from './byte-source.js';
import type { LocalFile } from './dataset-paths.js';
import { type ComparedFile, compareFiles } from './file-comparison.js';
import { verdictOnFiles } from './files-verdict.js';
import { type FileContent, type GivenBundle, openBundle, readThrough, sizeOf } from './inputs.js';
import { recognise } from './mix-ups.js';
import { Sightings } from './sightings.js';
import { failed } from './verdict.js';
import type { FilesVerdict } from './verdict-shape.js';
import { verifyBundle } from './verify-bundle.js';

export interface GivenFile extends LocalFile {
  /** A function is called when the file's turn comes. Without content, it is only counted as passed over, as a link is. */
  readonly content?: FileContent | (() => FileContent);
}

export interface BundledFiles extends GivenBundle {
  /** An iterable is read once. */
  readonly files: Iterable<GivenFile> | AsyncIterable<GivenFile>;
  /** The bytes of all files, for `onProgress`, if they are not an array of bytes or blobs. */
  readonly size?: number;
}

/** Checks many files against one bundle. It names each that fails, and what was delivered and is not among them. */
export async function verifyAll(question: BundledFiles): Promise<FilesVerdict> {
  try {
    const opened = await openBundle(question);
    const { files, unread } = await readAll(question, question.onProgress);
    const sightings = new Sightings(files.flatMap(({ docId }) => docId ?? []));
    const bundle = await verifyBundle(opened, sightings.take);
    const missing = await compareFiles(files, sightings, bundle, question.onProgress);
    return await verdictOnFiles({ files, unread, sightings, missing, bundle, tsaCa: opened.tsaCa });
  } catch (error) {
    return failedAll(error);
  }
}

/** Evidence that does not hold says nothing about any file. */
export const failedAll = (error: unknown): FilesVerdict => ({
  ...failed(error),
  files: [],
  missing: [],
  missingCount: 0,
  passedOver: { hidden: 0, other: 0 },
});

async function readAll(
  { files: given, size }: BundledFiles,
  onProgress: OnProgress | undefined,
): Promise<{ files: ComparedFile[]; unread: number }> {
  const listed: readonly GivenFile[] = Array.isArray(given) ? given : [];
  const total = size ?? listed.reduce((sum, { content }) => sum + (sizeOf(content) ?? 0), 0);
  const files: ComparedFile[] = [];
  let [unread, done] = [0, 0];
  const onRead = (bytes: number): void =>
    onProgress?.('Reading the files', done + bytes, Math.max(total, done + bytes));
  for await (const { name, folder, content } of given) {
    if (content === undefined) {
      unread++;
      continue;
    }
    let docId: string | undefined, remark: string | undefined;
    try {
      const read = await readThrough(typeof content === 'function' ? content() : content, onRead);
      [docId, remark] = [read.docId, recognise(read.head)?.what];
      done += read.size;
    } catch (error) {
      remark = error instanceof Error ? error.message : String(error);
    }
    files.push({ name, folder, docId, remark, version: undefined, displacedAt: undefined, replacedAt: undefined });
  }
  return { files, unread };
}
